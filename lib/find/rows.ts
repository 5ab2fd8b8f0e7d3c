/** Finds the rows: a coarse search of everything gives anchors, and anchors in a line make a row. */

import { type Box, centreOf, overlaps, type Point } from "../geometry/plane.ts";
import { medianOf } from "../util/numbers.ts";
import { powerOfTwoFrom } from "./fft.ts";
import type { Frame } from "./frame.ts";
import { BAND_HEIGHT, bandWidthFor, COARSE, FINE } from "./jobs.ts";
import type { Library } from "./library.ts";
import { Occupancy } from "./occupancy.ts";

/** Something that is probably a cell. Its centre and its length count in the frame's row heights. */
interface Anchor extends Point {
  readonly frame: Frame;
  readonly length: number;
  /** How far it stands above chance. */
  readonly weight: number;
  /** What it resembles. A traced cell has none. */
  readonly template?: number;
}

export interface Row {
  readonly frame: Frame;
  /** From left to right. */
  readonly anchors: readonly Anchor[];
}

export interface Step {
  readonly at: number;
  /** Half of its length. */
  readonly reach: number;
}

/** Lengths are in row heights. */
const TILE_WIDTH = 10, TILE_HEIGHT = 12;
/** Neighbours in a row lie at most this far apart: along it, and across it. */
export const MAX_BREAK = 6, MAX_STEP = 0.12;
/** Coarse scores reach this by chance, and the more easily the shorter the template is. */
const COARSE_CHANCE = 0.25, LEAST_WEIGHT = 0.05;
/** Of the anchors that are not strong, a tile keeps only the best. */
const STRONG = 0.2, ANCHORS_PER_TILE = 24;
/** A row is real if one of its strongest anchors scores this much at the fine resolution. */
const PROBES = 4, CONFIRMED = 0.28;
/** The middle of a row at some place is that of so many anchors around it. */
const NEIGHBOURS = 7;

export async function findRows(
  library: Library,
  area: Box,
  onProgress: (share: number) => void,
): Promise<Row[]> {
  const traced = library.family.members.filter(({ box }) => overlaps(box, area)).map((member) => {
    const frame = library.frameOf(member), length = library.lengthOf(member);
    return { ...frame.placeOf(centreOf(member.box)), frame, length, weight: Number.MAX_VALUE };
  });
  const anchors = strongest(library, [...traced, ...await scout(library, area, onProgress)]);
  const rows = library.frames.flatMap((frame) =>
    link(anchors.filter((it) => it.frame === frame)).map((anchors) => ({ frame, anchors }))
  );
  const verdicts = await library.host.map(rows, (row) => isReal(row, library));
  return rows.filter((_, i) => verdicts[i])
    .sort((a, b) => +a.frame.isUpright - +b.frame.isUpright || a.anchors[0].y - b.anchors[0].y);
}

/** Where the row begins and ends. */
export function spanOf({ anchors }: Row): [number, number] {
  const first = anchors[0], last = anchors.at(-1)!;
  return [first.x - first.length / 2, last.x + last.length / 2];
}

/** Where the row's middle lies, since a stitched photograph is never quite straight. */
export function middleAt({ anchors }: Row, x: number): number {
  const nearest = anchors.toSorted((a, b) => Math.abs(a.x - x) - Math.abs(b.x - x));
  return medianOf(nearest.slice(0, NEIGHBOURS).map((it) => it.y));
}

/** The middles of equal steps that cover a range, none of them longer than `maxStep`. */
export function stepsOver(
  from: number,
  to: number,
  maxStep: number,
): Step[] {
  const length = Math.max(1, Math.ceil((to - from) / maxStep)), step = (to - from) / length;
  return Array.from({ length }, (_, i) => ({ at: from + (i + 0.5) * step, reach: step / 2 }));
}

async function scout(
  library: Library,
  area: Box,
  onProgress: (share: number) => void,
): Promise<Anchor[]> {
  const { host, examples } = library, lengths = examples.map((it) => library.lengthOf(it));
  // One layout of each type is enough to find the rows.
  const templates = [...examples.keys()].filter((i) => examples[i - 1]?.type !== examples[i].type);
  const overlap = Math.max(...lengths) + 0.25;
  const width = powerOfTwoFrom(Math.max(TILE_WIDTH, 2 * overlap) * COARSE);
  const tiles = library.frames.flatMap((frame) => {
    const { minY, minX, maxY, maxX } = frame.boundsOf(area);
    return stepsOver(minY, maxY, TILE_HEIGHT).flatMap((down) =>
      stepsOver(minX, maxX, width / COARSE - overlap).map((across) => ({ frame, down, across }))
    );
  });
  return (await host.map(tiles, async ({ frame, down, across }) => {
    const height = Math.ceil((2 * down.reach + 1) * COARSE);
    const view = frame.viewAt({ y: down.at, x: across.at }, COARSE, width, height);
    const hits = await host.run("scout", await host.read(view), templates);
    const anchors = hits.map(({ y, x, template, score }) => {
      const length = lengths[template], weight = (score - COARSE_CHANCE) * Math.sqrt(length);
      return { y: down.at + y, x: across.at + x, frame, length, weight, template };
    });
    return strongest(library, anchors.filter((it) => it.weight >= LEAST_WEIGHT))
      .filter(({ weight }, rank) => rank < ANCHORS_PER_TILE || weight >= STRONG);
  }, onProgress)).flat();
}

/** Bundles of wires make anchors too. */
async function isReal({ frame, anchors }: Row, { host }: Library): Promise<boolean> {
  for (const anchor of anchors.toSorted((a, b) => b.weight - a.weight).slice(0, PROBES)) {
    if (anchor.template === undefined) return true;
    const view = frame.viewAt(anchor, FINE, bandWidthFor(anchor.length, FINE), BAND_HEIGHT);
    const hits = await host.run("compare", await host.read(view), [anchor.template]);
    if (hits.some(({ score }) => score >= CONFIRMED)) return true;
  }
  return false;
}

/** Where anchors overlap, the strongest stays. */
function strongest({ family }: Library, anchors: readonly Anchor[]): Anchor[] {
  const taken = new Occupancy(family.height);
  return anchors.toSorted((a, b) => b.weight - a.weight).filter((anchor) => {
    const box = anchor.frame.boxAt(anchor, anchor.length), isFree = taken.hasRoomFor(box);
    if (isFree) taken.add(box);
    return isFree;
  });
}

function link(anchors: readonly Anchor[]): Anchor[][] {
  const rows: Anchor[][] = [];
  let open: Anchor[][] = [];
  for (const anchor of anchors.toSorted((a, b) => a.x - b.x)) {
    open = open.filter((row) => {
      const last = row.at(-1)!;
      return anchor.x - last.x - (anchor.length + last.length) / 2 <= MAX_BREAK;
    });
    const row = open.find((it) =>
      Math.abs(medianOf(it.slice(-3).map(({ y }) => y)) - anchor.y) <= MAX_STEP
    );
    if (row) row.push(anchor);
    else open.push(rows[rows.push([anchor]) - 1]);
  }
  return rows;
}
