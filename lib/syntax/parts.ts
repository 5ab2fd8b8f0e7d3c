/** Parts of statements that take a little work to get at. */

import type { Condition, Connection, Name, Statement } from "./ast.ts";

export function cellNameOf({ source, start, cellEnd, cell }: Connection): Name {
  return { source, start, end: cellEnd, text: cell };
}

export function portNameOf({ source, portStart, end, port }: Connection): Name {
  return { source, start: portStart, end, text: port };
}

export function conditionOf(statement: Statement): Condition | undefined {
  return "condition" in statement ? statement.condition : undefined;
}
