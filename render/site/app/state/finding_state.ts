/** The part of the state that belongs to Find. It outlasts the tool, since edits go on meanwhile. */

import type { FindRequest } from "../../finds.ts";
import type { Find } from "../review/finds.ts";

export interface Finding {
  /** The search that is running. */
  readonly search: Search | undefined;
  /** How far it has come, from 0 to 1. */
  readonly progress: number;
  /** The finds of each netlist, by its id, in the order of review. */
  readonly finds: ReadonlyMap<string, readonly Find[]>;
  /** The id of the find in hand. Once that is settled, the next open one stands in for it. */
  readonly chosen: number | undefined;
}

export interface Search extends Omit<FindRequest, "region"> {
  /** Only the page's elements know which region that is. */
  readonly isInView: boolean;
}

export const NOTHING_FOUND: Finding = {
  search: undefined,
  progress: 0,
  finds: new Map(),
  chosen: undefined,
};
