// How many of a project's traced cells a search finds again, from one example of each type.

import type { Proposal } from "../../lib/find/found.ts";
import {
  type Box,
  centreOf,
  distance,
  formatOrientation,
  type Orientation,
} from "../../lib/geometry/plane.ts";
import type { Cell } from "../../lib/model.ts";
import { openChip } from "../../lib/workspace/mod.ts";
import { openPhotographs } from "../../lib/workspace/photos.ts";
import { openWorkspace } from "../../lib/workspace/workspace.ts";
import { Random } from "./random.ts";

/** A project's cells that have boxes, and its first photograph. */
export async function openTraced(path: string) {
  const settings = { inputs: [path], conditions: [], defines: {}, allowed: new Set<never>() };
  const { projects } = await openWorkspace(settings);
  const [photograph] = await openPhotographs(projects, { onNotice() {}, onProgress() {} });
  return { cells: (await openChip(path)).top.cells.filter((it) => it.box), photograph };
}

/** One cell of each type, or of a share of the types. */
export function seededExamples(cells: readonly Cell[], seed: number, share = 1) {
  const random = new Random(seed), types = [...Map.groupBy(cells, (it) => it.type.name).values()];
  const examples = types.map((it) => random.pick(it));
  for (const count = Math.ceil(share * types.length); examples.length > count;) {
    examples.splice(random.below(examples.length), 1);
  }
  return examples;
}

/** A proposal is right with the type, the orientation, and a centre within a tenth of a row. */
export function isRight(
  proposal: Proposal,
  cell: { type: string; box?: Box; orientation?: Orientation },
  rowHeight: number,
) {
  return proposal.type === cell.type &&
    distance(centreOf(proposal.box), centreOf(cell.box!)) <= rowHeight / 10 &&
    (!cell.orientation ||
      formatOrientation(proposal.orientation) === formatOrientation(cell.orientation));
}
