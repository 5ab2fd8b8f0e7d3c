/** A behaviour sums up the rules for one name. */

import type { Rule } from "../model.ts";
import type { Direction } from "../names/vocabulary.ts";
import type { CircuitType } from "../query/circuit.ts";
import { getOrCreate } from "../util/collections.ts";
import { isUnsatisfiable } from "./bdd.ts";
import { type Expression, FALSE, isConstant, leaf, leavesOf, TRUE } from "./expression.ts";
import { namesReadByMemory } from "./memory.ts";
import { and, mux, not, or, substitute } from "./simplify.ts";

export interface Behaviour {
  /** A gate keeps no value. A name of the kind `memory` is a bit of the word that is read. */
  readonly kind: "gate" | "latch" | "flip-flop" | "memory";
  /** It is missing for a name that is no port. */
  readonly direction: Direction | undefined;
  /** Its rules, apart from the weak ones. */
  readonly rules: readonly Rule[];
  /** Whether a rule applies, other than the one with a clock. */
  readonly applies: Expression<string>;
  /** The value of the first such rule that applies. */
  readonly value: Expression<string>;
  /** Its weak rules, summed up as those of a gate. */
  readonly weak?: Behaviour;
}

/** What a port puts on its wire, and when. */
export interface Drive<Leaf> {
  readonly data: Expression<Leaf>;
  readonly enable: Expression<Leaf>;
}

const cache = new WeakMap<CircuitType, ReadonlyMap<string, Behaviour>>();

/** Returns the behaviour of each name that has rules, or that a memory defines. */
export function behavioursOf(type: CircuitType): ReadonlyMap<string, Behaviour> {
  return getOrCreate(cache, type, () => {
    const directions = new Map(type.ports.map((port) => [port.name, port.direction]));
    const behaviours = new Map<string, Behaviour>();
    for (const name of type.memory?.read ?? []) {
      behaviours.set(name, { ...behaviourOf(name, [], directions), kind: "memory" });
    }
    for (const [name, rules] of Map.groupBy(type.logic, (rule) => rule.target)) {
      const { strong = [], weak } = Object.groupBy(rules, (it) => it.isWeak ? "weak" : "strong");
      behaviours.set(name, {
        ...behaviourOf(name, strong, directions),
        ...weak && { weak: behaviourOf(name, weak, directions) },
      });
    }
    return behaviours;
  });
}

export function namesReadBy<Name>({ value, condition, clock }: Rule<Name>): Name[] {
  return [value, condition, clock].flatMap(leavesOf);
}

/** The names that a type's rules or its memory read. */
export function namesReadIn({ logic, memory }: CircuitType): Set<string> {
  return new Set([...logic.flatMap(namesReadBy), ...memory ? namesReadByMemory(memory) : []]);
}

function behaviourOf(
  name: string,
  rules: readonly Rule[],
  directions: ReadonlyMap<string, Direction>,
): Behaviour {
  const direction = directions.get(name);
  const levels = rules.filter((rule) => !rule.clock).map(({ value, condition = TRUE }) => ({
    value: substitute(value, leaf),
    condition: substitute(condition, leaf),
  }));
  const value = levels.slice(0, -1).reduceRight(
    (later, rule) => mux(rule.condition, rule.value, later),
    levels.at(-1)?.value ?? FALSE,
  );
  const some = or(...levels.map((rule) => rule.condition));
  // A name that reads itself keeps its value, even if one of its conditions is always true.
  const isComplete = rules.some((rule) => !rule.condition && !rule.clock) ||
    rules.flatMap(namesReadBy).every((name) => directions.get(name) === "in") &&
      isUnsatisfiable(not(some));
  const canFloat = direction !== undefined && direction !== "out";
  const kind = levels.length < rules.length
    ? "flip-flop"
    : isComplete || canFloat
    ? "gate"
    : "latch";
  return { kind, direction, rules, applies: isComplete ? TRUE : some, value };
}

/** `read` gives the value of a name, and `state` that which this name keeps. */
export function driveOf<Leaf>(
  { kind, direction, applies, value }: Behaviour,
  read: (name: string) => Expression<Leaf>,
  state: Expression<Leaf>,
): Drive<Leaf> {
  const data = kind === "gate" ? substitute(value, read) : state;
  const enable = kind === "gate" ? substitute(applies, read) : TRUE;
  if (direction === "out0") return { data: FALSE, enable: and(enable, not(data)) };
  if (direction === "out1") return { data: TRUE, enable: and(enable, data) };
  return { data, enable };
}

/** Returns what other rules read of a gate. While the gate floats, that is 0. */
export function levelOf({ applies, value }: Behaviour): Expression<string> {
  return and(applies, value);
}

export function isAlwaysOn({ enable }: Drive<unknown>): boolean {
  return isConstant(enable, true);
}
