/** Parts of statements that take a little work to get at. */

import { mapLeaves } from "../logic/expression.ts";
import type { Rule } from "../model.ts";
import type {
  Condition,
  Connection,
  LogicStatement,
  MemoryStatement,
  Name,
  Statement,
} from "./ast.ts";

export function cellNameOf({ source, start, cellEnd, cell }: Connection): Name {
  return { source, start, end: cellEnd, text: cell };
}

export function portNameOf({ source, portStart, end, port }: Connection): Name {
  return { source, start: portStart, end, text: port };
}

/** The pin, with a span that takes in its condition. */
export function withCondition(pin: Connection): Connection {
  return { ...pin, end: (pin.condition ?? pin).end };
}

export function conditionOf(statement: Statement): Condition | undefined {
  return "condition" in statement ? statement.condition : undefined;
}

/** Whether a statement says what some types do. Its other names are their ports and helpers. */
export function isBehavioural(statement: Statement): statement is LogicStatement | MemoryStatement {
  return statement.kind === "logic" || statement.kind === "memory";
}

/** The ports and helpers that a statement gives a value. */
export function targetsOf(statement: LogicStatement | MemoryStatement): readonly Name[] {
  return statement.kind === "memory"
    ? statement.memory.read
    : statement.rules.map((it) => it.target);
}

/** A rule without the places of its names. */
export function plainRule({ target, value, condition, clock, isWeak }: Rule<Name>): Rule {
  const textOf = (name: Name): string => name.text;
  return {
    target: target.text,
    value: mapLeaves(value, textOf),
    ...condition && { condition: mapLeaves(condition, textOf) },
    ...clock && { clock: mapLeaves(clock, textOf) },
    ...isWeak && { isWeak },
  };
}
