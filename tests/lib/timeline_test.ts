import { flatten, type Simulation } from "../../lib/mod.ts";
import { type RunPlan, startSimulation } from "../../lib/simulate/plan.ts";
import { Timeline } from "../../lib/simulate/timeline.ts";
import { deepEqual, equal, ok, throws } from "../support/assert.ts";
import { Random } from "../support/random.ts";
import { randomTrial } from "../support/random_chips.ts";
import { COMPUTER_PLAN, computerTimeline, planOf } from "../support/timelines.ts";
import { runInEngine } from "../support/trials.ts";

const TIGHT = { spacing: 4, nearEdges: 8, maxCount: 5, maxBytes: Infinity };
const EDGES = 60;

const momentOf = (simulation: Simulation) =>
  [simulation.levels().join(""), ...simulation.memories.map((it) => it.dump())].join(" ");

/** Each moment of a run that only goes forward. */
function straightRun({ circuit }: Timeline, plan: RunPlan) {
  const simulation = startSimulation(circuit, plan), moments = [momentOf(simulation)];
  while (simulation.edge < EDGES) {
    simulation.step();
    moments.push(momentOf(simulation));
  }
  return moments;
}

function wander(timeline: Timeline, moments: string[], random: Random) {
  for (let i = 0; i < 25; i++) {
    const [edge, other] = [random.below(EDGES + 1), random.below(EDGES + 1)];
    timeline.seek(edge);
    if (random.chance(0.3)) timeline.mark();
    equal(timeline.visit(other, () => momentOf(timeline.simulation)), moments[other]);
    deepEqual([timeline.edge, momentOf(timeline.simulation)], [edge, moments[edge]]);
  }
}

Deno.test("on random chips, an edge is the same however it is reached, also under a new plan", () => {
  const trials = Array.from({ length: 25 }, (_, seed) => randomTrial(seed, EDGES))
    .filter((trial) => runInEngine(trial).rows.length > EDGES);
  let replanned = 0;
  for (const [seed, trial] of trials.entries()) {
    const plan = planOf(trial), random = new Random(seed);
    const timeline = new Timeline(flatten(trial.chip), plan, TIGHT);
    const before = straightRun(timeline, plan);
    wander(timeline, before, random);

    const edge = 4 * random.below(10), edges = trial.edges.map((it) => ({ ...it }));
    for (const inputs of edges.slice(edge)) inputs.i0 = random.below(2);
    if (runInEngine({ ...trial, edges }).rows.length <= EDGES) continue;
    const other = planOf({ ...trial, edges }), after = straightRun(timeline, other);
    timeline.replan(other, edge);
    wander(timeline, after, random);
    if (before.join() !== after.join()) replanned++;
  }
  ok(replanned >= 10, `Only ${replanned} chips ran another way`);
});

Deno.test("checkpoints stay within their number, and lie closest near the present", () => {
  const timeline = computerTimeline({ ...TIGHT, nearEdges: 40, maxCount: 32 });
  timeline.seek(4000);
  const edges = timeline.checkpoints;
  deepEqual([edges.length, edges[0]], [32, 0]);
  for (let edge = 3960; edge < 4000; edge++) ok(edge - timeline.startFor(edge) < 8, `${edges}`);
});

Deno.test("checkpoints stay within their bytes", () => {
  const { length } = computerTimeline().simulation.save().values;
  const timeline = computerTimeline({ ...TIGHT, maxCount: 1000, maxBytes: 6.5 * length });
  timeline.seek(400);
  equal(timeline.checkpoints.length, 6);
});

Deno.test("a new plan keeps the checkpoints before its first change, and a refused one keeps all", () => {
  const timeline = computerTimeline({ ...TIGHT, maxCount: 100 });
  const setting = (name: string) => ({
    ...COMPUTER_PLAN,
    sets: [...COMPUTER_PLAN.sets, { name, value: 0, edge: 12 }],
  });
  timeline.seek(20);
  throws(() => timeline.replan(setting("read"), 12), /"read" is no input/);
  deepEqual([timeline.edge, timeline.checkpoints], [20, [0, 4, 8, 12, 16, 20]]);
  timeline.replan(setting("~reset"), 12);
  deepEqual(timeline.checkpoints, [0, 4, 8]);
});

Deno.test("the last change of a wire or a word is found across checkpoints", () => {
  const timeline = computerTimeline(TIGHT), { simulation } = timeline;
  const rows = Array.from({ length: 101 }, (_, edge) => {
    timeline.seek(edge);
    return { out: simulation.get("out"), word: simulation.memory("ram").read(1) };
  });
  const expected = (key: "out" | "word", latest: number) => {
    const edge = rows.findLastIndex((row, i) =>
      i > 0 && i <= latest && row[key] !== rows[i - 1][key]
    );
    return edge < 0 ? undefined : edge;
  };
  ok(expected("out", 100)! < 90 && expected("word", 100)! > 20);
  for (let latest = 0; latest <= 100; latest += 7) {
    equal(timeline.lastChange(simulation.probe("out"), 0, latest), expected("out", latest));
    equal(timeline.lastWrite("ram", 1, 0, latest), expected("word", latest));
  }
  equal(timeline.lastChange(simulation.probe("~reset")), 2);
  equal(timeline.lastChange(simulation.probe("~reset"), 2), undefined);
  equal(timeline.edge, 100);
});

Deno.test("an edge that cannot exist is refused", () => {
  const timeline = computerTimeline();
  for (const edge of [-1, 1.5, NaN]) throws(() => timeline.seek(edge), /There is no edge/);
});
