import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { anchor, readNetlist } from "../../lib/mod.ts";
import { drawn, launch, type Page } from "../support/browser.ts";
import { NLCONV, scratch, serve, succeed } from "../support/programs.ts";
import { median, printRow, ratio } from "./measure.ts";

export type Browser = Awaited<ReturnType<typeof launch>>;

export async function benchBrowser(
  files: string[],
  runs: number,
  cellName?: string,
  peerPage?: string,
) {
  using folder = scratch();
  await using browser = await launch();
  await succeed([
    ...NLCONV,
    "--site",
    folder.cwd,
    "--html",
    folder.path("page.html"),
    "--",
    ...files,
  ]);
  const { cells } = readNetlist(files.map((name) => ({ name, content: Deno.readFileSync(name) })))
    .netlist!;
  const cell = cellName ?? cells[cells.length >> 1].name, hash = `#${anchor("c_", cell)}`;
  const map = pathToFileURL(folder.path("index.html")).href;
  const pages: Record<string, string> = {
    ...peerPage && { "the C# tool's page": pathToFileURL(peerPage).href + hash },
    [`reference at ${hash}`]: pathToFileURL(folder.path("page.html")).href + hash,
    "map, whole chip": map,
    [`map at c:${cell}`]: `${map}?view=c:${encodeURIComponent(cell)}`,
  };
  const times = Object.keys(pages).map(() => [] as number[]);
  for (let round = 0; round < runs; round++) {
    for (const [i, url] of Object.values(pages).entries()) {
      times[i].push(await timeOpening(browser, url));
    }
  }
  Object.keys(pages).forEach((name, i) => {
    const seconds = median(times[i]);
    printRow(
      name,
      { seconds },
      peerPage && i > 0 ? `${ratio(median(times[0]), seconds)} as fast` : "",
    );
  });
  if (!peerPage) console.log("  No ratios: give the C# tool's page with --peer-page FILE.");
  const megabytes =
    ["index.html", "netlist.html"].reduce((sum, name) => sum + folder.bytes(name).length, 0) / 1e6;
  console.log(`  The site is ${megabytes.toFixed(1)} MB.`);

  const longest = await longestTask(browser, map);
  printRow(
    "longest task, panning and zooming",
    { seconds: longest },
    longest ? "" : "(none reached 50 ms)",
  );
  printRow("from a save to its picture", { seconds: await timeSaves(browser, files, cell) });
}

function nextFrame(page: Page) {
  return page.evaluate(() =>
    new Promise<number>((done) =>
      requestAnimationFrame(() => setTimeout(() => done(performance.now())))
    )
  );
}

/** From the start of navigation to the first frame after loading, or after the last tile. */
export async function timeOpening(browser: Browser, url: string) {
  const { page } = await browser.open("file:");
  await page.goto(url, { timeout: 0 });
  if (url.includes("index.html")) await drawn(page);
  const milliseconds = await nextFrame(page);
  await page.close();
  return milliseconds / 1000;
}

async function longestTask(browser: Browser, url: string) {
  const { page } = await browser.open("file:");
  await page.goto(url);
  await drawn(page);
  await page.waitForTimeout(1000);
  const longest = await longestTaskWhilePanning(page);
  await page.close();
  return longest;
}

/** In seconds. It is 0 if no task reaches 50 ms, since the browser reports no shorter ones. */
export async function longestTaskWhilePanning(page: Page) {
  const tasks = await page.evaluateHandle(() => {
    const durations = [0];
    new PerformanceObserver((list) => durations.push(...list.getEntries().map((it) => it.duration)))
      .observe({ type: "longtask" });
    return durations;
  });
  for (const wheel of [...Array(7).fill(-120), ...Array(7).fill(120)]) {
    await page.mouse.move(400, 480);
    await page.mouse.wheel(0, wheel);
    await page.waitForTimeout(400);
    for (const [from, to] of [[400, 650], [650, 400]]) {
      await page.mouse.move(from, 480);
      await page.mouse.down();
      await page.mouse.move(to, 480, { steps: 10 });
      await page.waitForTimeout(100);
      await page.mouse.up();
    }
    await drawn(page);
  }
  return Math.max(...await tasks.jsonValue()) / 1000;
}

async function timeSaves(browser: Browser, files: string[], cell: string) {
  const names = [...files.map((file, i) => `${i}-${basename(file)}`), "edited.nl"];
  using folder = scratch(
    Object.fromEntries(names.map((name, i) => [name, files[i] ? Deno.readFileSync(files[i]) : ""])),
  );
  await using server = await serve([...NLCONV, ...names], folder);
  const { page } = await browser.open(server.url);
  await page.goto(`${server.url}?view=c:${encodeURIComponent(cell)}`);
  const times = [];
  for (let save = 0; save < 7; save++) {
    await page.waitForTimeout(1500);
    const start = performance.now();
    folder.write("edited.nl", `define html-title "Save ${save}";`);
    await page.waitForFunction((title) => document.title === title, `Save ${save}`);
    await drawn(page);
    times.push((performance.now() - start) / 1000);
  }
  await page.close();
  return median(times);
}
