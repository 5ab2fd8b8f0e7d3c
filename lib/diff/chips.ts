/** Compares two revisions of a chip, module by module. */

import type { CellType } from "../model.ts";
import type { Chip } from "../query/chip.ts";
import { modulesOf } from "../query/paths.ts";
import { getOrCreate } from "../util/collections.ts";
import { diffNetlists } from "./diff.ts";
import type { Difference } from "./difference.ts";

/** The top's differences come first. A module that several types share is compared once. */
export function diffChips(oldTop: Chip, newTop: Chip): Difference[] {
  const pairs = [{ old: oldTop, now: newTop, types: [] as readonly string[] }];
  const paths = new Map(modulesOf(newTop).map(({ chip, path }) => [chip, path]));
  const compared = new Map<Chip, Set<Chip>>(), all: Difference[][] = [];
  for (const { old, now, types } of pairs) {
    const own = diffNetlists(old.top, now.top);
    for (const [before, after] of typesInBoth(old, now, own)) {
      const [from, to] = [old.modules.get(before.name), now.modules.get(after.name)];
      if (!from !== !to) own.push(changeOfModule(before, after, to !== undefined));
      if (!from || !to || compared.get(from)?.has(to)) continue;
      getOrCreate(compared, from, () => new Set()).add(to);
      pairs.push({ old: from, now: to, types: [...types, after.name] });
    }
    const place = { module: types.join("/"), path: paths.get(now) };
    all.push(types.length === 0 ? own : own.map((it) => ({ ...place, ...it })));
  }
  return all.flat();
}

/** Each type that is neither added nor removed, as it was and as it is. */
function typesInBoth(old: Chip, now: Chip, differences: readonly Difference[]): CellType[][] {
  const oldNames = new Map(
    differences.filter(({ kind, change }) => kind === "type" && /added|renamed/.test(change))
      .map((it) => [it.new, it.old]),
  );
  const oldTypes = new Map<unknown, CellType>(old.top.types.map((type) => [type.name, type]));
  return now.top.types.flatMap((type) => {
    const before = oldTypes.get(oldNames.has(type.name) ? oldNames.get(type.name) : type.name);
    return before ? [[before, type]] : [];
  });
}

function changeOfModule(before: CellType, after: CellType, isGained: boolean): Difference {
  const [from, to] = isGained ? ["no", "yes"] : ["yes", "no"];
  const names = { old: before.name, new: after.name };
  return { change: "changed", kind: "type", ...names, field: "module", from, to, before, after };
}
