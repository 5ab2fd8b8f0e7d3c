/** The map's search for cells, and the pictures by which it reviews them. Nothing here writes. */

import {
  type FindReport,
  type FindRequest,
  type FoundPlace,
  type Guess,
  poseOf,
} from "../../render/site/finds.ts";
import type { Found, Reading } from "../find/found.ts";
import { type Box, boxAround, heightOf, pointsFrom, widthOf } from "../geometry/plane.ts";
import { Failure } from "../io/failure.ts";
import type { Netlist } from "../model.ts";
import { importOnDemand } from "../on_demand.ts";
import type { Photograph } from "../photo/open_image.ts";
import type { PhotoReader } from "../photo/photograph.ts";
import { loadFinder } from "../photo/load_finder.ts";
import { getOrCreate } from "../util/collections.ts";
import { Malformed } from "./shape.ts";

/** A picture's shorter side has at most this many pixels, and its longer side this many. */
const MAX_BREADTH = 240, MAX_LENGTH = 560;

/** Each keeps what it has decoded, until the session opens the photograph anew. */
const readers = new WeakMap<Photograph, PhotoReader>();

/** Runs a search for as long as its reports are read. */
export function reportsOfSearch(
  { type, region }: FindRequest,
  netlist: Netlist,
  photograph: Photograph,
): ReadableStream<Uint8Array> {
  const stopper = new AbortController(), { signal } = stopper, encoder = new TextEncoder();
  const search = async (onProgress: (share: number) => void): Promise<FindReport> => {
    const { findCells } = await loadFinder();
    const types = type === undefined ? undefined : [type];
    const found = await findCells({ netlist, photograph, types, region, signal, onProgress });
    return { kind: "found", places: placesOf(found, netlist) };
  };
  return new ReadableStream({
    start(stream): void {
      const send = (report: FindReport): void => {
        if (!signal.aborted) stream.enqueue(encoder.encode(`${JSON.stringify(report)}\n`));
      };
      search((share) => send({ kind: "progress", share })).catch(failureReport).then((last) => {
        send(last);
        if (!signal.aborted) stream.close();
        stopper.abort();
      });
    },
    cancel: () => stopper.abort(),
  });
}

/** Gives a JPEG of the box with the corners `Y,X,Y,X`. */
export async function cutOut(corners: string, photograph: Photograph): Promise<Uint8Array> {
  const box = parseBox(corners), sides = [widthOf(box), heightOf(box)];
  const { size, place } = photograph, length = Math.max(...sides);
  if (length > 2 * place.width * Math.max(1, size.height / size.width, size.width / size.height)) {
    throw new Failure("The box is far larger than the photograph");
  }
  const { PhotoReader } = await importOnDemand<typeof import("../photo/photograph.ts")>(
    "lib/photo/photograph.ts",
  );
  const pixelsPerUnit = Math.min(MAX_BREADTH / Math.min(...sides), MAX_LENGTH / length);
  return getOrCreate(readers, photograph, () => new PhotoReader(photograph))
    .cut(box, { pixelsPerUnit });
}

function parseBox(corners: string): Box {
  const numbers = corners.split(",").map(parseFloat), box = boxAround(pointsFrom(numbers));
  if (numbers.length === 4 && widthOf(box) > 0 && heightOf(box) > 0) return box;
  throw new Malformed(`"box" must be two opposite corners, as Y,X,Y,X`);
}

/** An example goes by its place, since an edit may rename or delete it before it is shown. */
function placesOf({ proposals, gaps }: Found, netlist: Netlist): FoundPlace[] {
  const cells = new Map(netlist.cells.map((cell) => [cell.name, cell]));
  const guessOf = ({ type, orientation, box, score, example }: Reading): Guess => (
    { type, orientation, box, score, example: poseOf(cells.get(example)!) }
  );
  return [
    ...proposals.map((it) => ({
      box: it.box,
      guesses: [it, ...it.alternatives].map(guessOf),
      isSure: it.isSure,
    })),
    ...gaps.map(({ box }) => ({ box, guesses: [], isSure: false })),
  ];
}

function failureReport(error: unknown): FindReport {
  const reason = error instanceof Failure
    ? error.message
    : `This is a bug in nlconv. Please report it: ${error}`;
  return { kind: "failed", reason };
}
