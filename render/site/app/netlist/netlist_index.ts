import { type Ref, type RefKind, refTo } from "../../../../lib/names/ref.ts";
import { getOrCreate } from "../../../../lib/util/collections.ts";
import {
  type Box,
  boxAround,
  cornersOf,
  heightOf,
  type Point,
  widthOf,
} from "../../../../lib/geometry/plane.ts";
import { SegmentIndex } from "../../../../lib/geometry/segment_index.ts";
import { type Segment, segmentsOf } from "../../../../lib/geometry/segments.ts";
import {
  canonicalInput,
  findByNameOrAlias,
  findBySearchKey,
  namesOf,
} from "../../../../lib/query/lookup.ts";
import { isVirtual } from "../../../../lib/query/pins.ts";
import type { MapCell, MapNetlist, MapPin, MapWire } from "../../map_netlist.ts";
import { groupsOf } from "./groups.ts";
import type { Group, Subject, Thing } from "./things.ts";

/** Nobody chooses among more than this many things at one point. */
const MAX_HITS = 200;

export type WireTest = (wire: MapWire) => boolean;

export type Owned<T> = Segment & { readonly owner: T };

/** A netlist, and the lookups by name and by place that the map needs. */
export class NetlistIndex {
  // Each is built by `prepare` or at its first use, not while the page opens.
  #cells: SegmentIndex<Owned<MapCell>> | undefined;
  #wires: SegmentIndex<Owned<MapWire>> | undefined;
  #pins: SegmentIndex<Owned<MapPin>> | undefined;
  readonly #names = new Map<RefKind, Map<string, Subject>>();

  readonly groups: readonly Group[];

  constructor(readonly netlist: MapNetlist) {
    this.groups = groupsOf(netlist);
  }

  /** Builds the lookups by place ahead of their use, one in each step. */
  *prepare(): Generator<void> {
    const anywhere = { x: 0, y: 0 };
    yield void this.segmentsAt(anywhere, 0);
    yield void this.cellsIn(boxAround([anywhere]));
    this.portAt(anywhere, 0);
  }

  /** The cells and then the wires. */
  things(): readonly Thing[] {
    return [...this.netlist.cells, ...this.netlist.wires];
  }

  /** Those of one kind, or else the cells and wires. */
  subjects(kind: RefKind | undefined): readonly Subject[] {
    if (!kind) return this.things();
    if (kind === "cell") return this.netlist.cells;
    if (kind === "wire") return this.netlist.wires;
    return this.groups.filter((group) => group.kind === kind);
  }

  /** Finds what a person wrote: the exact name or alias, or else ignoring case and overbars. */
  find(kind: RefKind | undefined, written: string): Subject | undefined {
    const exact = kind
      ? this.resolve(refTo(kind, written))
      : findByNameOrAlias(this.things(), written);
    return exact ?? findBySearchKey(this.subjects(kind), written);
  }

  /** Finds the subject with exactly this name or alias. The map holds only the top netlist. */
  resolve({ kind, path, name }: Ref): Subject | undefined {
    if (path.length > 0) return undefined;
    const byName = getOrCreate(this.#names, kind, () => mapByName(this.subjects(kind)));
    return byName.get(canonicalInput(name));
  }

  /** A reference that leads nowhere is left out. */
  resolveAll(refs: readonly Ref[]): Subject[] {
    return refs.flatMap((ref) => this.resolve(ref) ?? []);
  }

  /** Whether this very name or alias is in use. */
  has(kind: RefKind, written: string): boolean {
    return this.resolve(refTo(kind, written)) !== undefined;
  }

  /** Wires within `reach`, nearest first, then the cells there, smallest first. */
  thingsAt(point: Point, reach: number, isShown?: WireTest): Thing[] {
    const cells = this.cellsIn(boxAround([point]));
    const area = ({ box }: MapCell): number => widthOf(box!) * heightOf(box!);
    const wires = new Set(this.segmentsAt(point, reach, isShown).map(({ owner }) => owner));
    return [...wires, ...cells.sort((a, b) => area(a) - area(b))];
  }

  /** The segments of wires within `reach`, nearest first. */
  segmentsAt(point: Point, reach: number, isShown: WireTest = () => true): Owned<MapWire>[] {
    this.#wires ??= indexOf(this.netlist.wires, (wire) => segmentsOf(wire.polylines));
    return this.#wires.nearest(point, reach, MAX_HITS).filter(({ owner }) => isShown(owner));
  }

  cellsIn(box: Box, max = MAX_HITS): MapCell[] {
    this.#cells ??= indexOf(
      this.#realCells(),
      ({ corners }) => corners.length > 0 ? segmentsOf([corners]) : [],
    );
    const cells: MapCell[] = [], [a, b] = cornersOf(box);
    this.#cells.find({ a, b }, 0, ({ owner }) => cells.push(owner) >= max);
    return cells;
  }

  /** The nearest segment of a port within `reach`. */
  portAt(point: Point, reach: number): Owned<MapPin> | undefined {
    this.#pins ??= indexOf(
      this.#realCells().flatMap((cell) => cell.pins),
      (pin) => segmentsOf(pin.polylines),
    );
    return this.#pins.nearest(point, reach, MAX_HITS)[0];
  }

  #realCells(): MapCell[] {
    return this.netlist.cells.filter((cell) => !isVirtual(cell));
  }
}

function mapByName(subjects: readonly Subject[]): Map<string, Subject> {
  const byName = new Map<string, Subject>();
  for (const subject of subjects) for (const name of namesOf(subject)) byName.set(name, subject);
  return byName;
}

function indexOf<T>(
  owners: readonly T[],
  segmentsIn: (owner: T) => Segment[],
): SegmentIndex<Owned<T>> {
  const items: Owned<T>[] = [];
  for (const owner of owners) {
    for (const own of segmentsIn(owner)) items.push(Object.assign(own, { owner }));
  }
  return new SegmentIndex(items);
}
