// The plain path gives resvg a whole picture as one SVG: no patches, collapsing, batches, outlines or
// spans. It draws either the snapped primitives, or the scene as it is.

import { Resvg } from "npm:@resvg/resvg-wasm@2.6.2";
import type { Netlist } from "../../lib/mod.ts";
import { readFont } from "../../render/assets.ts";
import { type PictureOptions, renderSvg } from "../../render/mod.ts";
import { Pool } from "../../render/raster/pool.ts";
import { type Primitive, primitivesOf } from "../../render/raster/primitives.ts";
import { PIXEL } from "../../render/raster/snap.ts";
import { buildLayer } from "../../render/scene/build.ts";
import { frameOf } from "../../render/scene/frame.ts";
import { type Layer, LAYERS, type Shape } from "../../render/scene/shapes.ts";
import { ROOT_ATTRIBUTES, shapeSvg } from "../../render/scene/svg.ts";
import { deepEqual, equal, ok } from "../support/assert.ts";
import { read } from "../support/netlists.ts";
import { draw, type Picture, pixelRegion } from "../support/pictures.ts";
import { generate } from "../tools/generate.ts";

const ASCII = String.fromCharCode(...Array.from({ length: 94 }, (_, i) => 33 + i));
const NETLIST = read(
  `${generate().replace(/wire [^]*/, (wires) => wires.split("wire ", 400).join("wire "))}
  wire slanted @-21,14,-33,37,-22,39; label "~{Big} Qg_|é" 3 rot90 @-28,22; label "small, Qg_|" 0.375 rot180,flip @-24,17;
  label "${ASCII.replace(/["\\~]/g, (it) => it === "~" ? "~~" : `\\${it}`)}" 0.3 @-34,27;
  label "¡×é°ÿ" 0.5 @-32,36; label "Ωμέγα→" 0.5 @-30,36;`,
);
const [LEFT, TOP, WIDTH, HEIGHT] = [896, 1200, 1728, 1008];
const region = pixelRegion(LEFT, TOP, WIDTH, HEIGHT);
const font = await readFont(), { glyphCache } = await Pool.start();

/** With premultiplied alpha, as are all pictures that are compared here. */
function drawPlainly(svg: string): Picture {
  const { width, height, pixels } = new Resvg(svg, { font: { fontBuffers: [font] } }).render();
  return { width, height, data: pixels };
}

async function drawOurs(netlist: Netlist, options: PictureOptions): Promise<Picture> {
  const { width, height, data } = await draw(netlist, options);
  return {
    width,
    height,
    data: Uint8Array.from(data, (it, i) => i % 4 === 3 ? it : Math.round(it * data[i | 3] / 255)),
  };
}

/** For each pixel, the largest difference in a channel. */
function differences({ data: a }: Picture, { data: b }: Picture) {
  equal(a.length, b.length);
  const apart = (i: number) => Math.abs(a[i] - b[i]);
  return Uint8Array.from(
    { length: a.length / 4 },
    (_, i) => Math.max(apart(4 * i), apart(4 * i + 1), apart(4 * i + 2), apart(4 * i + 3)),
  );
}

const above = (all: Uint8Array, level: number) => all.filter((error) => error > level).length;

function asText(shape: Shape): Shape {
  return shape.kind === "text"
    ? { ...shape, words: shape.words.map(({ text, x, y }) => ({ text, x, y })) }
    : shape;
}

/** Whole pixels, each with the share that is covered. resvg would round that to a quarter. */
function stretches(from: number, to: number) {
  const [start, end] = [from / PIXEL, to / PIXEL];
  const cuts = [...new Set([start, end].flatMap((it) => [Math.floor(it), Math.ceil(it)]))]
    .sort((a, b) => a - b);
  return cuts.slice(1).map((next, i) => [
    cuts[i],
    next,
    (Math.min(end, next) - Math.max(start, cuts[i])) / (next - cuts[i]),
  ]);
}

function primitiveSvg(primitive: Primitive) {
  const at = { scale: 1, x: -LEFT, y: -TOP };
  if (primitive.kind === "figure") return shapeSvg(asText(primitive.shape), at);
  if (primitive.kind === "block") {
    return stretches(primitive.left, primitive.right).flatMap(([left, right, across]) =>
      stretches(primitive.top, primitive.bottom).map(([top, bottom, down]) => {
        const opacity = primitive.opacity * across * down;
        return shapeSvg({ ...primitive, kind: "box", left, top, right, bottom, opacity }, at);
      })
    ).join("");
  }
  const body = primitive.ink.drawing.svg.replace(/<\/?svg[^>]*>/g, "");
  return `<g transform="translate(${primitive.left / PIXEL - LEFT} ${
    primitive.top / PIXEL - TOP
  })">${body}</g>`;
}

/** How far our picture is from the plain path's picture of the same primitives. */
async function errors(
  netlist: Netlist,
  layers: readonly Layer[],
  keep: (primitive: Primitive) => boolean = () => true,
) {
  const body = layers
    .flatMap((layer) => primitivesOf(buildLayer(netlist, layer), frameOf({ region }), glyphCache))
    .filter(keep).map(primitiveSvg).join("");
  const plain = drawPlainly(
    `<svg ${ROOT_ATTRIBUTES} width="${WIDTH}" height="${HEIGHT}">${body}</svg>`,
  );
  ok(plain.data.filter(Boolean).length > 50_000, "the region holds something");
  return differences(await drawOurs(netlist, { layers, region }), plain);
}

Deno.test("filling, collapsing and spans give exactly the plain path's pixels", async () => {
  equal(above(await errors(NETLIST, ["floor"]), 0), 0);
});

Deno.test("the comparison would notice the loss of the stamps", async () => {
  ok(above(await errors(NETLIST, ["cells"], (primitive) => primitive.kind !== "stamp"), 64) > 1000);
});

// resvg takes 16 samples in a pixel. Where a smooth edge is cut or moved, a few fall the other way.
for (const layers of [["cells"], ["wires"], ["labels"], LAYERS] as const) {
  Deno.test(`${layers.join(", ")}: only a few pixels on smooth edges differ, and those slightly`, async () => {
    const all = await errors(NETLIST, layers);
    equal(above(all, 64), 0);
    ok(above(all, 4) < all.length / 5000, String(above(all, 4)));
  });
}

Deno.test("slanted and level wires cover each other in order, however many cross", async () => {
  const wires = Array.from({ length: 60 }, (_, i) => {
    const y = -20 - i * 7 % 60 / 5, colour = ["r", "g", "b"][i % 3];
    return `wire w${i}:${colour} @${y},15,${i % 2 ? y : -52 - y},40;`;
  });
  const netlist = read(`signal r:red; signal g:lime; signal b:blue; ${wires.join("")}`);
  equal(above(await errors(netlist, ["wires"]), 128), 0);
});

/** The pixels that are full in one picture, and have no ink in or beside them in the other. */
function strays(one: Picture, other: Picture) {
  const { width, height } = one, found: string[] = [];
  const alpha = ({ data }: Picture, x: number, y: number) => data[4 * (y * width + x) + 3];
  const NEAR = [-1, 0, 1];
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1; x < width - 1; x++) {
      const [full, empty] = alpha(one, x, y) === 255 ? [one, other] : [other, one];
      if (alpha(full, x, y) < 255 || alpha(empty, x, y) > 0) continue;
      const isOnEdge = NEAR.some((dy) => NEAR.some((dx) => alpha(empty, x + dx, y + dy) > 0)) &&
        NEAR.some((dy) => NEAR.some((dx) => alpha(full, x + dx, y + dy) < 255));
      if (!isOnEdge) found.push(`${x},${y}`);
    }
  }
  return found;
}

async function assertNearScene(text: string, window: ReturnType<typeof pixelRegion>) {
  const netlist = read(text), options = { region: window };
  const scene = drawPlainly(renderSvg(netlist, options));
  ok(scene.data.some(Boolean), text);
  deepEqual(strays(await drawOurs(netlist, options), scene).slice(0, 5), [], text);
}

Deno.test("a corner beside a segment shorter than the wire is wide keeps its shape", async () => {
  await assertNearScene(
    "define png-scale 6; wire w @-4.132,16.756,-4.132,16.777,-3.031,16.743,-3.071,15.351;",
    pixelRegion(950, 150, 200, 150),
  );
});

Deno.test("snapping keeps wires of any width and step where the scene has them", async () => {
  let seed = 1;
  const random = () => (seed = seed * 48_271 % 0x7fffffff) / 0x7fffffff;
  for (let i = 0; i < 400; i++) {
    const point = [-2 - random() / 10, 2 + random() / 10], points = [...point];
    for (let segment = 0, axis = i % 2; segment < 4; segment++) {
      const length = (random() < 0.5 ? -1 : 1) * (0.01 + random() ** 3 * 0.8);
      point[axis] += length;
      point[1 - axis] += random() < 0.5 ? 0 : length * (random() - 0.5) / 10;
      points.push(...point);
      if (random() < 0.8) axis = 1 - axis;
    }
    await assertNearScene(
      `define png-scale ${[0.5, 1, 1.7, 3, 6][i % 5]}; wire w @${
        points.map((it) => it.toFixed(4))
      };`,
      pixelRegion(0, 0, 256, 256),
    );
  }
});

/** The sum of each channel, in each square of `side` pixels. */
function inkBySquare({ width, height, data }: Picture, side: number) {
  const sums = new Float64Array(4 * (width / side) * (height / side));
  data.forEach((value, i) => {
    const x = (i >> 2) % width / side | 0, y = (i >> 2) / width / side | 0;
    sums[4 * (y * width / side + x) + i % 4] += value / side ** 2;
  });
  return sums;
}

for (const layer of LAYERS) {
  Deno.test(`a reduced picture of the ${layer} has the scene's ink in the scene's places`, async () => {
    const options = { layers: [layer], region: pixelRegion(LEFT + 16, TOP, WIDTH, HEIGHT) };
    const expected = inkBySquare(drawPlainly(renderSvg(NETLIST, options)), 48);
    const ink = expected.reduce((sum, it) => sum + it);
    for (const reduction of [1.5, 2, 4, 16]) {
      const ours = await drawOurs(NETLIST, { ...options, size: WIDTH / reduction });
      const error = inkBySquare(ours, 48 / reduction)
        .reduce((sum, it, i) => sum + Math.abs(it - expected[i]), 0);
      ok(error < 0.1 * ink, `${error / ink} at 1:${reduction}`);
    }
  });
}

Deno.test("a wire has its exact width and no seam, at any size and png-scale", async () => {
  for (const [pngScale, size] of [[0.5, 512], [0.1, 512], [1, 128], [1, 100], [1.3, 700]]) {
    const netlist = read(`define png-scale ${pngScale}; wire w @-1,0,-1.05,3.3,-1.2,8;`);
    const { data, width, height } = await draw(netlist, {
      region: pixelRegion(0, 0, 512, 512),
      size,
    });
    for (let x = 0; x < width; x++) {
      let alpha = 0;
      for (let y = 0; y < height; y++) alpha += data[4 * (y * width + x) + 3] / 255;
      ok(Math.abs(alpha - 5 * pngScale * size / 512) < 0.02, `${pngScale} ${size} ${x}: ${alpha}`);
    }
  }
});
