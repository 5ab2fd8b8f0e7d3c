// Copies of a netlist that share nothing with it but the circuit, with mistakes on request.

import type { Netlist } from "../../lib/mod.ts";
import { drives } from "../../lib/query/pins.ts";
import type { Random } from "./random.ts";

type Type = Netlist["types"][number];

/** A cell has a wire's name, or nothing, for each port of its type. */
export interface Sketch {
  types: readonly Type[];
  cells: { name: string; type: Type; wires: (string | undefined)[] }[];
}

const GATE = /^(n?and|n?or|xn?or)\d*$/;

export function sketchOf({ types, cells }: Netlist): Sketch {
  return {
    types,
    cells: cells.map(({ name, type, pins }) => ({
      name,
      type,
      wires: pins.map(({ wire }) => wire?.name),
    })),
  };
}

export function shuffled<T>(items: Iterable<T>, random: Random) {
  const all = [...items];
  for (let i = all.length - 1; i > 0; i--) {
    const j = random.below(i + 1);
    [all[i], all[j]] = [all[j], all[i]];
  }
  return all;
}

/**
 * The text has new names for all, another order of statements and ports, no geometry, no logic,
 * and the inputs of its gates permuted. `originalOf` leads from its cells' names to the sketch's.
 */
export function disguise({ types, cells }: Sketch, random: Random) {
  const numbered = <T>(things: Iterable<T>, prefix: string) =>
    new Map(shuffled(things, random).map((it, i) => [it, prefix + i]));
  const typeNames = numbered(types, "t"), cellNames = numbered(cells, "g");
  const portNames = new Map(types.flatMap(({ ports }) => [...numbered(ports, "p")]));
  const statements = types.map((type) =>
    `type ${typeNames.get(type)} ${
      shuffled(type.ports, random).map((it) => `${portNames.get(it)}:${it.direction}`).join(" ")
    };`
  );
  const pins = [...cellNames].flatMap(([{ type, wires }, name]) => {
    statements.push(`cell ${name}:${typeNames.get(type)};`);
    const inputs = type.ports.filter(({ direction }) => direction === "in");
    const others = GATE.test(type.name) ? shuffled(inputs, random) : inputs;
    return type.ports.flatMap((own, i) => {
      const port = others[inputs.indexOf(own)] ?? own;
      return wires[i] ? { wire: wires[i], port, text: `${name}.${portNames.get(port)}` } : [];
    });
  });
  for (const [own, name] of numbered(Map.groupBy(pins, ({ wire }) => wire).values(), "w")) {
    const [sources, drains] = [true, false].map((isSource) =>
      own.filter(({ port }) => drives(port.direction) === isSource).map((it) => it.text).join(" ")
    );
    statements.push(`wire ${name} unchecked ${sources}${drains && ` -> ${drains}`};`);
  }
  return {
    text: shuffled(statements, random).join("\n") + "\n",
    originalOf: new Map([...cellNames].map(([cell, name]) => [name, cell.name])),
  };
}

/** Each changes the sketch, and names the cells at which it may be reported. Or it gives up. */
export const SLIPS: Record<string, (sketch: Sketch, random: Random) => string[] | undefined> = {
  "a moved pin"(sketch, random) {
    const pins = pinsOf(sketch), pin = random.pick(pins.filter((it) => !it.drives));
    const { wire } = random.pick(pins.filter((it) => it.drives));
    if (wire === pin.wire) return;
    pin.cell.wires[pin.index] = wire;
    return [pin.cell.name];
  },

  "a wrong type"({ types, cells }, random) {
    const cell = random.pick(cells.filter(({ wires }) => wires.some(Boolean)));
    const flowOf = ({ ports }: Type) => ports.map(({ direction }) => direction).join();
    const type = random.pick(
      types.filter((it) => it !== cell.type && flowOf(it) === flowOf(cell.type)),
    );
    if (!type) return;
    cell.type = type;
    return [cell.name];
  },

  "a cut wire"(sketch, random) {
    const pins = random.pick(wiresOf(sketch));
    const cut = shuffled(pins, random).slice(0, 1 + random.below(pins.length - 1));
    if (pins.length < 2) return;
    for (const { cell, index, wire } of cut) cell.wires[index] = `${wire} cut`;
    return namesOfSmaller(cut, pins.filter((it) => !cut.includes(it)));
  },

  "a short"(sketch, random) {
    const wires = wiresOf(sketch), one = random.pick(wires), other = random.pick(wires);
    const kinds = new Set([...one, ...other].filter((it) => it.drives).map(({ kind }) => kind));
    // The reader itself refuses a wire with sources of several kinds.
    if (one === other || kinds.size > 1) return;
    for (const { cell, index } of one) cell.wires[index] = other[0].wire;
    return namesOfSmaller(one, other);
  },
};

/** Makes one mistake of a kind, and names the cells at which it may be reported. */
export function makeSlip(kind: string, sketch: Sketch, random: Random) {
  for (let tries = 0; tries < 100; tries++) {
    const blamed = SLIPS[kind](sketch, random);
    if (blamed) return blamed;
  }
  throw new Error(`The netlist has no place for ${kind}`);
}

function pinsOf({ cells }: Sketch) {
  return cells.flatMap((cell) =>
    cell.wires.flatMap((wire, index) => {
      const kind = cell.type.ports[index].direction;
      return wire ? { cell, index, wire, kind, drives: drives(kind) } : [];
    })
  );
}

function wiresOf(sketch: Sketch) {
  return [...Map.groupBy(pinsOf(sketch), ({ wire }) => wire).values()];
}

/** Where the parts differ by one pin at most, either may be blamed. */
function namesOfSmaller(...parts: ReturnType<typeof pinsOf>[]) {
  const fewest = Math.min(...parts.map(({ length }) => length));
  return parts.filter(({ length }) => length <= fewest + 1).flat().map(({ cell }) => cell.name);
}
