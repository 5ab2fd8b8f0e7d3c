/** What a search of a photograph gives. It is plain data, in the map's coordinates. */

import type { Box, Orientation } from "../geometry/plane.ts";

/** One way to read a place in the photograph. */
export interface Reading {
  readonly type: string;
  readonly orientation: Orientation;
  readonly box: Box;
  /** The correlation with the example. It is 1 for a perfect copy, and about 0 by chance. */
  readonly score: number;
  /** The name of the traced cell that it resembles. */
  readonly example: string;
}

export interface Proposal extends Reading {
  readonly isSure: boolean;
  /** Other types and orientations for about the same box, the best first. */
  readonly alternatives: readonly Reading[];
}

/** A stretch of a row that no type fits. */
export interface Gap {
  readonly box: Box;
}

/** Both lists run row by row. */
export interface Found {
  readonly proposals: readonly Proposal[];
  readonly gaps: readonly Gap[];
}
