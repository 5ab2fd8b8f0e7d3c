import { readChip, Simulation, SimulationError } from "../../lib/mod.ts";
import { deepEqual, equal, ok, throws } from "../support/assert.ts";

const LIBRARY = `
  type inv a y:out; logic inv: y = !a;
  type and2 a b y:out; logic and2: y = a & b;
  type nor2 a b y:out; logic nor2: y = !(a | b);
  type nor3 a b c y:out; logic nor3: y = !(a | b | c);
  type dff d clk r q:out; logic dff: q = 0 if r, q = d on clk;
  type latch d e q:out; logic latch: q = d if e;
  type driver a e y:tri; logic driver: y = a if e;
  type pull level e y:tri; logic pull: y = level if e weak;
  type ram a0 a1 d0 d1 we q0:out q1:out; memory ram: read q0 q1, address a0 a1, write d0 d1 if we;
`;

/** Makes a simulation of one cell per line, written `NAME:TYPE PORT=WIRE...`. */
function sourceOf(cells, extra = "") {
  const wires = new Map(), statements = [];
  for (const line of cells.trim().split(/\s*[;\n]\s*/)) {
    const [head, ...pins] = line.split(/\s+/), [name] = head.split(":");
    statements.push(`cell ${head};`);
    for (const [port, wire] of pins.map((it) => it.split("="))) {
      if (!wires.has(wire)) wires.set(wire, { sources: [], drains: [] });
      wires.get(wire)[/^[yq]/.test(port) ? "sources" : "drains"].push(`${name}.${port}`);
    }
  }
  for (const [name, { sources, drains }] of wires) {
    statements.push(
      `wire ${name} ${sources.join(" ")} ${drains.length ? "->" : ""} ${drains.join(" ")};`,
    );
  }
  return { inputs: LIBRARY + extra + statements.join("\n") };
}

function simulate(source, options = {}) {
  const { chip, diagnostics } = readChip(typeof source === "string" ? sourceOf(source) : source);
  deepEqual(diagnostics.filter((it) => it.severity === "error").map((it) => it.message), []);
  return new Simulation(chip, options);
}

/** The values of a wire after each of some edges. */
function trace(simulation, name, edges) {
  return Array.from({ length: edges }, () => (simulation.step(), simulation.get(name))).join("");
}

const refuses = (action, message) => throws(action, { name: "SimulationError", message });

const COUNTER = `
  f0:dff d=n0 clk=clk q=count[0]; i0:inv a=count[0] y=n0
  f1:dff d=n1 clk=n0 q=count[1]; i1:inv a=count[1] y=n1`;

Deno.test("a ripple counter counts rising edges, and a clock that starts high is none", () => {
  equal(trace(simulate(COUNTER, { clock: "clk" }), "count", 9), "112233001");
  equal(trace(simulate(COUNTER, { clock: "clk", set: { clk: 1 } }), "count", 4), "0112");
});

Deno.test("flip-flops act together, on the data from before the edge", () => {
  const simulation = simulate("f0:dff d=d clk=clk q=s[0]; f1:dff d=s[0] clk=clk q=s[1]", {
    clock: "clk",
  });
  simulation.setAt(1, "d", 1);
  equal(trace(simulation, "s", 6), "001133");
});

Deno.test("a reset wins, and its end is no edge", () => {
  const simulation = simulate("f:dff d=d clk=clk r=r q=q", { clock: "clk", set: { d: 1 } });
  simulation.step();
  const seen = [simulation.get("q")];
  for (const level of [1, 0]) seen.push((simulation.set("r", level), simulation.get("q")));
  deepEqual(seen, [1, 0, 0]);
  equal(trace(simulation, "q", 2), "01");
});

Deno.test("a latch catches no glitch of the gates before it, be it a cell or made of gates", () => {
  const glitch = "i:inv a=x y=n; j:and2 a=n b=on y=late; g:and2 a=x b=late y=pulse";
  for (
    const latch of ["l:latch d=on e=pulse q=q", "a:nor2 a=pulse b=q y=nq; b:nor2 a=r b=nq y=q"]
  ) {
    for (
      const cells of [`${glitch}; ${latch}`, `${latch}; ${glitch}`.replace(/\b([ab]):/g, "z$1:")]
    ) {
      const simulation = simulate(cells, { clock: "x", set: { on: 1 } });
      if (latch.includes("nor2")) [1, 0].forEach((level) => simulation.set("r", level));
      equal(trace(simulation, "q", 4), "0000");
    }
  }
});

Deno.test("a wire takes strong drivers, then weak ones, then keeps its value", () => {
  const simulation = simulate(
    "p:driver a=in[0] e=in[1] y=bus; w:pull level=in[2] e=in[3] y=bus",
  );
  const levels = [0b0000, 0b1100, 0b0000, 0b1110, 0b0101, 0b1011, 0b0000, 0b1000]
    .map((value) => (simulation.set("in", value), simulation.get("bus")));
  deepEqual(levels, [0, 1, 1, 0, 0, 1, 1, 0]);
  deepEqual(simulation.conflicts, []);
});

Deno.test("drivers that still disagree when all has settled give 0, and are reported once", () => {
  const simulation = simulate(
    "p:driver a=one e=one y=bus; n:driver a=zero e=clk y=bus",
    { clock: "clk", set: { one: 1 } },
  );
  equal(trace(simulation, "bus", 4), "0101");
  deepEqual(simulation.conflicts.map((it) => it.message), [
    'The drivers of "bus" disagree at edge 1: 1 from "p.y", 0 from "n.y"',
  ]);

  const brief = simulate(
    "p:driver a=one e=late y=bus; n:driver a=zero e=clk y=bus; i:inv a=clk y=off; l:latch d=off e=one q=late",
    { clock: "clk", set: { one: 1 } },
  );
  equal(trace(brief, "bus", 4), "0101");
  deepEqual(brief.conflicts, []);
});

Deno.test("a bus of many drivers, and a chain of any length, are right", () => {
  const each = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
  const bus = simulate(each(70, (i) => `p${i}:driver a=a[${i}] e=e[${i}] y=bus`));
  for (let i = 0n; i < 70n; i++) {
    bus.set("e", 1n << i);
    for (const value of [1n << i, (1n << 70n) - 1n - (1n << i)]) {
      bus.set("a", value);
      equal(bus.get("bus"), Number(value >> i & 1n));
    }
  }
  equal(bus.probe("e").hex(), "2".padEnd(18, "0"));
  refuses(() => bus.get("e"), /too wide for a number/);
  const chain = each(20_000, (i) => `g${i}:nor2 a=w${i} b=zero y=w${i + 1}`);
  equal(trace(simulate(chain, { clock: "w0" }), "w20000", 3), "101");
});

Deno.test("a flip-flop of gates settles from a symmetric start, and divides", () => {
  const simulation = simulate(
    `g1:nor2 a=n4 b=n2 y=n1; g2:nor2 a=n1 b=ck y=n2; g3:nor3 a=n2 b=ck c=n4 y=n3
     g4:nor2 a=n3 b=nq y=n4; g5:nor2 a=n2 b=nq y=q; g6:nor2 a=n3 b=q y=nq`,
    { clock: "ck" },
  );
  ok("0011001100110".includes(trace(simulation, "q", 8)));
});

Deno.test("a loop of gates that could hold either value starts at 0", () => {
  const hold = "type hold d e back y:out; logic hold: y = e ? back : !d;";
  const simulation = simulate(sourceOf("h:hold d=d e=e back=w y=w", hold), { set: { e: 1 } });
  equal(simulation.get("w"), 0);
});

Deno.test("a loop that never settles names the edge, and its own wires alone", () => {
  const follower = "f:and2 a=b b=on y=after";
  const loops = [
    `g:nor2 a=off b=b y=a; h:and2 a=a b=on y=b; ${follower}`,
    `g:nor2 a=off b=b y=a; h:latch d=a e=on q=b; ${follower}`,
  ];
  for (const cells of loops) {
    const simulation = simulate(cells, { set: { off: 1, on: 1 } });
    simulation.setAt(3, "off", 0);
    refuses(() => simulation.step(5), 'A loop never settles at edge 3: "a" and "b"');
  }
  refuses(() => simulate("i:inv a=w y=w"), 'A loop never settles at edge 0: "w"');
});

Deno.test("a memory is written and read by the chip, and from outside", () => {
  const simulation = simulate(
    "m:ram a0=a[0] a1=a[1] d0=d[0] d1=d[1] we=we q0=out[0] q1=out[1]",
    { load: { m: Uint8Array.of(1, 2) } },
  );
  const memory = simulation.memory("m"),
    at = (a) => (simulation.set("a", a), simulation.get("out"));
  deepEqual([simulation.get("out"), at(1), at(2)], [1, 2, 0]);
  for (const [name, value] of [["we", 1], ["d", 3], ["we", 0], ["d", 1]]) {
    simulation.set(name, value);
  }
  deepEqual([simulation.get("out"), memory.read(2)], [3, 3n]);
  memory.write(2, 1);
  deepEqual([simulation.get("out"), ...memory.dump()], [1, 1, 2, 1, 0]);

  refuses(() => memory.load(new Uint8Array(5)), '5 bytes do not fit "m", which holds 4');
  refuses(() => memory.load(Uint8Array.of(0, 4)), /address 1 does not fit "m", whose words have 2/);
  refuses(() => memory.write(4, 0), '"m" has no address 4: it has 4 words');
  refuses(() => memory.write(0, 4), /does not fit a word of "m"/);
  refuses(() => simulation.memory("n"), /^Unknown memory "n"/);
});

Deno.test("a saved state comes back whole, also in another simulation of the chip", () => {
  const cells = `${COUNTER}; m:ram a0=count[0] a1=count[1] d0=clk d1=d we=we q0=out[0] q1=out[1]`;
  const make = () => {
    const simulation = simulate(cells, { clock: "clk" });
    for (const [edge, name, value] of [[2, "we", 1], [6, "d", 1], [9, "we", 0]]) {
      simulation.setAt(edge, name, value);
    }
    return simulation;
  };
  const simulation = make();
  simulation.step(4);
  const state = simulation.save(), future = trace(simulation, "out", 16);
  equal(new Set(future).size, 3);
  for (const each of [simulation, make()]) {
    each.restore(state);
    deepEqual([each.edge, each.save(), trace(each, "out", 16)], [4, state, future]);
  }
  refuses(() => simulate(COUNTER).restore(state), /another chip/);
});

Deno.test("each use of a module has its own state, and a wire has all of its names", () => {
  const half = sourceOf(
    "port:pins y=in a=out; f:dff d=n clk=in q=out; i:inv a=out y=n",
    "type pins y:out a;",
  );
  half.inputs = half.inputs.replace("y:out a;", "c:out q;").replace("port.y", "port.c")
    .replace("port.a", "port.q");
  const top = sourceOf("u:half c=clk q=mid; v:half c=mid q=slow", "type half c q:out;");
  const simulation = simulate({ ...top, modules: { half } }, { clock: "u/in" });
  equal(trace(simulation, "v/out", 8), "11110000");
  simulation.step();
  deepEqual(["mid", "u/out", "v/in", "u/n"].map((it) => simulation.get(it)), [1, 1, 1, 0]);
  deepEqual(simulation.probes("*/o*").map((it) => it.label), ["u/out", "v/out"]);
  refuses(() => simulation.get("v/oot"), 'Unknown wire "v/oot". Did you mean "v/out"?');
  refuses(() => simulation.get("w/out"), /^"w" in "w\/out" is no cell with a module/);
});

Deno.test("the outside can drive a two-way port, and let go of it", () => {
  const simulation = simulate(
    sourceOf("port:pins y=pad; w:pull level=one e=one y=pad", "type pins y:inout;"),
    { set: { one: 1 } },
  );
  const levels = [0, "z"].map((value) => (simulation.set("pad", value), simulation.get("pad")));
  deepEqual(levels, [0, 1]);
  refuses(() => simulation.set("one", "z"), /cannot float/);
});

Deno.test("an output without logic is 0 or lets go, and its type is named", () => {
  const simulation = simulate(
    sourceOf(
      "b:box y=zero q=bus; p:driver a=one e=one y=bus; i:inv a=zero y=n",
      "type box y:out q:tri;",
    ),
    { set: { one: 1 } },
  );
  deepEqual([simulation.get("n"), simulation.get("bus"), simulation.typesWithoutLogic], [1, 1, [
    "box",
  ]]);
});

Deno.test("a watch tells which probes have changed, and a run stops at a value", () => {
  const simulation = simulate(COUNTER, { clock: "clk" });
  const changes = simulation.watch(["count", "n1", "clk"].map((it) => simulation.probe(it)));
  const seen = [1, 1, 1, 2, 8].map((edges) => (simulation.step(edges), changes().sort().join("")));
  deepEqual(seen, ["02", "2", "012", "0", ""]);
  deepEqual([simulation.runUntil({ count: 2, clk: 0 }, 100), simulation.edge], [true, 20]);
  deepEqual([simulation.runUntil({ count: 1 }, 2), simulation.edge], [false, 22]);
});

Deno.test("what cannot be done is refused with its cause", () => {
  const simulation = simulate(`${COUNTER}; g:and2 a=x[0] b=x[2] y=both`);
  refuses(() => simulation.set("n0", 1), '"n0" is no input: "i0.y" drives it');
  refuses(() => simulation.set("clk", 2), /2 \(hexadecimal\) does not fit "clk", which has 1 bit/);
  refuses(() => simulation.set("x", 2), /needs bit 1, which "x" lacks/);
  refuses(() => simulation.set("clk", 0.5), /0.5 is no value/);
  refuses(() => simulation.setAt(0, "clk", 1), /the next is 1/);
  refuses(() => simulation.step(-1), /Cannot run -1 edges/);
  refuses(() => simulation.probes("z*"), 'No wire matches "z*"');
  refuses(() => simulate("g:and2 a=x[0] b=x[1] y=y", { clock: "x" }), /is a bus/);
  throws(() => simulation.get("cont"), SimulationError);
});
