/** What each cell of a type adds to a simulation. It is worked out once for the type. */

import {
  type Behaviour,
  behavioursOf,
  type Drive,
  driveOf,
  levelOf,
  namesReadIn,
} from "../logic/behaviour.ts";
import { type Expression, FALSE, leaf, mapLeaves } from "../logic/expression.ts";
import { mapMemory } from "../logic/memory.ts";
import type { Memory } from "../model.ts";
import type { CircuitType } from "../query/circuit.ts";
import { reads } from "../query/pins.ts";
import { getOrCreate } from "../util/collections.ts";
import { both, choose, type Formula, formulaOf } from "./formula.ts";

/**
 * A gate always equals its formula. A state takes the value of its formula once the gates have
 * settled. A sample is a state that no formula reads, and whose changes the engine reports. An
 * external is set from outside, or by a memory.
 */
export type VariableKind = "gate" | "state" | "sample" | "external";

/** A value that a cell has: first the wire on each of its pins, and then each of its locals. */
export type Slot = number;

export interface Local {
  readonly kind: VariableKind;
  readonly formula: Formula<Slot>;
}

export interface PortDrive extends Drive<Slot> {
  readonly isWeak: boolean;
}

export class CellModel {
  readonly locals: Local[] = [];
  /** The slot of each name that has rules, or that a memory defines. */
  readonly slots = new Map<string, Slot>();
  /** How each port that has logic drives its wire, by the port's name. */
  readonly drives = new Map<string, readonly PortDrive[]>();
  /** Its inputs are samples, so that it acts together with the latches. */
  readonly memory: Memory<Slot> | undefined;
  readonly #inputSlots: ReadonlyMap<string, Slot>;
  readonly #firstLocal: Slot;

  static readonly #cache = new WeakMap<CircuitType, CellModel>();

  static of(type: CircuitType): CellModel {
    return getOrCreate(CellModel.#cache, type, () => new CellModel(type));
  }

  private constructor(type: CircuitType) {
    const { ports, memory } = type, behaviours = behavioursOf(type);
    this.#firstLocal = ports.length;
    this.#inputSlots = new Map(
      ports.flatMap(({ name, direction }, slot) => reads(direction) ? [[name, slot] as const] : []),
    );
    for (const name of behaviours.keys()) this.slots.set(name, this.#add("external"));
    const read = namesReadIn(type);
    for (const [name, behaviour] of behaviours) this.#defineName(name, behaviour, read.has(name));
    this.memory = memory && this.#defineMemory(memory);
  }

  #add(kind: VariableKind, value: Expression<Slot> = FALSE): Slot {
    return this.#firstLocal + this.locals.push({ kind, formula: formulaOf(value) }) - 1;
  }

  #redefine(slot: Slot, kind: VariableKind, value: Expression<Slot>): void {
    this.locals[slot - this.#firstLocal] = { kind, formula: formulaOf(value) };
  }

  /** The name of an `inout` reads its wire, even if it has rules. */
  slotOf(name: string): Slot {
    return this.#inputSlots.get(name) ?? this.slots.get(name)!;
  }

  #inSlots(expression: Expression<string>): Expression<Slot> {
    return mapLeaves(expression, (name) => this.slotOf(name));
  }

  #defineName(name: string, behaviour: Behaviour, isRead: boolean): void {
    const { kind, direction, weak } = behaviour, slot = this.slots.get(name)!;
    if (kind === "gate") {
      // A port that can let go drives straight from its rules. Its level matters only to other rules.
      const hasLevel = direction === "out" || direction !== "inout" && isRead;
      this.#redefine(slot, "gate", hasLevel ? this.#inSlots(levelOf(behaviour)) : FALSE);
    } else if (kind !== "memory") this.#defineState(slot, behaviour);
    if (direction === undefined) return;
    const drive = (rules: Behaviour): PortDrive => ({
      ...driveOf(rules, (it) => leaf(this.slotOf(it)), leaf(slot)),
      isWeak: rules === weak,
    });
    this.drives.set(name, weak ? [drive(behaviour), drive(weak)] : [drive(behaviour)]);
  }

  /**
   * A flip-flop is two latches, so it takes the data from before its edge. While the clock is high,
   * a load goes into the master too, or else the slave would fall back when the load ends.
   */
  #defineState(slot: Slot, { kind, applies, value, rules }: Behaviour): void {
    const unlessLoaded = (kept: Expression<Slot>): Expression<Slot> =>
      choose(this.#inSlots(applies), this.#inSlots(value), kept);
    if (kind === "latch") return this.#redefine(slot, "state", unlessLoaded(leaf(slot)));
    const rule = rules.at(-1)!, master = this.#add("state");
    const clock = this.#inSlots(rule.clock!), data = this.#inSlots(rule.value);
    this.#redefine(master, "state", choose(clock, unlessLoaded(leaf(master)), data));
    this.#redefine(slot, "state", unlessLoaded(choose(clock, leaf(master), leaf(slot))));
  }

  #defineMemory(memory: Memory): Memory<Slot> {
    const { read, address, write } = mapMemory(memory, (name) => this.slotOf(name));
    const sample = (slot: Slot): Slot => this.#add("sample", leaf(slot));
    return {
      read,
      address: address.map(sample),
      write: write && {
        // The data is masked, so that a busy bus does not wake a memory that is not being written.
        data: write.data.map((bit) => this.#add("sample", both(leaf(write.enable), leaf(bit)))),
        enable: sample(write.enable),
      },
    };
  }
}
