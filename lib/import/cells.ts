/** Defines each type once, and places its cells. Deroute draws every cell on its own. */

import { allowComment } from "../diagnostics/allow.ts";
import {
  type Box,
  boxAround,
  cornersOf,
  distance,
  flatten,
  heightOf,
  type Orientation,
  ORIENTATIONS,
  placePort,
  type Point,
  shifted,
  widthOf,
} from "../geometry/plane.ts";
import type { Colour, Direction } from "../names/vocabulary.ts";
import { drives } from "../query/pins.ts";
import type { PlainCell, PlainType } from "../syntax/plain.ts";
import { quote } from "../util/messages.ts";
import type { MapTransform } from "./map_transform.ts";
import { type Instance, markRepeatedLabels, type Terminal } from "./instances.ts";
import type { ImportReport } from "./report.ts";
import { inNaturalOrder, originalOf } from "./names.ts";

type Commented<T> = T & { readonly comment?: string };

/** A footprint is a cell's box and its ports' points on the map. */
interface Footprint {
  readonly box: Box;
  readonly ports: ReadonlyMap<string, readonly Point[]>;
}

const COLOURS: ReadonlyMap<string, Colour> = new Map([
  ["CellNot", "black"],
  ["CellBuffer", "gray"],
  ["CellMux", "green"],
  ["CellLogic", "red"],
  ["CellAdder", "purple"],
  ["CellBusSupp", "lime"],
  ["CellFlipFlop", "orange"],
  ["CellLatch", "yellow"],
  ["UnitRegfile", "teal"],
  ["UnitMemory", "cyan"],
]);

/** A port's place and a side's length may differ from the type's by this many lambdas. */
export const PORT_FIT = 0.6;
const SIZE_FIT = 0.75;
/** A box that fits one way round this many times better than the other plainly lies that way. */
const SHAPE_MARGIN = 8;
const MAX_MODELS_TRIED = 12, MAX_CELLS_SAMPLED = 40;

export function defineType(
  name: string,
  instances: readonly Instance[],
  transform: MapTransform,
  report: ImportReport,
): { type: PlainType; cells: Commented<PlainCell>[] } {
  const kind = mostCommon(instances.map(({ entity }) => entity!.type));
  const uses = Map.groupBy(instances.flatMap(({ terminals }) => terminals), ({ port }) => port);
  const ports = inNaturalOrder(Array.from(uses, ([name, terminals]) => {
    const direction = mostCommon(terminals.map((it) => it.direction));
    return {
      name,
      direction: direction === "out" && kind === "CellBusSupp" ? "tri" as Direction : direction,
    };
  })).sort((a, b) => +drives(a.direction) - +drives(b.direction));

  const footprints = instances.map((instance) => footprintOf(instance, transform));
  const model = typicalFootprint(footprints, transform.unit);
  const type: PlainType = {
    kind: "type",
    name,
    colour: COLOURS.get(kind) ?? "brown",
    ports,
    box: flatten(cornersOf(model.box)),
    portPoints: ports.flatMap(({ name }) => pointsOf(name, model)),
    description: [
      originalOf(name, instances[0].typeLabel),
      describePorts([...uses.values()].map(([it]) => it)),
    ]
      .filter(Boolean).join(" "),
  };

  const cells = instances.map((instance, i): Commented<PlainCell> => {
    const footprint = footprints[i],
      { orientation, hasSize, misfits } = fit(footprint, model, transform.unit);
    const mistakes = instance.terminals.flatMap(({ port, direction }) => {
      const usual = ports.find(({ name }) => name === port)!.direction;
      if (direction === (usual === "tri" ? "out" : usual)) return [];
      return report.mistake(
        `${
          quote(`${instance.name}.${port}`)
        } is drawn as "${direction}", but is "${usual}" on its type`,
      );
    });
    if (misfits.length > 0) {
      report.note("cell with points of its own", "cells with points of their own");
    }
    if (!hasSize) {
      report.note("cell of another size than its type", "cells of other sizes than their types");
    }
    return {
      kind: "cell",
      name: instance.name,
      type: name,
      orientation,
      box: flatten(cornersOf(footprint.box)),
      portPoints: misfits.flatMap((port) => pointsOf(port, footprint)),
      description: originalOf(instance.name, instance.label),
      comment: [
        ...mistakes,
        ...markRepeatedLabels(instance, report),
        ...hasSize ? [] : [`${allowComment("box-size").slice(2)} as it was drawn`],
      ].join("\n"),
    };
  });
  return { type, cells };
}

/** Ports have no description, so their type's keeps their labels. */
export function describePorts(terminals: readonly Terminal[]): string {
  return terminals.flatMap(({ port, label }) => originalOf(port, label, "Port") ?? []).join(" ");
}

function footprintOf({ entity, terminals }: Instance, { toMap }: MapTransform): Footprint {
  return {
    box: boxAround(entity!.points.map(toMap)),
    ports: new Map(terminals.map(({ port, points }) => [port, points.map(toMap)])),
  };
}

function pointsOf(port: string, { ports }: Footprint): { port: string; points: number[] }[] {
  return ports.get(port)?.map((point) => ({ port, points: flatten([point]) })) ?? [];
}

/** Returns the footprint that most others fit, with its top left corner at the origin. */
function typicalFootprint(footprints: readonly Footprint[], unit: number): Footprint {
  const spread = (maxCount: number): Footprint[] =>
    footprints.filter((_, i) => i % Math.ceil(footprints.length / maxCount) === 0);
  const sample = spread(MAX_CELLS_SAMPLED);
  const [{ box, ports }] = spread(MAX_MODELS_TRIED)
    .map((model) => ({
      ...model,
      cost: sample.reduce((sum, it) => sum + fit(it, model, unit).cost, 0),
    }))
    .sort((a, b) => a.cost - b.cost);
  const home = (point: Point): Point => shifted(point, { y: -box.maxY, x: -box.minX });
  return {
    box: boxAround(cornersOf(box).map(home)),
    ports: new Map(Array.from(ports, ([port, points]) => [port, points.map(home)])),
  };
}

/** The orientation that fits best, and the ports that even then lie elsewhere. */
function fit(
  { box, ports }: Footprint,
  model: Footprint,
  unit: number,
): { orientation: Orientation; hasSize: boolean; misfits: string[]; cost: number } {
  return orientationsByShape(box, model.box, unit).map((orientation) => {
    const place = (points: readonly Point[]): readonly Point[] =>
      placePort([points], model.box, box, orientation)[0];
    const placed = boxAround(place(cornersOf(model.box)));
    const hasSize = [widthOf, heightOf].every((side) =>
      Math.abs(side(placed) - side(box)) <= SIZE_FIT * unit
    );
    const errors = Array.from(ports, ([port, [point, ...more]]) => {
      const [wanted, ...others] = place(model.ports.get(port) ?? []);
      return {
        port,
        error: wanted && !more[0] && !others[0] ? distance(point, wanted) / unit : Infinity,
      };
    });
    const misfits = errors.filter(({ error }) => error > PORT_FIT).map(({ port }) => port);
    // The nearest orientation wins among those with equally many misfits, and the plainest among
    // those with none.
    const nearness = errors.reduce((sum, { error }) =>
      sum + (error > PORT_FIT ? Math.min(error, 10) : 0), 0) /
      (10 * errors.length + 1);
    return {
      orientation,
      hasSize,
      misfits,
      cost: (hasSize ? 0 : ports.size + 1) + misfits.length + nearness,
    };
  }).reduce((best, it) => it.cost < best.cost ? it : best);
}

/** A box that plainly stands or lies rules out the turns at which a port might fit by chance. */
function orientationsByShape(box: Box, model: Box, unit: number): Orientation[] {
  const errorAt = (width: number, height: number): number =>
    Math.abs(widthOf(box) - width) + Math.abs(heightOf(box) - height);
  const straight = errorAt(widthOf(model), heightOf(model));
  const sideways = errorAt(heightOf(model), widthOf(model));
  const limit = Math.min(straight, sideways) * SHAPE_MARGIN + 2 * SIZE_FIT * unit;
  return ORIENTATIONS.filter(({ rotation }) => (rotation % 180 ? sideways : straight) <= limit);
}

function mostCommon<T>(values: readonly T[]): T {
  return [...Map.groupBy(values, (it) => it)].reduce((a, b) =>
    b[1].length > a[1].length ? b : a
  )[0];
}
