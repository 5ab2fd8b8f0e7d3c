/** The questions that rules ask of the geometry. */

import {
  type Box,
  centreOf,
  contains,
  grow,
  heightOf,
  type Point,
  type Polyline,
  WHOLE_MAP,
  widthOf,
} from "../geometry/plane.ts";
import { SegmentIndex } from "../geometry/segment_index.ts";
import {
  areWithin,
  distanceToSegment,
  ROUNDING,
  type Segment,
  segmentsOf,
  spot,
} from "../geometry/segments.ts";
import type { Cell, Netlist, Pin, Wire } from "../model.ts";
import { isVirtual, pinsOf } from "../query/pins.ts";
import { getOrCreate } from "../util/collections.ts";

type PinSegment = Segment & { readonly pin: Pin };

/** In a heap of cells, looking at more ports than this would only take time. */
const MAX_PINS_AT_POINT = 32, MAX_NEIGHBOURS = 256;
/** The neighbourhood reaches this many lengths of the cell itself. */
const NEIGHBOURHOOD = 4;

export class Drawing {
  readonly tolerance: number;
  /** The cells that are on the chip. */
  readonly cells: readonly Cell[];
  readonly #wireIndexes = new Map<Wire, SegmentIndex<Segment>>();
  readonly #listedPins = new Map<Wire, SegmentIndex<PinSegment>>();
  readonly #map: Box;
  #centres: SegmentIndex<Segment & { readonly cell: Cell }> | undefined;
  #freePins: SegmentIndex<PinSegment> | undefined;
  #wiredPins: SegmentIndex<PinSegment> | undefined;

  constructor(readonly netlist: Netlist) {
    this.tolerance = netlist.settings.lintTolerance + ROUNDING;
    this.cells = netlist.cells.filter((cell) => !isVirtual(cell));
    this.#map = grow(WHOLE_MAP, this.tolerance);
  }

  isOnMap(point: Point): boolean {
    return contains(this.#map, point);
  }

  /** Whether both the pin and its wire are drawn. */
  isComparable(pin: Pin): boolean {
    return pin.wire !== undefined && pin.wire.polylines.length > 0 && pin.polylines.length > 0 &&
      !isVirtual(pin.cell);
  }

  /** A wire's segments. Each wire has an index of its own, so that no crowd of others slows it. */
  indexOf(wire: Wire): SegmentIndex<Segment> {
    return getOrCreate(this.#wireIndexes, wire, () => new SegmentIndex(segmentsOf(wire.polylines)));
  }

  /** Whether the wire passes over, or ends on, a port with these points. */
  touches(wire: Wire, port: readonly Polyline[]): boolean {
    const index = this.indexOf(wire), { tolerance } = this;
    return segmentsOf(port).some((own) =>
      index.find(own, tolerance, (other) => areWithin(own, other, tolerance))
    );
  }

  /** Whether one of the wire's polylines starts or stops on the pin. */
  endsOn(wire: Wire, pin: Pin): boolean {
    const index = this.indexOf(wire);
    return segmentsOf(pin.polylines).some((own) =>
      index.find(own, this.tolerance, ({ line }) => {
        const points = wire.polylines[line];
        return [points[0], points.at(-1)!].some((end) =>
          distanceToSegment(end, own) <= this.tolerance
        );
      })
    );
  }

  /** Whether a point lies on a port that the wire lists. */
  isOnListedPin(wire: Wire, point: Point): boolean {
    return this.#pinsAt(getOrCreate(this.#listedPins, wire, () => indexPins(pinsOf(wire))), point)
      .length > 0;
  }

  /** The ends of a wire's polylines that lie neither on a port that it lists nor on another of them. */
  looseEndsOf(wire: Wire): Point[] {
    return endsOf(wire).filter((end) =>
      !this.isOnListedPin(wire, end) && !this.#isJunction(wire, end)
    );
  }

  #isJunction(wire: Wire, point: Point): boolean {
    let first: number | undefined;
    const isSecond = (near: Segment): boolean => {
      if (distanceToSegment(point, near) > this.tolerance) return false;
      first ??= near.line;
      return near.line !== first;
    };
    return this.indexOf(wire).find(spot(point), this.tolerance, isSecond) !== undefined;
  }

  /** The pins at a point that are on no wire, nearest first. */
  freePinsAt(point: Point): readonly Pin[] {
    this.#freePins ??= this.#indexCellPins((pin) => !pin.wire);
    return this.#pinsAt(this.#freePins, point);
  }

  /** The pins at a point that are on some wire. They are indexed only if a wire has a loose end. */
  wiredPinsAt(point: Point): readonly Pin[] {
    return this.#pinsAt(this.#wiredPinIndex, point);
  }

  /** Whether the segment that leads to a loose end crosses other wires' ports, besides `these`. */
  arrivesOverPorts(wire: Wire, end: Point, these: readonly Pin[]): boolean {
    const { tolerance } = this;
    const crossesPort = (own: Segment): boolean =>
      this.#wiredPinIndex.find(
        own,
        tolerance,
        (it) => it.pin.wire !== wire && !these.includes(it.pin) && areWithin(own, it, tolerance),
      ) !== undefined;
    return this.indexOf(wire).nearest(end, tolerance, 1).some(crossesPort);
  }

  get #wiredPinIndex(): SegmentIndex<PinSegment> {
    return this.#wiredPins ??= this.#indexCellPins((pin) => pin.wire !== undefined);
  }

  /** The drawn cells around one, nearest first. */
  neighboursOf(cell: Cell): Cell[] {
    this.#centres ??= new SegmentIndex(
      this.cells.filter((it) => it.box && it.orientation).map((cell) => ({
        ...spot(centreOf(cell.box!)),
        cell,
      })),
    );
    const reach = NEIGHBOURHOOD * Math.max(widthOf(cell.box!), heightOf(cell.box!));
    return this.#centres.nearest(centreOf(cell.box!), reach, MAX_NEIGHBOURS)
      .map((it) => it.cell).filter((it) => it !== cell);
  }

  #indexCellPins(isWanted: (pin: Pin) => boolean): SegmentIndex<PinSegment> {
    return indexPins(this.cells.flatMap((cell) => cell.pins.filter(isWanted)));
  }

  #pinsAt(index: SegmentIndex<PinSegment>, point: Point): readonly Pin[] {
    return index.nearest(point, this.tolerance, MAX_PINS_AT_POINT).map(({ pin }) => pin);
  }
}

/** The first and last point of each of a wire's polylines. */
export function endsOf({ polylines }: Wire): Point[] {
  const ends: Point[] = [];
  polylines.forEach((line) => ends.push(line[0], line[line.length - 1]));
  return ends;
}

function indexPins(pins: readonly Pin[]): SegmentIndex<PinSegment> {
  return new SegmentIndex(
    pins.flatMap((pin) => segmentsOf(pin.polylines).map(({ a, b, line }) => ({ a, b, line, pin }))),
  );
}
