import { Buffer } from "node:buffer";
import { type Layer, renderPngs, renderSvg } from "../../render/mod.ts";
import { Pool } from "../../render/raster/pool.ts";
import { LAYERS } from "../../render/scene/shapes.ts";
import { deepEqual, equal, match, ok, rejects, throws } from "../support/assert.ts";
import { DEMO_TEXT, fixture, read } from "../support/netlists.ts";
import {
  assertSamePixels,
  crop,
  decodePng,
  draw,
  inkBounds,
  pixelAt,
  pixelRegion,
  pngBytes,
} from "../support/pictures.ts";
import { findProgram, run, testWith } from "../support/programs.ts";

const SMALL = read(`signal s:red; category k:blue; category plain;
  type t:green p q:out @-2,0,0,2 p@-1,0.5 q@-1,1.5;
  cell a:t rot0 @-3,1,-1,3 -> k; cell b:t rot0 @-3,4,-1,6 spare -> plain;
  cell unturned:t @-6,1,-4,3 -> k; cell ghost:t rot0 @-6,4,-4,6 virtual -> k;
  wire w:s @-7,1,-7,3,-7.5,3; wire v @-7,4,-7,6; wire slanted:s @-1,6.5,-2,7.5;`);
const corner = (layers: Layer[], more = {}) =>
  draw(SMALL, { layers, region: pixelRegion(0, 0, 512, 512), ...more });
const CLEAR = [0, 0, 0, 0];

Deno.test("floor: boxes with a coloured category, a pixel smaller, at alpha 128", async () => {
  const floor = await corner(["floor"]);
  deepEqual(pixelAt(floor, 65, 65), [0, 0, 255, 128]);
  deepEqual(pixelAt(floor, 128, 320), [0, 0, 255, 128]);
  deepEqual(inkBounds(floor), [65, 65, 191, 383]);
});

Deno.test("cells: fill, outline and crosses, in straight alpha", async () => {
  const cells = await corner(["cells"]);
  deepEqual(pixelAt(cells, 128, 90), [255, 255, 255, 40]);
  deepEqual(pixelAt(cells, 320, 90), [0, 0, 0, 40]);
  deepEqual([63, 64, 66, 67].map((y) => pixelAt(cells, 128, y)[3]), [0, 255, 255, 40]);
  deepEqual(pixelAt(cells, 128, 65), [0, 128, 0, 255]);
  // 100 over 40 on an arm, and 100 more where the strokes cross.
  for (const [x, y, alpha] of [[96 + 3, 128 + 3, 124], [96, 128, 176], [96 + 5, 128, 40]]) {
    ok(Math.abs(pixelAt(cells, x, y)[3] - alpha) <= 1, `${x},${y}`);
  }
  const [input, output] = [pixelAt(cells, 288, 128), pixelAt(cells, 352, 128)];
  ok(input[1] > 200 && input[0] === 0 && output[0] > 200 && output[1] === 0);
  equal(inkBounds(cells)[3], 193);
});

Deno.test("wires: five wide, with flat ends and mitred joins, and smooth when slanted", async () => {
  const wires = await corner(["wires"]);
  deepEqual([445, 446, 450, 451].map((y) => pixelAt(wires, 100, y)), [CLEAR, [255, 0, 0, 255], [
    255,
    0,
    0,
    255,
  ], CLEAR]);
  deepEqual([pixelAt(wires, 63, 448)[3], pixelAt(wires, 64, 448)[3], pixelAt(wires, 194, 446)[3]], [
    0,
    255,
    255,
  ]);
  deepEqual(pixelAt(wires, 300, 448), [0, 0, 255, 255]);
  const across = [0, 1, 2, 3, 4, 5].map((dx) => pixelAt(wires, 448 + dx, 96)[3]);
  ok(
    across[0] === 255 && across[5] === 0 && across.some((alpha) => alpha > 0 && alpha < 255),
    String(across),
  );
});

Deno.test("a background makes every pixel opaque, off the map too", async () => {
  const picture = await corner(["floor"], {
    background: "#ff0",
    region: pixelRegion(-100, -100, 400, 400),
  });
  deepEqual([pixelAt(picture, 0, 0), pixelAt(picture, 228, 228)], [[255, 255, 0, 255], [
    127,
    127,
    128,
    255,
  ]]);
  ok(picture.data.every((value, i) => i % 4 < 3 || value === 255));
});

const labelInk = async (statement: string) =>
  inkBounds(
    await draw(read(statement), { layers: ["labels"], region: pixelRegion(0, 0, 1024, 1024) }),
  );

Deno.test("a label is aligned to its point, then mirrored, then rotated", async () => {
  const side = (from: number, to: number) => to <= 512 ? "-" : from >= 512 ? "+" : "0";
  const quadrants = {
    "@-8,8": "00",
    "@-8,8 top-left": "++",
    "@-8,8 bottom-right": "--",
    "@-8,8 top-center": "0+",
    "@-8,8 center-right": "-0",
    "rot90 @-8,8 top-left": "-+",
    "rot180 @-8,8 top-left": "--",
    "rot270 @-8,8 top-left": "+-",
    "rot0,flip @-8,8 top-left": "-+",
    "rot90,flip @-8,8 top-left": "--",
    "rot180,flip @-8,8 top-left": "+-",
    "rot270,flip @-8,8 top-left": "++",
  };
  for (const [rest, quadrant] of Object.entries(quadrants)) {
    const [left, top, right, bottom] = await labelInk(`label "HHHH" ${rest};`);
    equal(side(left, right) + side(top, bottom), quadrant, rest);
    equal(right - left > bottom - top, !/rot(90|270)/.test(rest), rest);
  }
});

Deno.test("spaces are kept, lines are 1.133 em apart, and a bar stands over its letters", async () => {
  const ink = (text: string) => labelInk(`label "${text}" 1.171875 @-1,1 top-left;`); // 100 pixels to the em
  const [left, top, right, bottom] = await ink("H");
  equal(bottom, 64 + 84);
  deepEqual(await ink("  H"), [left + 120, top, right + 120, bottom]);
  equal((await ink("H\\nH"))[3], 64 + 197);
  deepEqual(await ink("~H"), [64, 57, 124, bottom]);
});

Deno.test("a cell's name grows with its box, shrinks to fit, and turns but is never mirrored", async () => {
  const ink = (cell: string) => labelInk(`type t; cell ${cell};`);
  const heights = await Promise.all([3, 5, 9].map(async (side) => {
    const [, top, , bottom] = await ink(`h:t rot0 @0,0,-${side},${side}`);
    return Math.round((bottom - top) / 0.729 / 10);
  }));
  deepEqual(heights, [2, 9, 20]);
  const [left, , right] = await ink(`${"h".repeat(30)}:t rot0 @-1,1,-2,3`);
  ok(left >= 67 && left <= 70 && right >= 186 && right <= 189, `${left} ${right}`);
  deepEqual(await ink("ab:t rot180,flip @0,0,-3,3"), await ink("ab:t rot0 @0,0,-3,3"));
  const turned = await ink("abcd:t rot90 @0,0,-3,3");
  ok(turned[3] - turned[1] > 2 * (turned[2] - turned[0]));
});

Deno.test("there is no seam where patches meet", async () => {
  const netlist = read(
    "category k:red; type t; cell c:t @-1,1,-12,40 -> k; wire w @-0.5,1,-0.5,40,-12,40.001;",
  );
  const picture = await draw(netlist, { region: pixelRegion(0, 0, 2600, 800) });
  const colours = ({ data }: { data: Uint8Array }) =>
    new Set(new Uint32Array(new Uint8Array(data).buffer)).size;
  equal(colours(crop(picture, 65, 65, 2480, 702)), 1);
  equal(colours(crop(picture, 64, 30, 2499, 5)), 1);
  equal(colours(crop(picture, 2558, 30, 5, 738)), 1);
});

const EVERY = read(fixture("every_statement.nl")), DEMO = read(DEMO_TEXT);

Deno.test("a region is exactly that part of the whole, at any size", async () => {
  const whole = await draw(DEMO, { size: 2048 });
  const region = { minY: -137.5, minX: 37.5, maxY: -25, maxX: 187.5 };
  assertSamePixels(await draw(DEMO, { region, size: 1200 }), crop(whole, 300, 200, 1200, 900));

  const larger = await draw(EVERY, { region: pixelRegion(0, 0, 2200, 2200) });
  assertSamePixels(
    await draw(EVERY, { region: pixelRegion(611, 587, 1000, 1300) }),
    crop(larger, 611, 587, 1000, 1300),
  );
});

Deno.test("what lies off the map is clipped, however far or large", async () => {
  const netlist = read(`define png-scale 100; category k:red; type t p @-1,0,0,1 p@0,0;
    cell c:t rot0 @100000,-100000,-100000,100000 -> k; wire w @100000,-99999,-100000,100000;
    label "HUGE" 1000 @-128,128; label "far" 5 @-90000,90000;`);
  const edge = await draw(netlist, {
    region: { minY: -260, minX: 250, maxY: -250, maxX: 260 },
    size: 100,
  });
  deepEqual(inkBounds(edge), [0, 0, 60, 60]);
  const close = await draw(netlist, {
    region: { minY: -128.01, minX: 128, maxY: -128, maxX: 128.01 },
    size: 160,
  });
  equal(pixelAt(close, 80, 80)[3], 255);
  const outside = await draw(netlist, {
    region: { minY: 10, minX: -50, maxY: 20, maxX: -30 },
    size: 64,
  });
  deepEqual([outside.width, outside.height, outside.data.some(Boolean)], [64, 32, false]);
});

Deno.test("one thread and three give the same bytes, alone or beside other pictures", async () => {
  const alone = await pngBytes(DEMO, { size: 4096, jobs: 1 });
  ok(alone.equals(await pngBytes(DEMO, { size: 4096, jobs: 3 })));
  const shares: number[] = [];
  const steps = await Array.fromAsync(
    renderPngs(DEMO, [["wires"], LAYERS], { size: 4096, onProgress: (it) => shares.push(it) }),
  );
  ok(alone.equals(Buffer.concat(steps.map((parts) => parts[1]))));
  ok(
    (await pngBytes(DEMO, { size: 4096, layers: ["wires"] })).equals(
      Buffer.concat(steps.map((parts) => parts[0])),
    ),
  );
  deepEqual([shares.length, shares.at(-1)], [16, 1]);
});

Deno.test("a small picture starts no worker, and a large one does", async () => {
  const RealWorker = Worker;
  let started = 0;
  globalThis.Worker = new Proxy(Worker, {
    construct: (_, args) => (started++, Reflect.construct(RealWorker, args)),
  });
  try {
    await pngBytes(SMALL, { size: 1200, jobs: 3 });
    equal(started, 0);
    await pngBytes(SMALL, { size: 3000, jobs: 3 });
    equal(started, 2);
  } finally {
    globalThis.Worker = RealWorker;
  }
});

for (
  const [when, code] of [["starting", "throw Error('lost')"], [
    "working",
    "onmessage = async (e) => { if (e.data.kind) throw Error('lost') }",
  ]]
) {
  Deno.test(`a worker that dies while ${when} gives an error, not a hang`, async () => {
    const pool = await Pool.start();
    pool.startWorkers(2, new URL(`data:text/javascript,${code}`));
    const job = {
      kind: "band",
      strips: [[]],
      pictures: [[0]],
      background: 0,
      left: 0,
      width: 8,
      firstRow: 0,
      endRow: 8,
    } as const;
    await rejects(Array.fromAsync(pool.run(Array(50).fill(job))), /A drawing worker died: .*lost/);
    pool.close();
  });
}

Deno.test("a job that fails in a real worker is an error of one line", async () => {
  const pool = await Pool.start();
  pool.startWorkers(1);
  await rejects(
    Array.fromAsync(pool.run([{ kind: "band" } as never])),
    /^Error: A drawing worker died: TypeError.*$/,
  );
  pool.close();
});

Deno.test("impossible options are refused", async () => {
  throws(() => renderSvg(SMALL, { size: 0.5 }), RangeError);
  throws(() => renderSvg(SMALL, { region: pixelRegion(0, 0, 0, 5) }), /no area/);
  throws(() => renderSvg(SMALL, { region: pixelRegion(0, 0, 1, 1), size: 1000 }), /too small/);
  throws(() => renderSvg(SMALL, { background: '"/>' }), /Unknown background/);
  await rejects(pngBytes(SMALL, { jobs: 0 }), RangeError);
});

Deno.test("an SVG has the picture's size, and a named group for each layer", () => {
  const svg = renderSvg(DEMO);
  match(svg, /^<svg [^>]*width="16384" height="16384"/);
  deepEqual(
    [...svg.matchAll(/<g id="(\w+)" inkscape:groupmode="layer"/g)].map((it) => it[1]),
    LAYERS,
  );
});

const RSVG = findProgram("rsvg-convert");

testWith([RSVG], "another renderer makes nearly the same picture of the SVG", async () => {
  const options = {
    size: 600,
    background: "white",
    region: { minY: -150, minX: -20, maxY: -30, maxX: 140 },
  };
  const theirs = decodePng((await run([RSVG!], { stdin: renderSvg(DEMO, options) })).bytes);
  const ours = await draw(DEMO, options);
  const ink = ours.data.reduce((sum, value) => sum + 255 - value, 0);
  const difference = ours.data.reduce((sum, value, i) => sum + Math.abs(value - theirs.data[i]), 0);
  ok(difference < 0.08 * ink, `${difference} of ${ink}`);
});
