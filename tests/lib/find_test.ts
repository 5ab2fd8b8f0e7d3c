// The search for cells, on a made-up photograph.

import { Band, Stencil } from "../../lib/find/correlate.ts";
import { examplesIn, familiesOf, sampleOf } from "../../lib/find/examples.ts";
import type { Found } from "../../lib/find/found.ts";
import { crop, resample, viewOf } from "../../lib/find/picture.ts";
import {
  boxAround,
  centreOf,
  compose,
  cornersOf,
  distance,
  grow,
  ORIENTATIONS,
  overlaps,
  turn,
  widthOf,
} from "../../lib/geometry/plane.ts";
import { findCells } from "../../lib/photo/find_cells.ts";
import { openImage } from "../../lib/photo/open_image.ts";
import { PhotoReader } from "../../lib/photo/photograph.ts";
import { deepEqual, equal, ok, rejects } from "../support/assert.ts";
import {
  CELL_HEIGHT,
  type DieCell,
  examplesOf,
  imageOfDie,
  madeUpDie,
  netlistOfDie,
  PIXELS_PER_UNIT,
} from "../support/die.ts";
import { isRight } from "../support/finding.ts";
import { read } from "../support/netlists.ts";
import { sharp } from "../support/photos.ts";
import { scratch } from "../support/programs.ts";
import { Random } from "../support/random.ts";

const DIE = madeUpDie(), EXAMPLES = examplesOf(DIE), ROW = CELL_HEIGHT / PIXELS_PER_UNIT;
const PLACE = { corner: { y: 0, x: 0 }, width: DIE.width / PIXELS_PER_UNIT, rotation: 0 };

async function photographOf(folder, image = imageOfDie(DIE), place = PLACE) {
  const path = folder.path("die.png");
  await image.png({ compressionLevel: 1 }).toFile(path);
  const opened = await openImage(path, folder.path(""), { onNotice() {}, onProgress() {} });
  return { name: "die", path, place, ...opened };
}

const netlistOf = (cells: readonly DieCell[]) => read(netlistOfDie(cells));

async function find(traced: readonly DieCell[], { image, place, ...options } = {}) {
  using folder = scratch();
  const photograph = await photographOf(folder, image, place);
  return await findCells({ netlist: netlistOf(traced), photograph, jobs: 1, ...options });
}

/** The names of the cells that the proposals are, in order, with "wrong" for any other. */
function namesOf({ proposals }: Found, cells = DIE.cells) {
  return proposals.map((it) => cells.find((cell) => isRight(it, cell, ROW))?.name ?? "wrong")
    .sort();
}

const names = (cells: readonly DieCell[]) => cells.map((it) => it.name).sort();
const without = (traced: readonly DieCell[]) => DIE.cells.filter((it) => !traced.includes(it));

Deno.test("a band finds a piece of itself in each of the four poses", () => {
  const random = new Random(1),
    noise = Float32Array.from({ length: 64 * 12 + 2 }, () => random.below(21) - 10);
  // The finest detail is left out of a search, so it is smoothed away.
  const values = noise.slice(2).map((it, i) => it + 2 * noise[i + 1] + noise[i]);
  const picture = { width: 64, height: 12, values }, piece = crop(picture, 30, 3, 10, 6);
  for (const pose of [0, 1, 2, 3]) {
    const posed = piece.values.map((_, i) => {
      const x = i % 10, y = Math.floor(i / 10);
      return piece.values[(pose & 2 ? 5 - y : y) * 10 + (pose & 1 ? 9 - x : x)];
    });
    const peaks = new Band(picture).peaks(
      new Stencil({ ...piece, values: posed }, 64),
      0,
      6,
      3,
      0.5,
    );
    const { score, ...best } = peaks.sort((a, b) => b.score - a.score)[0];
    deepEqual(best, { x: 35, y: 6, pose });
    ok(score > 0.9 && score <= 1, `${score}`);
  }
});

Deno.test("one example of each layout finds every other cell, whatever the count of workers", async () => {
  const shares: number[] = [];
  const found = await find(EXAMPLES, { onProgress: (share) => shares.push(share) });
  deepEqual(namesOf(found), names(without(EXAMPLES)));
  deepEqual(found.gaps, []);
  ok(found.proposals.filter((it) => it.isSure).length > 0.6 * found.proposals.length);
  for (const { type, example, score, alternatives } of found.proposals) {
    equal(EXAMPLES.find((it) => it.name === example)!.type, type);
    ok(alternatives.every((it, i) => it.score <= (alternatives[i - 1]?.score ?? score)));
  }
  const boxes = [...found.proposals, ...EXAMPLES].map(({ box }) => grow(box, -ROW / 50));
  ok(boxes.every((a) => boxes.every((b) => a === b || !overlaps(a, b))));
  deepEqual(shares, shares.toSorted((a, b) => a - b));
  equal(shares.at(-1), 1);
  deepEqual(await find(EXAMPLES, { jobs: 3 }), found);
});

Deno.test("cells without an example leave gaps, and no sure proposal is wrong", async () => {
  const traced = EXAMPLES.filter((it) => it.type !== "mux"), found = await find(traced);
  ok(
    !namesOf({ ...found, proposals: found.proposals.filter((it) => it.isSure) }).includes("wrong"),
  );
  const { box } = EXAMPLES.find((it) => it.type === "mux")!;
  const gap = found.gaps.find((it) => distance(centreOf(it.box), centreOf(box)) < ROW / 10);
  ok(gap && Math.abs(widthOf(gap.box) - widthOf(box)) < ROW / 10);
});

Deno.test("a lone example finds its kind, even where it is longer than its row is high", async () => {
  const [first, ...others] = DIE.cells.filter((it) => it.type === "dff");
  deepEqual(namesOf(await find([first])), names(others));
});

Deno.test("a region and a type narrow the proposals", async () => {
  const region = { minY: -60, minX: 0, maxY: -38, maxX: 120 };
  const wanted = without(EXAMPLES)
    .filter(({ type, box }) => type === "inv" && box.maxY === -40 && centreOf(box).x < 120);
  ok(wanted.length > 0);
  deepEqual(namesOf(await find(EXAMPLES, { region, types: ["inv"] })), names(wanted));
});

Deno.test("examples in level rows find cells in upright and mirrored ones", async () => {
  // Beneath the die lies its mirror image, turned a quarter clockwise.
  const orientation = { rotation: 90, flipped: true } as const, { width, height } = DIE;
  const input = await sharp(await imageOfDie(DIE).flop().png().toBuffer()).rotate(90).toBuffer();
  const image = imageOfDie(DIE).extend({ bottom: width, background: "#888" })
    .composite([{ input, left: 0, top: height }]);
  const turned = DIE.cells.map((cell) => ({
    ...cell,
    name: `turned ${cell.name}`,
    orientation: compose(cell.orientation, orientation),
    box: boxAround(
      cornersOf(cell.box).map((corner) => {
        const { y, x } = turn(corner, orientation);
        return { y: y - (height + width) / PIXELS_PER_UNIT, x: x + height / PIXELS_PER_UNIT };
      }),
    ),
  }));
  const hidden = [...without(EXAMPLES), ...turned];
  deepEqual(namesOf(await find(EXAMPLES, { image }), hidden), names(hidden));
});

Deno.test("a photograph may be askew without its place saying so", async () => {
  const angle = 2 * Math.PI / 180, cos = Math.cos(angle), sin = Math.sin(angle);
  const cells = DIE.cells.map(({ box, ...cell }) => {
    const { y, x } = centreOf(box), by = { y: y * cos - x * sin - y, x: x * cos + y * sin - x };
    const corners = cornersOf(box).map((it) => ({ y: it.y + by.y, x: it.x + by.x }));
    return { ...cell, box: boxAround(corners) };
  });
  const found = await find(cells.slice(0, EXAMPLES.length), { place: { ...PLACE, rotation: 2 } });
  deepEqual(namesOf(found, cells), names(without(EXAMPLES)));
  ok(found.proposals.filter((it) => it.isSure).length > 0.6 * found.proposals.length);
});

Deno.test("a box shows the same pixels from tiles, and however the photograph is placed", async () => {
  const { box } = EXAMPLES.at(-1)!, view = viewOf(box, PIXELS_PER_UNIT);
  const whole = { ...DIE, values: Float32Array.from(DIE.pixels) };
  const { values } = crop(whole, box.minX * 4, -box.maxY * 4, view.width, view.height);
  const [width, height] = [DIE.width, DIE.height].map((it) => it / PIXELS_PER_UNIT);
  const large = imageOfDie(DIE).extend({ left: 720, right: 1200, top: 440, bottom: 800 });
  const cases = [
    [imageOfDie(DIE), PLACE, 0],
    [imageOfDie(DIE).flop(), { corner: { y: 0, x: width }, width, rotation: 0, mirrored: true }, 0],
    [imageOfDie(DIE).rotate(270), { corner: { y: 0, x: width }, width: height, rotation: 90 }, 0],
    [imageOfDie(DIE).rotate(270).withMetadata({ orientation: 6 }), PLACE, 0],
    [large, { corner: { y: 110, x: -180 }, width: width + 480, rotation: 0 }, 8],
  ];
  for (const [i, [image, place, loss]] of cases.entries()) {
    using folder = scratch();
    const photograph = await photographOf(folder, image, place);
    equal(!!photograph.tiles, image === large);
    if (i === 3) photograph.size = { ...photograph.size, orientation: 6 };
    const picture = resample(await new PhotoReader(photograph).read(view));
    const error = picture.values.reduce((sum, it, i) => sum + Math.abs(it - values[i]), 0);
    ok(error / values.length <= loss + 0.5, `case ${i}: ${error / values.length}`);
  }
});

Deno.test("pads are another family than gates, and a sample holds the cell that was traced last", () => {
  const pad = { name: "pad", type: "pad", orientation: ORIENTATIONS[0] };
  const box = { minY: -250, minX: 0, maxY: -200, maxX: 40 };
  const families = familiesOf([{ ...pad, box }, ...examplesIn(netlistOf(DIE.cells))]);
  deepEqual(families.map((it) => [it.height, it.members.length]), [[ROW, DIE.cells.length], [
    50,
    1,
  ]]);
  const { members } = families[0], sample = sampleOf(members, 12);
  equal(sample.length, 12);
  ok(sample.includes(members.at(-1)!));
});

Deno.test("a search that is cancelled fails with the reason", async () => {
  const stop = new AbortController();
  const onProgress = () => stop.abort(new Error("Enough"));
  await rejects(find(EXAMPLES, { signal: stop.signal, onProgress }), /Enough/);
});

Deno.test("a search says why it cannot be made", async () => {
  const netlist = netlistOf(EXAMPLES), far = { minY: -250, minX: 0, maxY: -240, maxX: 10 };
  await rejects(findCells({ netlist, photograph: undefined }), /no photograph/);
  await rejects(find([]), /no example to look for: trace one/);
  await rejects(find([{ ...EXAMPLES[0], box: far }]), /no traced cell lies on the photograph/);
  await rejects(find(EXAMPLES.slice(0, 3), { types: ["dff"] }), /no example of the type "dff"/);
  await rejects(find(EXAMPLES, { region: far }), /outside the photograph/);
  await rejects(
    find(EXAMPLES, { image: imageOfDie(DIE).resize(200) }),
    /too small.* 16 pixels high/,
  );
  const bar = { ...EXAMPLES[0], box: { minY: -20, minX: 0, maxY: -19.9, maxX: 150 } };
  const bars = [bar, { ...bar, name: "b", type: "dff", box: { ...bar.box, maxX: 100 } }];
  await rejects(find(bars), /no example to look for/);
});
