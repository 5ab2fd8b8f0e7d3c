import { diffNetlists, lint } from "../../lib/mod.ts";
import { reviewList } from "../../render/site/app/review/item.ts";
import { itemsOf } from "../../render/site/app/review/sources.ts";
import { addressOf, openAddress, resumeAddress } from "../../render/site/app/state/navigation.ts";
import { chooseItem, chooseNeighbour } from "../../render/site/app/state/review.ts";
import { initialState, loadChip } from "../../render/site/app/state/state.ts";
import { packChip } from "../../render/site/pack.ts";
import { deepEqual, equal, match } from "../support/assert.ts";
import { CHROMIUM, drawn, launch } from "../support/browser.ts";
import { read } from "../support/netlists.ts";
import { NLCONV, scratch, serve, testWith } from "../support/programs.ts";

const OLD = `type t a y:out @-20,10,-10,30 a@-15,12 y@-15,28;
cell u1:t rot0 @-20,10,-10,30;
cell u2:t rot0 @-20,50,-10,70;
cell u3:t rot0 @-60,50,-50,70;
wire w u1.y -> u2.a @-15,28,-15,52;`;
/** One cell has moved, and the wire lists a port that it is not drawn to. */
const NEW = OLD.replace("@-60,50,-50,70", "@-60,90,-50,110").replace("u2.a", "u3.a");

function load(state, text) {
  const netlist = read(text);
  const chip = packChip(netlist, lint(netlist).diagnostics, diffNetlists(read(OLD), netlist));
  return loadChip(state, JSON.parse(JSON.stringify(chip)));
}

const EMPTY = initialState("", []), START = load(EMPTY, NEW);
const ITEMS = itemsOf(START.review);
const MOVE = ITEMS.find(({ text }) => text.includes("box"));
const FINDING = ITEMS.find(({ actions }) => actions.length > 0);
const idsOf = (state) => itemsOf(state.review).map(({ id }) => id);

Deno.test("findings and differences become items with references, shapes and actions", () => {
  deepEqual(START.review.lists.map(({ source }) => source.heading), ["Changes", "Findings"]);
  deepEqual(MOVE.refs, [{ kind: "cell", path: [], name: "u3" }]);
  deepEqual(MOVE.shapes.map(({ kind, lines }) => [kind, lines[0][0].x]), [["old", 50], [
    "new",
    90,
  ]]);
  deepEqual(FINDING.refs[0], { kind: "wire", path: [], name: "w" });
  const [{ title, change }] = FINDING.actions;
  deepEqual(change, { kind: "fix", message: FINDING.text, title });
});

Deno.test("an item keeps its id and stays chosen while lines shift, and goes once it is mended", () => {
  const shifted = load(chooseItem(START, FINDING), `# A comment.\n\n${NEW}`);
  deepEqual([idsOf(shifted), shifted.review.chosen.id], [idsOf(START), FINDING.id]);
  match(shifted.review.chosen.notes.at(-1), /:7 \[/);
  equal(addressOf(load(shifted, OLD)), "?");
});

Deno.test("ids keep their published form, and differ even where items look alike", () => {
  const { items } = reviewList({ name: "proposal" }, [{ key: "a" }, { key: "b" }, { key: "a" }]);
  const [first, other, twin] = items.map(({ id }) => id);
  deepEqual([twin, other.startsWith(first)], [`${first}-2`, false]);
  deepEqual([MOVE.id, FINDING.id], ["change-1tve0gq", "finding-a8w0c5"]);
});

Deno.test("the address brings each item back, even if the netlist comes later", () => {
  for (const item of [MOVE, FINDING]) {
    const address = addressOf(chooseItem(START, item));
    equal(address, `?${item === MOVE ? "view=c:u3&" : ""}review=${item.id}`);
    const early = openAddress(EMPTY, address);
    const late = resumeAddress(load(early, NEW), address, early);
    deepEqual([addressOf(openAddress(START, address)), addressOf(late)], [address, address]);
    deepEqual([early.message, late.message], ["", ""]);
  }
});

Deno.test("an id alone goes to its item, unless the address has a view", () => {
  const opened = openAddress(START, `review=${MOVE.id}`);
  equal(addressOf(opened), `?view=c:u3&review=${MOVE.id}`);
  deepEqual(opened.move, { kind: "fit", box: { minY: -60, minX: 50, maxY: -50, maxX: 110 } });
  const { move } = openAddress(START, `review=${MOVE.id}&view=-1,2,3`);
  deepEqual(move.camera, { centre: { y: -1, x: 2 }, zoom: 3 });
});

Deno.test("an id that names no item is explained", () => {
  const { review, message } = openAddress(chooseItem(START, MOVE), "review=finding-0");
  equal(review.chosen, undefined);
  match(message, /review=finding-0, but no such item is listed/);
});

Deno.test("next and previous go round all the lists", () => {
  const walk = (step) => {
    let state = START;
    return [...ITEMS, ITEMS[0]].map(() => (state = chooseNeighbour(state, step)).review.chosen.id);
  };
  const ids = idsOf(START);
  deepEqual([walk(1), walk(-1)], [[...ids, ids[0]], [...ids.toReversed(), ids.at(-1)]]);
  match(chooseNeighbour(load(EMPTY, OLD), 1).message, /nothing on the map to review/);
});

testWith([CHROMIUM], "a chosen item survives Back, a reload and a save", async (t) => {
  const spares = Array.from({ length: 60 }, (_, i) => `cell s${i}:t;`).join("\n");
  using folder = scratch({ "old.nl": OLD, "new.nl": NEW });
  await using server = await serve([...NLCONV, "--against", "old.nl", "new.nl"], folder);
  await using browser = await launch();
  const { page, problems } = await browser.open(server.url);
  const chosen = (text) => page.locator(".review [aria-current=true]", { hasText: text }).waitFor();
  await page.goto(server.url);
  await drawn(page);

  await t.step("Back and a reload show the item again", async () => {
    await page.locator("#findings li > button", { hasText: FINDING.text }).click();
    await page.waitForURL(new RegExp(`review=${FINDING.id}`));
    await page.click("#changes >> text=box");
    await page.waitForSelector("#selection h2 >> text=u3");
    await page.goBack();
    await chosen(FINDING.text);
    await page.reload();
    await chosen(FINDING.text);
    await page.waitForSelector("#map.dimmed .url-mark");
    equal(await page.locator("path.was").count(), 0);
  });
  await t.step("a save keeps it, and Escape brings the overview back", async () => {
    folder.write("new.nl", `${spares}\n${NEW}`);
    await chosen("new.nl:65");
    await page.keyboard.press("Escape");
    await page.waitForURL((url) => !url.search.includes("review"));
    await page.waitForSelector("#map:not(.dimmed) path.was", { state: "attached" });
  });
  await t.step("a link and the keys reach rows beyond the first fifty", async () => {
    await page.goto(`${server.url}?review=${MOVE.id}`);
    await chosen("box");
    await page.waitForFunction(() => {
      const row = document.querySelector(".review [aria-current=true]").getBoundingClientRect();
      return row.top >= 0 && row.bottom <= innerHeight + 1;
    });
    await page.keyboard.press("p");
    await chosen("Added cell");
    await page.keyboard.press("n");
    await chosen("box");
  });
  deepEqual(problems, []);
});
