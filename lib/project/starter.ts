/** The files of a new project. */

import { printStatements } from "../syntax/print.ts";
import { spellNumber } from "../syntax/spell.ts";
import { PROJECT_FILE } from "./name.ts";
import { type PlacedPhoto, spellPhoto } from "./photos.ts";

export interface Starter {
  readonly title: string;
  /** The value of `png-scale` and of `js-wire-scale`. */
  readonly scale: number;
  /** The value of `lint-tolerance`, where that is not to follow from the scale. */
  readonly tolerance?: number;
  readonly photos: readonly PlacedPhoto[];
  /** What each file has after its opening comment. */
  readonly contents?: Partial<Record<keyof typeof COMMENTS, string>>;
}

const COMMENTS = {
  "chip.nl": "# Settings, signal classes, categories and labels.",
  "types.nl": `# The kinds of cell. Each is drawn once, with its ports:
#   type inv in y:out @-12,10,-10,13 in@-11,10 y@-11,13;`,
  "cells.nl": `# The cells. Each has a type, an orientation and a box, given as Y,X,Y,X:
#   cell u1:inv rot0 @-12,10,-10,13;`,
  "wires.nl":
    `# The wires. Each lists its sources and its drains, and then the lines that it runs along:
#   wire clk u1.y -> u2.in @-11,13,-11,20;`,
};

/** Each file's text, by its name. */
export function starterFiles(
  { title, scale, tolerance, photos, contents = {} }: Starter,
): Map<string, string> {
  const defines = printStatements([
    { kind: "define", name: "html-title", value: title },
    { kind: "define", name: "png-scale", value: String(scale) },
    { kind: "define", name: "js-wire-scale", value: String(scale) },
    ...tolerance
      ? [{ kind: "define", name: "lint-tolerance", value: spellNumber(tolerance) } as const]
      : [],
  ]);
  const files = new Map([[PROJECT_FILE, projectText(photos)]]);
  for (const [name, comment] of Object.entries(COMMENTS)) {
    const parts = [name === "chip.nl" && defines, contents[name as keyof typeof COMMENTS]];
    files.set(name, [`${comment}\n`, ...parts.filter(Boolean)].join("\n"));
  }
  return files;
}

function projectText(photos: Starter["photos"]): string {
  const patterns = [...Object.keys(COMMENTS), "**/*.nl"].map((it) => `"${it}"`).join(", ");
  const entries = photos.map((photo) => `\n    ${spellPhoto(photo)}`);
  return `{\n  "files": [${patterns}],\n  "photos": [${entries.join(",")}${
    entries[0] ? "\n  " : ""
  }]\n}\n`;
}
