import { lint, Simulation } from "../../lib/mod.ts";
import { deepEqual, equal } from "../support/assert.ts";
import { FIBONACCI, readComputer, SHOWN } from "../support/computer.ts";
import { ICARUS, testWith } from "../support/programs.ts";
import { Random } from "../support/random.ts";
import { compareWithPrinted, runInEngine, runInIcarus } from "../support/trials.ts";

const chip = readComputer();

function boot(program: Uint8Array) {
  const simulation = new Simulation(chip, { clock: "clk", load: { rom: program } });
  simulation.set("~reset", 1);
  return simulation;
}

/** What the table in `cpu.nl` says: the registers after each instruction. */
function* interpret(program: Uint8Array) {
  const ram = new Array(8).fill(0);
  for (let pc = 0, a = 0, carry = 0, out = 0;;) {
    const op = program[pc] >> 4, arg = program[pc] & 15;
    pc = (pc + 1) % 16;
    if (op % 4 < 2) {
      const sum = (op % 2 ? a : 0) + (op < 4 ? ram[arg] ?? 15 : arg);
      [a, carry] = [sum % 16, sum >> 4];
    } else if (op === 2 && arg < 8) ram[arg] = a;
    else if (op === 6) out = a;
    else if (op === 3 || op === 7 && carry) pc = arg;
    yield [pc, a, carry, out, ...ram];
  }
}

Deno.test("the small computer passes the lint", () => {
  for (const { top } of [chip, ...chip.modules.values()]) deepEqual(lint(top).diagnostics, []);
});

Deno.test("the small computer shows the Fibonacci numbers, and halts", () => {
  const simulation = boot(FIBONACCI), shown = [];
  while (simulation.runUntil({ show: 1, clk: 0 }, 50)) {
    simulation.step();
    shown.push(simulation.get("out"));
  }
  deepEqual(shown, SHOWN);
  equal(simulation.get("cpu/pc"), 0xe);
  deepEqual([simulation.conflicts, simulation.typesWithoutLogic], [[], []]);
});

Deno.test("the small computer runs random programs as its table of instructions says", () => {
  const random = new Random(1);
  for (let count = 0; count < 20; count++) {
    const program = Uint8Array.from({ length: 16 }, () => random.below(0x80));
    const simulation = boot(program);
    for (const expected of interpret(program).take(40)) {
      simulation.step();
      const registers = ["pc", "cpu/a", "cpu/carry", "out"].map((it) => simulation.get(it));
      deepEqual([...registers, ...simulation.memory("ram").dump()], expected);
      simulation.step();
    }
  }
});

testWith([ICARUS], "the small computer runs alike in Icarus, on every wire", async () => {
  const edges = Array.from({ length: 80 }, (_, edge) => ({ "~{reset}": +(edge >= 2) }));
  const run = runInEngine({ name: "computer", chip, load: { rom: FIBONACCI }, edges });
  const outputs = run.rows.map((row) =>
    [0, 1, 2, 3].reduce((sum, i) => sum + (+row[run.wires.indexOf(`out[${i}]`)] << i), 0)
  );
  deepEqual(new Set(outputs), new Set([0, ...SHOWN]));
  compareWithPrinted(run, await runInIcarus([run]));
});
