import type { Diagnostic } from "../../lib/diagnostics/log.ts";
import type { Difference } from "../../lib/diff/difference.ts";
import type { Netlist } from "../../lib/model.ts";
import { asChip, type Chip } from "../../lib/query/chip.ts";
import { TOP } from "../../lib/query/module_ids.ts";
import type { OutputFile } from "../output_file.ts";
import { loadElk } from "../schematic/load_elk.ts";
import { LAYOUT_SCRIPT, MAP_PAGE, type Photo, referencePageOf, RUN_SCRIPT } from "./data.ts";
import { renderMapPage } from "./map_page.tsx";
import { packChip } from "./pack.ts";
import type { PackedComparison } from "./packed_comparison.ts";
import { type MapRun, renderRunScript } from "./run_script.ts";
import { netlistsOf, renderReference } from "./site_netlists.ts";

/** What a map shows besides its netlist. */
export interface MapOptions {
  /** Photographs to offer beneath the layers. Their files are for the caller to put in place. */
  readonly photos?: readonly Photo[];
  /** Warnings to list, such as those of `lint`. Without them, the map has no such list. */
  readonly findings?: readonly Diagnostic[];
  /** Those of `diffNetlists`, to list and to show in place. */
  readonly differences?: readonly Difference[];
}

/** What a site shows besides the chip. The photographs and the lists are the top netlist's. */
export interface SiteOptions extends MapOptions {
  /** What the map of each module shows, by the module's netlist. */
  readonly modules?: ReadonlyMap<Netlist, MapOptions>;
  /** Lets the map draw schematics. This adds a third file, and fetches `elkjs` at its first use. */
  readonly schematics?: boolean;
  /** Lets the map run the chip. This adds a file, which holds what the plan loads into memories. */
  readonly run?: MapRun;
}

/**
 * The map and the reference page, linked both ways. They work from a disk, with no network. Each
 * module of a chip has a map in the same page, and a reference page of its own.
 *
 * ```ts
 * import { deepStrictEqual as deepEqual } from "node:assert/strict";
 * import { readNetlist } from "../../lib/mod.ts";
 *
 * const files = await renderSite(readNetlist("wire w @-1,1,-1,9;").netlist!);
 * deepEqual(files.map((file) => file.path), ["index.html", "netlist.html"]);
 * ```
 */
export function renderSite(
  chip: Netlist | Chip,
  options: SiteOptions = {},
): Promise<OutputFile[]> {
  return renderSiteWith(chip, options, undefined);
}

/** The site with any comparison. The form of that is the page's own, and so not public. */
export async function renderSiteWith(
  chip: Netlist | Chip,
  options: SiteOptions,
  comparison: PackedComparison | undefined,
): Promise<OutputFile[]> {
  const netlists = netlistsOf(asChip(chip));
  const [top, ...modules] = netlists.map(({ id, netlist, modules }) => {
    const own = id === TOP ? options : options.modules?.get(netlist) ?? {};
    const chip = { ...packChip(netlist, own.findings, own.differences), modules };
    return { id, chip, photos: own.photos ?? [] };
  });
  const map = await renderMapPage({
    chip: { ...top.chip, comparison },
    photos: top.photos,
    modules: modules.length > 0 ? modules : undefined,
    hasSchematics: options.schematics,
    canRun: options.run && true,
  });
  const references = netlists.map((it) => [referencePageOf(it.id), renderReference(it)]);
  const texts = [[MAP_PAGE, map], ...references];
  if (options.schematics) texts.push([LAYOUT_SCRIPT, await (await loadElk()).readScript()]);
  if (options.run) texts.push([RUN_SCRIPT, renderRunScript(options.run)]);
  return texts.map(([path, text]) => ({ path, bytes: new TextEncoder().encode(text) }));
}
