/** What a search needs from the program around it. */

import type { Box } from "../geometry/plane.ts";
import type { Jobs } from "./jobs.ts";
import type { Patch, View } from "./picture.ts";

export interface Host {
  /** The box around the photograph. */
  readonly bounds: Box;
  /** The photograph's own resolution. */
  readonly pixelsPerUnit: number;
  /** Whether the centre of a box lies on the photograph. */
  shows(box: Box): boolean;
  read(view: View): Promise<Patch>;
  run<Name extends keyof Jobs>(
    name: Name,
    ...input: Parameters<Jobs[Name]>
  ): Promise<ReturnType<Jobs[Name]>>;
  /** Runs the job `load` wherever jobs are run. */
  load(...input: Parameters<Jobs["load"]>): Promise<void>;
  /** Works on a few items at a time, so that few patches are in memory. The results keep order. */
  map<Item, Result>(
    items: readonly Item[],
    work: (item: Item) => Promise<Result>,
    onProgress?: (share: number) => void,
  ): Promise<Result[]>;
}

/** The search cannot be made, and the message says why. */
export class CannotSearch extends Error {}
