/** `--tiles`. */

import { renderTiles } from "../../../render/raster/tiles.ts";
import { MAP_LAYER_NAMES } from "../../../render/scene/shapes.ts";
import type { FolderPlan, OutputRequest } from "./output.ts";

export function planTiles({ jobs }: OutputRequest): FolderPlan {
  return {
    contents: Object.values(MAP_LAYER_NAMES).map((layer) => `${layer}/#/#/#.png`),
    files: ({ netlist }, onProgress) => renderTiles(netlist, { jobs, onProgress }),
  };
}
