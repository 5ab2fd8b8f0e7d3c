/** Prints the parts of a memory. */

import type { Memory } from "../../lib/model.ts";
import { counted, quote } from "../../lib/util/messages.ts";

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
