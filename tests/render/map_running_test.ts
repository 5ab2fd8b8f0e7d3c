// Running a chip on its map, in a browser.

import { pathToFileURL } from "node:url";
import { openSimulation } from "../../lib/workspace/mod.ts";
import { deepEqual, doesNotMatch, equal, match, ok } from "../support/assert.ts";
import { CHROMIUM, drawn, launch } from "../support/browser.ts";
import { COMPUTER, FIBONACCI } from "../support/computer.ts";
import { edited, fixture, ROOT } from "../support/netlists.ts";
import { NLCONV, nlconv, scratch, serve, succeed, testWith, until } from "../support/programs.ts";
import { enter, goTo, overhearLevels, rested, TROUBLED } from "../support/running.ts";

const DEMO = `${ROOT}fixtures/demo`;

async function siteOf(project: string, folder, name = "site") {
  await succeed([...NLCONV, project, "--site", name], folder);
  return pathToFileURL(folder.path(`${name}/index.html`)).href;
}

async function levelsAt(project: string, edge: number, prepare = (_simulation) => {}) {
  const simulation = await openSimulation(project);
  prepare(simulation);
  simulation.step(edge);
  return [...simulation.levels()];
}

Deno.test("a site says which files of memories it holds, and can do without", async () => {
  using folder = scratch();
  const rom = btoa(String.fromCharCode(...FIBONACCI.slice(0, 12)));
  const full = await nlconv([COMPUTER, "--site", "full"], folder);
  match(full.stderr, /holds a copy of ".*fibonacci\.hex".*--empty-memories/);
  ok(folder.read("full/run.js").includes(rom));
  const empty = await nlconv([COMPUTER, "--site", "empty", "--empty-memories"], folder);
  deepEqual([empty.code, empty.stderr], [0, ""]);
  deepEqual(folder.list("empty").filter((it) => folder.read(`empty/${it}`).includes(rom)), []);
});

testWith([CHROMIUM], "a chip runs on a map on a disk", async (t) => {
  using folder = scratch();
  const map = await siteOf(DEMO, folder);
  await using browser = await launch();
  const { page, problems } = await browser.open("file:"), levels = await overhearLevels(page);
  const requests = [];
  page.on("request", (it) => requests.push(it.url()));
  await page.goto(map);
  await drawn(page);

  await t.step("nothing of it is loaded before the first click", async () => {
    deepEqual([requests, page.workers()], [[map], []]);
    await page.click("#run");
    await until(async () => Number(await page.inputValue("#run-edge")) >= 2);
    await page.keyboard.press("Space");
    const edge = await rested(page);
    deepEqual(await levels(), await levelsAt(DEMO, edge));
  });

  await t.step("buttons and keys go both ways", async () => {
    const keys = { "0": 0, ">": 100, ".": 101, "<": 1, ",": 0 };
    for (const [key, edge] of Object.entries(keys)) {
      await page.keyboard.press(key);
      await rested(page, edge);
    }
    const buttons = { "step": 1, "step-far": 101, "back": 100, "back-far": 0 };
    for (const [name, edge] of Object.entries(buttons)) {
      await page.click(`#run-${name}`);
      await rested(page, edge);
      deepEqual(await levels(), await levelsAt(DEMO, edge));
    }
  });

  await t.step("it runs until a bus has a value, after a mistake too", async () => {
    await enter(page, "#run-until", "cary=1");
    match(await page.textContent("#run-problem"), /"cary".*"carry"/);
    await enter(page, "#run-until", "q=a");
    await rested(page, 21);
    equal(await page.locator("#run-problem").count(), 0);
  });

  await t.step("an end that never comes can be given up", async () => {
    await enter(page, "#run-until", "down=1");
    await until(async () => await page.inputValue("#run-edge") !== "21");
    await page.click("#run-pause");
    ok(await rested(page) > 21);
  });

  await t.step("a link reopens the moment, with what was set", async () => {
    await page.goto(`${map}?view=w:q[3]&edge=3&set=en=0@20`);
    await rested(page, 3);
    await page.click("#run-to-change");
    await rested(page, 17);
    await goTo(page, 40);
    await page.waitForURL(/edge=40&set=en=0@20/);
    await page.reload();
    await rested(page, 40);
    deepEqual(await levels(), await levelsAt(DEMO, 40, (it) => it.setAt(20, "en", 0)));
  });

  await t.step("ending the run ends its worker", async () => {
    await page.getByLabel("End the run").click();
    await until(() => page.workers().length === 0 && !page.url().includes("edge"));
  });
  deepEqual(problems, []);

  await t.step("a site that has lost its script says so", async () => {
    Deno.removeSync(folder.path("site/run.js"));
    await page.click("#run");
    match(await page.textContent("#run-problem"), /needs the file run\.js/);
  });
});

testWith([CHROMIUM], "a chip with a ROM runs from a static host, on a phone", async () => {
  using folder = scratch();
  await siteOf(COMPUTER, folder);
  await using host = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const name = new URL(url).pathname.slice(1),
      type = name.endsWith(".js") ? "javascript" : "html";
    const body = name.startsWith("site/") ? folder.read(name) : "";
    return new Response(body, { headers: { "content-type": `text/${type}` } });
  });
  await using browser = await launch();
  const site = `http://127.0.0.1:${host.addr.port}/`, viewport = { width: 360, height: 640 };
  const { page, problems } = await browser.open(site, { viewport, hasTouch: true, isMobile: true });
  const levels = await overhearLevels(page);
  await page.goto(`${site}site/index.html?edge=60`);
  await rested(page, 60);
  await page.tap("#run-back");
  await rested(page, 59);
  deepEqual(await levels(), await levelsAt(COMPUTER, 59));
  ok((await page.locator("#run-bar").boundingBox()).height < 60, "The bar takes one row");
  ok((await page.locator("main").boundingBox()).height > 240, "The map keeps its room");
  await page.tap("#run-unfold");
  for (const control of await page.locator("#run-bar :is(button, input, select)").all()) {
    const { x, y, width, height } = await control.boundingBox();
    ok(x >= 0 && x + width <= viewport.width && y + height <= viewport.height);
  }
  deepEqual(problems, []);
});

testWith([CHROMIUM], "a save runs the new chip to the same edge", async (t) => {
  const names = [...Deno.readDirSync(COMPUTER)].map(({ name }) => name);
  using folder = scratch(Object.fromEntries(names.map((it) => [it, fixture(`computer/${it}`)])));
  await using server = await serve([...NLCONV, "."], folder);
  await using browser = await launch();
  const { page, problems } = await browser.open(server.url), levels = await overhearLevels(page);
  await page.goto(`${server.url}?edge=61`);
  await rested(page, 61);
  const saves = {
    "nlconv.json": edited(folder.read("nlconv.json"), "1@2", "1@10"),
    "fibonacci.hex": "00 00",
    "parts.nl": `${folder.read("parts.nl")}
      type extra y:out; logic extra: y = 1; cell extra:extra; wire extra_y extra.y;`,
  };
  for (const [name, text] of Object.entries(saves)) {
    await t.step(name, async () => {
      const before = await levels();
      folder.write(name, text);
      await until(async () => `${await levels()}` !== `${before}`);
      await rested(page, 61);
      deepEqual(await levels(), await levelsAt(folder.cwd, 61));
    });
  }
  await t.step("a memory whose file is gone is named", async () => {
    Deno.removeSync(folder.path("fibonacci.hex"));
    match(await page.textContent("#run-notes .refusal"), /fibonacci\.hex/);
  });
  deepEqual(problems, []);
});

testWith([CHROMIUM], "a chip says what it lacks, and what goes wrong", async (t) => {
  using folder = scratch({ "chip.nl": TROUBLED.replace(/logic [^;]*;/g, "") });
  await using server = await serve([...NLCONV, "chip.nl"], folder);
  await using browser = await launch();
  const { page, problems } = await browser.open(server.url);
  await page.goto(server.url);

  await t.step("logic", async () => {
    await page.click("#run");
    match(await page.textContent("#run-lacks"), /no logic.*LOGIC nand2/);
    folder.write("chip.nl", TROUBLED);
  });

  await t.step("a clock, which can be chosen", async () => {
    await page.selectOption("#run-clock", "clk");
    await page.getByText('"simulation": { "clock": "clk" }').waitFor();
    await page.waitForURL(/clock=clk/);
  });

  await t.step("a conflict leads to its wire and its edge", async () => {
    await page.goto(`${server.url}?edge=50&clock=clk&set=one=1&set=kick=1@30`);
    match(await page.textContent("#run-problem"), /never settles at edge 30: "ring"/);
    await rested(page, 29);
    await page.click("#run-conflicts summary");
    await page.click("#run-conflicts a");
    await rested(page, 1);
    await page.waitForURL(/view=w:bus/);
  });

  await t.step("the save that mends a loop reaches the edge that was wanted", async () => {
    await enter(page, "#run-edge", "50");
    await page.waitForSelector("#run-problem");
    folder.write("chip.nl", edited(TROUBLED, "!(a & b)", "a & b"));
    await rested(page, 50);
    doesNotMatch(await page.textContent("#run-notes"), /never settles/);
  });
  deepEqual(problems, []);
});
