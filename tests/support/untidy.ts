// Netlists as people leave them, and the changes that a map could ask of them.

import type { Step } from "../../lib/edit/change.ts";
import { followPorts } from "../../lib/geometry/follow_ports.ts";
import {
  boxAround,
  flatten,
  placePort,
  type Point,
  pointsFrom,
  shifted,
} from "../../lib/geometry/plane.ts";
import { linesMove } from "../../lib/geometry/refit.ts";
import type { PlainStatement } from "../../lib/syntax/plain.ts";
import { WAYS_TO_SAVE } from "./encodings.ts";
import type { Random } from "./random.ts";

const PORTS = ["a", "doc", "in", "cell", "attrib", "unchecked", "spare", "é"];
const STRINGS = [`"plain"`, `"a\\\\nb "`, `"one\\ntwo"`, `"\\"q\\" #no"`, `"\\q;"`, `""`, `"café"`];
const WORDS = ["", " more", "\\n", "\n", '"', "# x", ";", "é"];

/** Valid text, with a comment or a line end between any two tokens. No two comments are alike. */
function untidyText(random: Random) {
  const some = <T>(max: number, make: (i: number) => T) =>
    Array.from({ length: random.below(max + 1) }, (_, i) => make(i));
  const maybe = (...tokens: string[]) => random.chance(0.5) ? tokens : [];
  const strings = () => some(3, () => random.pick(STRINGS));
  const box = () => "@ - 2 , 0 , 0 , + 4".split(" ");
  const types = ["t", "type", "unused"].map((name) => ({
    name,
    inputs: [...new Set([random.pick(PORTS), random.pick(PORTS)])],
  }));
  const cells = ["u", "v", "doc", "unchecked"].map((name) => ({
    name,
    type: types[random.below(2)],
  }));
  const statements = [
    ...types.map(({ name, inputs }) => {
      const layout = maybe(...box()), isBare = layout.length === 0 && inputs.at(-1) === "doc";
      const tail = [...isBare ? [] : strings(), ...maybe("doc", `"url"`)];
      return ["type", name, "y", ":", "out", ...inputs, ...layout, ...tail];
    }),
    ...some(1, () => ["logic", "unused", ...maybe("t"), ":", "y", "=", "!", "(", "0", ")"]),
    ...some(1, () => ["memory", ...maybe("t"), "unused", ...": read bit , address bit".split(" ")]),
    ...cells.map(({ name, type }) => [
      ...["cell", name, ":", type.name, ...maybe("rot90", ...maybe(",", "flip")), ...box()],
      ...maybe("y", "@", "-", "2", ",", "0"),
      ...strings(),
      ...maybe("attrib", `"k=v"`),
    ]),
    ...cells.slice(1).map(({ name, type }, i) => [
      ...["wire", `w${i}`, ...maybe(cells[i].name, ".", "y")],
      ...maybe("->", name, ".", type.inputs[0], ...maybe(":", "-", "x")),
      ...some(2, box).flat(),
      ...strings(),
    ]),
    ...some(1, () => ["alias", "cell", "old", "->", "u"]),
    ...some(1, () => ["alias", "wire", "older", "->", "w0"]),
    ...some(1, () => ["label", `"text"`, "@", "0", ",", "0"]),
  ];
  let count = 0;
  const comment = () => `# ${random.chance(0.3) ? "nlconv: allow box-size " : ""}note ${count++};`;
  const gap = (usual: string) =>
    random.chance(0.08)
      ? `${random.pick(["", " ", "\n"])}${comment()}\n`
      : random.chance(0.05)
      ? "\n  "
      : usual;
  const text = statements.map((tokens) =>
    [...tokens, ";"].map((token, i, all) => {
      const isTight = /^[-+@:.,]$/.test(token) || /^[:.,;]?$/.test(all[i + 1] ?? "");
      return token + (token === ";" ? "" : gap(isTight ? "" : " "));
    }).join("") + random.pick(["\n", "\n", "\n\n", " ", ` ${comment()}\n`, `\n${comment()}\n`])
  ).join("");
  return random.chance(0.5) ? text.trimEnd() : text;
}

export function untidyFile(random: Random) {
  return random.pick(Object.values(WAYS_TO_SAVE))(untidyText(random));
}

/** A sensible change, and the statements that it should leave. */
export interface Trial {
  step: Step;
  expected: PlainStatement[];
}

/** It may alter its own copy of the statements. It gives nothing where its change cannot be made. */
type Generator<Kind> = (
  chip: Chip,
  random: Random,
) => Omit<Step & { kind: Kind }, "kind"> | undefined;

class Chip {
  constructor(public statements, readonly random: Random, readonly file: string) {}

  all(kind: string) {
    return this.statements.filter((it) => it.kind === kind);
  }

  /** Those that an outside editor has typed are left alone. */
  pick(...kinds: string[]) {
    return this.random.pick(
      kinds.flatMap((it) => this.all(it)).filter(({ name }) => !/^typed/.test(name)),
    );
  }

  get pins() {
    return this.all("wire").flatMap((it) => [...it.sources, ...it.drains]);
  }

  cellsOf(type) {
    return this.all("cell").filter((it) => it.type === type.name);
  }

  /** A port that no logic names, and the wires that list it. */
  pickPort() {
    const type = this.pick("type"), hasLogic = this.hasLogic(type);
    const port = this.random.pick(type?.ports.filter((it) => !hasLogic || it.name !== "y") ?? []);
    if (!port) return;
    const isIt = (pin) =>
      pin.port === port.name && this.cellsOf(type).some(({ name }) => name === pin.cell);
    const wires = this.all("wire").filter((it) => [...it.sources, ...it.drains].some(isIt));
    return { type, port, isIt, wires, named: { type: type.name, port: port.name } };
  }

  /** The statements that say what types do. */
  get behavioural() {
    return [...this.all("logic"), ...this.all("memory")];
  }

  hasLogic(type) {
    return this.behavioural.some(({ types }) => types.includes(type?.name));
  }

  /** Where a pin is drawn: by its cell, or else by its type. */
  linesOf(pin) {
    const cell = this.all("cell").find(({ name }) => name === pin.cell);
    const type = this.all("type").find(({ name }) => name === cell.type);
    const linesIn = ({ portPoints }) =>
      portPoints.filter(({ port }) => port === pin.port).map(({ points }) => pointsFrom(points));
    if (linesIn(cell).length > 0 || !type.box || !cell.orientation) return linesIn(cell);
    const [from, to] = [type, cell].map(({ box }) => boxAround(pointsFrom(box)));
    return placePort(linesIn(type), from, to, cell.orientation);
  }

  newName() {
    return `n${this.random.below(1e9)}`;
  }

  /** Lists a pin that is on no wire yet, if there is one. */
  connect(wire) {
    const free = this.all("cell").flatMap(({ name: cell, type }) =>
      this.all("type").find(({ name }) => name === type).ports
        .filter(({ name }) => !this.pins.some((it) => it.cell === cell && it.port === name))
        .filter(({ direction }) => direction === "in" || wire.sources.length === 0)
        .map(({ name: port, direction }) => ({ pin: { cell, port }, direction }))
    );
    const { pin, direction } = this.random.pick(free) ?? {};
    if (pin) wire[direction === "in" ? "drains" : "sources"].push(pin);
    return pin;
  }
}

const point = (random: Random) => ({ y: random.below(9) - 6, x: random.below(9) / 2 });
const withoutCondition = ({ cell, port }) => ({ cell, port });

/** New pins take the places of old ones, and any others come last. */
function relisted(pins, old, added) {
  const waiting = [...added];
  return [...pins.flatMap((it) => old.includes(it) ? waiting.shift() ?? [] : it), ...waiting];
}

const layoutOf = (cell) => [cell.box, ...cell.portPoints.map((it) => it.points)];

/** Each row says what its change means in plain statements, and uses nothing from `lib/edit`. */
const GENERATORS: { [Kind in Step["kind"]]: Generator<Kind> } = {
  add(chip) {
    const type = chip.pick("type")?.name, box = [-2, 0, 0, 4];
    if (!type) return;
    const cell = {
      kind: "cell",
      name: chip.newName(),
      type,
      box,
      portPoints: [],
      flags: [],
      attributes: [],
    };
    const model = chip.pick("wire"), files = { type: chip.file, cell: chip.file, wire: chip.file };
    chip.statements.push({ ...cell, condition: model?.condition });
    return { statements: [cell], files, conditionOf: model && { of: "wire", name: model.name } };
  },
  "add-branch"(chip, random) {
    const wire = chip.pick("wire"), line = [point(random), point(random)];
    if (!wire) return;
    wire.polylines.push(line.flatMap(({ y, x }) => [y, x]));
    return { wire: wire.name, line, connect: [chip.connect(wire) ?? []].flat() };
  },
  "move-corner"(chip, random) {
    const wire = chip.pick("wire"), to = point(random), corner = random.below(2);
    if (!wire?.polylines.length) return;
    const line = random.below(wire.polylines.length),
      side = random.pick([wire.sources, wire.drains]),
      old = side.at(-1);
    wire.polylines[line].splice(2 * corner, 2, to.y, to.x);
    const connect = random.chance(0.6) ? chip.connect(wire) : undefined;
    const disconnect = connect && old && { cell: old.cell, port: old.port };
    if (disconnect) {
      const last = side.pop();
      if (last === connect) side[side.length - 1] = connect;
    }
    return { wire: wire.name, line, corner, to, connect, disconnect };
  },
  "redraw-wire"(chip, random) {
    const wire = chip.pick("wire");
    if (!wire) return;
    const fresh = (count) => Array.from({ length: count }, () => point(random));
    const from = wire.polylines.map(pointsFrom);
    const to = [...from, ...random.chance(0.3) ? [fresh(2)] : []].map((line) => {
      const next = line.toSpliced(random.below(3), random.below(3), ...fresh(random.below(3)));
      return next.length < 2 ? [] : next;
    });
    wire.polylines = to.filter((line) => line.length > 0).map(flatten);
    const old = [...wire.sources, ...wire.drains].filter(() => random.chance(0.5));
    const connect = [random.chance(0.5) && chip.connect(wire) || []].flat();
    for (const side of ["sources", "drains"]) {
      const kept = wire[side].filter((it) => !connect.includes(it));
      wire[side] = relisted(kept, old, wire[side].filter((it) => connect.includes(it)));
    }
    return { wire: wire.name, from, to, connect, disconnect: old.map(withoutCondition) };
  },
  "move-pins"(chip, random) {
    const wire = chip.pick("wire"), other = chip.pick("wire");
    if (wire === other) return;
    const [give, take] = [wire, other].map((it) => it.drains.filter(() => random.chance(0.7)));
    wire.drains = relisted(wire.drains, give, take);
    other.drains = relisted(other.drains, take, give);
    const pins = { give: give.map(withoutCondition), take: take.map(withoutCondition) };
    return { wire: wire.name, other: other.name, ...pins };
  },
  "join-wires"(chip, random) {
    const wire = chip.pick("wire"), other = chip.pick("wire"), keepAlias = random.chance(0.5);
    if (wire === other || wire.sources.length + other.sources.length > 1) return;
    if (wire.signal && other.signal) return;
    for (const list of ["sources", "drains", "polylines"]) wire[list].push(...other[list]);
    wire.signal ??= other.signal;
    if (other.description && other.description !== wire.description) {
      wire.description = [wire.description, other.description].filter(Boolean).join("\n");
    }
    const old = chip.all("alias").filter((it) => it.target === other.name);
    const aliases = [...keepAlias ? [other.name] : [], ...old.flatMap((it) => it.aliases)];
    const alias = aliases.length > 0 && { kind: "alias", of: "wire", aliases, target: wire.name };
    chip.statements = chip.statements.filter((it) => it !== other && !old.includes(it))
      .flatMap((it) => it === wire && alias ? [it, alias] : it);
    return { wire: wire.name, other: other.name, keepAlias };
  },
  "set-signal"(chip, random) {
    const wire = chip.pick("wire"), colour = "red";
    if (!wire) return;
    const signal = wire.signal = random.pick([undefined, "clock", "data"]);
    if (signal && !chip.all("signal").some(({ name }) => name === signal)) {
      chip.statements.push({ kind: "signal", name: signal, colour });
    }
    return { wire: wire.name, signal, colour };
  },
  "move-cell"(chip, random) {
    const cell = chip.pick("cell"), by = point(random);
    if (!cell) return;
    for (const list of layoutOf(cell)) list.forEach((_, i) => list[i] += i % 2 ? by.x : by.y);
    return { cell: cell.name, by };
  },
  "carry-cells"(chip, random) {
    const cells = chip.all("cell").filter(() => random.chance(0.5)), by = point(random);
    const move = (it: Point) => shifted(it, by);
    for (const wire of chip.all("wire")) {
      const ports = [...wire.sources, ...wire.drains].map((pin) => ({
        polylines: chip.linesOf(pin),
        move: cells.some(({ name }) => name === pin.cell) ? move : undefined,
      })).filter(({ polylines }) => polylines.length > 0);
      const lines = wire.polylines.map(pointsFrom);
      const isRigid = ports.length > 1 && ports.every((it) => it.move);
      wire.polylines = (isRigid ? lines.map((it) => it.map(move)) : followPorts(lines, ports, 0.1))
        .map(flatten);
    }
    for (const list of cells.flatMap(layoutOf)) {
      list.splice(0, Infinity, ...flatten(pointsFrom(list).map(move)));
    }
    return { cells: cells.map(({ name }) => name), by };
  },
  "resize-cell"(chip, random) {
    const cell = chip.pick("cell"), { y, x } = point(random);
    if (!cell) return;
    const withWires = random.chance(0.5),
      old = new Map(chip.pins.map((it) => [it, chip.linesOf(it)]));
    cell.box = [y, x, y + 2, x + 3];
    for (const wire of withWires ? chip.all("wire") : []) {
      const ports = [...wire.sources, ...wire.drains].flatMap((pin) => {
        const polylines = old.get(pin), now = chip.linesOf(pin);
        const isMoved = pin.cell === cell.name &&
          !cell.portPoints.some((it) => it.port === pin.port);
        return polylines.length > 0
          ? { polylines, move: isMoved ? linesMove(polylines, now) : undefined }
          : [];
      });
      wire.polylines = followPorts(wire.polylines.map(pointsFrom), ports, 0.1).map(flatten);
    }
    return { cell: cell.name, corners: [{ y, x }, { y: y + 2, x: x + 3 }], withWires };
  },
  "turn-cell"(chip) {
    const cell = chip.pick("cell");
    if (!cell) return;
    const { rotation = 0, flipped = false } = cell.orientation ?? {}, { box } = cell;
    cell.orientation = { rotation: (rotation + 180) % 360, flipped };
    for (const list of layoutOf(cell).slice(1)) {
      list.forEach((it, i) => list[i] = box[i % 2] + box[i % 2 + 2] - it);
    }
    return { cell: cell.name, by: { rotation: 180, flipped: false } };
  },
  "set-colour"(chip, random) {
    const type = chip.pick("type");
    if (!type) return;
    type.colour = random.pick(["red", "teal"]);
    return { type: type.name, colour: type.colour };
  },
  "resize-type"(chip) {
    const type = chip.pick("type");
    if (!type?.box) return;
    for (const { box } of [type, ...chip.cellsOf(type).filter((it) => it.orientation)]) {
      const grown = box.map((it, i) => it + Math.sign(it - box[(i + 2) % 4]));
      box.splice(0, 4, ...grown);
    }
    const [y, x, y2, x2] = type.box;
    return { type: type.name, corners: [{ y, x }, { y: y2, x: x2 }] };
  },
  "add-port"(chip, random) {
    const type = chip.pick("type"), { y, x } = point(random);
    if (!type) return;
    const port = type.ports.some(({ name }) => name === "doc") ? chip.newName() : "doc";
    type.ports.push({ name: port, direction: "in" });
    if (type.box) type.portPoints.push({ port, points: [y, x] });
    return { type: type.name, port, direction: "in", points: type.box ? [{ y, x }] : [] };
  },
  "move-port"(chip, random) {
    const { type, port, wires, named } = chip.pickPort() ?? {}, { y, x } = point(random);
    if (!type?.box || wires.some(({ polylines }) => polylines.length > 0)) return;
    const old = type.portPoints.find((it) => it.port === port.name);
    if (old) old.points = [y, x];
    else type.portPoints.push({ port: port.name, points: [y, x] });
    return { ...named, line: 0, points: [{ y, x }] };
  },
  "rename-port"(chip) {
    const { type, port, isIt, named } = chip.pickPort() ?? {}, to = chip.newName();
    if (!type) return;
    const points = [type, ...chip.cellsOf(type)].flatMap((it) => it.portPoints)
      .filter((it) => it.port === port.name);
    for (const it of [...chip.pins.filter(isIt), ...points]) it.port = to;
    port.name = to;
    return { ...named, to };
  },
  "set-direction"(chip) {
    const { type, port, isIt, wires, named } = chip.pickPort() ?? {};
    if (!type || chip.hasLogic(type)) return;
    port.direction = port.direction === "in" ? "out" : "in";
    const [from, to] = port.direction === "in" ? ["sources", "drains"] : ["drains", "sources"];
    for (const wire of wires) {
      wire[to].push(...wire[from].filter(isIt));
      wire[from] = wire[from].filter((it) => !isIt(it));
    }
    if (wires.some(({ sources }) => sources.length > 1)) return;
    return { ...named, direction: port.direction };
  },
  "delete-port"(chip) {
    const { type, port, isIt, wires, named } = chip.pickPort() ?? {};
    if (!type) return;
    for (const wire of wires) {
      for (const side of ["sources", "drains"]) wire[side] = wire[side].filter((it) => !isIt(it));
    }
    for (const it of [type, ...chip.cellsOf(type)]) {
      it.portPoints = it.portPoints.filter((points) => points.port !== port.name);
    }
    type.ports = type.ports.filter((it) => it !== port);
    return named;
  },
  retype(chip) {
    const cell = chip.pick("cell"), type = chip.pick("type");
    if (!cell) return;
    const free = new Set<{ name: string; direction: string }>(type.ports.toReversed());
    const ports = chip.all("type").find(({ name }) => name === cell.type).ports.map((old) => {
      const heir = [...free].find(({ direction }) => direction === old.direction);
      free.delete(heir!);
      return { from: old.name, to: heir?.name };
    });
    const follow = (it) => {
      const { to } = ports.find(({ from }) => from === it.port);
      return to ? { ...it, port: to } : [];
    };
    for (const wire of chip.all("wire")) {
      for (const side of ["sources", "drains"]) {
        wire[side] = wire[side].flatMap((it) => it.cell === cell.name ? follow(it) : it);
      }
    }
    Object.assign(cell, { type: type.name, portPoints: cell.portPoints.flatMap(follow) });
    return { type: type.name, cells: [{ cell: cell.name, ports }] };
  },
  "set-category"(chip, random) {
    const cells = chip.all("cell").filter(() => random.chance(0.5));
    const category = random.pick([undefined, "alu", "spare"]);
    if (cells.length === 0) return;
    for (const cell of cells) cell.category = category;
    if (category && !chip.all("category").some(({ name }) => name === category)) {
      chip.statements.push({ kind: "category", name: category });
    }
    return { cells: cells.map(({ name }) => name), category };
  },
  rename(chip) {
    const thing = chip.pick("type", "cell", "wire"), to = chip.newName();
    if (!thing) return;
    const { kind: of, name } = thing, renamed = (it: string) => it === name ? to : it;
    thing.name = to;
    for (const it of chip.all("alias")) if (it.of === of) it.target = renamed(it.target);
    if (of === "cell") { for (const it of chip.pins) it.cell = renamed(it.cell); }
    if (of === "type") {
      for (const it of chip.all("cell")) it.type = renamed(it.type);
      for (const it of chip.behavioural) it.types = it.types.map(renamed);
    }
    return { of, name, to };
  },
  describe(chip, random) {
    const thing = chip.pick("type", "cell", "wire");
    if (!thing) return;
    const old = thing.description ?? "", cut = () => random.below(old.length + 1);
    const text = old.slice(0, cut()) + random.pick(WORDS) + old.slice(cut());
    thing.description = text || undefined;
    return { of: thing.kind, name: thing.name, text };
  },
  delete(chip) {
    const thing = chip.pick("type", "cell", "wire");
    if (!thing) return;
    const { kind: of, name } = thing;
    if (of === "type" && chip.all("cell").some(({ type }) => type === name)) return;
    for (const wire of of === "cell" ? chip.all("wire") : []) {
      for (const side of ["sources", "drains"]) {
        wire[side] = wire[side].filter((it) => it.cell !== name);
      }
    }
    for (const logic of of === "type" ? chip.behavioural : []) {
      logic.types = logic.types.filter((it) => it !== name);
    }
    chip.statements = chip.statements.filter((it) =>
      it !== thing && it.types?.length !== 0 && !(it.of === of && it.target === name)
    );
    return { of, name };
  },
};

export function randomTrial(statements: PlainStatement[], file: string, random: Random): Trial {
  while (true) {
    const chip = new Chip(JSON.parse(JSON.stringify(statements)), random, file);
    const [kind, generate] = random.pick(Object.entries(GENERATORS)), step = generate(chip, random);
    if (step) return { step: { kind, ...step }, expected: chip.statements };
  }
}
