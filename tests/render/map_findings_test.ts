import { diffNetlists, lint, readNetlist } from "../../lib/mod.ts";
import { renderSite } from "../../render/mod.ts";
import { listFindings } from "../../render/site/app/review/findings.ts";
import { packChip } from "../../render/site/pack.ts";
import { deepEqual, ok } from "../support/assert.ts";
import { read } from "../support/netlists.ts";
import { CHROMIUM, launch } from "../support/browser.ts";
import { scratch, testWith } from "../support/programs.ts";

testWith([CHROMIUM], "a finding's note is shown whole, with its place", async () => {
  const { netlist } = readNetlist([
    { name: "a.nl", content: "type t;\ncell a:t rot0 @-20,10,-10,30;" },
    { name: "b.nl", content: "cell b:t rot0 @-20,10,-10,30;" },
  ]);
  const [map] = await renderSite(netlist!, { findings: lint(netlist!).diagnostics });
  using folder = scratch({ "index.html": map.bytes });
  await using browser = await launch();
  const { page, problems } = await browser.open(`file://${folder.cwd}/`);
  await page.goto(`file://${folder.cwd}/index.html`);
  const [note, place] = await page.locator("#findings small").allTextContents();
  deepEqual([note, place.split(" ")[0], problems], ['"a" is defined here: a.nl:2', "b.nl:1", []]);
});

const openCells = (length) =>
  `type t a; ${Array.from({ length }, (_, i) => `cell u${i}:t;`).join("\n")}`;

Deno.test("open inputs are listed after other findings, and those left out are counted", () => {
  const { netlist, diagnostics } = readNetlist(
    `${openCells(2100)} type p; cell a:p rot0 @-2,1,-1,3; cell b:p rot0 @-2,1,-1,3;`,
  );
  const findings = [...diagnostics, ...lint(netlist).diagnostics];
  const { items, total } = listFindings(packChip(netlist, findings));
  deepEqual([items.length, total], [2000, 2101]);
  deepEqual(items.slice(0, 2).map(({ refs }) => refs[0].name), ["b", "u0"]);
});

testWith([CHROMIUM], "the panel keeps in sight what was chosen", async (t) => {
  const { netlist, diagnostics: findings } = readNetlist(openCells(40));
  const differences = diffNetlists(read("type t a;"), netlist);
  const [map] = await renderSite(netlist, { findings, differences });
  using folder = scratch({ "index.html": map.bytes });
  await using browser = await launch();
  const site = `file://${folder.cwd}/`, { page } = await browser.open(site);
  const isInSight = async (selector) => {
    const { y, height } = await page.locator(selector).boundingBox();
    const panel = await page.locator("#panel").boundingBox();
    return y >= panel.y - 1 && y + height <= panel.y + panel.height + 1;
  };

  await t.step(
    "a finding stays under the pointer, though the selection above it goes",
    async () => {
      await page.goto(`${site}index.html?view=c:u1`);
      const row = page.locator("#findings li > button").nth(25);
      await row.evaluate((it) => it.scrollIntoView({ block: "center" }));
      const before = await row.boundingBox();
      await row.click();
      await page.waitForSelector("#findings [aria-current=true]");
      const moved = (await row.boundingBox()).y - before.y;
      ok(Math.abs(moved) < 2, `It moved by ${moved}`);
    },
  );
  await t.step("on a phone, the selection comes before the changes", async () => {
    await page.setViewportSize({ width: 375, height: 667 });
    await page.locator("#changes li > button").nth(20).click();
    await page.waitForSelector("#selection h2");
    ok(await isInSight("#selection h2") && await isInSight("#fan-in"));
  });
});
