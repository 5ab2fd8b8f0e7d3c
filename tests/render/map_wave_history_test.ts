import { flatten } from "../../lib/mod.ts";
import { findLastChange } from "../../render/site/run/looking_back.ts";
import { RunningChip } from "../../render/site/run/running_chip.ts";
import { MAX_PAGES, Trace } from "../../render/site/run/trace.ts";
import * as views from "../../render/site/run/wave_view.ts";
import { drawWaves, recordVcd, stretchesOf } from "../../render/site/run/waves.ts";
import { deepEqual, equal, ok } from "../support/assert.ts";
import { COMPUTER, readComputer } from "../support/computer.ts";
import { nlconv } from "../support/programs.ts";
import { COMPUTER_PLAN, computerTimeline } from "../support/timelines.ts";

const NO_AMENDMENTS = { clock: undefined, sets: [], loads: [] };
const start = () => new RunningChip(flatten(readComputer()), COMPUTER_PLAN, NO_AMENDMENTS);

/** Every slice of the worker's time is over at once, so that each answer is as short as can be. */
function hurry() {
  let time = 0;
  performance.now = () => time += 1000;
  return { [Symbol.dispose]: () => void Reflect.deleteProperty(performance, "now") };
}

/** The values of each path at each edge of the view, and the number of questions that it took. */
function drawAll(chip, paths, view) {
  for (let questions = 1;; questions++) {
    const question = { paths, view, follows: false, columns: view.span, reached: 0 };
    const { waves, isComplete } = drawWaves(chip, question);
    if (!isComplete) continue;
    const spread = ({ start, end, value }) => Array(end - start).fill(value);
    return { questions, values: waves.map(({ stretches }) => stretches.flatMap(spread)) };
  }
}

function valuesByStepping(path, { start, span }) {
  const timeline = computerTimeline(), probe = timeline.simulation.probe(path);
  return Array.from({ length: span }, (_, i) => (timeline.seek(start + i), probe.hex()));
}

/** A trace of one wire, which is high where `isHigh` says so. */
function traceOf(edges, isHigh) {
  let now = 0;
  const trace = new Trace({ width: 1, bit: () => Number(isHigh(now)) });
  for (now of edges) trace.sample(now);
  return trace;
}

Deno.test("a wire that is watched late shows its past, and the chip stays where it is", () => {
  using _ = hurry();
  const chip = start(), view = { start: 7500, span: 1500 }, paths = ["cpu/pc", "clk", "cpu/a"];
  drawAll(chip, ["clk"], view);
  chip.timeline.seek(9000);
  const { levels } = chip.frame();
  equal(drawAll(chip, ["clk"], view).questions, 1, "what was watched is not run again");
  const { values, questions } = drawAll(chip, paths, view);
  ok(questions > 1);
  deepEqual(values, paths.map((path) => valuesByStepping(path, view)));
  deepEqual([chip.timeline.edge, chip.frame().levels], [9000, levels]);
});

Deno.test("an input that is set rewrites the waveforms from its edge on", () => {
  const chip = start(), view = { start: 0, span: 8 };
  const reset = () => (chip.timeline.seek(7), drawAll(chip, ["~reset"], view).values[0].join(""));
  equal(reset(), "00111111");
  chip.amend({ ...NO_AMENDMENTS, sets: [{ name: "~reset", value: 0, edge: 5 }] });
  equal(reset(), "00111000");
});

Deno.test("a pulse of one edge shows in the widest view, and a clock is one block", () => {
  const edges = Array.from({ length: 100_000 }, (_, edge) => edge);
  deepEqual(stretchesOf(traceOf(edges, (edge) => edge === 65_535), 0, 99_999, 1000), [
    { start: 0, end: 65_535, value: "0" },
    { start: 65_535, end: 66_535 },
    { start: 66_535, end: 100_000, value: "0" },
  ]);
  deepEqual(stretchesOf(traceOf(edges, (edge) => edge % 2), 0, 99_999, 1000), [
    { start: 0, end: 1, value: "0" },
    { start: 1, end: 100_000 },
  ]);
});

Deno.test("a trace forgets what was not looked at, beyond 32-bit edges too", () => {
  const edges = Array.from({ length: MAX_PAGES }, (_, i) => i * 2 ** 33 + 31);
  const trace = traceOf(edges, () => true);
  trace.keep(0, 100);
  trace.sample(1e14);
  equal(trace.pageCount, MAX_PAGES);
  deepEqual(edges.slice(0, 3).map((edge) => trace.hexAt(edge)), ["1", undefined, "1"]);
  equal(trace.firstGap(edges[2], edges[2] + 9), edges[2] + 1);
});

Deno.test("the search for an earlier change goes back in parts", () => {
  const chip = start();
  chip.timeline.seek(9000);
  const search = (last) => findLastChange(chip, { path: "~reset", last });
  deepEqual(search(8999), { found: undefined, searchedTo: 8192 });
  deepEqual([search(8192).found, search(1).found, chip.timeline.edge], [2, undefined, 9000]);
});

Deno.test("a VCD that is recorded in parts is the command line's", async () => {
  const chip = start(), paths = ["clk", "cpu/pc", "pc", "~reset"], chunks = [];
  const flags = paths.flatMap((it) => ["--watch", it]);
  for (const last of [0, 1024, 1100]) {
    const { stdout } = await nlconv([
      "simulate",
      COMPUTER,
      "--edges",
      `${last}`,
      ...flags,
      "--vcd",
    ]);
    using _ = hurry();
    let parts = 0;
    for (let after = undefined; after !== last; parts++) {
      const part = recordVcd(chip, { paths, first: 0, last, after });
      chunks.push(...part.chunks);
      after = part.edge;
    }
    equal(parts > 1, last > 0);
    equal(await new Blob(chunks.splice(0)).text(), stdout);
  }
});

Deno.test("the view follows, scrolls and zooms within the run", () => {
  const view = { start: 100, span: 40 };
  equal(views.showing(view, 139, 500), view);
  deepEqual(views.showing(view, 300, 500), { start: 280, span: 40 });
  deepEqual(views.showing(view, 500, 500), { start: 464, span: 40 });
  deepEqual([-9, 0.5, 99].map((it) => views.scrolled(view, it, 500).start), [0, 120, 480]);
  deepEqual(views.zoomed(view, 2, 110), { start: 105, span: 20 });
  deepEqual(views.zoomed(view, 1e-9, 110), { start: 0, span: views.MAX_SPAN });
  deepEqual(views.ticksIn({ start: 95, span: 70 }, 4), [100, 120, 140, 160]);
});
