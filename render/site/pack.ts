import { diagnosticRecord } from "../../lib/diagnostics/format.ts";
import type { Diagnostic } from "../../lib/diagnostics/log.ts";
import type { Difference } from "../../lib/diff/difference.ts";
import { cornersOf, flatten, ORIENTATIONS } from "../../lib/geometry/plane.ts";
import type { Cell, Label, Named, Netlist, Pin, Wire } from "../../lib/model.ts";
import { safeUrl } from "../../lib/names/links.ts";
import { REF_LETTERS } from "../../lib/names/ref.ts";
import { WireRecord } from "../../lib/resolve/records.ts";
import { compareSpans, positionAt, type Span } from "../../lib/source/source.ts";
import { countBefore, getOrCreate } from "../../lib/util/collections.ts";
import { titleOf } from "../browser/document.tsx";
import type { Finding, PackedChip, PackedNamed, Review } from "./data.ts";
import type { MapLabel } from "./map_netlist.ts";
import { packDifferences } from "./pack_differences.ts";

/** The list could not be used past this, and each save would send it again. */
const MAX_FINDINGS = 2000;

export function packChip(
  netlist: Netlist,
  findings: readonly Diagnostic[] | undefined,
  differences?: readonly Difference[],
): PackedChip {
  const { types, signals, categories, cells, wires, labels, settings } = netlist;
  const indexes = new Map<unknown, number>();
  for (const list of [types, signals, categories, cells, ...types.map((type) => type.ports)]) {
    list.forEach((thing, index) => indexes.set(thing, index));
  }
  const files = new Map<string, number>();
  const named = ({ name, description, span: { source, start } }: Named): PackedNamed => ({
    name,
    description: description || undefined,
    place: [getOrCreate(files, source.name, () => files.size), positionAt(source, start).line],
  });
  const pin = ({ cell, port }: Pin): [number, number] => [indexes.get(cell)!, indexes.get(port)!];

  return {
    title: titleOf(netlist),
    settings,
    types: types.map((type) =>
      Object.assign(named(type), {
        colour: type.colour,
        box: flatten(type.box ? cornersOf(type.box) : []),
        logic: unlessEmpty(type.logic),
        memory: type.memory,
        docUrl: safeUrl(type.docUrl),
        ports: type.ports.map((port) =>
          [port.name, port.direction, port.polylines.map(flatten)] as const
        ),
      })
    ),
    signals: signals.map((signal) => ({ ...named(signal), colour: signal.colour })),
    categories: categories.map((category) => ({ ...named(category), colour: category.colour })),
    cells: cells.map((cell) =>
      Object.assign(named(cell), {
        aliases: unlessEmpty(cell.aliases),
        type: indexes.get(cell.type)!,
        category: indexes.get(cell.category),
        orientation: cell.orientation && ORIENTATIONS.indexOf(cell.orientation),
        box: flatten(cell.corners),
        flags: unlessEmpty(cell.flags),
        ownPoints: ownPoints(cell),
      })
    ),
    wires: wires.map((wire) =>
      Object.assign(named(wire), {
        aliases: unlessEmpty(wire.aliases),
        signal: indexes.get(wire.signal),
        sources: wire.sources.map(pin),
        drains: wire.drains.map(pin),
        lines: WireRecord.flatLinesOf(wire),
      })
    ),
    labels: labels.map(packLabel),
    portCell: netlist.defines["hdl-port"]?.value,
    ...packReview(netlist, findings, differences),
    files: [...files.keys()],
  };
}

export function packReview(
  netlist: Netlist,
  findings: readonly Diagnostic[] | undefined,
  differences: readonly Difference[] | undefined,
): Review {
  return {
    findings: findings && packFindings(findings, netlist),
    findingCount: findings?.length,
    differences: differences && packDifferences(differences),
  };
}

function packFindings(all: readonly Diagnostic[], { cells, wires }: Netlist): Finding[] {
  // An unfinished chip has open inputs by the hundred, which must not bury the other findings.
  const rank = ({ code }: Diagnostic): number => code === "open-input" ? 1 : 0;
  const findings = all.toSorted((a, b) => rank(a) - rank(b)).slice(0, MAX_FINDINGS);
  const things = findings.length > 0
    ? [...cells, ...wires].sort((a, b) => compareSpans(a.span, b.span))
    : [];
  const ownerOf = (span: Span | undefined): Cell | Wire | [] => {
    const last = span && things[countBefore(things, (it) => compareSpans(it.span, span) <= 0) - 1];
    const isInIt = last && last.span.source === span.source &&
      !span.source.text.slice(last.span.start, span.start).replace(/#.*/g, "").includes(";");
    return isInIt ? last : [];
  };
  return findings.map((finding) => ({
    ...diagnosticRecord(finding),
    subjects: [...new Set([finding, ...finding.notes].flatMap(({ span }) => ownerOf(span)))]
      .map((thing) => [REF_LETTERS["pins" in thing ? "cell" : "wire"], thing.name]),
  }));
}

/** Field by field, so that nothing new in the model is published unseen. */
function packLabel({ text, colour, size, orientation, position, alignment }: Label): MapLabel {
  return { text, colour, size, orientation, position, alignment };
}

function ownPoints({ pins }: Cell): Record<number, number[][]> | undefined {
  if (!pins.some((pin) => pin.hasOwnPoints)) return undefined;
  return Object.fromEntries(
    pins.flatMap((pin, i) => pin.hasOwnPoints ? [[i, pin.polylines.map(flatten)]] : []),
  );
}

function unlessEmpty<T>(items: readonly T[]): readonly T[] | undefined {
  return items.length > 0 ? items : undefined;
}
