/** What a search of a photograph has found, in words and as JSON Lines. */

import type { Found, Proposal, Reading } from "../../find/found.ts";
import { roundedPoint } from "../../edit/new_cells.ts";
import { type Box, cornersOf, flatten, formatOrientation } from "../../geometry/plane.ts";
import type { Settings } from "../../model.ts";
import { shortName } from "../../names/overbars.ts";
import { spellCoordinates } from "../../syntax/spell.ts";
import { counted, printable, quote, withCommas } from "../../util/messages.ts";

/** A line for each proposal, and then for each gap. Boxes are as `--write` would write them. */
export function formatFound({ proposals, gaps }: Found, settings: Settings): string {
  const at = (box: Box): string => spellCoordinates(asWritten(box, settings));
  const rows = proposals.map((it) => [
    shortName(it.type),
    formatOrientation(it.orientation),
    at(it.box),
    it.score.toFixed(2),
    verdictOn(it),
  ]);
  return [...inColumns(rows), ...gaps.map(({ box }) => `No type fits the gap ${at(box)}`)]
    .map((line) => `${printable(line)}\n`).join("");
}

export function formatProposalRecords({ proposals }: Found, settings: Settings): string {
  const recordOf = ({ type, orientation, box, score, example }: Reading): object => ({
    type,
    orientation: formatOrientation(orientation),
    box: asWritten(box, settings),
    score: Number(score.toFixed(3)),
    example,
  });
  return proposals.map((it) => {
    const record = {
      ...recordOf(it),
      sure: it.isSure,
      alternatives: it.alternatives.map(recordOf),
    };
    return `${JSON.stringify(record)}\n`;
  }).join("");
}

export function summaryOfFound({ proposals, gaps }: Found, photograph: string): string {
  const sure = proposals.filter(({ isSure }) => isSure).length;
  const cells = proposals.length > 0
    ? `${counted(proposals.length, "new cell")} (${withCommas(sure)} sure)`
    : "no new cells";
  return `Found ${cells}${gaps.length ? ` and ${counted(gaps.length, "gap")}` : ""} ` +
    `in "${photograph}".`;
}

function verdictOn({ type, isSure, example, alternatives: [next] }: Proposal): string {
  const likeness = `${isSure ? "sure" : "unsure"}, like ${quote(example)}`;
  if (isSure || !next) return likeness;
  const other = next.type === type ? formatOrientation(next.orientation) : quote(next.type);
  return `${likeness}; next best is ${other} with ${next.score.toFixed(2)}`;
}

function asWritten(box: Box, settings: Settings): number[] {
  return flatten(cornersOf(box).map((corner) => roundedPoint(corner, settings)));
}

function inColumns(rows: readonly string[][]): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((it, i) => widths[i] = Math.max(widths[i] ?? 0, it.length));
  return rows.map((row) => row.map((it, i) => it.padEnd(widths[i])).join("  ").trimEnd());
}
