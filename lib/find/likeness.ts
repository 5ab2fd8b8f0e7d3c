/** Compares each traced cell with the others of its length. */

import { centreOf } from "../geometry/plane.ts";
import { POSES } from "./correlate.ts";
import type { Example } from "./examples.ts";
import type { Reading } from "./found.ts";
import type { Host } from "./host.ts";
import type { Hit } from "./jobs.ts";
import { Library, searchableFamilies } from "./library.ts";

export interface Likeness {
  readonly cell: Example;
  /** One for each other cell that it was compared with, in each orientation, the best first. */
  readonly readings: readonly Reading[];
}

const SAMPLES_PER_TYPE = 12;
/** In row heights. */
const LENGTH_TOLERANCE = 0.12;

export async function compareCells(
  examples: readonly Example[],
  host: Host,
  onProgress: (share: number) => void,
): Promise<Likeness[]> {
  const families = await searchableFamilies(examples, host), likenesses: Likeness[] = [];
  for (const [i, family] of families.entries()) {
    const library = await Library.learn(family, host, { count: SAMPLES_PER_TYPE, keepsAll: true });
    const compared = await host.map(family.members, async (cell) => {
      const frame = library.frameOf(cell), centre = frame.placeOf(centreOf(cell.box));
      const others = library.examples.flatMap((other, template) => {
        const difference = Math.abs(library.lengthOf(other) - library.lengthOf(cell));
        return other !== cell && difference <= LENGTH_TOLERANCE ? template : [];
      });
      const hits = await host.run("compare", await library.bandAround(cell), others);
      // A pose that matches nowhere near the box counts too, as no likeness at all.
      const bestHit = (template: number, pose: number): Hit =>
        hits.filter((it) => it.template === template && it.pose === pose)
          .reduce((a, b) => b.score > a.score ? b : a, { template, pose, y: 0, x: 0, score: 0 });
      const readings = others.flatMap((template) => POSES.map((_, pose) => bestHit(template, pose)))
        .sort((a, b) => b.score - a.score)
        .map((it) => library.readingOf(it, frame, { y: centre.y + it.y, x: centre.x + it.x }));
      return { cell, readings };
    }, (share) => onProgress((i + share) / families.length));
    likenesses.push(...compared);
  }
  return likenesses;
}
