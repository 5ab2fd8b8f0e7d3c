/** Makes a wire of each net. */

import { flatten, type Point } from "../geometry/plane.ts";
import type { Direction } from "../names/vocabulary.ts";
import { drives } from "../query/pins.ts";
import type { PlainWire } from "../syntax/plain.ts";
import { listed, quote } from "../util/messages.ts";
import type { MapTransform } from "./map_transform.ts";
import type { ImportReport } from "./report.ts";
import { inNaturalOrder, Names, originalOf } from "./names.ts";
import type { Net } from "./nets.ts";
import { joinSegments } from "./polylines.ts";

export interface NetPin {
  readonly cell: string;
  readonly port: string;
  readonly direction: Direction;
  readonly point: Point;
  /** What it would call its wire. A port of the design has the first claim. */
  readonly wireName: string;
  readonly isOfDesign: boolean;
  /**
   * Cells that may drive a wire together have the same key: those of one type, with the same
   * inputs.
   */
  readonly twinKey: string;
}

/** The signal classes, and the entities that put a net in each. */
export const SUPPLIES = [
  { segment: "WirePower", via: "ViasPower", name: "power", colour: "red" },
  { segment: "WireGround", via: "ViasGround", name: "ground", colour: "black" },
] as const;

export function wiresOf(
  pinsByNet: ReadonlyMap<Net, readonly NetPin[]>,
  { toMap }: MapTransform,
  report: ImportReport,
): (PlainWire & { comment?: string })[] {
  const nets = [...pinsByNet], labels = nets.map(([net, pins]) => labelOf(net, pins));
  // Names that the tracing gives come before those that are made up.
  const names = new Names(), given = names.takeAll(labels.filter(Boolean)).values();
  return inNaturalOrder(nets.map(([net, unsorted], i) => {
    const pins = inNaturalOrder(
      unsorted.map((pin) => ({ ...pin, name: `${pin.cell}.${pin.port}` })),
    );
    const sources = pins.filter(({ direction }) => drives(direction)), [source] = sources;
    const name = labels[i] ? given.next().value! : names.take(source?.wireName ?? `w${i + 1}`);
    const isShared = sources.length > 1 && sources.some(({ direction }) => direction === "out");
    const lines = net.lines.map(({ a, b }) => ({ a: toMap(a), b: toMap(b) }));
    return {
      kind: "wire",
      name,
      signal: SUPPLIES.find(({ segment, via }) =>
        net.segments.some(({ type }) => type === segment) ||
        net.vias.some(({ type }) => type === via)
      )?.name,
      unchecked: isShared,
      sources,
      drains: pins.filter(({ direction }) => !drives(direction)),
      polylines: joinSegments(lines, source && toMap(source.point)).map(flatten),
      description: originalOf(name, labels[i]),
      comment: isShared ? whyShared(name, sources, report) : undefined,
    } as const;
  }));
}

/** Explains a wire with several sources, of which one always drives. An inout may just listen. */
function whyShared(wire: string, sources: readonly NetPin[], report: ImportReport): string {
  const [first, ...others] = sources.filter(({ direction }) => direction !== "inout");
  if (others.length === 0) return "One output drives it, beside ports that go both ways.";
  if (others.every(({ twinKey, port }) => twinKey === first.twinKey && port === first.port)) {
    return "These cells drive it together.";
  }
  const drivers = listed(sources.map(({ cell, port }) => quote(`${cell}.${port}`)), "and");
  return report.mistake(`Wire ${quote(wire)} is driven by ${drivers}`);
}

/** The label is empty if the tracing does not name the net. */
function labelOf({ segments, vias }: Net, pins: readonly NetPin[]): string {
  const junctions = vias.filter(({ type }) => type === "ViasConnect" || type === "ViasFloating");
  const joined = (labels: readonly string[]): string =>
    [...new Set(labels.filter(Boolean))].join("_");
  return joined(segments.map(({ label }) => label)) ||
    pins.find((pin) => pin.isOfDesign)?.wireName ||
    joined(junctions.map(({ label }) => label));
}
