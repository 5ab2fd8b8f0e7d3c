/** Writes values as tokens that the scanner reads back unchanged. */

import { LIMITS } from "../limits.ts";
import { canonicalName, shortName, withoutOverbars } from "../names/overbars.ts";

const NAME_CHARACTERS = String.raw`\p{L}\p{M}\p{Nd}_~{}[\]-`;
const OTHER_CHARACTER = new RegExp(`[^${NAME_CHARACTERS}]`, "u");
/** Traced coordinates have two decimals, and columns of them line up if all do. */
const MIN_DECIMALS = 2;
const ESCAPES: Readonly<Record<string, string>> = { "\n": "n", "\r": "n", "\t": "t" };

/** Says why some text cannot be written as a name, or returns undefined if it can. */
export function whyNotAName(written: string): string | undefined {
  const [other] = OTHER_CHARACTER.exec(written) ?? [];
  if (other) return `A name cannot hold ${/\s/.test(other) ? "a space" : `"${other}"`}`;
  if (written === "") return "A name cannot be empty";
  if (written.startsWith("-")) return 'A name cannot start with "-"';
  if (/^\d+$/.test(written)) return "A name cannot be all digits";
  if (written.length > LIMITS.nameLength) {
    return `A name cannot have more than ${LIMITS.nameLength} characters`;
  }
}

/** The name that is nearest to some text. It leaves room for a suffix. */
export function nearestName(text: string): string {
  const name = [...text.normalize("NFC").replace(new RegExp(OTHER_CHARACTER, "gu"), "_")]
    .slice(0, LIMITS.nameLength / 5).join("");
  return canonicalName(/^(-|\d*$)/.test(withoutOverbars(name)) ? `_${name}` : name);
}

/** A name in its shortest usual spelling: `~q` for `~{q}`. */
export function spellName(name: string): string {
  const short = shortName(canonicalName(name));
  // An empty overbar makes a name of what would be read as a number or a sign.
  const spelt = /^(-|\d+$)/.test(short) ? `~{}${short}` : short;
  const problem = whyNotAName(spelt);
  if (problem) throw new RangeError(`${problem}: "${name}"`);
  return spelt;
}

export function spellString(text: string): string {
  return `"${text.replace(/\r\n|["\\\n\r\t]/g, ([char]) => `\\${ESCAPES[char] ?? char}`)}"`;
}

/** A text for a field of one line, where `\n` stands for a line break and `\\` for a backslash. */
export function toOneLine(text: string): string {
  return text.replace(/[\\\n]/g, (char) => `\\${ESCAPES[char] ?? char}`);
}

/** The reverse of {@linkcode toOneLine}. Any other backslash is taken as it was typed. */
export function fromOneLine(line: string): string {
  return line.replace(/\\([\\n])/g, (_, char: string) => char === "n" ? "\n" : char);
}

/** The shortest digits that give this number again. The language has no exponents. */
export function spellNumber(value: number, minDecimals = 0): string {
  if (!(Math.abs(value) <= LIMITS.coordinate)) {
    throw new RangeError(`A netlist cannot hold the number ${value}`);
  }
  const [digits, exponent] = String(Math.abs(value)).split("e-");
  const [whole, fraction = ""] = exponent
    ? ["0", "0".repeat(Number(exponent) - 1) + digits.replace(".", "")]
    : digits.split(".");
  const decimals = fraction.padEnd(minDecimals, "0");
  return `${value < 0 ? "-" : ""}${whole}${decimals && "."}${decimals}`;
}

export function spellCoordinate(value: number): string {
  return spellNumber(value, MIN_DECIMALS);
}

/** `@Y,X,Y,X…`. */
export function spellCoordinates(numbers: readonly number[]): string {
  return `@${numbers.map(spellCoordinate).join(",")}`;
}
