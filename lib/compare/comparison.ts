/** What a comparison of two tracings finds. Each `Both` has A's part and then B's. */

import type { Dictionary } from "../match/dictionary.ts";
import type { Both, Side } from "../match/graph.ts";
import type { Reason } from "../match/pairing.ts";
import type { FlatCell, FlatCircuit, FlatPin, FlatWire } from "../query/flatten.ts";

/** What reports call the two sides. */
export const SIDE_NAMES: Both<string> = ["A", "B"];

export interface Comparison {
  readonly circuits: Both<FlatCircuit>;
  /** If not, any likeness is by chance, and all the lists are empty. */
  readonly isRelated: boolean;
  /** Where one driver stands for several in parallel, it is in a pair with each. */
  readonly pairs: readonly CellPair[];
  /** The wires that correspond, one to one. */
  readonly wires: readonly Both<FlatWire>[];
  readonly dictionary: Dictionary;
  readonly disagreements: readonly Disagreement[];
  readonly only: readonly OnlyGroup[];
  /** The pairs of cells or wires that were picked where others fit as well. */
  readonly choices: readonly (Both<FlatCell> | Both<FlatWire>)[];
  /** A's cells and wires that were paired at or after the first choice, and so may rest on one. */
  readonly tentative: ReadonlySet<FlatCell | FlatWire>;
  readonly drawing: DrawingCounts;
  /** Whether names, and places, agree as a rule, and so were taken as evidence. */
  readonly usedNames: boolean;
  readonly usedPlaces: boolean;
}

export interface CellPair {
  readonly cells: Both<FlatCell>;
  /** It differs if a disagreement names it. */
  readonly status: "same" | "differs";
  readonly reason: Reason | "parallel";
}

export interface Disagreement {
  /**
   * - `moved`: pins are on another wire, or on none.
   * - `split`: one side has two wires where the other has one. It is a cut here or a short there.
   * - `type`: cells have types that do not correspond.
   * - `logic`: two types are used alike, but their `LOGIC` differs.
   */
  readonly cause: "moved" | "split" | "type" | "logic";
  readonly message: string;
  /** The cells to look at. Those with the blamed pins come first. */
  readonly cells: Both<readonly FlatCell[]>;
  /** The fewest pins that one side would have to move. */
  readonly pins: Both<readonly FlatPin[]>;
  /** The wires that those pins are on, and those that they would move to. */
  readonly wires: Both<readonly FlatWire[]>;
}

/** Cells that one side alone has. */
export interface OnlyGroup {
  readonly side: Side;
  readonly cells: readonly FlatCell[];
  /** The wires of theirs that the other side has too. */
  readonly attachedAt: readonly FlatWire[];
  readonly message: string;
}

/** How often the two draw the same thing in different ways. */
export interface DrawingCounts {
  /** Cells whose inputs are in another order. */
  exchangedInputs: number;
  /** Drivers in parallel that have no cell of their own on the other side. */
  parallelDrivers: number;
  /** Pins that one side draws twice. */
  doubledPins: number;
  /** Wires that meet only beyond the edge of a part. */
  openEdges: number;
  /** Groups of pins that get the same constant from another wire. */
  constants: number;
}
