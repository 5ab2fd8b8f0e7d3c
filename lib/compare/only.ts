/** Groups the cells that one side alone has by where they attach. */

import type { Side } from "../match/graph.ts";
import type { FlatCell, FlatWire } from "../query/flatten.ts";
import { sortByName } from "../util/collections.ts";
import { groupBySharedKeys } from "../util/graph.ts";
import { listed, quote } from "../util/messages.ts";
import { type OnlyGroup, SIDE_NAMES } from "./comparison.ts";

/** A message names so many cells or wires, and counts the rest. */
const MAX_NAMED = 6;

/** `isShared` says whether the other side has a wire too. The largest group comes first. */
export function groupOnly(
  side: Side,
  cells: readonly FlatCell[],
  isShared: (wire: FlatWire) => boolean,
): OnlyGroup[] {
  const groups = groupBySharedKeys(cells, (cell) => wiresOf(cell).filter((it) => !isShared(it)));
  const pieces = groups.map((own) => ({
    own,
    attachedAt: sortByName(new Set(own.flatMap(wiresOf).filter(isShared)), ({ name }) => name),
  }));
  const byPlace = Map.groupBy(pieces, (it) => it.attachedAt.map(({ name }) => name).join(" "));
  return Array.from(byPlace.values(), (alike): OnlyGroup => {
    const cells = alike.flatMap(({ own }) => own), { attachedAt } = alike[0];
    const place = attachedAt.length > 0
      ? `attached at ${some(attachedAt, "wire")}`
      : "attached to nothing that both have";
    const message = `Only ${SIDE_NAMES[side]} has ${some(cells, "cell")}, ${place}.`;
    return { side, cells, attachedAt, message };
  }).sort((x, y) => y.cells.length - x.cells.length);
}

function wiresOf({ pins }: FlatCell): FlatWire[] {
  return pins.flatMap(({ wire }) => wire ?? []);
}

function some(things: readonly { readonly name: string }[], noun: string): string {
  return listed(things.map(({ name }) => quote(name)), "and", { max: MAX_NAMED, noun });
}
