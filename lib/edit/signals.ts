/** Edits that give a wire its signal class. */

import type { Parsed } from "../analysis/analyse.ts";
import { canonicalInput } from "../query/lookup.ts";
import type { Edit } from "../source/source.ts";
import type { WireStatement } from "../syntax/ast.ts";
import { replaceTokens } from "../syntax/comments.ts";
import { printStatement } from "../syntax/print.ts";
import { spellName } from "../syntax/spell.ts";
import type { Step } from "./change.ts";
import { definitionOf } from "./definitions.ts";
import { append, insertion } from "./lines.ts";

export function setSignal(
  wire: WireStatement,
  { signal, colour }: Step & { kind: "set-signal" },
  analysis: Parsed,
): Edit[] {
  const { source, end } = wire.name, old = wire.signal;
  if (!signal) return old ? [replaceTokens({ source, start: end, end: old.end }, "")] : [];
  const name = canonicalInput(signal);
  if (name === old?.text) return [];
  const edit = old
    ? replaceTokens(old, spellName(name))
    : insertion(source, end, `:${spellName(name)}`);
  if (!colour || definitionOf(analysis, "signal", name)) return [edit];
  // A new class goes where the others are.
  const home = analysis.files.find((file) => file.statements.some((it) => it.kind === "signal"));
  const statement = printStatement({ kind: "signal", name, colour });
  return [edit, append(home ?? analysis.files[source.index], statement)];
}
