/**
 * What a whole chip means, as gates and states of two levels. It shares no code with the simulator
 * beyond the summed-up rules, so that each can check the other.
 */

import {
  type Behaviour,
  behavioursOf,
  type Drive,
  driveOf,
  levelOf,
} from "../../lib/logic/behaviour.ts";
import { type Expression, FALSE, isConstant, leaf, TRUE } from "../../lib/logic/expression.ts";
import { mapMemory } from "../../lib/logic/memory.ts";
import { and, chain, mux, not, or, substitute } from "../../lib/logic/simplify.ts";
import type { Memory } from "../../lib/model.ts";
import type { FlatCell, FlatCircuit, FlatPin, FlatWire } from "../../lib/query/flatten.ts";
import { reads } from "../../lib/query/pins.ts";
import { getOrCreate } from "../../lib/util/collections.ts";

/** One bit, which starts at 0. */
export interface Variable {
  /** What its identifier is made from. */
  readonly name: string;
  /** What a gate always equals. States and inputs have none. */
  formula?: Expression<Variable>;
}

/** A variable that takes the value of the gate `next`, once all gates have settled. */
export interface State {
  readonly variable: Variable;
  readonly next: Variable;
}

export interface CellMemory extends Memory<Variable> {
  readonly cell: FlatCell;
}

export class FlatLogic {
  readonly states: State[] = [];
  readonly memories: CellMemory[] = [];
  readonly wires = new Map<FlatWire, Variable>();
  readonly #locals = new Map<FlatCell, Map<string, Variable>>();

  /** `foreign` has the cells whose logic is elsewhere, with the drive of each pin that has one. */
  constructor(
    { cells, wires }: FlatCircuit,
    readonly foreign: ReadonlyMap<FlatCell, ReadonlyMap<FlatPin, Drive<Variable>>>,
  ) {
    for (const wire of wires) this.wires.set(wire, { name: wire.name });
    for (const cell of cells) if (!foreign.has(cell)) this.#defineCell(cell);
    for (const wire of wires) this.#defineWire(wire);
  }

  /** How the cells that have logic drive a wire, strongly or weakly. */
  ownDrives({ sources }: FlatWire, strength: "strong" | "weak"): Drive<Variable>[] {
    return sources.filter(({ cell }) => !this.foreign.has(cell)).flatMap(({ cell, port }) => {
      const behaviour = behavioursOf(cell.type).get(port.name);
      const rules = strength === "weak" ? behaviour?.weak : behaviour;
      if (rules) {
        return driveOf(rules, (it) => this.#read(cell, it), leaf(this.#local(cell, port.name)));
      }
      return strength === "strong" && port.direction === "out" ? { data: FALSE, enable: TRUE } : [];
    });
  }

  #local(cell: FlatCell, name: string): Variable {
    const locals = getOrCreate(this.#locals, cell, () => new Map());
    return getOrCreate(locals, name, () => ({ name: `${cell.name}.${name}` }));
  }

  /** The name of an `inout` reads its wire, even if it has rules. An open input reads 0. */
  #read(cell: FlatCell, name: string): Expression<Variable> {
    const pin = cell.pins.find(({ port }) => port.name === name && reads(port.direction));
    if (!pin) return leaf(this.#local(cell, name));
    return pin.wire ? leaf(this.wires.get(pin.wire)!) : FALSE;
  }

  #inCell(cell: FlatCell, formula: Expression<string>): Expression<Variable> {
    return substitute(formula, (name) => this.#read(cell, name));
  }

  #keep(variable: Variable, formula: Expression<Variable>): Expression<Variable> {
    this.states.push({ variable, next: { name: `${variable.name}.next`, formula } });
    return leaf(variable);
  }

  #defineCell(cell: FlatCell): void {
    for (const [name, behaviour] of behavioursOf(cell.type)) {
      const variable = this.#local(cell, name);
      if (behaviour.kind === "gate") variable.formula = this.#inCell(cell, levelOf(behaviour));
      else if (behaviour.kind !== "memory") this.#defineState(cell, variable, behaviour);
    }
    const { memory } = cell.type;
    if (!memory) return;
    // Its inputs are gates of their own, so that it does not see the states that act with it.
    const inputs = mapMemory(memory, (name) => ({
      name: `${cell.name}.${name}.in`,
      formula: this.#read(cell, name),
    }));
    this.memories.push({ ...inputs, read: memory.read.map((it) => this.#local(cell, it)), cell });
  }

  /** A flip-flop remembers its data while its clock is low, and takes that as the clock rises. */
  #defineState(cell: FlatCell, state: Variable, { applies, value, rules }: Behaviour): void {
    const rule = rules.at(-1)!, load = this.#inCell(cell, applies);
    const loaded = (otherwise: Expression<Variable>): Expression<Variable> =>
      mux(load, this.#inCell(cell, value), otherwise);
    if (!rule.clock) return void this.#keep(state, loaded(leaf(state)));
    const [clock, data] = [rule.clock, rule.value].map((it) => this.#inCell(cell, it));
    const before: Variable = { name: `${state.name}.before` };
    this.#keep(before, mux(clock, loaded(leaf(before)), data));
    this.#keep(state, loaded(mux(clock, leaf(before), leaf(state))));
  }

  /** A wire takes its strong drivers' value, or else its weak drivers', or else keeps its own. */
  #defineWire(wire: FlatWire): void {
    const variable = this.wires.get(wire)!;
    const foreign = wire.sources.flatMap((pin) => this.foreign.get(pin.cell)?.get(pin) ?? []);
    const strong = [...this.ownDrives(wire, "strong"), ...foreign],
      weak = this.ownDrives(wire, "weak");
    const enables = [...strong, ...weak].map(({ enable }) => enable);
    const isHeld = enables.length > 0 && !enables.some((it) => isConstant(it, true));
    const kept = isHeld ? this.#keep({ name: `${wire.name}.kept` }, leaf(variable)) : FALSE;
    variable.formula = resolve(strong, resolve(weak, kept));
  }
}

/** The level that drivers give, which is 0 where they disagree. */
export function resolve(
  drives: readonly Drive<Variable>[],
  undriven: Expression<Variable>,
): Expression<Variable> {
  if (drives.length === 1) return mux(drives[0].enable, drives[0].data, undriven);
  const isLow = chain("or", drives.map(({ enable, data }) => and(enable, not(data))));
  return and(not(isLow), or(isDriven(drives), undriven));
}

export function isDriven(drives: readonly Drive<Variable>[]): Expression<Variable> {
  return chain("or", drives.map(({ enable }) => enable));
}
