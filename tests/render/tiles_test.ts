import { renderTiles } from "../../render/mod.ts";
import { deepEqual, equal, ok } from "../support/assert.ts";
import { DEMO_TEXT, read } from "../support/netlists.ts";
import {
  assertSamePixels,
  bandsOf,
  crop,
  decodePng,
  pixelAt,
  pngBytes,
} from "../support/pictures.ts";

const netlist = read(`${DEMO_TEXT} define png-scale 1; wire slanted @-3,3,-40,29;`);
const tiles = new Map(
  (await Array.fromAsync(renderTiles(netlist, { jobs: 2 }))).map((it) => [it.path, it.bytes]),
);
const tile = (layer: string, z: number, y: number, x: number) =>
  decodePng(tiles.get(`${layer}/${z}/${y}/${x}.png`)!);

Deno.test("every tile of four pyramids is there, and empty ones are all alike", () => {
  equal(tiles.size, 21_844);
  for (const layer of ["floorplan", "cells", "wires", "labels"]) {
    for (let z = 0; z <= 6; z++) {
      for (let i = 0; i < 4 ** z; i++) ok(tiles.has(`${layer}/${z}/${i >> z}/${i % 2 ** z}.png`));
    }
  }
  ok(!tile("wires", 6, 63, 63).data.some(Boolean));
  deepEqual(tiles.get("wires/6/63/63.png"), tiles.get("floorplan/4/0/0.png"));
  deepEqual(pixelAt(tile("floorplan", 6, 20, 26), 9, 9), [0, 255, 255, 128]);
});

for (const layer of ["cells", "wires", "labels"] as const) {
  Deno.test(`the ${layer} tiles of zoom 6 are the full picture's pixels`, async () => {
    const decoded = new Map();
    let y = 0;
    for await (const band of bandsOf(await pngBytes(netlist, { layers: [layer] }))) {
      for (let x = 0; x < 64; x++) {
        const key = String(tiles.get(`${layer}/6/${y}/${x}.png`));
        if (!decoded.has(key)) decoded.set(key, tile(layer, 6, y, x));
        assertSamePixels(decoded.get(key), crop(band, 256 * x, 0, 256, 256), `Tile ${y}/${x}`);
      }
      y++;
    }
    equal(y, 64);
  });
}

Deno.test("each pixel of a lower zoom is the mean of the four that it stands for", () => {
  for (let z = 0; z < 6; z++) {
    // The tile that holds -75,42, on a wire of the demo chip.
    const y = Math.floor(75 / 256 * 2 ** z),
      x = Math.floor(42 / 256 * 2 ** z),
      parent = tile("wires", z, y, x);
    ok(parent.data.some(Boolean));
    for (const [down, across] of [[0, 0], [0, 1], [1, 0], [1, 1]]) {
      const child = tile("wires", z + 1, 2 * y + down, 2 * x + across);
      for (let i = 0; i < 128 * 128; i++) {
        const [row, column] = [i >> 7, i & 127];
        const sum = [0, 1, 2, 3].reduce(
          (sum, k) => sum + pixelAt(child, 2 * column + k % 2, 2 * row + (k >> 1))[3],
          0,
        );
        equal(pixelAt(parent, 128 * across + column, 128 * down + row)[3], Math.round(sum / 4));
      }
    }
  }
});

Deno.test("a thin wire fades as it shrinks, and keeps its colour and its ink", () => {
  // The wire at Y -83 and X 216 is 5 pixels wide at zoom 6.
  for (let z = 0; z <= 6; z++) {
    const [y, x] = [83 * 2 ** z, 216 * 2 ** z], picture = tile("wires", z, y >> 8, x >> 8);
    const column = [-3, -2, -1, 0, 1, 2, 3].map((dy) => pixelAt(picture, x & 255, (y & 255) + dy));
    const width = column.reduce((sum, [, , , alpha]) => sum + alpha / 255, 0) * 2 ** (6 - z);
    ok(Math.abs(width - 5) < 0.3, `${width} at zoom ${z}`);
    ok(
      column.every(([red, green, blue, alpha]) =>
        !alpha || !red && !blue && Math.abs(green - 128) < 20
      ),
    );
  }
});
