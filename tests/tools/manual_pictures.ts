// Takes the manual's pictures of the demo chip and of the guide, and writes them into docs.

import { drawn, launch, type Page } from "../support/browser.ts";
import { followGuide, guidePhotograph } from "../support/guide.ts";
import { ROOT } from "../support/netlists.ts";
import { sharp } from "../support/photos.ts";
import { NLCONV, scratch, succeed } from "../support/programs.ts";

/** `last` is the part of the page that is the last to come. */
const PICTURES = [
  { name: "map", query: "view=c:ff1&at=-118,120,2.5", last: "#formula", width: 1380, height: 700 },
  {
    name: "map-schematic",
    query: "view=c:ff1&at=-125,105,2.5&schematic=c:ff1&depth=1",
    last: "#diagram svg",
    width: 1500,
    height: 640,
  },
  {
    name: "map-running",
    query: "edge=55&view=-120,115,1",
    last: "canvas.lights",
    width: 1200,
    height: 880,
  },
];

using site = scratch();
await succeed([...NLCONV, "--site", site.cwd, "."], { cwd: `${ROOT}fixtures/demo` });
await using browser = await launch();
for (const { name, query, last, ...viewport } of PICTURES) {
  const { page } = await browser.open(`file://${site.cwd}/`, { viewport });
  await page.goto(`file://${site.cwd}/index.html?${query}`);
  await page.waitForSelector(last);
  await take(name, page);
}

await (await guidePhotograph()).jpeg().toFile(`${ROOT}docs/die.jpg`);
await followGuide((step, page) => take(`tracing-${step}`, page));

async function take(name: string, page: Page) {
  await drawn(page);
  // The tiles fade in.
  await page.waitForTimeout(1000);
  await sharp(await page.screenshot()).png({ palette: true }).toFile(`${ROOT}docs/${name}.png`);
}
