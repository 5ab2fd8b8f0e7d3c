/** Edits that make one wire of two. */

import type { Parsed } from "../analysis/analyse.ts";
import { type Edit, textIn } from "../source/source.ts";
import { plainConnection } from "../syntax/plain.ts";
import { printStatement } from "../syntax/print.ts";
import { namesInStrings, tokensIn } from "../syntax/rescan.ts";
import { quote } from "../util/messages.ts";
import type { StatementOf } from "./definitions.ts";
import { describe } from "./describe.ts";
import { insertAfter, insertBefore, insertion, removals, withAllowComments } from "./lines.ts";
import { EditError } from "./refusal.ts";
import { addLine, connect } from "./wires.ts";

type Wire = StatementOf<"wire">;

/** `wire` gets all that `other` says. The other's comments stay where they are. */
export function joinWires(wire: Wire, other: Wire, keepAlias: boolean, analysis: Parsed): Edit[] {
  const obstacle = whyNotJoined(wire, other, analysis);
  if (obstacle) {
    const names = [wire, other].map(({ name }) => quote(name.text)).join(" and ");
    throw new EditError(`The wires ${names} cannot be joined, because ${obstacle}`);
  }
  const { source } = wire.span, endOfHead = (wire.signal ?? wire.name).end;
  const head = (other.signal && !wire.signal ? `:${textIn(other.signal)}` : "") +
    (other.unchecked && !wire.unchecked ? " unchecked" : "");
  const texts = new Set([wire, other].flatMap((it) => it.description?.value || []));
  const description = [...texts].join("\n");
  return [
    ...head ? [insertion(source, endOfHead, head)] : [],
    ...connect(wire, [...other.sources, ...other.drains].map(plainConnection), analysis),
    ...other.polylines.map((line) => addLine(wire, tokensIn(line).map(textIn).join(""))),
    ...description === (wire.description?.value ?? "") ? [] : describe(wire, description),
    ...retire(other, wire, keepAlias, analysis),
  ];
}

function whyNotJoined(wire: Wire, other: Wire, { symbols }: Parsed): string | undefined {
  if (wire === other) return "they are one already";
  const differ = (key: (it: Wire) => unknown): boolean => key(wire) !== key(other);
  if (wire.signal && other.signal && differ((it) => it.signal!.text)) {
    return "their signal classes differ";
  }
  const hasVariants = [wire, other].some((it) => symbols.lookUp("wire", it.name.text).length > 1);
  if (hasVariants || differ((it) => it.condition?.tag) || differ((it) => it.condition?.needsTag)) {
    return "they depend on conditions in different ways";
  }
}

/** Removes a wire and its aliases. Their names and `allow` comments pass to the heir. */
function retire(wire: Wire, heir: Wire, keepAlias: boolean, { files }: Parsed): Edit[] {
  const statements = files.flatMap((file) => file.statements);
  const names = [wire.name.text], spans = [wire.span];
  for (const it of statements) {
    if (it.kind !== "alias" || it.of.value !== "wire" || !names.includes(it.target!.text)) continue;
    names.push(...it.aliases.map(({ text }) => text));
    spans.push(it.span);
  }
  const allows = spans.flatMap((span) =>
    withAllowComments(span, files[span.source.index]).slice(1)
  );
  const isInDefine = statements.some((it) =>
    it.kind === "define" && it.value &&
    namesInStrings(it.value).some(({ text }) => text === wire.name.text)
  );
  const aliases = keepAlias || isInDefine ? names : names.slice(1);
  // An alias must follow its wire.
  const alias = { kind: "alias", of: "wire", aliases, target: heir.name.text } as const;
  return [
    ...allows.map((comment) => insertBefore(heir.span, textIn(comment))),
    ...aliases.length > 0 ? [insertAfter(heir.span, printStatement(alias))] : [],
    ...removals([...spans, ...allows]),
  ];
}
