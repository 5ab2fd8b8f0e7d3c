// The worker's side of a run, and the state that directs it, with no browser.

import { flatten, readChip } from "../../lib/mod.ts";
import { startSimulation } from "../../lib/simulate/plan.ts";
import { addressOf, openAddress } from "../../render/site/app/state/navigation.ts";
import * as running from "../../render/site/app/state/running.ts";
import { initialState, loadChip, loadPage } from "../../render/site/app/state/state.ts";
import { TOP } from "../../lib/query/module_ids.ts";
import { packChip } from "../../render/site/pack.ts";
import { packPlan, unpackPlan } from "../../render/site/packed_plan.ts";
import { Runner } from "../../render/site/run/runner.ts";
import { netlistsOf } from "../../render/site/site_netlists.ts";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { readComputer } from "../support/computer.ts";
import { press } from "../support/map_state.ts";
import { DEMO_TEXT, read } from "../support/netlists.ts";
import { TROUBLED } from "../support/running.ts";

const set = (name, value, edge = 0) => ({ name, value, edge });
const planOf = (...sets) => ({ clock: { name: "clk" }, sets, loads: [], watches: [] });
const COUNTING = planOf(set("en", 1), set("up", 1), set("~rst", 1, 2));

/** A worker whose turns the test takes. */
function worker(text, plan) {
  const replies = [], waiting = [];
  const runner = new Runner({ reply: (it) => replies.push(it), later: (it) => waiting.push(it) });
  const netlists = new Map([[TOP, packChip(read(text), undefined)]]);
  runner.take({ kind: "open", netlists, plan: packPlan(plan) });
  const begin = (id, edge, motion?) =>
    runner.take({ kind: "order", id, order: { edge, motion, speed: Infinity } });
  return {
    replies,
    waiting,
    begin,
    amend: (it) => runner.take({ kind: "amend", amendments: { sets: [], loads: [], ...it } }),
    go(edge, motion?) {
      begin(0, edge, motion);
      while (waiting.length > 0) waiting.shift()();
      return replies.at(-1).progress;
    },
  };
}

/** The bytes of a frame, from a simulation that has only ever run forwards. */
function expectedLevels(plan, edge) {
  const circuit = flatten(readChip({ inputs: [{ name: "a.nl", content: DEMO_TEXT }] }).chip);
  const simulation = startSimulation(circuit, plan);
  simulation.step(Math.max(edge - 1, 0));
  const before = simulation.levels();
  if (edge > 0) simulation.step();
  return simulation.levels().map((level, i) => level === before[i] ? level : level + 2);
}

Deno.test("a frame has each wire's level and change, however its edge was reached", () => {
  const { go } = worker(DEMO_TEXT, COUNTING);
  for (const edge of [0, 1, 7, 6, 20_001, 16_384, 16_385, 8191, 129, 128, 20_002, 0]) {
    const { frame, isDone, problem } = go(edge);
    deepEqual([frame.edge, isDone, problem], [edge, true, undefined]);
    deepEqual(frame.levels, expectedLevels(COUNTING, edge), `edge ${edge}`);
  }
});

Deno.test("a motion ends at the next time that its values hold, or that its wire changes", () => {
  const { go } = worker(DEMO_TEXT, COUNTING);
  equal(go(0, { until: "q=a" }).frame.edge, 21);
  equal(go(21, { until: "q=a" }).frame.edge, 53);
  equal(go(0, { until: "q=a, clk=0" }).frame.edge, 22);
  const { frame } = go(3, { change: "q[3]" });
  deepEqual([frame.edge, frame.levels], [17, expectedLevels(COUNTING, 17)]);
});

Deno.test("a mistaken end is explained, and leaves the chip where it was", () => {
  const { go } = worker(DEMO_TEXT, COUNTING);
  const mistakes = { "cary=1": /"cary".*"carry"/, "q=1f": /"q"/, "q": /WIRE=VALUE/, "q=g": /hexa/ };
  for (const [until, message] of Object.entries(mistakes)) {
    const { frame, problem } = go(5, { until });
    equal(frame.edge, 5);
    match(problem, message);
  }
});

Deno.test("a new order ends an endless one, and a page that has not drawn gets no frames", () => {
  const { begin, go, replies, waiting } = worker(DEMO_TEXT, COUNTING);
  begin(1, 0, {});
  for (let turn = 0; turn < 8; turn++) waiting.shift()();
  equal(replies.length, 1);
  deepEqual(go(9).frame.levels, expectedLevels(COUNTING, 9));
});

Deno.test("an input that is set rewrites the past from its edge, until it is taken back", () => {
  const { go, amend } = worker(DEMO_TEXT, COUNTING), plain = go(20_000).frame;
  const stop = set("en", 0, 9010);
  amend({ sets: [stop, set("gone", 1)] });
  const { frame, facts } = go(20_000);
  deepEqual(frame.levels, expectedLevels(planOf(...COUNTING.sets, stop), 20_000));
  ok(frame.history > plain.history);
  match(facts.refusals.join(), /"gone"/);
  amend({});
  deepEqual(go(20_000).frame.levels, plain.levels);
});

Deno.test("conflicts are told up to the present, and a loop stops the chip before it", () => {
  const { go } = worker(TROUBLED, planOf(set("one", 1), set("kick", 1, 300)));
  const { frame, problem, conflicts } = go(1000);
  deepEqual([frame.edge, problem], [299, 'A loop never settles at edge 300: "ring"']);
  deepEqual(conflicts.map(({ wire, edge }) => [wire, edge]), [["bus", 1]]);
  deepEqual([go(0).conflicts, go(0).problem], [[], undefined]);
});

Deno.test("a chip that cannot start says why, and starts once that is amended", () => {
  const { go, amend } = worker(TROUBLED, planOf(set("kick", 1)));
  deepEqual([go(4).frame, go(4).problem], [undefined, 'A loop never settles at edge 0: "ring"']);
  amend({ sets: [set("kick", 0)] });
  equal(go(4).frame.edge, 4);
});

Deno.test("without a clock, a run ends at the last input that is set", () => {
  const { frame, facts } = worker(DEMO_TEXT, { ...COUNTING, clock: undefined }).go(0, {});
  deepEqual([frame.edge, facts.clock], [2, undefined]);
});

Deno.test("a plan passes through JSON whole", () => {
  const plan = {
    ...planOf(set("wide", 1n << 70n, 3), set("bus", "z")),
    loads: [{ name: "cpu/rom", bytes: Uint8Array.from({ length: 256 }, (_, i) => i) }],
    watches: [{ name: "cpu/*" }],
  };
  deepEqual(unpackPlan(JSON.parse(JSON.stringify(packPlan(plan)))), plan);
});

const opened = (query, canRun = true) =>
  openAddress(
    loadChip({ ...initialState("", []), canRun }, packChip(read(DEMO_TEXT), undefined)),
    query,
  );

Deno.test("an address holds the edge, the clock and what was set", () => {
  const moment = "edge=12&clock=up&set=~rst=1@3&set=cpu/d%5B0%5D=z@0&set=q=1f@9";
  const state = opened(`?${moment}`);
  deepEqual(state.run.sets, [set("~rst", 1n, 3), set("cpu/d[0]", "z"), set("q", 31n, 9)]);
  ok(addressOf(state).endsWith(moment), addressOf(state));
  equal(openAddress(state, "?view=w:clk").run, state.run);
  equal(opened("?view=w:clk").run, undefined);
});

Deno.test("what is wrong in an address is named, and the rest is kept", () => {
  const { run, message } = opened("?edge=-3&set=en&set=up=1@4");
  deepEqual([run.edge, run.sets], [0, [set("up", 1n, 4)]]);
  match(message, /edge=-3.*set=en\./);
  match(opened("?edge=3", false).message, /cannot run/);
});

Deno.test("steps add up before the chip has answered, and stop at edge 0", () => {
  const typed = (text) => running.goToTypedEdge(opened("?edge=500"), text);
  deepEqual(
    ["264,641", "+20", "-20", "−9000", "1e3"].map((it) => typed(it).run.edge),
    [264_641, 520, 480, 0, 500],
  );
  match(typed("1e3").message, /"1e3" is no edge/);
  equal(press(opened("?edge=5"), "Space", "0").run.motion, undefined);
  match(press(opened("?edge=5"), "U").message, /Select a wire/);
  deepEqual(press(opened("?edge=5&view=w:phi"), "U").run.motion, { change: "phi" });
  equal(running.stepBy(running.stepBy(opened("?edge=5"), 1), 1).run.edge, 7);
});

Deno.test("a name to run until is looked for in the shown module, and then from the top", () => {
  const [top, ...modules] = netlistsOf(readComputer()).map(({ id, netlist, modules }) => (
    { id, chip: { ...packChip(netlist, undefined), modules }, photos: [] }
  ));
  const chip = loadPage({ ...initialState("", []), canRun: true }, { ...top, modules });
  const until = (text) => running.runUntil(openAddress(chip, "?in=cpu"), text).run?.motion.until;
  equal(until(" pc = e,out=f, cpu/pc=e"), "cpu/pc= e, out=f, cpu/pc=e");
  deepEqual(["pcc=1", "cpu/pcc=1", "pc", " "].map(until), [
    "cpu/pcc=1",
    "cpu/pcc=1",
    "pc",
    undefined,
  ]);
});
