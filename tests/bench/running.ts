// Times a project's chip on its own map, opened from a disk, beside the command line.

import { pathToFileURL } from "node:url";
import { withCommas } from "../../lib/util/messages.ts";
import { drawn, launch, type Page } from "../support/browser.ts";
import { NLCONV, scratch, succeed } from "../support/programs.ts";
import { goTo, rested } from "../support/running.ts";
import { type Browser, longestTaskWhilePanning, timeOpening } from "./in_browser.ts";
import { measureInTurn, median, printRow, ratio } from "./measure.ts";

/** The rate is taken late, so that a chip that first waits for its crystal is at work. */
const RATE_FROM = 300_000, RATE_TO = 1_000_000;
/** By the second of these, the timeline has as many checkpoints as it ever keeps. */
const MEMORY_EDGES = [1_000_000, 3_000_000, 6_000_000];
const JUMPS = 20, JUMP_REACH = 1_000_000;

/**
 * `files` is the netlist whose check is the unit, and `module` the path of the one to show.
 * `earlier` is the folder of another version of nlconv, whose map is opened in turn with ours.
 */
export async function benchRunning(
  project: string,
  files: string[],
  runs: number,
  module = "",
  earlier?: string,
) {
  using folder = scratch();
  await using browser = await launch();
  const siteBy = async (program: string[], name: string) => {
    await succeed([...program, project, "--site", folder.path(name)]);
    return `${pathToFileURL(folder.path(`${name}/index.html`))}?in=${module}`;
  };
  const map = await siteBy(NLCONV, "ours");
  if (earlier) {
    const other = await siteBy(NLCONV.with(-1, `${earlier}/main.ts`), "earlier");
    await compareOpening(browser, map, other, 3 * runs);
  } else console.log("  No ratio for opening: give another version with --earlier CHECKOUT.");
  await compareRates(browser, map, project, runs);

  await measurePanning(browser, map);
  await measureLongRun(browser, map, files, runs);
}

async function openAt(browser: Browser, map: string, edge: number) {
  const { page } = await browser.open("file:");
  page.setDefaultTimeout(0);
  await page.goto(`${map}&edge=${edge}`);
  await drawn(page);
  await rested(page, edge);
  await page.selectOption("#run-speed", "Infinity");
  return page;
}

async function compareOpening(browser: Browser, map: string, other: string, runs: number) {
  const ours: number[] = [], theirs: number[] = [];
  while (ours.length < runs) {
    theirs.push(await timeOpening(browser, other));
    ours.push(await timeOpening(browser, map));
  }
  const seconds = median(ours);
  printRow("opening, with no run", { seconds }, `${ratio(seconds, median(theirs))} the earlier`);
}

async function compareRates(browser: Browser, map: string, project: string, runs: number) {
  const simulate = (edges: number) => [...NLCONV, "simulate", project, "--edges", String(edges)];
  const onMap: number[] = [], onCommandLine: number[] = [], frameRates: number[] = [];
  while (onMap.length < runs) {
    const { from, to } = await measureInTurn(
      { from: simulate(RATE_FROM), to: simulate(RATE_TO) },
      1,
    );
    onCommandLine.push((RATE_TO - RATE_FROM) / (to.seconds - from.seconds));
    const page = await openAt(browser, map, RATE_FROM);
    const { seconds, edge, frames } = await playPast(page, RATE_TO);
    onMap.push((edge - RATE_FROM) / seconds);
    frameRates.push(frames / seconds);
    await page.close();
  }
  const rate = (all: number[]) => `${withCommas(Math.round(median(all)))} edges a second`;
  console.log(`  The command line: ${rate(onCommandLine)}`);
  console.log(
    `  The map: ${rate(onMap)}, in ${Math.round(median(frameRates))} frames; ` +
      `${ratio(median(onMap), median(onCommandLine))} as fast`,
  );
}

/** Clicks Run, and counts the edges that are shown on the way. */
function playPast(page: Page, lastEdge: number) {
  return page.evaluate(async (lastEdge) => {
    const start = performance.now(), shown = new Set<number>();
    const field = document.querySelector<HTMLInputElement>("#run-edge")!;
    document.querySelector<HTMLElement>("#run-pause")!.click();
    let edge = 0;
    while (edge < lastEdge) {
      await new Promise(requestAnimationFrame);
      shown.add(edge = Number(field.value.replaceAll(",", "")));
    }
    return { seconds: (performance.now() - start) / 1000, edge, frames: shown.size };
  }, lastEdge);
}

async function measurePanning(browser: Browser, map: string) {
  const page = await openAt(browser, map, RATE_FROM);
  await page.click("#run-pause");
  const seconds = await longestTaskWhilePanning(page);
  await page.close();
  printRow("longest task, panning as it runs", { seconds }, seconds ? "" : "(none reached 50 ms)");
}

async function measureLongRun(browser: Browser, map: string, files: string[], runs: number) {
  const page = await openAt(browser, map, 0), end = MEMORY_EDGES.at(-1)!;
  for (const edge of MEMORY_EDGES) {
    await playPast(page, edge);
    await page.click("#run-pause");
    await rested(page);
    console.log(`  After ${withCommas(edge)} edges, the page has ${await megabytesOf(page)} MB.`);
  }
  const times = [];
  for (let jump = 1; jump <= JUMPS; jump++) {
    await goTo(page, end);
    times.push(await timeJump(page, end - jump * JUMP_REACH / JUMPS));
  }
  await page.close();
  const { check } = await measureInTurn({ check: [...NLCONV, "--", ...files] }, 5 * runs);
  const seconds = Math.max(...times);
  printRow(
    `going back, the slowest of ${JUMPS}`,
    { seconds },
    `${ratio(seconds, check.seconds)} check`,
  );
}

/** From typing the edge until it is shown, which includes the driver's own delays. */
async function timeJump(page: Page, edge: number) {
  const start = performance.now();
  await goTo(page, edge);
  return (performance.now() - start) / 1000;
}

/** The resident memory of the largest renderer, which holds the page and its worker. */
async function megabytesOf(page: Page) {
  await page.requestGC();
  const session = await page.context().browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  const kilobytes = await succeed(["ps", "-o", "rss=", "-p", ids.join()]);
  return Math.round(Math.max(...kilobytes.trim().split(/\s+/).map(Number)) / 1024);
}
