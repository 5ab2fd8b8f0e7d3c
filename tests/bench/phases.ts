// Times each phase once, cold and on one thread, and prints the seconds as JSON.

import { Log } from "../../lib/diagnostics/log.ts";
import { lint } from "../../lib/mod.ts";
import { finishNetlist } from "../../lib/resolve/finish.ts";
import { resolve } from "../../lib/resolve/resolve.ts";
import { parseFile } from "../../lib/syntax/parse.ts";
import { renderHtml, renderJs, renderSv } from "../../render/mod.ts";
import { drawBand } from "../../render/raster/band.ts";
import { LayerCutter, PATCH_HEIGHT } from "../../render/raster/patches.ts";
import { Pool } from "../../render/raster/pool.ts";
import { buildLayer } from "../../render/scene/build.ts";
import { frameOf } from "../../render/scene/frame.ts";
import { FULL_SIZE, LAYERS } from "../../render/scene/shapes.ts";

const seconds: Record<string, number> = {};

function timed<T>(phase: string, work: () => T): T {
  const start = performance.now(), result = work();
  seconds[phase] = (seconds[phase] ?? 0) + (performance.now() - start) / 1000;
  return result;
}

const files = timed(
  "read, decode and parse",
  () => Deno.args.map((name, i) => parseFile({ name, content: Deno.readFileSync(name) }, i)),
);
const netlist = timed("resolve", () => finishNetlist(resolve(files, new Set(), [], new Log())!));
timed(
  "make points, place ports",
  () => [...netlist.wires, ...netlist.cells.flatMap((cell) => cell.pins)].map((it) => it.polylines),
);
timed("lint", () => lint(netlist));
timed("js", () => renderJs(netlist));
timed("html", () => renderHtml(netlist));
timed("sv", () => renderSv(netlist));

const { rasterise, glyphCache } = await Pool.start();
const cutters = LAYERS.map((layer) => {
  const shapes = timed("png: scene", () => buildLayer(netlist, layer));
  return timed("png: fit to pixels", () => new LayerCutter(shapes, frameOf({}), glyphCache));
});
for (let top = 0; top < FULL_SIZE; top += PATCH_HEIGHT) {
  const strips = timed("png: cut and collapse", () => cutters.map((cutter) => cutter.strip(top)));
  const mosaics = new Map(
    strips.flatMap((strip, i) =>
      strip.map((patch) =>
        [patch, timed(`png: paint ${LAYERS[i]}`, () => rasterise(patch))] as const
      )
    ),
  );
  const band = {
    strips,
    pictures: [[0, 1, 2, 3]],
    background: 0,
    left: 0,
    width: FULL_SIZE,
    firstRow: 0,
    endRow: PATCH_HEIGHT,
  };
  timed(
    "png: stack, filter, deflate",
    () => drawBand({ kind: "band", ...band }, (patch) => mosaics.get(patch)!),
  );
}
console.log(JSON.stringify(seconds));
