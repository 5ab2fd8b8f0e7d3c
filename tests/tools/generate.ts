// Makes up a realistic netlist: columns of standard cells, wired through the channels between them.
// At scale 1 it has about as many cells, connections, points and bytes as the Game Boy.
//   deno run tests/tools/generate.ts [SCALE] [SEED] > chip.nl

import { Random } from "../support/random.ts";

const GATES = [
  { name: "inv", colour: "black", inputs: ["in"], outputs: ["y:out"], weight: 6 },
  { name: "nand2", colour: "red", inputs: ["in1", "in2"], outputs: ["y:out"], weight: 4 },
  { name: "nor3", colour: "blue", inputs: ["in1", "in2", "in3"], outputs: ["y:out"], weight: 2 },
  {
    name: "ao22",
    colour: "green",
    inputs: ["a1", "a2", "b1", "b2"],
    outputs: ["y:out"],
    weight: 1,
  },
  { name: "tbuf", colour: "lime", inputs: ["in", "~ena"], outputs: ["y:tri"], weight: 2 },
  {
    name: "dff",
    colour: "orange",
    inputs: ["d", "clk", "~r"],
    outputs: ["q:out", "~q:out"],
    weight: 4,
    pitch: 3,
  },
];
const COLOURS = ["red", "blue", "yellow", "teal", "purple", "magenta", "orange"];
const CELLS = 4100, COLUMNS = 26, BUSES = 16;

interface Pin {
  text: string;
  y: number;
  column: number;
}

export function generate(scale = 1, seed = 1): string {
  const random = new Random(seed);
  // A larger chip is drawn finer, since the map stays the same.
  const unit = 1 / Math.sqrt(scale), pitch = 0.18 * unit, width = 2.05 * unit;
  const columns = Math.round(COLUMNS / unit), spacing = 230 / columns;
  const digits = scale > 1 ? 3 : 2;
  const at = (...numbers: number[]) => `@${numbers.map((it) => it.toFixed(digits)).join(",")}`;
  const leftOf = (column: number) => 16 + column * spacing;

  const lines = [
    'define map-url "/map/?wires=0";',
    `define png-scale ${unit.toFixed(3)}; define js-wire-scale ${unit.toFixed(3)};`,
    ...COLOURS.flatMap((colour, i) => [`signal s${i}:${colour};`, `category part${i}:${colour};`]),
  ];
  const types = GATES.flatMap((gate) => {
    const ports = [...gate.inputs, ...gate.outputs], step = pitch * (gate.pitch ?? 1);
    const height = step * ports.length;
    const offsets = ports.map((port, i) => ({ name: port.split(":")[0], down: step * (i + 0.5) }));
    const points = offsets.map(({ name, down }) => `${name}${at(-down, 0, -down, width)}`);
    lines.push(
      `type ${gate.name}:${gate.colour} ${ports.join(" ")} ${at(-height, 0, 0, width)} ${
        points.join(" ")
      };`,
    );
    return Array(gate.weight).fill({ ...gate, height, offsets });
  });

  const wires: { name: string; sources: Pin[]; drains: Pin[] }[] = [];
  const buses = Array.from(
    { length: BUSES * scale },
    (_, i) => ({ name: `bus[${i}]`, sources: [] as Pin[], drains: [] as Pin[] }),
  );
  const inputs: { pin: Pin; near: number }[] = [];
  const perColumn = Math.round(CELLS * scale / columns);
  for (let column = 0, count = 0; column < columns; column++) {
    lines.push(
      `label "${String.fromCharCode(65 + column % 26)}" ${(1.8 * unit).toFixed(2)} ${
        at(-14, leftOf(column) + width / 2)
      };`,
    );
    for (let row = 0, top = -20; row < perColumn; row++) {
      const type = random.pick(types), name = wordFor(count++), left = leftOf(column);
      const box = at(top - type.height, left, top, left + width);
      lines.push(
        `cell ${name}:${type.name} ${random.pick(["rot0", "rot0,flip"])} ${box} ->part${
          (column >> 2) % 7
        };`,
      );
      type.offsets.forEach(({ name: port, down }: { name: string; down: number }, i: number) => {
        const pin = { text: `${name}.${port}`, y: top - down, column };
        if (i < type.inputs.length) inputs.push({ pin, near: wires.length });
        else if (type.name === "tbuf") {
          buses[Math.floor(column / columns * buses.length)].sources.push(pin);
        } else {wires.push({
            name: port.startsWith("~") ? `~${name}` : name,
            sources: [pin],
            drains: [],
          });}
      });
      top -= type.height + random.below(4) * pitch;
    }
  }

  for (const { pin, near } of inputs) {
    const reach = random.chance(0.85) ? 12 : 400;
    const wire = random.chance(0.1)
      ? buses[Math.floor(pin.column / columns * buses.length)]
      : wires[Math.min(wires.length - 1, Math.max(0, near + random.below(2 * reach) - reach))];
    wire.drains.push(pin);
  }

  for (
    const { name, sources, drains } of [...wires, ...buses].filter((wire) => wire.drains.length > 0)
  ) {
    const pins = [...sources, ...drains], ys = pins.map((pin) => pin.y);
    const trunk = leftOf(pins[0].column) + width + (1 + random.below(40)) / 42 * (spacing - width);
    const [low, high] = [Math.min(...ys), Math.max(...ys)];
    // Traced wires are seldom quite straight.
    const polylines = [
      at(high, trunk, (low + high) / 2, trunk, low, trunk + random.below(3) * 0.01 * unit),
    ];
    for (const { y, column } of pins) {
      polylines.push(
        at(y, trunk, y, leftOf(column) + width * (leftOf(column) < trunk ? 0.85 : 0.15)),
      );
    }
    const texts = (side: Pin[]) => side.map((pin) => pin.text).join(" ");
    lines.push(
      `wire ${name}:s${random.below(7)}\n\t${texts(sources)} -> ${texts(drains)}\n\t${
        polylines.join("\n\t")
      };`,
    );
  }
  return `${lines.join("\n")}\n`;
}

/** A four-letter name, different for each number. */
function wordFor(number: number) {
  return (number * 7919 % 26 ** 4).toString(26).padStart(4, "0")
    .replace(/./g, (digit) => String.fromCharCode(97 + parseInt(digit, 26)));
}

if (import.meta.main) console.log(generate(...Deno.args.map(Number)));
