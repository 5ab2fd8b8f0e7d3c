/** Copied cells and the wires among them, as statements that can be turned, moved and renamed. */

import { joiningPart } from "../../../../lib/geometry/joining_part.ts";
import {
  boxAround,
  compose,
  cornersOf,
  flatten,
  type Orientation,
  ORIENTATIONS,
  type Point,
  pointsFrom,
  type Polyline,
  shifted,
  turn,
} from "../../../../lib/geometry/plane.ts";
import type { PlainCell, PlainConnection, PlainWire } from "../../../../lib/syntax/plain.ts";
import type { MapCell, MapPin, MapPort, MapWire } from "../../map_netlist.ts";
import { countOn, type TakenNames } from "./counting_on.ts";
import { isCell, type Thing } from "./things.ts";
import { connectionOf } from "./tracing.ts";

/** It holds nothing of the netlist, so it outlasts the originals. */
export interface Clipping {
  /** Each has a box. */
  readonly cells: readonly PlainCell[];
  readonly wires: readonly PlainWire[];
  /** These are placed, and are only for show. */
  readonly ports: readonly MapPort[];
}

/** A wire comes along if it has two pins on the cells, or has one and is among the things. */
export function clippingOf(things: readonly Thing[], tolerance: number): Clipping {
  const chosen = new Set(things), cells = [...chosen].filter(isCell).filter(({ box }) => box);
  const pins = cells.flatMap((cell) => cell.pins);
  const wires = Array.from(Map.groupBy(pins, ({ wire }) => wire)).flatMap(([wire, own]) =>
    wire && (own.length > 1 || chosen.has(wire))
      ? copyOfWire(wire, own, chosen.has(wire), tolerance)
      : []
  );
  const ports = pins.map(({ port, polylines }) => ({ ...port, polylines }));
  return { cells: cells.map(copyOfCell), wires, ports };
}

/** A description is about the original alone, so it stays behind. */
function copyOfCell(
  { name, type, orientation, corners, flags, category, pins }: MapCell,
): PlainCell {
  const portPoints = pins.filter((pin) => pin.hasOwnPoints).flatMap(({ port, polylines }) =>
    polylines.map((line) => ({ port: port.name, points: flatten(line) }))
  );
  return {
    kind: "cell",
    name,
    type: type.name,
    orientation,
    box: flatten(corners),
    portPoints,
    flags: [...flags],
    category: category?.name,
  };
}

function copyOfWire(
  { name, signal, sources, drains, polylines }: MapWire,
  pins: readonly MapPin[],
  isChosen: boolean,
  tolerance: number,
): PlainWire {
  const copied = (all: readonly MapPin[]): PlainConnection[] =>
    all.filter((pin) => pins.includes(pin)).map(connectionOf);
  const isWhole = pins.length === sources.length + drains.length || isChosen && pins.length === 1;
  const lines = isWhole
    ? polylines
    : joiningPart(polylines, pins.map((pin) => pin.polylines), tolerance);
  return {
    kind: "wire",
    name,
    signal: signal?.name,
    sources: copied(sources),
    drains: copied(drains),
    polylines: lines.map(flatten),
  };
}

/** Two opposite corners of each cell. */
export function cornersIn({ cells }: Clipping): Polyline[] {
  return cells.map(({ box }) => pointsFrom(box!));
}

/** Turns it about the map's origin, which loses no digits, and then shifts it. */
export function carried(
  { cells, wires, ports }: Clipping,
  by: Orientation,
  shift: Point,
): Clipping {
  const carry = (line: Polyline): Polyline => line.map((it) => shifted(turn(it, by), shift));
  const carryFlat = (numbers: readonly number[]): number[] => flatten(carry(pointsFrom(numbers)));
  const isUpright = by.rotation === 0 && !by.flipped;
  return {
    cells: cells.map((cell) => ({
      ...cell,
      orientation: isUpright ? cell.orientation : compose(cell.orientation ?? ORIENTATIONS[0], by),
      box: flatten(cornersOf(boxAround(carry(pointsFrom(cell.box!))))),
      portPoints: cell.portPoints?.map((it) => ({ ...it, points: carryFlat(it.points) })),
    })),
    wires: wires.map((wire) => ({ ...wire, polylines: wire.polylines?.map(carryFlat) })),
    ports: ports.map((port) => ({ ...port, polylines: port.polylines.map(carry) })),
  };
}

/** The cells and then the wires, under names that are free. */
export function renumbered(
  { cells, wires }: Clipping,
  isTaken: TakenNames,
): (PlainCell | PlainWire)[] {
  const names = countOn([...cells, ...wires], isTaken);
  const newNames = new Map(cells.map(({ name }, i) => [name, names[i]]));
  const onCopy = (it: PlainConnection): PlainConnection => ({
    ...it,
    cell: newNames.get(it.cell)!,
  });
  return [
    ...cells.map((cell, i) => ({ ...cell, name: names[i] })),
    ...wires.map((wire, i) => ({
      ...wire,
      name: names[cells.length + i],
      sources: wire.sources?.map(onCopy),
      drains: wire.drains?.map(onCopy),
    })),
  ];
}
