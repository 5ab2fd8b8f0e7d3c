// Seeded random chips, with what is done to them. Gates and buses read only earlier wires, so no
// result rests on a race. States read any wire, so there is feedback, and some chips never settle.

import { type Chip, type ChipSource, flatten, readChip } from "../../lib/mod.ts";
import { deepEqual } from "./assert.ts";
import { Random } from "./random.ts";

export type Inputs = Record<string, number | "z">;

/** A chip and its stimulus. Each edge turns `clk` over, together with the inputs for that edge. */
export interface Trial {
  name: string;
  chip: Chip;
  load: Record<string, Uint8Array>;
  /** The inputs at edge 0, and those that are set at each later one. */
  edges: Inputs[];
}

// In these statements `$` is a formula of earlier wires, and `%` one of any wires. `#` is any one
// wire, `K` a clock, `R` a condition that seldom holds, and `Y` the wire that `y` is on.

/** What suits a port of any direction. */
const ALWAYS_ON = [
  "logic T: y = $;",
  "logic T: h = $, y = h ^ $, z = h & $;",
  "logic T: y = $ if $, y = $;",
  "logic T: s = % if $, y = s ^ $, z = !s;",
  "logic T: y = % on K;",
  "logic T: y = !y on K, z = y ^ $;",
  "logic T: y = % if R, y = % on K;",
  "logic T: y = 0 if R, y = 1 if R, y = y ^ % on K, z = !y;",
  "logic T: k = $, s = % on k, y = s on !k;",
  "memory T: read m z, address # #, write # # if we; logic T: we = $, y = m ^ $;",
  "memory T: read m n, address # # #; logic T: y = m, z = n;",
];

const PLAIN = [
  ...ALWAYS_ON,
  "logic T: y = $;",
  "logic T: y = $ ^ $ ^ ($ ? $ : $);",
  "logic T: y = % if $;",
  "logic T: y = 1 if R, y = % if K, z = !y;",
  "logic T: y = $ ? $ : Y;",
  "memory T: read y z, address #, write # # if #;",
];

/** What suits a port that can let go. */
const LETTING_GO = [
  "logic T: y = $ if $;",
  "logic T: y = $ if R;",
  "logic T: y = $ if R, y = $ if R, z = y;",
  "logic T: y = $ weak;",
  "logic T: y = $ if $ weak;",
  "logic T: y = $ if R, y = $ if $ weak;",
  "logic T: s = % if $, y = $ if s;",
  "logic T: s = % on K, y = s if $;",
  "memory T: read m, address # #, write Y if we; logic T: we = R, y = m if $;",
];

const FAMILIES = [["tri", "inout"], ["tri", "inout"], ["out0", "out1"]];
const INPUTS = ["clk", "i0", "i1", "i2", "i3"];

/** One netlist. A module's type has the inputs, a two-way port `bus`, and two outputs. */
class RandomNetlist implements ChipSource {
  inputs = "";
  modules: Record<string, RandomNetlist> = {};
  /** The ports of the top through which the outside drives a bus. */
  pads: string[] = [];
  #wires = new Map<string, { sources: string[]; drains: string[] }>();
  #earlier: string[] = [];
  #feedback: string[] = [];
  #portCell: string[] = [];
  #cells = 0;
  #random;

  constructor(random: Random, depth: number) {
    this.#random = random;
    for (const name of INPUTS) this.#addPort(name, "out", name);
    this.#earlier.push(...INPUTS);
    const size = 4 + random.below(depth === 0 ? 20 : 5), busAt = random.below(size);
    for (let i = 0; i < size; i++) {
      const wire = `w${i}`, outputs: string[] = [];
      if (depth > 0 && i === busAt) this.#addBus(wire, outputs, FAMILIES[0], "bus");
      else if (depth < 2 && random.chance(0.08)) this.#addModule(wire, outputs, depth + 1);
      else if (random.chance(0.6)) this.#addCell(random.pick(PLAIN), "out", wire, outputs);
      else {
        const family = random.pick(FAMILIES);
        const isPad = depth === 0 && family.includes("tri") && random.chance(0.3);
        if (isPad) this.pads.push(`p${i}`);
        this.#addBus(wire, outputs, family, isPad ? `p${i}` : undefined);
      }
      this.#earlier.push(wire, ...outputs);
    }
    for (const name of ["o0", "o1"]) this.#addPort(name, "in", random.pick(this.#earlier));
    for (const pin of this.#feedback) this.#connect(pin, "in", random.pick(this.#earlier));
    this.inputs += `type pins ${this.#portCell.join(" ")}; cell port:pins;\n`;
    for (const [name, { sources, drains }] of this.#wires) {
      const pins = [...sources, ...drains.length > 0 ? ["->"] : [], ...drains];
      this.inputs += `wire ${name} unchecked ${pins.join(" ")};\n`;
    }
  }

  #connect(pin: string, direction: string, wire: string) {
    if (!this.#wires.has(wire)) this.#wires.set(wire, { sources: [], drains: [] });
    this.#wires.get(wire)![direction === "in" ? "drains" : "sources"].push(pin);
  }

  #addPort(name: string, direction: string, wire: string) {
    this.#portCell.push(`${name}:${direction}`);
    this.#connect(`port.${name}`, direction, wire);
  }

  #addBus(wire: string, outputs: string[], family: string[], port?: string) {
    const random = this.#random;
    if (port) this.#addPort(port, random.pick(family), wire);
    for (let count = 1 + random.below(3); count > 0; count--) {
      this.#addCell(random.pick(LETTING_GO), random.pick(family), wire, outputs);
    }
    if (random.chance(0.1)) this.#addCell("", random.pick([...family, "out"]), wire, outputs);
    if (random.chance(0.15)) {
      this.#addCell(random.pick(ALWAYS_ON), random.pick([...family, "out"]), wire, outputs);
    }
  }

  #addModule(wire: string, outputs: string[], depth: number) {
    const random = this.#random, known = Object.keys(this.modules);
    const type = known.length > 0 && random.chance(0.5) ? random.pick(known) : `m${known.length}`;
    if (!known.includes(type)) {
      this.modules[type] = new RandomNetlist(random, depth);
      this.inputs += `type ${type} ${INPUTS.join(" ")} bus:inout o0:out o1:out;\n`;
    }
    const cell = `u${this.#cells++}`;
    this.inputs += `cell ${cell}:${type};\n`;
    for (const port of INPUTS.filter(() => random.chance(0.95))) {
      this.#connect(`${cell}.${port}`, "in", port === "clk" ? port : random.pick(this.#earlier));
    }
    this.#connect(`${cell}.bus`, "inout", wire);
    if (random.chance(0.7)) this.#addBus(wire, outputs, FAMILIES[0]);
    for (const port of ["o0", "o1"]) {
      this.#connect(`${cell}.${port}`, "out", `${cell}_${port}`);
      outputs.push(`${cell}_${port}`);
    }
  }

  /** Each cell has a type of its own. No formula reads a port twice, so each rule can apply. */
  #addCell(template: string, direction: string, wire: string, outputs: string[]) {
    const random = this.#random, cell = `c${this.#cells++}`, ports = [`y:${direction}`];
    const input = (from?: string) => {
      const port = `a${ports.length}`;
      ports.push(port);
      if (from) this.#connect(`${cell}.${port}`, "in", from);
      else if (random.chance(0.98)) this.#feedback.push(`${cell}.${port}`);
      return port;
    };
    const earlier = () => input(random.pick(random.chance(0.3) ? INPUTS : this.#earlier));
    const any = () => random.chance(template.includes(" on ") ? 0.4 : 0.1) ? input() : earlier();
    const sign = () => random.pick(["", "!"]);
    const formula = (leaf: () => string, depth = random.below(3)): string => {
      if (depth === 0) return sign() + leaf();
      const operand = () => formula(leaf, random.below(depth));
      const operator = random.pick(["&", "|", "^", "^", "?"]);
      const rest = operator === "?" ? `${operand()} : ${operand()}` : operand();
      return `${sign()}(${operand()} ${operator} ${rest})`;
    };
    const parts: Record<string, () => string> = {
      "$": () => formula(earlier),
      "%": () => formula(any),
      "#": any,
      K: () => sign() + (random.chance(0.5) ? input("clk") : any()),
      R: () => `${formula(earlier)} & ${formula(earlier, 0)}`,
      Y: () => direction === "inout" ? "y" : input(wire),
      T: () => cell,
    };
    const statements = template.replace(/[$%#KRYT]/g, (part) => parts[part]());
    this.#connect(`${cell}.y`, direction, wire);
    if (/\bz\b/.test(template)) {
      ports.push("z:out");
      this.#connect(`${cell}.z`, "out", `${cell}_z`);
      outputs.push(`${cell}_z`);
    }
    this.inputs += `type ${cell} ${ports.join(" ")}; ${statements} cell ${cell}:${cell};\n`;
  }
}

export function randomTrial(seed: number, edgeCount = 60): Trial {
  const random = new Random(seed), source = new RandomNetlist(random, 0), name = `seed${seed}`;
  source.inputs += `define hdl-module "${name}";\n`;
  const { chip, diagnostics } = readChip(source);
  deepEqual(diagnostics.filter((it) => it.severity === "error").map((it) => it.message), []);

  const load: Trial["load"] = {};
  for (const { name, type: { memory } } of flatten(chip!).cells) {
    if (!memory || memory.write && random.chance(0.5)) continue;
    const length = 2 ** memory.address.length;
    load[name] = Uint8Array.from({ length }, () => random.below(2 ** memory.read.length));
  }
  const edges = Array.from({ length: edgeCount + 1 }, (_, edge): Inputs =>
    Object.fromEntries([
      ...INPUTS.slice(edge === 0 ? 0 : 1).map((input) => [input, random.below(2)]),
      ...source.pads.map((pad) => [`w${pad.slice(1)}`, random.pick([0, 1, "z", "z"])]),
    ].filter(() => random.chance(0.6))));
  return { name, chip: chip!, load, edges };
}
