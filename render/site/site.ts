import type { Diagnostic } from "../../lib/diagnostics/log.ts";
import type { Difference } from "../../lib/diff/difference.ts";
import type { Netlist } from "../../lib/model.ts";
import { renderHtml } from "../html/page.tsx";
import type { OutputFile } from "../output_file.ts";
import { loadElk } from "../schematic/load_elk.ts";
import { LAYOUT_SCRIPT, MAP_PAGE, type Photo, REFERENCE_PAGE } from "./data.ts";
import { renderMapPage } from "./map_page.tsx";
import { packChip } from "./pack.ts";

/** What a site shows besides the netlist. */
export interface SiteOptions {
  /** Photographs to offer beneath the layers. Their files are for the caller to put in place. */
  readonly photos?: readonly Photo[];
  /** Warnings to list, such as those of `lint`. Without them, the map has no such list. */
  readonly findings?: readonly Diagnostic[];
  /** Those of `diffNetlists`, to list and to show in place. */
  readonly differences?: readonly Difference[];
  /** Lets the map draw schematics. This adds a third file, and fetches `elkjs` at its first use. */
  readonly schematics?: boolean;
}

/**
 * The map and the reference page, linked both ways. They work from a disk, with no network.
 *
 * ```ts
 * import { deepStrictEqual as deepEqual } from "node:assert/strict";
 * import { readNetlist } from "../../lib/mod.ts";
 *
 * const files = await renderSite(readNetlist("wire w @-1,1,-1,9;").netlist!);
 * deepEqual(files.map((file) => file.path), ["index.html", "netlist.html"]);
 * ```
 */
export async function renderSite(
  netlist: Netlist,
  options: SiteOptions = {},
): Promise<OutputFile[]> {
  const map = await renderMapPage({
    chip: packChip(netlist, options.findings, options.differences),
    photos: options.photos ?? [],
    hasSchematics: options.schematics,
  });
  const texts = [[MAP_PAGE, map], [REFERENCE_PAGE, renderReference(netlist)]];
  if (options.schematics) texts.push([LAYOUT_SCRIPT, await (await loadElk()).readScript()]);
  return texts.map(([path, text]) => ({ path, bytes: new TextEncoder().encode(text) }));
}

/** The reference page, with its links leading to the site's own map. */
export function renderReference(netlist: Netlist): string {
  return renderHtml(netlist, { mapUrl: MAP_PAGE });
}
