/** Parts of the SystemVerilog text that both files use. */

import { type Expression, wordsOf } from "../../lib/logic/expression.ts";
import { withFewerSigns } from "../../lib/logic/simplify.ts";
import { printable } from "../../lib/util/messages.ts";

/** A whole file: the blocks that are not empty, apart by a blank line. */
export function printFile(blocks: readonly string[]): string {
  return ["`default_nettype none", ...blocks, "`default_nettype wire\n"].filter(Boolean).join(
    "\n\n",
  );
}

/** `name #(parameters) instance (ports);`. An empty `#()` is left out, since Icarus 11 rejects it. */
export function printHead(
  indent: string,
  name: string,
  parameters: readonly string[],
  instance: string,
  ports: readonly string[],
): string {
  const list = (items: readonly string[]): string =>
    items.length > 0 ? `(\n${indent}\t${items.join(`,\n${indent}\t`)}\n${indent})` : "()";
  const head = parameters.length > 0 ? `${name} #${list(parameters)}` : name;
  return `${indent}${head} ${instance && `${instance} `}${list(ports)};`;
}

/** The formula's leaves are SystemVerilog text. */
export function printFormula(formula: Expression<string>): string {
  return wordsOf(withFewerSigns(formula)).map((word) => /^[01]$/.test(word) ? `1'b${word}` : word)
    .join("");
}

export function printRange(width: number | undefined): string {
  return width === undefined ? "" : `[${width - 1}:0] `;
}

/** The words with which a comment becomes an order to Verilator or Yosys. */
const PRAGMA = /^\s*(?=verilator|synopsys|synthesis|cadence|pragma|ambit)/i;

/** Line comments, which no text can end early or turn into a pragma. */
export function printComment(text: string): string {
  return text.split("\n").map((line) => `// ${printable(line).replace(PRAGMA, "- ")}`.trimEnd())
    .join("\n");
}
