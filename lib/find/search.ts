/** Looks in a photograph for more cells like the traced ones. */

import { type Box, centreOf, contains, grow, overlaps } from "../geometry/plane.ts";
import { quote } from "../util/messages.ts";
import { choose } from "./choose.ts";
import { type Example, type Family, lengthAlongRow } from "./examples.ts";
import type { Found } from "./found.ts";
import { CannotSearch, type Host } from "./host.ts";
import { Library, searchableFamilies } from "./library.ts";
import { findRows } from "./rows.ts";
import { type ScannedRow, scanRows } from "./scan.ts";

export interface Wanted {
  /** Only these are proposed, but the others still compete for each place. */
  readonly types?: readonly string[];
  /** Only what has its centre in here is proposed. */
  readonly region?: Box;
}

/** The share of the time that goes into finding the rows. */
const SCOUTING = 0.5;

export async function search(
  examples: readonly Example[],
  { types, region }: Wanted,
  host: Host,
  onProgress: (share: number) => void,
): Promise<Found> {
  const families = familiesWith(types, await searchableFamilies(examples, host));
  const rows: ScannedRow[] = [];
  for (const [i, family] of families.entries()) {
    const report = (share: number): void => onProgress((i + share) / families.length);
    const area = areaFor(family, host.bounds, region);
    const library = await Library.learn(family, host);
    const found = await findRows(library, area, (share) => report(share * SCOUTING));
    rows.push(
      ...await scanRows(library, found, area, (it) => report(SCOUTING + it * (1 - SCOUTING))),
    );
  }
  const { proposals, gaps } = choose(rows, examples.map((it) => it.box));
  const isInside = ({ box }: { box: Box }): boolean => !region || contains(region, centreOf(box));
  return {
    proposals: proposals.filter((it) => isInside(it) && (!types || types.includes(it.type))),
    gaps: gaps.filter(isInside),
  };
}

function familiesWith(types: readonly string[] | undefined, families: Family[]): Family[] {
  const has = ({ members }: Family, type: string): boolean =>
    members.some((it) => it.type === type);
  const missing = types?.find((type) => !families.some((it) => has(it, type)));
  if (missing === undefined) {
    return families.filter((family) => types?.some((type) => has(family, type)) ?? true);
  }
  throw new CannotSearch(
    `There is no example of the type ${
      quote(missing)
    } on the photograph: trace one cell of it first`,
  );
}

/** A cell at the region's edge competes with its neighbours outside. */
function areaFor({ height, members }: Family, bounds: Box, region: Box | undefined): Box {
  if (!region) return bounds;
  const longest = members.reduce((most, it) => Math.max(most, lengthAlongRow(it)), height);
  const { minY, minX, maxY, maxX } = grow(region, longest);
  if (!overlaps(region, bounds)) throw new CannotSearch("The region lies outside the photograph");
  return {
    minY: Math.max(minY, bounds.minY),
    minX: Math.max(minX, bounds.minX),
    maxY: Math.min(maxY, bounds.maxY),
    maxX: Math.min(maxX, bounds.maxX),
  };
}
