import { drawn, launch, type Page } from "../support/browser.ts";
import { examplesOf, madeUpDie, writeDie } from "../support/die.ts";
import { NLCONV, scratch, serve } from "../support/programs.ts";
import { median, printRow } from "./measure.ts";

/** Reviews about a thousand finds. The made-up photograph's truth stands in for the search. */
export async function benchReviewing() {
  using folder = scratch();
  const die = await writeDie(folder.cwd, madeUpDie({ rows: 70 })), examples = examplesOf(die);
  const places = die.cells.slice(examples.length).map((cell) => ({
    box: cell.box,
    isSure: true,
    guesses: [{ ...cell, score: 0.8, example: examples.find(({ type }) => type === cell.type) }],
  }));
  await using server = await serve([...NLCONV, "edit", "."], folder);
  await using browser = await launch();
  const { page } = await browser.open(server.url);
  const body = `${JSON.stringify({ kind: "found", places })}\n`;
  await page.route("**/find", (route) => route.fulfill({ body }));
  await page.goto(server.url);
  await drawn(page);
  await page.click("#tool-find");
  await page.click("#finish");
  await page.waitForSelector("#finds");
  for (const [name, key] of [["passing", "n"], ["rejecting", "x"], ["accepting", "a"]]) {
    const times = [];
    for (let press = 0; press < 7; press++) times.push(await timeKey(page, { key }));
    printRow(`${name} one of ${places.length} finds`, { seconds: median(times) });
  }
  printRow("accepting the rest", { seconds: await timeKey(page, { key: "Enter", ctrlKey: true }) });
  const cells = folder.read("chip.nl").match(/^cell/gm)!.length;
  if (cells !== die.cells.length - 7) throw new Error(`There are ${cells} cells`);
}

/** Gives the seconds until the page has painted the key's effect, with any edit saved. */
async function timeKey(page: Page, key: object) {
  await page.waitForTimeout(1000);
  return page.evaluate(async (key) => {
    const start = performance.now();
    document.body.dispatchEvent(new KeyboardEvent("keydown", { ...key, bubbles: true }));
    do await new Promise(requestAnimationFrame); while (
      document.querySelector("#tools")!.ariaBusy === "true"
    );
    await new Promise((resolve) => setTimeout(resolve));
    return (performance.now() - start) / 1000;
  }, key);
}
