/** A site has a map and a reference page for each netlist of a chip. */

import type { Netlist } from "../../lib/model.ts";
import type { Chip } from "../../lib/query/chip.ts";
import { chipsById } from "../../lib/query/module_ids.ts";
import { modulesOf } from "../../lib/query/paths.ts";
import { renderHtml } from "../html/page.tsx";
import { instanceParameter, MAP_PAGE, type PackedChip } from "./data.ts";

export interface SiteNetlist {
  readonly id: string;
  readonly netlist: Netlist;
  readonly modules: PackedChip["modules"];
  /** The shortest way to it. A module that no cell uses has none. */
  readonly path: readonly string[] | undefined;
}

/** The top comes first. */
export function netlistsOf(chip: Chip): SiteNetlist[] {
  const ids = new Map(Array.from(chipsById(chip), ([id, module]) => [module, id]));
  const paths = new Map(modulesOf(chip).map(({ chip, path }) => [chip, path]));
  return Array.from(ids, ([module, id]) => ({
    id,
    netlist: module.top,
    modules: module.modules.size > 0
      ? Array.from(module.modules, ([type, inside]) => [type, ids.get(inside)!] as const)
      : undefined,
    path: paths.get(module),
  }));
}

/** The reference page, with its links leading to the site's own map. */
export function renderReference({ netlist, path }: SiteNetlist): string {
  if (!path) return renderHtml(netlist, { mapUrl: "" });
  const query = path.length > 0 ? `?${instanceParameter(path)}` : "";
  return renderHtml(netlist, { mapUrl: MAP_PAGE + query });
}
