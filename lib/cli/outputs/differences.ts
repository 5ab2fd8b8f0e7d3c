/** `--diff` and `--diff-json`. */

import { differenceRecord } from "../../diff/record.ts";
import { formatDiff } from "../../diff/report.ts";
import type { Netlist } from "../../model.ts";
import { absoluteUrl } from "../../names/links.ts";
import { localMapUrl } from "../../names/local_server.ts";
import type { CheckedNetlist } from "./output.ts";

export function differencesAsText(
  { netlist, differences }: CheckedNetlist,
  listsAll: boolean,
): string {
  return formatDiff(differences!, { mapUrl: mapUrlOf(netlist), listsAll });
}

export function differencesAsJson({ netlist, differences }: CheckedNetlist): string {
  const mapUrl = mapUrlOf(netlist);
  return differences!.map((it) => `${JSON.stringify(differenceRecord(it, { mapUrl }))}\n`).join("");
}

function mapUrlOf({ defines }: Netlist): string {
  return absoluteUrl(defines["map-url"]?.value) ?? localMapUrl();
}
