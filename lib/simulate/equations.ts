/** What a circuit means to a simulation: one equation for each value in it. */

import type { Drive } from "../logic/behaviour.ts";
import { type Expression, FALSE, isConstant, leaf, mapLeaves, TRUE } from "../logic/expression.ts";
import { mapMemory } from "../logic/memory.ts";
import type { Memory } from "../model.ts";
import type { CircuitType } from "../query/circuit.ts";
import type { FlatCell, FlatCircuit, FlatPin, FlatWire } from "../query/flatten.ts";
import { type Draft, NONE } from "../util/collections.ts";
import { CellModel, type Slot, type VariableKind } from "./cell_model.ts";
import { both, choose, type Formula, formulaOf, invert } from "./formula.ts";

/** A value that is 0 or 1, and starts at 0. */
export interface Variable extends Formula<Variable> {
  readonly kind: VariableKind;
  /** Its place among the variables. */
  readonly index: number;
  readonly owner: FlatWire | FlatCell;
}

/** How the outside drives a wire. It lets go while `enable` is 0, and never if there is none. */
export interface InputVariables {
  readonly data: Variable;
  readonly enable?: Variable;
}

/** One driver of a wire. Without a pin it is the outside. */
export interface Driver extends Drive<Variable> {
  readonly pin?: FlatPin;
  readonly isWeak?: boolean;
}

/** Whether any of these drivers pulls its wire to this level. */
function pulls(drivers: readonly Driver[], level: boolean): Expression<Variable> {
  const operands = drivers.filter(({ data }) => !isConstant(data, !level))
    .map(({ enable, data }) => both(enable, level ? data : invert(data)));
  return operands.length > 0 ? { kind: "or", operands } : FALSE;
}

export class Equations {
  readonly variables: Draft<Variable>[] = [];
  /** A wire that one `out` drives has the variable of that port. */
  readonly wires = new Map<FlatWire, Variable>();
  readonly inputs = new Map<FlatWire, InputVariables>();
  readonly memories = new Map<FlatCell, Memory<Variable>>();
  /** The wires that have several drivers or can float, with a sample of whether those disagree. */
  readonly buses = new Map<FlatWire, { drivers: readonly Driver[]; conflict: Variable }>();
  /** The types that drive a wire with an output that has no logic. */
  readonly typesWithoutLogic = new Set<CircuitType>();
  /** The locals of a cell are neighbours among the variables. */
  readonly #firstLocals = new Map<FlatCell, number>();

  constructor(readonly circuit: FlatCircuit) {
    const cells = circuit.cells.filter((cell) => cell !== circuit.portCell);
    for (const cell of cells) this.#declareLocals(cell);
    const resolved = circuit.wires.filter((wire) => !this.#declareWire(wire));
    for (const cell of cells) this.#connectLocals(cell);
    for (const wire of resolved) this.#resolve(wire);
  }

  /** The variable that a cell's rules for this name define. */
  localOf(cell: FlatCell, name: string): Variable {
    return this.#at(cell, CellModel.of(cell.type).slots.get(name)!);
  }

  /** What a name in a cell's rules reads. An open input has no variable of its own. */
  variableOf(cell: FlatCell, name: string): Variable | undefined {
    const slot = CellModel.of(cell.type).slotOf(name);
    const isOpen = slot < cell.pins.length && !cell.pins[slot].wire;
    return isOpen ? undefined : this.#at(cell, slot);
  }

  #add(kind: VariableKind, owner: Variable["owner"], shape: Expression<number> = FALSE): Variable {
    const variable = { kind, index: this.variables.length, owner, shape, inputs: NONE };
    this.variables.push(variable);
    return variable;
  }

  #define(variable: Variable, value: Expression<Variable>): Variable {
    return Object.assign(variable, formulaOf(value));
  }

  #declareLocals(cell: FlatCell): void {
    this.#firstLocals.set(cell, this.variables.length);
    for (const { kind, formula } of CellModel.of(cell.type).locals) {
      this.#add(kind, cell, formula.shape);
    }
  }

  /** Returns whether the wire is simply one port. */
  #declareWire(wire: FlatWire): boolean {
    const { sources } = wire, pin = sources.length === 1 ? sources[0] : undefined;
    const isPlain = pin?.port.direction === "out" && pin.cell !== this.circuit.portCell;
    const slot = isPlain ? CellModel.of(pin.cell.type).slots.get(pin.port.name) : undefined;
    this.wires.set(wire, slot === undefined ? this.#add("gate", wire) : this.#at(pin!.cell, slot));
    return slot !== undefined;
  }

  #connectLocals(cell: FlatCell): void {
    const { locals, memory } = CellModel.of(cell.type), first = this.#firstLocals.get(cell)!;
    const at = (slot: Slot): Variable => this.#at(cell, slot);
    locals.forEach(({ formula }, i) => this.variables[first + i].inputs = formula.inputs.map(at));
    if (memory) this.memories.set(cell, mapMemory(memory, at));
  }

  /** An open input reads 0. */
  #at(cell: FlatCell, slot: Slot): Variable {
    const { pins } = cell;
    if (slot >= pins.length) {
      return this.variables[this.#firstLocals.get(cell)! + slot - pins.length];
    }
    const { wire } = pins[slot];
    return wire ? this.wires.get(wire)! : this.#add("gate", cell);
  }

  /** A wire takes its strong drivers' value, or else its weak drivers', or else keeps its own. */
  #resolve(wire: FlatWire): void {
    const variable = this.wires.get(wire)!, drivers = this.#driversOf(wire);
    const add = (kind: VariableKind, value: Expression<Variable>): Variable =>
      this.#define(this.#add(kind, wire), value);
    const canFloat = !drivers.some(({ enable }) => isConstant(enable, true));
    if (drivers.length === 1 && !canFloat) return void this.#define(variable, drivers[0].data);

    let value = canFloat ? leaf(add("state", leaf(variable))) : FALSE;
    let conflict: Expression<Variable> = FALSE;
    for (const isWeak of [true, false]) {
      const own = drivers.filter((it) => Boolean(it.isWeak) === isWeak);
      if (own.length === 0) continue;
      const [low, high] = [false, true].map((level) => pulls(own, level));
      value = choose(low, FALSE, choose(high, TRUE, value));
      conflict = choose(low, high, choose(high, FALSE, conflict));
    }
    this.#define(variable, value);
    this.buses.set(wire, { drivers, conflict: add("sample", conflict) });
  }

  /** The outside drives what the port cell does, and any wire that no logic drives. */
  #driversOf(wire: FlatWire): Driver[] {
    const { portCell } = this.circuit, outside = wire.sources.filter((it) => it.cell === portCell);
    const drivers = wire.sources.filter((it) => it.cell !== portCell)
      .flatMap((pin) => this.#driversOfPin(pin));
    const hasLogic = drivers.some(({ pin }) =>
      CellModel.of(pin!.cell.type).drives.has(pin!.port.name)
    );
    if (hasLogic && outside.length === 0) return drivers;
    const canLetGo = hasLogic && outside.every(({ port }) => port.direction !== "out");
    const data = this.#add("external", wire);
    const enable = canLetGo ? this.#add("external", wire) : undefined;
    this.inputs.set(wire, { data, enable });
    return [...hasLogic ? drivers : [], { data: leaf(data), enable: enable ? leaf(enable) : TRUE }];
  }

  #driversOfPin(pin: FlatPin): Driver[] {
    const { cell, port: { name, direction } } = pin, { drives, slots } = CellModel.of(cell.type);
    const inCell = (expression: Expression<Slot>): Expression<Variable> =>
      mapLeaves(expression, (slot) => this.#at(cell, slot));
    const own = drives.get(name);
    if (own) {
      return own.map((it) => ({
        pin,
        data: inCell(it.data),
        enable: inCell(it.enable),
        isWeak: it.isWeak,
      }));
    }
    // Where other ports have rules, an `inout` without one is an input that others drive too.
    if (direction !== "inout" || slots.size === 0) this.typesWithoutLogic.add(cell.type);
    return direction === "out" ? [{ pin, data: FALSE, enable: TRUE }] : [];
  }
}
