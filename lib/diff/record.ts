/** Differences as plain data, and as sentences. */

import { formatPoints } from "../geometry/plane.ts";
import { mapLink, safeUrl, viewParameter } from "../names/links.ts";
import { shortName } from "../names/overbars.ts";
import { type Ref, REF_KINDS, refTo } from "../names/ref.ts";
import { positionAt } from "../source/source.ts";
import { listed } from "../util/messages.ts";
import type { Difference, DifferenceFields, DifferenceSubject } from "./difference.ts";

/** A line of an input. */
export interface SourceLine {
  /** The input's name. */
  readonly file: string;
  /** It counts from 1. */
  readonly line: number;
}

/** A difference as plain data: one line of `--diff-json`. */
export interface DifferenceRecord extends DifferenceFields {
  /** Where the old netlist has it. For a pin, that is where its wire lists it, or else its cell. */
  readonly oldPlace?: SourceLine;
  /** Where the new netlist has it. */
  readonly newPlace?: SourceLine;
  /** Shows it on the map, if the map's address is known. */
  readonly link?: string;
}

/** Choices for a report of differences. */
export interface DiffOptions {
  /** The address of the new netlist's map. Without it there are no links. */
  readonly mapUrl?: string;
  /** Makes `formatDiff` list every difference. Otherwise it counts those of a sort that has many. */
  readonly listsAll?: boolean;
}

const MAX_VALUE_LENGTH = 80;

/** A difference as plain data, ready for `JSON.stringify`. */
export function differenceRecord(
  difference: Difference,
  { mapUrl }: DiffOptions = {},
): DifferenceRecord {
  const { before, after, ...fields } = difference, url = safeUrl(mapUrl), view = viewOf(difference);
  const points = after && "cell" in after ? after.polylines[0] : undefined;
  const mark = points ? `&mark[0]=${formatPoints([points[0]])}` : "";
  return {
    ...fields,
    ...before && { oldPlace: lineOf(before) },
    ...after && { newPlace: lineOf(after) },
    ...url && view && { link: mapLink(url, viewParameter(view) + mark) },
  };
}

/** Returns the thing to select in the new netlist's map. */
export function viewOf(difference: DifferenceFields): Ref | undefined {
  const { module, path } = difference, view = viewInNetlist(difference);
  return module ? view && path && { ...view, path } : view;
}

function viewInNetlist({ kind, new: name, pin, change }: DifferenceFields): Ref | undefined {
  if (pin) return refTo("cell", pin.split(".")[0]);
  if (change === "removed" || name === null) return undefined;
  if (kind === "port") return refTo("type", name.split(".")[0]);
  const refKind = REF_KINDS.find((it) => it === kind);
  return refKind && refTo(refKind, name);
}

/** Describes a difference in one line. `code` sets off each name and value. */
export function describeDifference(it: Difference, code: (text: string) => string): string {
  const { change, kind, field, wires = [], ambiguous } = it;
  const name = (text: string): string =>
    code(kind === "label" ? clipped(text) : text.split(".").map(shortName).join("."));
  const subject = `${kind} ${name(it.new ?? it.old ?? "")}`;
  const value = (text: string | null): string => text === null ? "none" : code(clipped(text));
  if (kind === "netlist") {
    return `The ${it.from ? "new" : "old"} netlist has no geometry, so places are not compared`;
  }
  if (change === "reconnected") {
    const [from, to] = [it.old, it.new].map((wire) => wire === null ? "no wire" : name(wire));
    return it.old === it.new
      ? `${name(it.pin!)} was on the old ${from}, and is on another wire that now has that name`
      : `${name(it.pin!)} was on ${from}, and is on ${to}`;
  }
  if (field === "split") {
    return `Wire ${name(it.old!)} is split into ${listed(wires.map(name), "and")}`;
  }
  if (field === "merged") {
    return `Wires ${listed(wires.map(name), "and")} are merged into ${name(it.new!)}`;
  }
  if (change === "renamed") return `Renamed ${kind} ${name(it.old!)} to ${name(it.new!)}`;
  if (ambiguous) {
    const [side, others] = [change === "added" ? "New" : "Old", listed(ambiguous.map(name), "or")];
    return `${side} ${subject} is ambiguous: it ${
      change === "added" ? "may have been" : "may now be"
    } ${others}`;
  }
  if (change === "added" || change === "removed") {
    return `${change === "added" ? "Added" : "Removed"} ${subject}${
      contentsOf((it.after ?? it.before)!, name)
    }`;
  }
  if (field === "module") {
    return `The ${subject} ${it.to === "yes" ? "now has a" : "has lost its"} module`;
  }
  if (field === "text") return `Changed label ${name(it.old!)} to ${name(it.new!)}`;
  const values = it.from === undefined ? "" : ` from ${value(it.from)} to ${value(it.to ?? null)}`;
  return `Changed the ${field} of ${subject}${values}`;
}

/** A cell's pins come and go with it, so they are told here. */
function contentsOf(subject: DifferenceSubject, name: (text: string) => string): string {
  if (!("pins" in subject)) return "";
  const pins = subject.pins.flatMap(({ port, wire }) =>
    wire ? `${name(port.name)} on ${name(wire.name)}` : []
  );
  return ` of type ${name(subject.type.name)}${pins[0] ? `, with ${listed(pins, "and")}` : ""}`;
}

function clipped(text: string): string {
  return text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text;
}

function lineOf(subject: DifferenceSubject): SourceLine {
  const { source, start } = "cell" in subject ? subject.span ?? subject.cell.span : subject.span;
  return { file: source.name, line: positionAt(source, start).line };
}
