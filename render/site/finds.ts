/** What the map and the server say to each other about finding cells in a photograph. */

import {
  type Box,
  cornersOf,
  formatPoints,
  type Orientation,
  ORIENTATIONS,
} from "../../lib/geometry/plane.ts";

/** The map posts a `FindRequest` here. The answer is a `FindReport` a line, and ends with the job. */
export const FIND_PATH = "find";
export const CUTOUT_PATH = "cutout";

export interface PhotoChoice {
  /** The id of the netlist. */
  readonly module: string;
  /** An index into its photographs. */
  readonly photo: number;
}

export interface FindRequest extends PhotoChoice {
  /** Without it, all types are looked for. */
  readonly type?: string;
  readonly region?: Box;
}

export type FindReport =
  | { readonly kind: "progress"; readonly share: number }
  | { readonly kind: "found"; readonly places: readonly FoundPlace[] }
  | { readonly kind: "failed"; readonly reason: string };

/** A place where the photograph seems to have a cell. */
export interface FoundPlace {
  readonly box: Box;
  /** The best comes first. A gap in a row has none. */
  readonly guesses: readonly Guess[];
  readonly isSure: boolean;
}

/** Where a cell lies. */
export interface Pose {
  readonly orientation: Orientation;
  readonly box: Box;
}

export interface Guess extends Pose {
  readonly type: string;
  /** It is missing from a guess that the user made. */
  readonly score?: number;
  /** The traced cell that it looks like. */
  readonly example?: Pose;
}

/** It gives nothing for a cell that is not drawn. */
export function poseOf({ box, orientation = ORIENTATIONS[0] }: Partial<Pose>): Pose | undefined {
  return box && { box, orientation };
}

/** Where the server has the picture of a box, as it lies on the map. */
export function cutoutUrl({ module, photo }: PhotoChoice, box: Box): string {
  const query = { module, photo: String(photo), box: formatPoints(cornersOf(box)) };
  return `${CUTOUT_PATH}?${new URLSearchParams(query)}`;
}
