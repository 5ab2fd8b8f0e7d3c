import { compareCircuits } from "../../lib/compare/compare.ts";
import { asChip } from "../../lib/query/chip.ts";
import { flatten } from "../../lib/query/flatten.ts";
import { loadElk } from "../../render/schematic/load_elk.ts";
import { drawSchematic } from "../../render/schematic/svg.ts";
import { unpackExcerpt } from "../../render/site/app/netlist/excerpt.ts";
import { itemsOf } from "../../render/site/app/review/sources.ts";
import { addressOf, openAddress } from "../../render/site/app/state/navigation.ts";
import { chooseItem, leaveItem, visitFromItem } from "../../render/site/app/state/review.ts";
import { initialState, loadPage } from "../../render/site/app/state/state.ts";
import { packChip } from "../../render/site/pack.ts";
import { packComparison } from "../../render/site/pack_comparison.ts";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { CHROMIUM, drawn, launch } from "../support/browser.ts";
import { DEMO_TEXT, edited, fixture, read, ROOT } from "../support/netlists.ts";
import {
  editClient,
  NLCONV,
  nlconv,
  scratch,
  serve,
  testWith,
  until,
} from "../support/programs.ts";

/** A chain of `count` stages that differ in their gates, so that each has one partner. */
function chain([cell, wire, input, side]: string[], ports = `${input} ${side}`) {
  const stages = ["src", "and", "or", "xor", "and", "and", "xor", "or", "or", "xor", "xor", "and"];
  return [
    "type src y:out;",
    ...["and", "or", "xor"].map((gate) => `type ${gate} ${ports} y:out;`),
    ...stages.map((type, i) => `cell ${cell}${i}:${type};`),
    ...stages.slice(1).map((_, i) => {
      const next = i + 2 < stages.length ? ` ${cell}${i + 2}.${side}` : "";
      return `wire ${wire}${i} ${cell}${i}.y -> ${cell}${i + 1}.${input}${next};`;
    }),
  ].join("\n");
}

const A = chain(["u", "w", "a", "b"]), B = chain(["g", "n", "p", "q"], "q p");
/** `u9.b` has moved from `w7` to `w2`. */
const MOVED = edited(A, " u9.b", "", "u3.a u4.b", "u3.a u4.b u9.b");

function compare(a: string, b: string) {
  const [ours, theirs] = [a, b].map((it) => read(it));
  const packed = packComparison(compareCircuits([flatten(asChip(ours)), flatten(asChip(theirs))]));
  const chip = JSON.parse(JSON.stringify({ ...packChip(ours, undefined), comparison: packed }));
  const state = loadPage(initialState("", []), { chip, photos: [] });
  return { packed, state, items: itemsOf(state.review) };
}

const sidesOf = (item) => item.sides.map(({ side, excerpt }) => unpackExcerpt(side, excerpt));
const namesOf = (things) => Array.from(things, ({ name }) => name);
const headingsOf = ({ review }) => review.lists.map(({ source }) => source.heading);
const lineOf = (text: string, part: string) => text.split(part)[0].split("\n").length;

async function draw(item) {
  const engine = await (await loadElk()).startEngine();
  return await Promise.all(sidesOf(item).map(({ part }) => drawSchematic(part, engine)));
}

Deno.test("a disagreement shows its cell, both wires and their drivers, by each side's names", () => {
  const { items: [item, ...rest] } = compare(MOVED, B), [a, b] = sidesOf(item);
  deepEqual([item.refs, rest], [[{ kind: "cell", path: [], name: "u9" }], []]);
  deepEqual([a, b].map(({ part }) => namesOf(part.cells)), [["u9", "u2", "u7"], [
    "g9",
    "g2",
    "g7",
  ]]);
  deepEqual([a, b].map(({ marked }) => namesOf(marked)), [["u9", "w2", "w7"], ["g9", "n7", "n2"]]);
  deepEqual([a, b].map(({ wanted }) => namesOf(wanted)), [["w7"], ["n2"]]);
  deepEqual([...b.part.notes.values()], ["A's u9", "A's u2", "A's u7"]);
  deepEqual([a, b].map(({ lines: [{ name, place }] }) => [name, +place.split(":").at(-1)]), [
    ["u9.b", lineOf(MOVED, "u9.b")],
    ["g9.q", lineOf(B, "g9.q")],
  ]);
});

Deno.test("B's ports are drawn in A's order, with a ring on the blamed pin and true counts", async () => {
  const [a, b] = await draw(compare(MOVED, B).items[0]);
  const portsOf = ({ landmarks }, cell) => landmarks.filter((it) => it.cell === cell && it.port);
  deepEqual(portsOf(b, "g9").map(({ port }) => port), ["p", "q", "y"]);
  for (const { svg } of [a, b]) equal(svg.match(/class="ring"/g).length, 1);
  const countOn = ({ svg }, wire) =>
    new RegExp(`class="stub" data-wire="${wire}".*?>(\\+\\d+)<`).exec(svg)[1];
  deepEqual([countOn(a, "w2"), countOn(a, "w7"), countOn(b, "n7")], ["+2", "+1", "+1"]);
});

Deno.test("cells keep their order where wires have changed places, so that those cross", async () => {
  const swapped = edited(A, "u4.b", "u9.b ", "u8.a u9.b", "u8.a u4.b");
  const { items } = compare(swapped, B);
  equal(items.length, 1);
  const orders = (await draw(items[0])).map(({ landmarks }) => {
    const y = (n) => landmarks.find(({ cell }) => cell.slice(1) === n).y;
    return [y("2") < y("7"), y("4") < y("9")];
  });
  deepEqual(orders[0], orders[1]);
});

Deno.test("the page holds only the cells that its items draw, and none of their text", () => {
  const { packed } = compare(MOVED, edited(B, "cell g9:xor;", 'cell g9:xor "A secret";'));
  deepEqual(packed.sides[1].cells.map(([name]) => name), ["g9", "g2", "g7"]);
  ok(!JSON.stringify(packed).includes("secret"));
});

Deno.test("what one side alone has, and symmetric choices, are lists of their own", () => {
  const extra = compare(A, `${edited(B, "g3.p", "g3.p spare.i")} type t i; cell spare:t;`);
  deepEqual(extra.state.review.lists.map(({ total }) => total), [0, 1]);
  deepEqual(extra.items[0].refs, [{ kind: "wire", path: [], name: "w2" }]);
  deepEqual(sidesOf(extra.items[0]).map(({ marked }) => namesOf(marked)), [["w2"], [
    "spare",
    "n2",
  ]]);

  const fork = (text: string, pin: string, name: string) =>
    `${
      edited(text, pin, `${pin} ${name}1.i ${name}2.i`)
    } type t i; cell ${name}1:t; cell ${name}2:t;`;
  const { state, items } = compare(fork(A, "u3.a", "x"), fork(B, "g3.p", "z"));
  deepEqual(headingsOf(state), ["Disagreements", "Paired by choice"]);
  match(items[0].text, /^A's "x\d" is taken for B's "z\d"/);
});

Deno.test("unrelated netlists are said to be so, and a map without a comparison has no list", () => {
  const { items } = compare(A, "type t; cell c:t;");
  deepEqual(items.map(({ text }) => /unrelated/.test(text)), [true]);
  const chip = packChip(read(A), undefined);
  deepEqual(headingsOf(loadPage(initialState("", []), { chip, photos: [] })), []);
});

Deno.test("an item stays chosen while its schematic's things are selected, and has a link", () => {
  const { state, items: [item] } = compare(MOVED, B);
  const visited = visitFromItem(chooseItem(state, item), { kind: "wire", path: [], name: "w7" });
  const address = `?view=w:w7&review=${item.id}`;
  deepEqual([addressOf(visited), addressOf(openAddress(state, address))], [address, address]);
  equal(addressOf(leaveItem(visited)), "?view=w:w7");
  equal(compare(`# Lines shift.\n${MOVED}`, B).items[0].id, item.id);
});

Deno.test("compare --site replaces no page of the user's, and --same needs --other", async () => {
  using folder = scratch({ "a.nl": A, "b.nl": B, "mine/index.html": "Mine" });
  const refused = await nlconv("compare a.nl b.nl --site mine".split(" "), folder);
  match(refused.stderr, /"mine\/index.html" is not a map that nlconv wrote/);
  deepEqual([refused.stdout, folder.list("mine")], ["", ["index.html"]]);
  match(
    (await nlconv("serve a.nl --same u1=g1".split(" "), folder)).stderr,
    /--same needs --other/,
  );
  folder.write("b.nl", "cell c:none;");
  match(
    (await nlconv("serve a.nl --other b.nl".split(" "), folder)).stderr,
    /B \(b.nl\) has errors/,
  );
});

Deno.test("under edit, each change compares anew, even one that takes a settled name away", async () => {
  using folder = scratch({ "a.nl": MOVED, "b.nl": B });
  const args = "--edit a.nl --other b.nl --same u9=g9".split(" ");
  await using server = await serve([...NLCONV, ...args], folder);
  const shown = async () =>
    (await (await fetch(`${server.url}data.json`)).json()).chip.comparison.disagreements.shown;
  deepEqual((await shown()).map(({ refs }) => refs), [["c:u9"]]);
  const edit = await editClient(server.url);
  equal(await edit({ kind: "rename", of: "cell", name: "u9", to: "last" }), "done");
  await until(async () => (await shown())[0].refs[0] === "c:last");
  await until(() => /does without the pair u9=g9/.test(server.stderr()));
});

testWith([CHROMIUM], "a served disagreement has two schematics, and goes once mended", async () => {
  const wrong = edited(
    DEMO_TEXT,
    "-> sum1.a cy1.b",
    "-> cy1.b",
    "sum0.a cy0.b",
    "sum0.a cy0.b sum1.a",
  );
  using folder = scratch({ "a.nl": wrong, "b.nl": DEMO_TEXT });
  await using server = await serve([...NLCONV, "a.nl", "--other", "b.nl"], folder);
  await using browser = await launch();
  const { page, problems } = await browser.open(server.url);
  await page.goto(server.url);
  await drawn(page);
  await page.click("#disagreements button");
  await page.waitForSelector("#selection h2 >> text=sum1");
  const [a, b] = [0, 1].map((side) => page.locator("#sides figure").nth(side));
  await b.locator(".ring").waitFor();
  const widthOf = (cell) =>
    a.locator(`[data-cell=${cell}]`).evaluate((it) => parseFloat(getComputedStyle(it).strokeWidth));
  ok(await widthOf("sum1") > 2 * await widthOf("cy0"));
  const corners = async () => await Promise.all([a, b].map((it) => it.boundingBox()));
  const [left, right] = await corners();
  ok(left.y === right.y && left.x + left.width <= right.x);

  await b.locator("[data-cell=cy0]").click();
  equal(await page.locator("#selection h2 >> text=sum1").count(), 1);
  await a.locator("[data-cell=cy0]").click();
  await page.waitForSelector("#selection h2 >> text=cy0");
  await page.setViewportSize({ width: 390, height: 800 });
  const [upper, lower] = await corners();
  ok(upper.x === lower.x && upper.y + upper.height <= lower.y && upper.height > 150);

  folder.write("a.nl", DEMO_TEXT);
  await page.waitForSelector("#disagreement-count >> text=(0)");
  equal(await page.locator("#sides").count(), 0);
  deepEqual(problems, []);
});

testWith([CHROMIUM], "from a disk, an item leads into a module that has no drawing", async () => {
  const names = Array.from(Deno.readDirSync(`${ROOT}fixtures/computer`), ({ name }) => name);
  using folder = scratch(
    Object.fromEntries(names.map((it) => [`a/${it}`, fixture(`computer/${it}`)])),
  );
  const cpu = folder.read("a/cpu.nl");
  folder.write(
    "a/cpu.nl",
    edited(cpu, "write.b allowed.a", "write.b", "store.b;", "store.b allowed.a;"),
  );
  await nlconv(["compare", "a", `${ROOT}fixtures/computer`, "--site", "site"], folder);
  await using browser = await launch();
  const site = `file://${folder.path("site")}/`, { page, problems } = await browser.open(site);
  const isShown = async () => {
    await page.locator('.alone .blamed[data-cell="cpu/allowed"]').nth(1).waitFor();
    await page.waitForSelector("#selection h2 >> text=allowed");
  };
  await page.goto(`${site}index.html`);
  await page.click("#disagreements button");
  await isShown();
  await page.waitForURL(/view=c:cpu\/allowed/);
  await page.goto(`${site}index.html?review=${new URL(page.url()).searchParams.get("review")}`);
  await isShown();
  await page.click("#schematic .close");
  await page.waitForSelector('#diagram [data-cell="cpu/allowed"]');
  deepEqual(problems, []);
});
