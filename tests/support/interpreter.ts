// What a simulation means, in the plainest code. It shares only the parsed rules with the engine.

import type { Cell, Chip, Expression, Pin, Rule } from "../../lib/mod.ts";
import { evaluate } from "../../lib/logic/expression.ts";
import type { Inputs, Trial } from "./random_chips.ts";

const MAX_ROUNDS = 100;

/** Wires that ports join. */
class Net {
  names: string[] = [];
  sources: [Part, Pin][] = [];
  outside: boolean | undefined;
  kept = false;
  joined: Net | undefined;

  get root(): Net {
    return this.joined?.root ?? this;
  }
}

/** One cell, in one use of its netlist. */
class Part {
  nets = new Map<string, Net>();
  states = new Map<string, boolean>();
  /** What each flip-flop saw in the last round. Before the first, it has seen no low clock. */
  before = new Map<string, { clock: boolean; data: boolean }>();
  words: number[] = [];

  #directions;
  #rules;

  constructor(readonly type: Cell["type"]) {
    this.#directions = new Map(type.ports.map((it) => [it.name, it.direction]));
    this.#rules = [false, true].map((isWeak) =>
      Map.groupBy(type.logic.filter((it) => Boolean(it.isWeak) === isWeak), (it) => it.target)
    );
  }

  direction(name: string) {
    return this.#directions.get(name);
  }

  rules(name: string, isWeak = false) {
    return this.#rules[+isWeak].get(name) ?? [];
  }

  keeps(name: string) {
    const last = this.rules(name).at(-1);
    if (!last) return this.type.memory?.read.includes(name) ?? false;
    return Boolean(last.clock || last.condition && (this.direction(name) ?? "out") === "out");
  }
}

export class Interpreter {
  readonly wires = new Map<string, Net>();
  /** The first edge at which the drivers of a net disagreed, by the name of its outermost wire. */
  readonly conflicts = new Map<string, number>();
  /** How often each kind of thing has happened. */
  readonly events: Record<string, number>;
  #parts: Part[] = [];
  #levels = new Map<Net, boolean>();
  #edge = 0;

  constructor({ chip, load }: Trial, events: Record<string, number> = {}) {
    this.events = events;
    this.#place(chip, "", load);
    for (const [name, net] of this.wires) {
      net.root.names.push(name);
      if (net.joined) net.root.sources.push(...net.sources);
    }
  }

  /** Runs one edge, from edge 0 on. It returns whether the chip has come to rest. */
  run(inputs: Inputs) {
    const clock = this.wires.get("clk")!.root;
    if (this.#edge > 0) clock.outside = !clock.outside;
    for (const [name, value] of Object.entries(inputs)) {
      this.wires.get(name)!.root.outside = value === "z" ? undefined : value === 1;
    }
    for (let round = 0; this.#runRound(); round++) if (round === MAX_ROUNDS) return false;
    for (const net of this.#nets()) {
      const [strong, weak] = [false, true].map((isWeak) => this.#drives(net, isWeak));
      const drives = strong.length > 0 ? strong : weak, [name] = net.names;
      if (strong.length === 0) this.#count(weak.length > 0 ? "weak drives" : "held wires");
      if (new Set(drives).size < 2) continue;
      this.#count("conflicts");
      if (!this.conflicts.has(name)) this.conflicts.set(name, this.#edge);
    }
    this.#edge++;
    return true;
  }

  get(name: string) {
    return +this.#level(this.wires.get(name)!);
  }

  /** Returns the nets on the netlist's ports. */
  #place({ top, modules }: Chip, path: string, load: Trial["load"]) {
    const ports = new Map<string, Net>();
    for (const { name } of top.wires) this.wires.set(path + name, new Net());
    for (const { name, type, pins } of top.cells) {
      const part = new Part(type), module = modules.get(type.name);
      const inside = module && this.#place(module, `${path}${name}/`, load);
      part.words = [...load[path + name] ?? []];
      // A memory's address is a state too, so it starts at 0.
      type.memory?.read.forEach((bit, i) => part.states.set(bit, (part.words[0] >> i & 1) === 1));
      this.#parts.push(part);
      for (const pin of pins.filter((it) => it.wire)) {
        const net = this.wires.get(path + pin.wire!.name)!, inner = inside?.get(pin.port.name);
        part.nets.set(pin.port.name, net);
        if (name === "port") ports.set(pin.port.name, net);
        else if (!inside && pin.port.direction !== "in") net.sources.push([part, pin]);
        else if (inner && inner.root !== net.root) inner.root.joined = net.root;
      }
    }
    return ports;
  }

  #nets() {
    return [...this.wires.values()].filter((it) => !it.joined);
  }

  /** The gates settle, and then all states act together. It returns whether any has changed. */
  #runRound() {
    this.#levels.clear();
    const updates: (() => boolean)[] = [];
    for (const net of this.#nets()) {
      const level = this.#level(net);
      updates.push(() => (net.kept = level, false));
    }
    for (const part of this.#parts) {
      for (const [name, value] of this.#nextStates(part)) {
        const isNew = value !== (part.states.get(name) ?? false);
        updates.push(() => (part.states.set(name, value), isNew));
      }
    }
    return updates.map((update) => update()).includes(true);
  }

  *#nextStates(part: Part): Generator<[string, boolean]> {
    const { logic, memory } = part.type;
    for (const name of new Set(logic.map((it) => it.target).filter((it) => part.keeps(it)))) {
      const rules = part.rules(name), { clock, value } = rules.at(-1)!;
      let next = this.#firstThatApplies(part, rules.filter((it) => !it.clock));
      if (next !== undefined) this.#count(clock ? "loads of flip-flops" : "open latches");
      if (clock) {
        const now = { clock: this.#value(part, clock), data: this.#value(part, value) };
        const before = part.before.get(name);
        if (next === undefined && now.clock && before && !before.clock) {
          this.#count("clock edges");
          next = before.data;
        }
        part.before.set(name, now);
      }
      if (next !== undefined) yield [name, next];
    }
    if (!memory) return;
    const number = (bits: readonly string[]) =>
      bits.reduce((sum, bit, i) => sum + (+this.#read(part, bit) << i), 0);
    const address = number(memory.address);
    if (memory.write && this.#read(part, memory.write.enable)) {
      this.#count("memory writes");
      part.words[address] = number(memory.write.data);
    }
    for (const [i, bit] of memory.read.entries()) yield [bit, (part.words[address] >> i & 1) === 1];
  }

  #level({ root: net }: Net): boolean {
    if (!this.#levels.has(net)) {
      // A gate that reads its own wire finds the value from before.
      this.#levels.set(net, net.kept);
      const drives = [false, true].map((isWeak) => this.#drives(net, isWeak))
        .find((it) => it.length > 0);
      this.#levels.set(net, drives ? !drives.includes(false) : net.kept);
    }
    return this.#levels.get(net)!;
  }

  #drives({ sources, outside }: Net, isWeak: boolean) {
    return sources.map(([part, { port: { name, direction } }]) => {
      const value = !isWeak && part.keeps(name)
        ? part.states.get(name) ?? false
        : this.#firstThatApplies(part, part.rules(name, isWeak));
      if (direction === "out" && !isWeak) return value ?? false;
      return direction === (value ? "out0" : "out1") ? undefined : value;
    }).concat(isWeak ? [] : [outside]).filter((it) => it !== undefined);
  }

  #firstThatApplies(part: Part, rules: readonly Rule[]) {
    const rule = rules.find(({ condition }) => !condition || this.#value(part, condition));
    return rule && this.#value(part, rule.value);
  }

  #value(part: Part, expression: Expression<string>): boolean {
    return evaluate(expression, (name) => this.#read(part, name));
  }

  #read(part: Part, name: string): boolean {
    if (["in", "inout"].includes(part.direction(name)!)) {
      return part.nets.has(name) && this.#level(part.nets.get(name)!);
    }
    const kept = part.states.get(name);
    return (part.keeps(name) ? kept : this.#firstThatApplies(part, part.rules(name))) ?? false;
  }

  #count(event: string) {
    this.events[event] = (this.events[event] ?? 0) + 1;
  }
}
