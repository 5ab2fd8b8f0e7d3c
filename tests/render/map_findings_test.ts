import { lint, readNetlist } from "../../lib/mod.ts";
import { renderSite } from "../../render/mod.ts";
import { deepEqual } from "../support/assert.ts";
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
