/** A netlist, and the lookups by name and by place that the map needs. */

import { type Box, boxOf, heightOf, type Point, widthOf } from "../../../lib/geometry/plane.ts";
import { SegmentIndex } from "../../../lib/geometry/segment_index.ts";
import { type Segment, segmentsOf, spot } from "../../../lib/geometry/segments.ts";
import type { Cell, Netlist, Pin, Wire } from "../../../lib/model.ts";
import { searchKey } from "../../../lib/names/overbars.ts";
import { canonicalInput, findByNameOrAlias, namesOf } from "../../../lib/query/lookup.ts";
import { isVirtual } from "../../../lib/query/pins.ts";

/** What can be selected. */
export type Thing = Cell | Wire;
export type Kind = "c" | "w";

export function isCell(thing: Thing): thing is Cell {
  return "pins" in thing;
}

export function kindOf(thing: Thing): Kind {
  return isCell(thing) ? "c" : "w";
}

/** Nothing if it is not drawn. */
export function boxAroundThings(things: readonly Thing[]): Box | undefined {
  return boxOf(things.flatMap((thing) => isCell(thing) ? thing.corners : thing.polylines.flat()));
}

/** Nobody chooses among more than this many things at one point. */
const MOST_HITS = 200;

type Owned<T> = Segment & { readonly owner: T };

export class Chip {
  // Each index is built at the pointer's first move, not while the page opens.
  #cells: SegmentIndex<Owned<Cell>> | undefined;
  #wires: SegmentIndex<Owned<Wire>> | undefined;
  #pins: SegmentIndex<Owned<Pin>> | undefined;
  readonly netlist: Netlist;

  constructor(netlist: Netlist) {
    this.netlist = netlist;
  }

  /** By name or alias: as written if there is such a thing, else ignoring case and bars. */
  find(kind: Kind | undefined, written: string): Thing | undefined {
    const { cells, wires } = this.netlist;
    const things = [...kind === "w" ? [] : cells, ...kind === "c" ? [] : wires];
    const key = searchKey(canonicalInput(written));
    return findByNameOrAlias(things, written) ??
      things.find((it) => namesOf(it).some((other) => searchKey(other) === key));
  }

  /** Wires within `reach`, nearest first, then the cells there, smallest first. */
  thingsAt(point: Point, reach: number): Thing[] {
    this.#wires ??= indexOf(this.netlist.wires, (wire) => segmentsOf(wire.polylines));
    this.#cells ??= indexOf(
      this.#realCells(),
      ({ corners }) => corners.length > 0 ? segmentsOf([corners]) : [],
    );
    const cells: Cell[] = [];
    this.#cells.find(spot(point), 0, ({ owner }) => cells.push(owner) >= MOST_HITS);
    const area = ({ box }: Cell): number => widthOf(box!) * heightOf(box!);
    const wires = new Set(this.#wires.nearest(point, reach, MOST_HITS).map(({ owner }) => owner));
    return [...wires, ...cells.sort((a, b) => area(a) - area(b))];
  }

  /** The nearest stretch of a port within `reach`. */
  portAt(point: Point, reach: number): Owned<Pin> | undefined {
    this.#pins ??= indexOf(
      this.#realCells().flatMap((cell) => cell.pins),
      (pin) => segmentsOf(pin.polylines),
    );
    return this.#pins.nearest(point, reach, MOST_HITS)[0];
  }

  #realCells(): Cell[] {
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
