import { shortName } from "../names/overbars.ts";

/** A name for a message: in quotes, spelt as people type it. */
export function quote(name: string): string {
  return `"${shortName(name)}"`;
}

/** `4106` as `4,106`, whatever the locale. */
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** `1 cell`, `4,106 cells`. */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${withCommas(count)} ${count === 1 ? singular : plural}`;
}

const MAX_LISTED = 20;

/** `a, b or c`. Past `max` items it counts the rest, as `3 more` or, with a noun, `3 more cells`. */
export function listed(
  items: readonly string[],
  conjunction: "and" | "or",
  { max = MAX_LISTED, noun }: { max?: number; noun?: string } = {},
): string {
  if (items.length > max) {
    const count = items.length - max;
    const rest = noun ? counted(count, `more ${noun}`) : `${withCommas(count)} more`;
    return `${items.slice(0, max).join(", ")} ${conjunction} ${rest}`;
  }
  return items.length < 2
    ? items.join("")
    : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** Swaps control characters for visible ones, which no terminal obeys and any XML file may hold. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (char) => {
    const code = char.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : "\ufffd";
  });
}

/** This is like {@linkcode printable}, for text that keeps its line breaks and tabs. */
export function printableLines(text: string): string {
  return text.replace(/[^\n\t]+/g, printable);
}
