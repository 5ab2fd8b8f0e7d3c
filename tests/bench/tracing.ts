import { centreOf, distance } from "../../lib/geometry/plane.ts";
import { type Cell, readNetlist } from "../../lib/mod.ts";
import { drawn, launch, type Page } from "../support/browser.ts";
import { exists, NLCONV, serve, succeed } from "../support/programs.ts";
import { tracer } from "../support/tracing.ts";
import { copyAsProject } from "./in_editor.ts";
import { measureInTurn, median, printRow, ratio } from "./measure.ts";

/** Drags one corner of a wire to and fro. The time is taken in the page. */
export async function benchDragging(files: string[]) {
  using folder = copyAsProject(files);
  const { wires } = readNetlist(folder.names.map((name) => ({ name, content: folder.bytes(name) })))
    .netlist!;
  const wire = wires.slice(wires.length >> 1).find(({ polylines }) => polylines[0]?.length > 2)!;
  const { y, x } = wire.polylines[0][1],
    texts = () => folder.names.map((name) => folder.read(name));
  await using server = await serve([...NLCONV, "--edit", "."], folder);
  await using browser = await launch();
  const { page } = await browser.open(server.url), before = texts().join().split("\n"), times = [];
  const hand = await tracer(
    page,
    server.url,
    [y, x, 6],
    `view=w:${encodeURIComponent(wire.name)}&at`,
  );
  for (let drag = 0; drag < 7; drag++) {
    await hand.carry([y, x], [y - 0.5, x + 0.5]);
    times.push(await timeDrop(page, files));
    const changed = texts().join().split("\n").filter((line, i) => line !== before[i]).length;
    await hand.key("Control+z");
    if (changed !== 1 || texts().join() !== before.join("\n")) {
      throw new Error("More than a line changed");
    }
  }
  printDrops("from a drop to the redrawn map", times);
}

/** Drags the 100 cells around the middle one, with their wires. */
export async function benchMoving(files: string[]) {
  using folder = copyAsProject(files);
  const cells = readNetlist(folder.names.map((name) => ({ name, content: folder.bytes(name) })))
    .netlist!.cells.filter(({ box }) => box);
  const centre = centreOf(cells[cells.length >> 1].box!), { y, x } = centre;
  const away = ({ box }: Cell) => distance(centreOf(box!), centre);
  const views = cells.sort((a, b) => away(a) - away(b)).slice(0, 100)
    .map(({ name }) => `view=c:${encodeURIComponent(name)}&`);
  const text = () => folder.names.map((name) => folder.read(name)).join(), before = text();
  await using server = await serve([...NLCONV, "--edit", "."], folder);
  await using browser = await launch();
  const { page } = await browser.open(server.url), times = [];
  const hand = await tracer(page, server.url, [y, x, 5], `${views.join("")}at`);
  for (let drag = 0; drag < 7; drag++) {
    await hand.carry([y, x], [y - 0.5, x + 0.5]);
    times.push(await timeDrop(page, files));
    if (text() === before) throw new Error("Nothing moved");
    await hand.key("Control+z");
    if (text() !== before) throw new Error("Undo left a change");
  }
  printDrops("from dropping 100 cells to the redrawn map", times);
}

/**
 * Lets go once the last lint is over, and gives the seconds until the map is redrawn. A cold check
 * is timed just before, since the machine's speed drifts.
 */
async function timeDrop(page: Page, files: string[]) {
  await page.waitForTimeout(1500);
  const { check } = await measureInTurn({ check: [...NLCONV, "--", ...files] }, 1);
  const timed = page.evaluate(async () => {
    const { timeStamp } = await new Promise((done) => addEventListener("pointerup", done));
    do await new Promise(requestAnimationFrame); while (document.querySelector("[aria-busy=true]"));
    return (performance.now() - timeStamp) / 1000;
  });
  await page.waitForTimeout(100);
  await page.mouse.up();
  return { drop: await timed, check: check.seconds };
}

function printDrops(name: string, times: { drop: number; check: number }[]) {
  const [drop, check] = [median(times.map((it) => it.drop)), median(times.map((it) => it.check))];
  printRow("a cold check", { seconds: check });
  printRow(name, { seconds: drop }, `${ratio(drop, check)} check`);
}

/** Tiles a made-up JPEG of 20000 × 17000 pixels, and puts it beneath the netlist. */
export async function benchPhoto(files: string[], vips: string, runs: number) {
  using folder = copyAsProject(files);
  const path = folder.path;
  await succeed([vips, "gaussnoise", path("noise.v"), "2500", "2125"]);
  await succeed([
    vips,
    "colourspace",
    path("noise.v"),
    path("rgb.v"),
    "srgb",
    "--source-space",
    "b-w",
  ]);
  await succeed([
    vips,
    "resize",
    path("rgb.v"),
    `${path("die.jpg")}[Q=90]`,
    "8",
    "--kernel",
    "linear",
  ]);
  const outputs = ["new", "peer_files", "peer.dzi"].map(path);
  const { theirs, ours } = await measureInTurn(
    {
      theirs: [vips, "dzsave", path("die.jpg"), path("peer")],
      ours: [...NLCONV, "--init", path("new"), path("die.jpg")],
    },
    runs,
    {
      beforeEach: () =>
        outputs.filter(exists).forEach((it) => Deno.removeSync(it, { recursive: true })),
    },
  );
  printRow("vips dzsave", theirs);
  printRow("--init", ours, `${ratio(ours.seconds, theirs.seconds)} the time`);

  await using server = await serve([...NLCONV, path("new"), ...folder.names.map(path)]);
  await using browser = await launch();
  const times = { opening: [[], []], zooming: [[], []] };
  for (let round = 0; round < 2 * runs; round++) {
    const { page } = await browser.open(server.url);
    const time = async (what: keyof typeof times, work: () => Promise<unknown>) => {
      const start = performance.now();
      await work();
      await complete(page);
      times[what][round % 2].push((performance.now() - start) / 1000);
    };
    await time("opening", () => page.goto(`${server.url}?view=-100,128,1&shot=${round % 2 - 1}`));
    for (let zoom = 2; zoom <= 7; zoom++) {
      await time("zooming", async () => {
        await page.click(".leaflet-control-zoom-in");
        await page.waitForURL(RegExp(`,${zoom}(&|$)`), { waitUntil: "commit" });
      });
    }
    await page.close();
  }
  for (const [what, both] of Object.entries(times)) {
    const [without, seconds] = both.map(median);
    printRow(
      `${what}, with the photograph`,
      { seconds },
      `${ratio(seconds, without)} the time without`,
    );
  }
}

async function complete(page: Page) {
  await drawn(page);
  await page.waitForFunction(() =>
    !document.querySelector(".leaflet-tile:not(.leaflet-tile-loaded)")
  );
}
