import { paintSegments, pixelOf } from "../../render/site/app/lights/bitmap.ts";
import { LOOKS, paintWires } from "../../render/site/app/lights/looks.ts";
import { wireSegments } from "../../render/site/app/lights/segments.ts";
import { deepEqual, equal, ok } from "../support/assert.ts";

const blank = (width, height, scale = 1) => (
  { pixels: new Uint32Array(width * height), width, height, left: 0, top: 0, scale }
);
const rowsOf = ({ pixels, width }) =>
  Array.from(pixels, (it) => it ? "#" : ".").join("").match(new RegExp(`.{${width}}`, "g"));
const wire = (...points) => ({ polylines: [points.map(([y, x]) => ({ y, x }))] });

function painted(ends, thickness = 1) {
  const bitmap = blank(5, 4);
  paintSegments(bitmap, ends, thickness, 1);
  return rowsOf(bitmap);
}

Deno.test("lines are painted in every direction, and cut at the bitmap's edges", () => {
  deepEqual(painted([3, -1, 1, -1]), [".....", ".###.", ".....", "....."]);
  deepEqual(painted([4, 9, 4, -9], 3), ["...##", "...##", "...##", "...##"]);
  deepEqual(painted([-1e7, -2, 0, -2]), [".....", ".....", "#....", "....."]);
  deepEqual(painted([1e7, -1e7, -1e7, 1e7]), ["#....", ".#...", "..#..", "...#."]);
  deepEqual(painted([2, -3, 1, 0]), [".#...", ".#...", "..#..", "..#.."]);
  deepEqual(painted([6, 0, 9, -3, 0, 1, 4, 1]), [".....", ".....", ".....", "....."]);
});

/** The colours down a column that crosses one wire. */
function crossSection(byte, view) {
  const bitmap = blank(20, 20);
  paintWires(bitmap, wireSegments([wire([-10, 0], [-10, 20])]), [byte], view, 1);
  return Array.from({ length: 20 }, (_, y) => bitmap.pixels[20 * y + 10]);
}
const shapeOf = (byte, view) =>
  crossSection(byte, view).filter(Boolean)
    .map((it) => it === pixelOf(LOOKS[view][byte].colour) ? "#" : "-").join("");

Deno.test("the looks of a view differ in shape", () => {
  const shapes = (view) => [0, 1, 2, 3].map((byte) => shapeOf(byte, view));
  deepEqual(shapes("levels"), ["-#-", "-####-", "-#-", "-####-"]);
  deepEqual(shapes("changes"), ["-#-", "-#-", "-##--##-", "-####-"]);
  ok(!crossSection(undefined, "levels").some(Boolean));
});

Deno.test("the looks of a view differ in brightness, by a contrast of 2 or more", () => {
  const linear = (byte) => (byte / 255) ** 2.2;
  const luminance = (rgb) =>
    0.2126 * linear(rgb >> 16) + 0.7152 * linear(rgb >> 8 & 255) + 0.0722 * linear(rgb & 255);
  for (const looks of [LOOKS.levels, LOOKS.changes]) {
    const steps = [...new Set(looks)].map(({ colour }) => luminance(colour) + 0.05);
    steps.slice(1).forEach((it, i) => ok(it / steps[i] >= 2, `${it / steps[i]}`));
  }
});

Deno.test("crowded wires are one pixel wide, and only a change is lifted over the others", () => {
  const wires = [wire([-1, 0], [-1, 4]), wire([0, 2], [-3, 2])], bitmap = blank(5, 4);
  paintWires(bitmap, wireSegments(wires), [1, 0], "levels", 1);
  deepEqual(rowsOf(bitmap), ["..#..", "#####", "..#..", "..#.."]);
  equal(bitmap.pixels[7], pixelOf(LOOKS.levels[0].colour));
  paintWires(bitmap, wireSegments(wires), [3, 0], "changes", 1);
  equal(bitmap.pixels[7], pixelOf(LOOKS.changes[3].colour));
});
