/** The standard streams. */

import { printable } from "../util/messages.ts";
import { writeAll, type Writer } from "./blocking.ts";

/** Stands for standard input or output where a path is expected. */
export const STANDARD_STREAM = "-";

/** False if the reader has gone, as after `| head`. That is no failure. */
export function writeUnlessClosed(writer: Writer, content: string | Uint8Array): boolean {
  try {
    writeAll(writer, content);
    return true;
  } catch (error) {
    if (error instanceof Deno.errors.BrokenPipe) return false;
    throw error;
  }
}

/** Prints a line on standard error. */
export function say(text: string): void {
  writeUnlessClosed(Deno.stderr, `${text}\n`);
}

let areRemarksWanted = true;

/** Says what a command has done, a line each. */
export function tell(lines: Iterable<string>): void {
  for (const line of areRemarksWanted ? lines : []) say(printable(line));
}

/** Tells of something that was done without being asked for. */
export function notify(notice: string): void {
  tell([`nlconv: ${notice}.`]);
}

/** Stops all telling and progress, for when standard error holds a format that they would break. */
export function silenceRemarks(): void {
  areRemarksWanted = false;
}

export function hasColour(): boolean {
  return !Deno.noColor && takesEscapeCodes();
}

function takesEscapeCodes(): boolean {
  if (!Deno.stderr.isTerminal()) return false;
  // Reading the variable without leave would stop the run with a question.
  const { state } = Deno.permissions.querySync({ name: "env", variable: "TERM" });
  return state !== "granted" || Deno.env.get("TERM") !== "dumb";
}

const BAR_WIDTH = 30;
const ERASE_LINE = "\r\x1b[K";
let shownProgress = "";

/** Shows a bar on a terminal, and nothing in a pipe or on a dumb terminal. */
export function showProgress(label: string, share: number): void {
  const bar = "#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
  showStatus(`${label} [${bar}] ${Math.round(share * 100)}%`);
}

/** Shows progress that has no known end. Each line replaces the one before. */
export function showStatus(line: string): void {
  if (!areRemarksWanted || line === shownProgress || !takesEscapeCodes()) return;
  writeUnlessClosed(Deno.stderr, ERASE_LINE + (shownProgress = line));
}

export function clearProgress(): void {
  if (shownProgress) writeUnlessClosed(Deno.stderr, ERASE_LINE);
  shownProgress = "";
}

/** An argument as it must be typed, in a command that a message suggests. */
export function shellWord(word: string): string {
  if (/^[\w./-]+$/.test(word)) return word;
  return Deno.build.os === "windows" ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}
