// The plain path gives resvg all primitives of a layer as one SVG: no patches, collapsing, stamps,
// outlines or spans.

import { Resvg } from "npm:@resvg/resvg-wasm@2.6.2";
import { readFont } from "../../render/assets.ts";
import { Pool } from "../../render/raster/pool.ts";
import { type Primitive, primitivesOf } from "../../render/raster/primitives.ts";
import { buildLayer } from "../../render/scene/build.ts";
import { frameOf } from "../../render/scene/frame.ts";
import { type Layer, LAYERS, type Shape } from "../../render/scene/shapes.ts";
import { ROOT_ATTRIBUTES, shapeSvg } from "../../render/scene/svg.ts";
import { equal, ok } from "../support/assert.ts";
import { read } from "../support/netlists.ts";
import { draw, pixelRegion } from "../support/pictures.ts";
import { generate } from "../tools/generate.ts";

const ASCII = String.fromCharCode(...Array.from({ length: 94 }, (_, i) => 33 + i));
const NETLIST = read(
  `${generate().replace(/wire [^]*/, (wires) => wires.split("wire ", 400).join("wire "))}
  wire slanted @-21,14,-33,37,-22,39; label "~{Big} Qg_|é" 3 rot90 @-28,22; label "small, Qg_|" 0.375 rot180,flip @-24,17;
  label "${ASCII.replace(/["\\~]/g, (it) => it === "~" ? "~~" : `\\${it}`)}" 0.3 @-34,27;
  label "¡×é°ÿ" 0.5 @-32,36; label "Ωμέγα→" 0.5 @-30,36;`,
);
const [LEFT, TOP, WIDTH, HEIGHT] = [900, 1200, 1700, 1000];
const region = pixelRegion(LEFT, TOP, WIDTH, HEIGHT);
const font = await readFont(), { glyphCache } = await Pool.start();

function asText(shape: Shape): Shape {
  return shape.kind === "text"
    ? { ...shape, words: shape.words.map(({ text, x, y }) => ({ text, x, y })) }
    : shape;
}

function markSvg(primitive: Primitive) {
  const { left, top, right, bottom } = primitive;
  if (primitive.kind === "figure") {
    return shapeSvg(asText(primitive.shape), { scale: 1, x: -LEFT, y: -TOP });
  }
  if (primitive.kind === "stamp") {
    return shapeSvg(asText(primitive.motif.shape), {
      scale: 1,
      x: left - primitive.motif.left - LEFT,
      y: top - primitive.motif.top - TOP,
    });
  }
  return `<rect x="${left - LEFT}" y="${top - TOP}" width="${right - left}" height="${
    bottom - top
  }" ` +
    `fill="${primitive.colour}" fill-opacity="${
      Math.round(primitive.opacity * 1000) / 1000
    }" shape-rendering="crispEdges"/>`;
}

/** For each pixel, how far its premultiplied channels are from those of the plain path. */
async function errors(
  layers: readonly Layer[],
  keep: (primitive: Primitive) => boolean = () => true,
) {
  const { data } = await draw(NETLIST, { layers, region });
  const primitives = layers.flatMap((layer) =>
    primitivesOf(buildLayer(NETLIST, layer), frameOf({ region }), glyphCache)
  );
  const svg = `<svg ${ROOT_ATTRIBUTES} width="${WIDTH}" height="${HEIGHT}">${
    primitives.filter(keep).map(markSvg).join("")
  }</svg>`;
  const plain = new Resvg(svg, { font: { fontBuffers: [font] } }).render().pixels;
  ok(plain.filter(Boolean).length > 50_000, "the region holds something");
  return Uint8Array.from({ length: WIDTH * HEIGHT }, (_, pixel) => {
    const at = 4 * pixel, alpha = data[at + 3];
    const channel = (c: number) => Math.abs(Math.round(data[at + c] * alpha / 255) - plain[at + c]);
    return Math.max(channel(0), channel(1), channel(2), Math.abs(alpha - plain[at + 3]));
  });
}

const above = (all: Uint8Array, level: number) => all.filter((error) => error > level).length;

Deno.test("collapsing and spans give exactly the plain path's pixels", async () => {
  equal(above(await errors(["floor"]), 0), 0);
});

Deno.test("the comparison would notice the loss of the stamps", async () => {
  ok(above(await errors(["cells"], (primitive) => primitive.kind !== "stamp"), 64) > 1000);
});

// resvg takes 16 samples in a pixel. Where a smooth edge is cut or moved, a few fall the other way.
for (const layers of [["cells"], ["wires"], ["labels"], LAYERS] as const) {
  Deno.test(`${layers.join(", ")}: only a few pixels on smooth edges differ, and those slightly`, async () => {
    const all = await errors(layers);
    equal(above(all, 64), 0);
    ok(above(all, 4) < all.length / 5000, String(above(all, 4)));
  });
}
