/** Edits that remove things, and all that refers to them. */

import type { Parsed } from "../analysis/analyse.ts";
import { pinsOf } from "../query/pins.ts";
import type { Edit, Span } from "../source/source.ts";
import type { Statement, StatementBase } from "../syntax/ast.ts";
import { isBehavioural, withCondition } from "../syntax/parts.ts";
import { quote } from "../util/messages.ts";
import type { DrawnThing } from "./change.ts";
import { requireDefinition } from "./definitions.ts";
import { removals, withAllowComments } from "./lines.ts";
import { EditError } from "./refusal.ts";

export function deleteThings(things: readonly DrawnThing[], parsed: Parsed): Edit[] {
  const statements = parsed.files.flatMap((file) => file.statements);
  const gone = new Set<Statement>(
    things.map(({ of, name }) => requireDefinition(parsed, of, name)),
  );
  const cells = new Set(
    things.filter((it) => it.of === "cell" && !livesOn(it, parsed)).map(({ name }) => name),
  );
  const pins = statements.flatMap((it) => it.kind === "wire" && !gone.has(it) ? pinsOf(it) : [])
    .filter(({ cell }) => cells.has(cell)).map(withCondition);
  const others = statements.filter(({ kind }) => kind !== "wire");
  return removals([...pins, ...things.flatMap((thing) => spansOf(thing, others, parsed))]);
}

/** Under another condition the name lives on, and all that refers to it is still needed. */
function livesOn({ of, name }: DrawnThing, { symbols }: Parsed): boolean {
  return symbols.lookUp(of, name).length > 1;
}

/** Finds a thing's statement, its aliases, and a type's logic and memory. */
function spansOf(thing: DrawnThing, others: readonly Statement[], parsed: Parsed): Span[] {
  const { of, name } = thing, { files } = parsed;
  const whole = ({ span }: StatementBase): Span[] =>
    withAllowComments(span, files[span.source.index]);
  const names = new Set([name]), spans = whole(requireDefinition(parsed, of, name));
  if (livesOn(thing, parsed)) return spans;
  for (const other of others) {
    if (other.kind === "alias" && other.of.value === of && names.has(other.target!.text)) {
      for (const alias of other.aliases) names.add(alias.text);
      spans.push(...whole(other));
    } else if (isBehavioural(other) && of === "type") {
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
