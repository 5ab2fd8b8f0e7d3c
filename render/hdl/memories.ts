/** Prints the parts of a memory. */

import type { Memory } from "../../lib/model.ts";
import { counted, quote } from "../../lib/util/messages.ts";
import { type Identifiers, spell } from "./names.ts";
import { printRange } from "./printing.ts";

/** The lines for a cell's model. The memory's names are SystemVerilog text. */
export function printMemory({ read, address, write }: Memory, names: Identifiers): string[] {
  const [words, at, word, start, enable, data] = [
    "words",
    "address",
    "word",
    "start",
    "write",
    "data",
  ]
    .map((it) => spell(names.take(it)));
  const inputs = [...address, ...write ? [...write.data, write.enable] : []];
  const samples = printWord(write ? [at, data, enable] : [at]), range = printRange(read.length);
  return [
    `\`ifdef YOSYS logic \`else bit \`endif ${range}${words} [0:${2 ** address.length - 1}];`,
    `logic ${printRange(address.length)}${at} = 0;`,
    ...write ? [`logic ${range}${data} = 0;`, `logic ${enable} = 1'b0;`] : [],
    `logic ${start}; initial ${start} = 1'b1;`,
    "// Only the last of these nonblocking assignments counts, so a glitch writes nothing.",
    `always @(${[...new Set(inputs), start].join(", ")}) ${samples} <= ${printWord(inputs)};`,
    `logic ${range}${word} = 0;`,
    `always @(${[at, ...write ? [data, enable] : [], start].join(", ")}) begin`,
    ...write ? [`\tif (${enable}) ${words}[${at}] = ${data};`] : [],
    `\t${word} = ${words}[${at}];`,
    "end",
    `assign ${printWord(read)} = ${word};`,
  ];
}

/** The bits are SystemVerilog text, with the lowest first. */
export function printWord(bits: readonly string[]): string {
  return `{${bits.toReversed().join(", ")}}`;
}

/** The statements that fill an array of zeros. Each word takes whole bytes, lowest first. */
export function printContents(
  array: string,
  { read: { length: width }, address }: Memory<unknown>,
  path: string,
  bytes: Uint8Array,
): string[] {
  const step = Math.ceil(width / 8), lines: string[] = [];
  for (let at = 0; at < bytes.length; at += step) {
    const word = bytes.subarray(at, at + step).reduceRight(
      (high, it) => high << 8n | BigInt(it),
      0n,
    );
    if (at + step > bytes.length || at / step >= 2 ** address.length || word >> BigInt(width)) {
      throw new RangeError(
        `The bytes for ${quote(path)} do not fit its ${counted(2 ** address.length, "word")} of ${
          counted(width, "bit")
        }`,
      );
    }
    if (word) lines.push(`${array}[${at / step}] = ${width}'h${word.toString(16)};`);
  }
  return lines;
}
