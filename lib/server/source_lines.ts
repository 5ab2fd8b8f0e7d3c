import { pathToFileURL } from "node:url";
import type { SourceLines } from "../../render/site/data.ts";
import type { Analysis } from "../analysis/analyse.ts";
import { definitionOf } from "../edit/definitions.ts";
import { safeUrl } from "../names/links.ts";
import { parseRef, REF_KINDS } from "../names/ref.ts";
import { lineText, positionAt } from "../source/source.ts";

const EDITOR_URL = "vscode://file%f:%l";
const MAX_LINES = 40, MAX_LINE_LENGTH = 400;

/** The statement of the thing that an address such as `c:NAME` selects. */
export function sourceLinesOf(subject: string, analysis: Analysis): SourceLines | undefined {
  const ref = parseRef(subject, REF_KINDS);
  const span = ref?.path.length === 0 && definitionOf(analysis, ref.kind, ref.name)?.span;
  if (!span) return undefined;
  const { source } = span;
  const [first, last] = [span.start, span.end].map((offset) => positionAt(source, offset).line);
  const lines = Array.from({ length: Math.min(MAX_LINES, last - first + 1) }, (_, i) => {
    const line = lineText(source, first + i);
    return line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line;
  });
  const template = analysis.netlist!.defines["editor-url"]?.value ?? EDITOR_URL;
  const parts: Record<string, string> = {
    "%f": pathToFileURL(source.name).pathname,
    "%l": String(first),
  };
  return {
    text: lines.concat(last - first >= MAX_LINES ? "…" : []).join("\n"),
    url: safeUrl(template.replace(/%[fl]/g, (slot) => parts[slot])),
  };
}
