/** `--diff` and `--diff-json`. */

import { diffChips } from "../../diff/chips.ts";
import { differenceRecord } from "../../diff/record.ts";
import { formatDiff } from "../../diff/report.ts";
import type { Netlist } from "../../model.ts";
import { absoluteUrl } from "../../names/links.ts";
import { localMapUrl } from "../../names/local_server.ts";
import type { CheckedNetlist } from "./output.ts";

export function differencesAsText(
  { netlist, chip, oldChip }: CheckedNetlist,
  listsAll: boolean,
): string {
  return formatDiff(diffChips(oldChip!, chip), { mapUrl: mapUrlOf(netlist), listsAll });
}

export function differencesAsJson({ netlist, chip, oldChip }: CheckedNetlist): string {
  const mapUrl = mapUrlOf(netlist);
  return diffChips(oldChip!, chip).map((it) =>
    `${JSON.stringify(differenceRecord(it, { mapUrl }))}\n`
  ).join("");
}

function mapUrlOf({ defines }: Netlist): string {
  return absoluteUrl(defines["map-url"]?.value) ?? localMapUrl();
}
