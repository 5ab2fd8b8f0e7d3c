import { type Cause, flatten, readNetlist, Simulation } from "../../lib/mod.ts";
import { startSimulation } from "../../lib/simulate/plan.ts";
import { deepEqual, equal, ok } from "../support/assert.ts";
import { named } from "../support/netlists.ts";
import { randomTrial } from "../support/random_chips.ts";
import { computerTimeline, planOf } from "../support/timelines.ts";
import { runInEngine } from "../support/trials.ts";

/** As in `q=1 by ff took d=1`. A `!` marks data that changed at the same edge. */
function spell({ wire, value, cell, isCopy, stored }: Cause) {
  return [
    `${wire.name}=${value}`,
    ...cell ? [isCopy ? "copy" : "by", cell.name] : [],
    ...stored ? ["took"] : [],
    ...stored?.sources.map((it) => `${it.wire.name}=${it.value}${it.isFresh ? "!" : ""}`) ?? [],
    ...stored?.word ? [`@${stored.word.address}`] : [],
  ].join(" ");
}

/** The cell `u` has these rules, the inputs a, b and c, and the outputs y and z. */
function oneCell(logic: string) {
  const { netlist } = readNetlist(`
    type pins a:out b:out c:out y z; type t a b c y:out z:out; ${logic}
    cell port:pins; cell u:t;
    wire a port.a -> u.a; wire b port.b -> u.b; wire c port.c -> u.c;
    wire y u.y -> port.y; wire z u.z -> port.z;`);
  return netlist!;
}

/** Runs an edge for each set of inputs, and explains a wire at the last. */
function why(
  netlist: ReturnType<typeof oneCell>,
  wire: string,
  ...edges: Record<string, number>[]
) {
  const simulation = new Simulation(netlist);
  edges.forEach((inputs, i) => {
    for (const [name, value] of Object.entries(inputs)) simulation.setAt(i + 1, name, value);
  });
  simulation.step(edges.length - 1);
  return simulation.stepWithCauses()(named(simulation.circuit.wires, wire)).map(spell);
}

Deno.test("a gate's cause is an input that made the difference", () => {
  const select = oneCell("logic t: y = a ? b : c, z = !y;");
  deepEqual(why(select, "z", { b: 1, c: 1 }), ["z=0 copy u", "y=1 by u", "c=1"]);
  deepEqual(why(select, "y", { b: 1 }), []);
  const either = oneCell("logic t: y = a | b | c, z = a;");
  deepEqual(why(either, "y", { b: 1, c: 1 }), ["y=1 by u", "b=1"]);
  // The change of a works against the result, though it comes first.
  const against = oneCell("logic t: y = a & z | b | c, z = 0;");
  deepEqual(why(against, "y", { a: 1, b: 1, c: 1 }), ["y=1 by u", "b=1"]);
});

Deno.test("a flip-flop's cause is its clock, and it names the data from before that", () => {
  const flipFlop = oneCell("logic t: y = 0 if c, y = b on a, z = !y;");
  deepEqual(why(flipFlop, "y", { b: 1 }, { a: 1 }), ["y=1 by u took b=1", "a=1"]);
  deepEqual(why(flipFlop, "y", { b: 1 }, { a: 1, b: 0 }), ["y=1 by u took b=1", "a=1"]);
  deepEqual(why(flipFlop, "y", { b: 1 }, { a: 1 }, { c: 1 }), ["y=0 by u took", "c=1"]);
  const toggle = oneCell("logic t: y = z on a, z = !y;");
  deepEqual(why(toggle, "y", { a: 1 }), ["y=1 by u took z=1", "a=1"]);
  const enabled = oneCell("logic t: n = c ? b : y, y = n on a, z = c;");
  deepEqual(why(enabled, "y", { b: 1, c: 1 }, { a: 1 }), ["y=1 by u took b=1 c=1", "a=1"]);
});

Deno.test("a latch's cause is its enable, or its data while it is open", () => {
  const latch = oneCell("logic t: y = b if a, z = c;");
  deepEqual(why(latch, "y", { b: 1 }, { a: 1 }), ["y=1 by u took b=1", "a=1"]);
  deepEqual(why(latch, "y", { a: 1, b: 1 }), ["y=1 by u took b=1!", "a=1"]);
  deepEqual(why(latch, "y", { a: 1 }, { b: 1 }), ["y=1 by u took b=1!", "b=1"]);
  const pair = oneCell("logic t: m = b if !a, y = m if a, z = c;");
  deepEqual(why(pair, "y", { b: 1 }, { a: 1 }), ["y=1 by u took b=1", "a=1"]);
});

Deno.test("a memory names its address, and its data while it is written", () => {
  const memory = oneCell("memory t: read y, address a, write b if c; logic t: z = c;");
  deepEqual(why(memory, "y", { a: 1, b: 1 }, { c: 1 }), ["y=1 by u took b=1 @1", "c=1"]);
  deepEqual(why(memory, "y", { b: 1, c: 1 }, { c: 0 }, { a: 1 }), ["y=0 by u took @1", "a=1"]);
});

Deno.test("a chain leaves a loop of gates, and a pulse has causes only when it is asked for", () => {
  const { netlist } = readNetlist(`
    type pins a:out; type or a b y:out; type buf a y:out; type ff c r q:out;
    logic or: y = a | b; logic buf: y = a; logic ff: q = 0 if r, q = 1 on c;
    cell port:pins; cell g:or; cell h:buf; cell f:ff;
    wire a port.a -> g.b f.c; wire y g.y -> h.a; wire back h.y -> g.a; wire pulse f.q -> f.r;`);
  deepEqual(why(netlist!, "back", { a: 1 }), ["back=1 copy h", "y=1 by g", "a=1"]);
  const simulation = new Simulation(netlist!, { clock: "a" }),
    causesOf = simulation.stepWithCauses();
  const pulse = named(simulation.circuit.wires, "pulse");
  deepEqual(causesOf(pulse), []);
  deepEqual(causesOf(pulse, 1).map(spell), ["pulse=1 by f took", "a=1"]);
});

Deno.test("a chain passes a bus, a memory and a module", () => {
  const timeline = computerTimeline(), { wires } = timeline.circuit;
  const chain = (edge: number, wire: string) =>
    timeline.causesAt(edge, named(wires, wire)).map(spell);
  deepEqual(chain(0, "clk"), []);
  deepEqual(chain(2, "~{reset}"), ["~{reset}=1"]);
  // The instruction at address 5 reads the 0 that is at address 1 of the RAM.
  deepEqual(chain(11, "d[0]"), [
    "d[0]=0 by ram took @1",
    "arg[0]=1 by rom took @5",
    "pc[0]=1 by cpu/pc0 took cpu/next_pc[0]=1",
    "clk=1",
  ]);
  // The RAM lets go, and so the pull-up wins.
  deepEqual(chain(13, "d[1]").slice(0, 2), ["d[1]=1 by ram", "read=0 by cpu/read"]);
  equal(timeline.edge, 0);
});

Deno.test("on random chips, each change has an unbroken chain that ends at an input", () => {
  let chains = 0, stores = 0;
  for (let seed = 0; seed < 30; seed++) {
    const trial = randomTrial(seed, 20), edges = runInEngine(trial).rows.length - 1;
    if (edges < 1) continue;
    const circuit = flatten(trial.chip), simulation = startSimulation(circuit, planOf(trial));
    while (simulation.edge < edges) {
      const before = simulation.levels(), causesOf = simulation.stepWithCauses();
      simulation.levels().forEach((level, i) => {
        const wire = circuit.wires[i], chain = causesOf(wire);
        const place = `Seed ${seed}, edge ${simulation.edge}: ${chain.map(spell).join(", ")}`;
        if (level === before[i]) return deepEqual(chain, [], place);
        ok(chain[0].wire === wire && chain[0].value === level, place);
        const last = chain.at(-1)!;
        ok(!last.cell && simulation.inputs.includes(last.wire), place);
        for (const [at, { wire, cell, stored }] of chain.slice(0, -1).entries()) {
          const touched = [chain[at + 1].wire, ...stored?.sources.map((it) => it.wire) ?? []];
          if (chain[at + 1].wire === wire) continue;
          ok(wire.sources.some((it) => it.cell === cell), place);
          ok(touched.every((it) => cell!.pins.some((pin) => pin.wire === it)), place);
          if (stored) stores++;
        }
        chains++;
      });
    }
  }
  ok(chains > 2000 && stores > 200, `${chains} chains, ${stores} stores`);
});
