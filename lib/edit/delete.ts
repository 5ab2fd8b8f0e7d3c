/** Edits that remove things, and all that refers to them. */

import type { Parsed } from "../analysis/analyse.ts";
import type { Edit, Span } from "../source/source.ts";
import type { Statement, StatementBase } from "../syntax/ast.ts";
import { quote } from "../util/messages.ts";
import type { DrawnThing } from "./change.ts";
import { definitionOf } from "./definitions.ts";
import { removals, withAllowComments } from "./lines.ts";
import { EditError } from "./refusal.ts";

export function deleteThings(things: readonly DrawnThing[], parsed: Parsed): Edit[] {
  // A cell's pin needs no removing from a wire that goes too.
  const gone = new Set(things.map(({ of, name }) => definitionOf(parsed, of, name)));
  return removals(things.flatMap((thing) => spansOf(thing, gone, parsed)));
}

/** Finds a statement, its aliases, a type's logic, and the wires' mentions of a cell. */
function spansOf(
  { of, name }: DrawnThing,
  gone: ReadonlySet<Statement | undefined>,
  parsed: Parsed,
): Span[] {
  const { symbols, files } = parsed, statement = definitionOf(parsed, of, name);
  if (!statement) throw new EditError(`Unknown ${of} ${quote(name)}`);
  const whole = ({ span }: StatementBase): Span[] =>
    withAllowComments(span, files[span.source.index]);
  const names = new Set([name]), spans = whole(statement);
  // Under another condition the name lives on, and all that refers to it is still needed.
  if (symbols.lookUp(of, name).length > 1) return spans;
  for (const other of files.flatMap((file) => file.statements)) {
    if (other.kind === "alias" && other.of.value === of && names.has(other.target!.text)) {
      for (const alias of other.aliases) names.add(alias.text);
      spans.push(...whole(other));
    } else if (other.kind === "wire" && of === "cell" && !gone.has(other)) {
      for (const it of [...other.sources, ...other.drains].filter(({ cell }) => cell === name)) {
        spans.push({ ...it, end: (it.condition ?? it).end });
      }
    } else if (other.kind === "logic" && of === "type") {
      const mentions = other.types.filter(({ text }) => text === name);
      spans.push(...mentions.length === other.types.length ? whole(other) : mentions);
    } else if (other.kind === "cell" && of === "type" && other.type!.text === name) {
      throw new EditError(
        `The type ${quote(name)} still has cells, such as ${quote(other.name.text)}`,
      );
    }
  }
  return spans;
}
