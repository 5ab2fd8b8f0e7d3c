/** Overbars: `~` marks active-low text. This is the one place that parses them. */

/** A stretch of text that is barred throughout, or not at all. */
export interface Run {
  /** The characters to show. */
  readonly text: string;
  /** Whether an overbar stands over them. */
  readonly barred: boolean;
}

const FINAL_INDEX = /\[\d+\]$/;

/**
 * Splits a name, description or label into barred and plain runs.
 *
 * ```ts
 * import { deepStrictEqual as deepEqual } from "node:assert/strict";
 *
 * deepEqual(parseBars("~d[3]"), [{ text: "d", barred: true }, { text: "[3]", barred: false }]);
 * ```
 */
export function parseBars(written: string): Run[] {
  if (!written.includes("~")) return written ? [{ text: written, barred: false }] : [];
  const runs: Run[] = [];
  let overbar: "none" | "open" | "braced" = "none";
  let text = "";
  const endRun = (): void => {
    if (text) runs.push({ text, barred: overbar !== "none" });
    text = "";
  };
  for (let at = 0; at < written.length; at++) {
    const char = written[at], next = written[at + 1];
    if (char === "~" && next === "~") {
      text += written[at++];
    } else if (overbar === "braced" ? char === "}" : overbar === "open" && char === "~") {
      endRun();
      overbar = "none";
    } else if (overbar === "none" && char === "~" && next !== undefined) {
      endRun();
      overbar = next === "{" ? "braced" : "open";
      if (next === "{") at++;
    } else {
      text += char;
    }
  }
  const index = overbar === "open" ? FINAL_INDEX.exec(text) : null;
  if (index) text = text.slice(0, index.index);
  endRun();
  if (index) runs.push({ text: index[0], barred: false });
  return runs;
}

/**
 * The one spelling that stands for all spellings of a name.
 *
 * ```ts
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * equal(canonicalName("tap_~in1"), "tap_~{in1}");
 * ```
 */
export function canonicalName(written: string): string {
  if (!written.includes("~")) return written;
  // Nearly every real name with an overbar is `~` and a plain word.
  if (/^~\w+$/.test(written)) return `~{${written.slice(1)}}`;
  const spell = ({ text, barred }: Run): string =>
    barred
      // A brace would end the overbar early, so it stands between two of them.
      ? text.replace(/[^}]+/g, (part) => `~{${part.replace(/~(?=~)/g, "~~")}}`)
      : text.replaceAll("~", "~~");
  return parseBars(written).map(spell).join("") || "~{}";
}

/** The text without its overbars. */
export function withoutOverbars(written: string): string {
  if (!written.includes("~")) return written;
  // Sorting asks this of every name, and most that have an overbar are one barred word.
  if (/^~\{\w+\}$/.test(written)) return written.slice(2, -1);
  return parseBars(written).map((run) => run.text).join("");
}

/** The text in lower case without overbars: what searching and sorting compare. */
export function searchKey(written: string): string {
  return withoutOverbars(written).toLowerCase();
}

/** A canonical name as people type it: `~q` for `~{q}`. */
export function shortName(name: string): string {
  if (!name.includes("~")) return name;
  const short = name.replace(/~\{([^{}~]+)\}(?=(\[\d+\])?$)/, "~$1");
  return canonicalName(short) === name ? short : name;
}

/** Makes capitals letter for letter: `ß` stays one character, and so keeps its width. */
export function capitals(text: string): string {
  const upper = text.toUpperCase();
  if (upper.length === text.length) return upper;
  return Array.from(
    text,
    (char) => char.toUpperCase().length > char.length ? char : char.toUpperCase(),
  )
    .join("");
}
