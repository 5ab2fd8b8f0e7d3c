/**
 * What the map is given of a comparison with another tracing. Of the two circuits it holds only the
 * cells that some item draws. Things refer to each other by their index on their own side.
 */

import type { Both } from "../../lib/match/graph.ts";
import type { CircuitType } from "../../lib/query/circuit.ts";

export interface PackedComparison {
  readonly sides: Both<PackedSide>;
  readonly isRelated: boolean;
  readonly disagreements: PackedSpots;
  readonly only: PackedSpots;
  readonly choices: PackedSpots;
}

export interface PackedSpots {
  /** This includes those that a long list leaves out. */
  readonly count: number;
  readonly shown: readonly PackedSpot[];
}

export interface PackedSpot {
  readonly text: string;
  readonly excerpts: Both<PackedExcerpt>;
  /** All that it is about in A, also what is not drawn, as `c:PATH/NAME` or `w:PATH/NAME`. */
  readonly refs: readonly string[];
}

export interface PackedExcerpt {
  readonly drawn: readonly number[];
  /** What to mark. A pin comes with the place where its wire lists it, or else its cell's. */
  readonly cells: readonly number[];
  readonly wires: readonly number[];
  readonly pins: readonly (readonly [cell: number, port: number, place: PackedPlace])[];
  /** How many more cells it is about. */
  readonly leftOut: number;
}

/** The index of a file, and a line. */
export type PackedPlace = readonly [file: number, line: number];

/** Cells and wires have their flat names. */
export interface PackedSide {
  readonly files: readonly string[];
  readonly types: readonly CircuitType[];
  readonly cells: readonly PackedSideCell[];
  readonly wires: readonly PackedSideWire[];
}

/** It has a wire or `null` for each port. A cell of B may have the other name that it has in A. */
export type PackedSideCell = readonly [
  name: string,
  place: PackedPlace,
  type: number,
  wires: readonly (number | null)[],
  nameInA?: string,
];

/** It counts all the pins that drive it and that read it. */
export type PackedSideWire = readonly [
  name: string,
  place: PackedPlace,
  drivers: number,
  readers: number,
];
