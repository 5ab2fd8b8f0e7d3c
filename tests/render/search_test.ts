import { anchor } from "../../lib/names/links.ts";
import { formatRef } from "../../lib/names/ref.ts";
import { search, termsOf } from "../../render/browser/search.ts";
import { renderHtml, renderSv } from "../../render/mod.ts";
import { Finder } from "../../render/site/app/netlist/finder.ts";
import { isGroup, refOf } from "../../render/site/app/netlist/things.ts";
import { addressOf, openAddress } from "../../render/site/app/state/navigation.ts";
import { goTo, goToPin } from "../../render/site/app/state/selection.ts";
import { initialState, loadChip, soleSelected } from "../../render/site/app/state/state.ts";
import { packChip } from "../../render/site/pack.ts";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { CHROMIUM, drawn, launch } from "../support/browser.ts";
import { read } from "../support/netlists.ts";
import { NLCONV, scratch, succeed, testWith } from "../support/programs.ts";

const CHIP = `define hdl-module "top";
  signal timing:red; category timer; category unused;
  type dff clk q:out ~q:out @-4,0,0,4 clk@-2,0 q@-1,4,-2,4;
  type buf y:tri;
  cell bara:dff rot0 @-14,10,-10,14 -> timer; alias cell first -> bara;
  cell ~reg[2]:dff rot0 @-34,30,-30,34;
  cell drv:buf -> timer "Reads FF05.";
  wire clk:timing -> bara.clk @-12,1,-12,10;
  wire a10_in; wire ~a10_in bara.~q; wire ff04_ff07;
  wire ~d[0] drv.y; wire ~d[1]; wire ~e[3];
  wire timer; wire time_up; wire ~x; wire x_n;`;

const load = (state, text) => loadChip(state, packChip(read(text), undefined));
const START = load(initialState("", []), CHIP);
const finder = new Finder(START.index!);
const found = (typed: string) =>
  finder.find(typed).map((it) =>
    "port" in it ? `${it.cell.name}.${it.port.name}` : formatRef(refOf(it))
  );

Deno.test("the map finds groups, ports and addresses, the best first", () => {
  const results = {
    "dff": ["t:dff"],
    "tim": ["f:timer", "s:timing", "w:time_up", "w:timer"],
    "timer": ["w:timer", "f:timer"],
    "clk": ["w:clk"],
    "bara.clk": ["bara.clk"],
    "FIRST.c": ["bara.clk"],
    "bara.": ["bara.clk", "bara.q", "bara.~{q}"],
    "bara.q": ["bara.q", "bara.~{q}"],
    "bara.~q": ["bara.~{q}", "bara.q"],
    "bara_inst.q_n": ["bara.~{q}"],
    "bara.zz": [],
    "~a10_in": ["w:~{a10_in}", "w:a10_in"],
    "~{a10": ["w:a10_in", "w:~{a10_in}"],
    "$ff04": ["w:ff04_ff07"],
    "0xFF05": ["c:drv"],
    "bara_in": ["c:bara"],
    "inst": [],
    "~": [],
  };
  for (const [typed, expected] of Object.entries(results)) deepEqual(found(typed), expected, typed);
});

const IDENTIFIERS = {
  "a10_in_n": "w:~{a10_in}",
  "bara_inst": "c:bara",
  "reg_n_inst2": "c:~{reg}[2]",
  "d_n[0]": "w:~{d}[0]",
  "d_n_keeper": "w:~{d}[0]",
  "e_n3": "w:~{e}[3]",
  "\\~{x} ": "w:~{x}",
  "top_dff": "t:dff",
};

Deno.test("a name as --sv writes it finds its thing first", () => {
  const { text } = renderSv(read(CHIP));
  for (const [identifier, expected] of Object.entries(IDENTIFIERS)) {
    ok(text.includes(identifier), `${identifier} is not in\n${text}`);
    equal(found(identifier)[0], expected, identifier);
  }
});

Deno.test("a name that looks like an address is still found as it is", () => {
  const entries = ["ff", "0xff"].map((name) => ({
    name,
    ...termsOf("wire", { name, description: "" }),
  }));
  deepEqual(search(entries, "0xff").map((it) => it.name), ["0xff", "ff"]);
});

Deno.test("a group has an address that brings its members back, and it outlasts a save", () => {
  const groups = {
    "dff": ["?view=t:dff", "bara ~{reg}[2]"],
    "timer": ["?view=f:timer", "bara drv"],
    "timing": ["?view=s:timing", "clk"],
    "unused": ["?view=f:unused", ""],
  };
  const members = (state) => soleSelected(state).members.map((it) => it.name).join(" ");
  for (const [typed, expected] of Object.entries(groups)) {
    const address = addressOf(goTo(START, finder.find(typed).find(isGroup)));
    deepEqual([address, members(openAddress(START, address))], expected);
  }
  const opened = openAddress(START, "view=t:DFF");
  deepEqual(opened.move, { kind: "fit", box: { minY: -34, minX: 10, maxY: -10, maxX: 34 } });
  equal(members(load(opened, `${CHIP} cell z:dff;`)), "bara ~{reg}[2] z");
  match(openAddress(START, "view=f:timr").message, /No category is called "timr".*"timer"/);
});

Deno.test("choosing a port selects its cell and marks the port", () => {
  const address = (typed) => addressOf(goToPin(START, finder.find(typed)[0]));
  equal(address("bara.clk"), "?view=c:bara&mark[0]=-12,10");
  equal(address("bara.q"), "?view=c:bara&line[0]=-11,14,-12,14");
  equal(address("drv.y"), "?view=c:drv");
});

testWith([CHROMIUM], "searching in the browser", async (t) => {
  using folder = scratch({ "chip.nl": CHIP, "alone.html": renderHtml(read(CHIP)) });
  await succeed([...NLCONV, "--site", "site", "chip.nl"], folder);
  await using browser = await launch();
  const site = `file://${folder.cwd}/`, { page, problems } = await browser.open(site);
  const choose = async (typed: string) => {
    await page.fill("#search", typed);
    await page.keyboard.press("Enter");
  };

  await t.step("a type lights up its cells, also when its address is opened", async () => {
    await page.goto(`${site}site/index.html`);
    await choose("dff");
    match(page.url(), /\?view=t:dff&at=-22,22,/);
    await page.goto(page.url());
    await drawn(page);
    equal(await page.textContent("#members"), "bara reg[2] ");
    equal((await page.getAttribute("path.in-cone", "d"))!.match(/M/g)!.length, 2);
    await page.click("#legend >> text=timer");
    await page.click("#members >> text=drv");
    equal(await page.textContent("#selection h2"), "drv cell");
    await choose("bara.clk");
    equal(await page.locator(".url-mark").count(), 1);
  });

  await t.step("Tab goes on from what was found", async () => {
    await choose("bara");
    await page.keyboard.press("Tab");
    equal(await page.locator("#selection a:focus").count(), 1);
  });

  await t.step("the reference finds ports as the map does", async () => {
    await page.goto(`${site}site/netlist.html`);
    for (const typed of ["bara.clk", "FIRST.c", "bara.", "bara_inst.q_n", "drv.y", "bara.zz"]) {
      await page.fill("#search", typed);
      const names = await page.locator("#results b").evaluateAll((all) =>
        all.map((it) => it.innerHTML.replace(/<span class="bar">(.*?)<\/span>/g, "~{$1}"))
      );
      deepEqual(names, found(typed), typed);
    }
    await choose("bara.clk");
    equal(await page.getAttribute(":target", "id"), "c_bara");
  });

  await t.step("the reference finds the names that --sv writes", async () => {
    await page.goto(`${site}alone.html`);
    const queries = { ...IDENTIFIERS, "$ff04": "w:ff04_ff07", "first": "c:bara" };
    for (const [typed, expected] of Object.entries(queries)) {
      await choose(typed);
      const id = anchor(`${expected[0]}_`, expected.slice(2));
      equal(await page.getAttribute(":target", "id"), id, typed);
    }
  });
  deepEqual(problems, []);
});
