import type { DrawnKind } from "../../../../lib/edit/change.ts";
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
import type { GroupKind, Kind } from "../../../browser/kinds.ts";
import type { MapCell, MapNetlist, MapPin, MapWire } from "../../map_netlist.ts";
import { groupsOf } from "./groups.ts";
import type { Group, Subject, Thing } from "./things.ts";

/** Nobody chooses among more than this many things at one point. */
const MAX_HITS = 200;

type Owned<T> = Segment & { readonly owner: T };

/** A netlist, and the lookups by name and by place that the map needs. */
export class NetlistIndex {
  // Each is built at the pointer's first move, not while the page opens.
  #cells: SegmentIndex<Owned<MapCell>> | undefined;
  #wires: SegmentIndex<Owned<MapWire>> | undefined;
  #pins: SegmentIndex<Owned<MapPin>> | undefined;
  readonly #names = new Map<DrawnKind, Set<string>>();

  readonly groups: readonly Group[];

  constructor(readonly netlist: MapNetlist) {
    this.groups = groupsOf(netlist);
  }

  /** The cells and then the wires. */
  things(): readonly Thing[] {
    return [...this.netlist.cells, ...this.netlist.wires];
  }

  /** Those of one kind, or else the cells and wires. */
  subjects(kind: Kind | GroupKind | undefined): readonly Subject[] {
    if (!kind) return this.things();
    const { cells, wires } = this.netlist;
    return kind === "c"
      ? cells
      : kind === "w"
      ? wires
      : this.groups.filter((it) => it.kind === kind);
  }

  /** By name or alias: as written if there is such a thing, else ignoring case and overbars. */
  find(kind: Kind | GroupKind | undefined, written: string): Subject | undefined {
    const subjects = this.subjects(kind);
    return findByNameOrAlias(subjects, written) ?? findBySearchKey(subjects, written);
  }

  /** Whether this very name or alias is in use. */
  has(kind: DrawnKind, written: string): boolean {
    const names = getOrCreate(
      this.#names,
      kind,
      () => new Set(this.subjects(kind[0] as Kind | GroupKind).flatMap(namesOf)),
    );
    return names.has(canonicalInput(written));
  }

  /** Wires within `reach`, nearest first, then the cells there, smallest first. */
  thingsAt(point: Point, reach: number): Thing[] {
    const cells = this.cellsIn(boxAround([point]));
    const area = ({ box }: MapCell): number => widthOf(box!) * heightOf(box!);
    const wires = new Set(this.segmentsAt(point, reach).map(({ owner }) => owner));
    return [...wires, ...cells.sort((a, b) => area(a) - area(b))];
  }

  /** The segments of wires within `reach`, nearest first. */
  segmentsAt(point: Point, reach: number): Owned<MapWire>[] {
    this.#wires ??= indexOf(this.netlist.wires, (wire) => segmentsOf(wire.polylines));
    return this.#wires.nearest(point, reach, MAX_HITS);
  }

  cellsIn(box: Box, most = MAX_HITS): MapCell[] {
    this.#cells ??= indexOf(
      this.#realCells(),
      ({ corners }) => corners.length > 0 ? segmentsOf([corners]) : [],
    );
    const cells: MapCell[] = [], [a, b] = cornersOf(box);
    this.#cells.find({ a, b }, 0, ({ owner }) => cells.push(owner) >= most);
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
