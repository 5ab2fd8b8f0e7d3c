/** Without its `;`, a type takes the words of the next statement for more ports, and is legal. */

import { replacement } from "../diagnostics/fix.ts";
import type { Log } from "../diagnostics/log.ts";
import type { CellType, Netlist } from "../model.ts";
import { KEYWORDS } from "../names/vocabulary.ts";
import { lineText, positionAt, type Span } from "../source/source.ts";
import { quote } from "../util/messages.ts";

/** A `MEMORY` has commas, so a type that takes it in is an error already. */
const SWALLOWED: readonly string[] = KEYWORDS.filter((keyword) => keyword !== "memory");

/**
 * Warns of ports that are keywords at the start of a line. It is `sure` to be a mistake where the
 * line is laid out as a statement: indented no deeper than the type, and with more words on it.
 */
export function checkKeywordPorts({ types }: Netlist, log: Log, which: "sure" | "unsure"): void {
  for (const type of types) {
    type.ports.forEach(({ name, span }, index) => {
      if (!SWALLOWED.includes(name.toLowerCase())) return;
      const certainty = certaintyOf(span, type);
      if (certainty !== which) return;
      const { source, end } = type.ports[index - 1]?.span ?? type.span;
      const lineEnd = source.text.indexOf("\n", end);
      const at = end + source.text.slice(end, lineEnd).replace(/\s*(#.*)?$/, "").length;
      const message = `${quote(name)} is read as a port of type ${quote(type.name)}`;
      const gap = { source, start: at, end: at };
      log.report("keyword-as-port", span, message, [
        { message: 'A ";" may be missing here', span: gap },
        replacement("guess", 'Add ";"', gap, ";"),
      ]);
    });
  }
}

function certaintyOf(port: Span, type: CellType): "sure" | "unsure" | undefined {
  const { source } = port, { line, column } = positionAt(source, port.start);
  const text = lineText(source, line), indent = text.search(/\S/);
  if (indent !== column - 1) return undefined;
  const typeIndent = lineText(source, positionAt(source, type.span.start).line).search(/\S/);
  return indent <= typeIndent && /^\s*\w+\s+[^\s@:;#"]/.test(text) ? "sure" : "unsure";
}
