// Find in the served map, on the made-up photograph.

import { isDeepStrictEqual } from "node:util";
import { centreOf, distance } from "../../lib/geometry/plane.ts";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { CHROMIUM, launch } from "../support/browser.ts";
import { examplesOf, imageOfDie, madeUpDie, writeDie } from "../support/die.ts";
import { read } from "../support/netlists.ts";
import { sharp } from "../support/photos.ts";
import { NLCONV, scratch, serve, testWith, until } from "../support/programs.ts";
import { tracer } from "../support/tracing.ts";

const DIE = madeUpDie(), EXAMPLES = examplesOf(DIE), CUTOUT = "cutout?module=&photo=0&box=";

const cellsIn = (folder) => read(folder.read("chip.nl")).cells;
const truthAt = (box, type: string) =>
  DIE.cells.find((it) => it.type === type && distance(centreOf(it.box), centreOf(box)) < 1);
const isRight = ({ type, orientation, box }) =>
  isDeepStrictEqual(truthAt(box, type.name)?.orientation, orientation);

async function searcher(url: string) {
  const { live } = await (await fetch(`${url}data.json`)).json();
  const own = { origin: new URL(url).origin, "x-nlconv-token": live.editing?.token ?? "" };
  return async (fields = {}, headers = {}) => {
    const body = JSON.stringify({ module: "", photo: 0, ...fields });
    const answer = await fetch(`${url}find`, {
      method: "POST",
      headers: { ...own, ...headers },
      body,
    });
    return `${answer.status} ${await answer.text()}`;
  };
}

testWith(
  [],
  "only the editing map's own page may search, and bad requests are told why",
  async () => {
    using folder = scratch();
    await writeDie(folder.cwd);
    await using server = await serve([...NLCONV, "edit", "."], folder);
    const search = await searcher(server.url);
    match(await search({}, { origin: "http://localhost:1" }), /^403 Only the map's own page/);
    match(await search({}, { "x-nlconv-token": "old" }), /^403 This page is from an earlier run/);
    match(await search({ region: { minY: 0 } }), /^400 .*"region.minX" must be a number/);
    match(await search({ photo: 1 }), /^409 Find needs a photograph/);
    match(await search({ module: "alu" }), /^409 The project has no module "alu"/);
    match(await search({ type: "latch" }), /"failed","reason":"[^]*latch/);
    match(
      await search({ type: "mux" }),
      /^200 {"kind":"progress"[^]*\n{"kind":"found".*"mux".*\n$/,
    );

    const picture = await (await fetch(`${server.url}${CUTOUT}-28,12,-12,20`)).bytes();
    const { width, height } = await sharp(picture).metadata();
    deepEqual([width, height], [240, 480]);
    for (
      const [box, reason] of [["1,2,1,3", /corners/], ["a", /corners/], ["0,0,1e9,1", /larger/]]
    ) {
      match(await (await fetch(server.url + CUTOUT + box)).text(), reason);
    }

    await imageOfDie(DIE).resize(DIE.width / 4).toFile(folder.path("small.png"));
    folder.write("nlconv.json", folder.read("nlconv.json").replace("die.png", "small.png"));
    await until(async () => /"failed".*too small/.test(await search()));

    await using reader = await serve([...NLCONV, "."], folder);
    match(await (await searcher(reader.url))(), /^405/);
    equal(await (await fetch(`${reader.url}${CUTOUT}-28,12,-12,20`)).text(), "Not found");
  },
);

testWith(
  [CHROMIUM],
  "finds are reviewed on a sheet, and the rest accepted as one step",
  async () => {
    using folder = scratch();
    await writeDie(folder.cwd);
    const before = folder.read("chip.nl");
    await using server = await serve([...NLCONV, "edit", "."], folder);
    await using browser = await launch();
    const { page, problems } = await browser.open(server.url);
    const hand = await tracer(page, server.url, [-48, 100, 2]);
    const cards = page.locator("#find-cards .card:not(.gap)");
    const look = async () => {
      await hand.key("Enter");
      await page.waitForSelector("#find-progress", { state: "detached" });
    };
    await hand.key("m");
    await look();
    const count = await cards.count();
    ok(count > 0.9 * (DIE.cells.length - EXAMPLES.length), `${count}`);
    ok(await page.locator("#map .found.sure").count() > 0);
    equal(folder.read("chip.nl"), before);

    // Whichever way a find lies, its example is turned to look the same on the screen.
    for (let i = 0; i < 12; i++) {
      const card = cards.nth(count - 1 - i);
      await card.click();
      await until(() =>
        card.locator("img").evaluateAll((all) => all.every((it) => it.naturalWidth > 0))
      );
      const [find, example] = [await greyOf(card, 0), await greyOf(card, 1)];
      ok(unlikeness(find, example) < unlikeness(find, await greyOf(card, 1, true)), `find ${i}`);
    }

    await hand.key("x");
    await look();
    equal(await cards.count(), count - 1);
    await cards.last().click();
    await hand.key("a");
    equal(cellsIn(folder).length, EXAMPLES.length + 1);
    await hand.key("Control+Enter");
    equal(cellsIn(folder).length, EXAMPLES.length + count - 1);
    ok(cellsIn(folder).filter(isRight).length > 0.9 * DIE.cells.length);
    equal(await cards.count(), 0);
    await hand.key("Control+z");
    equal(cellsIn(folder).length, EXAMPLES.length + 1);
    equal(await cards.count(), count - 2);
    deepEqual(problems, []);
  },
);

testWith(
  [CHROMIUM],
  "edits go on during a search, which can be cancelled or kept in view",
  async () => {
    using folder = scratch();
    await writeDie(folder.cwd);
    await using server = await serve([...NLCONV, "edit", "."], folder);
    await using browser = await launch();
    const { page, problems } = await browser.open(server.url);
    const hand = await tracer(page, server.url, [-48, 150, 4]);
    // This search never reaches the server, and so lasts until it is cancelled.
    await page.route("**/find", () => {}, { times: 1 });
    await hand.press("#tool-find");
    await hand.press("#finish");
    await hand.press("#tool-cell");
    await hand.click(-34, 150);
    await until(() => cellsIn(folder).length === EXAMPLES.length + 1);
    await hand.key("Control+z");
    await Promise.all([page.waitForEvent("requestfailed"), hand.press("#find-cancel")]);
    equal(await page.locator("#find-progress").count(), 0);

    await hand.press("#tool-find");
    await hand.press("#find-in-view");
    await hand.press("#finish");
    await hand.press("#find-rest");
    await hand.saved();
    const added = cellsIn(folder).filter((cell) => !EXAMPLES.some((it) => it.name === cell.name));
    ok(added.length > 0);
    deepEqual(added.map(({ box }) => box).filter((it) => it.maxX < 120 || it.minX > 180), []);
    deepEqual(problems, []);
  },
);

testWith([CHROMIUM], "a gap becomes a new type, whose other cells are then found", async () => {
  using folder = scratch();
  await writeDie(folder.cwd, DIE, DIE.cells.filter(({ type }) => type !== "dff"));
  await using server = await serve([...NLCONV, "edit", "."], folder);
  await using browser = await launch();
  const { page, problems } = await browser.open(server.url);
  const hand = await tracer(page, server.url, [-48, 100, 2]);
  await hand.press("#tool-find");
  await hand.key("Enter");
  await page.locator("#find-cards .gap").first().click();
  await hand.key("d");
  await page.locator("#type-name:focus").fill("latch");
  await hand.press("#finish");
  await hand.saved();
  await hand.key("m");
  await hand.key("Enter");
  await hand.press("#find-rest");
  await hand.saved();
  const latches = cellsIn(folder).filter(({ type }) => type.name === "latch");
  ok(latches.length > 1);
  deepEqual(latches.filter((it) => !truthAt(it.box, "dff")).map(({ name }) => name), []);
  deepEqual(problems, []);
});

async function greyOf(card, picture: number, isMirrored = false) {
  const shot = await card.locator(".cutout").nth(picture).screenshot();
  return sharp(shot).resize(16, 24, { fit: "fill" }).flop(isMirrored).greyscale().normalise().raw()
    .toBuffer();
}

function unlikeness(a: Uint8Array, b: Uint8Array) {
  return a.reduce((sum, value, i) => sum + (value - b[i]) ** 2, 0);
}
