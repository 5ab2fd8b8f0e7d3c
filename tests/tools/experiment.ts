// Makes one mistake at a time in a netlist, and counts those that --lint reports at the right statement,
// and those that --fix undoes.
//   deno task experiment [--samples N] [--seed N] [--logic] FILES...

import { parseArgs } from "node:util";
import {
  centreOf,
  distance,
  formatOrientation,
  formatPoints,
  ORIENTATIONS,
  placePort,
} from "../../lib/geometry/plane.ts";
import {
  analyse,
  type Analysis,
  applyEdits,
  applyFixes,
  type Cell,
  type CellStatement,
  type Diagnostic,
  type Edit,
  type Input,
  lint,
  type Netlist,
  type Pin,
  type Wire,
  type WireStatement,
} from "../../lib/mod.ts";
import { insertion } from "../../lib/edit/lines.ts";
import { reconnect } from "../../lib/edit/wires.ts";
import { leavesOf } from "../../lib/logic/expression.ts";
import { withoutOverbars } from "../../lib/names/overbars.ts";
import { drives, isVirtual } from "../../lib/query/pins.ts";
import { compareSpans } from "../../lib/source/source.ts";
import { Random } from "../support/random.ts";

interface Mistake {
  edits: Edit[];
  /** The statements that were changed. */
  blamed: (Cell | Wire)[];
}

type Maker = (pin: Pin, random: Random, analysis: Analysis) => Mistake | undefined;

/** Each starts from a drawn connection, and gives nothing if the mistake cannot be made there. */
const KINDS: Record<string, Maker> = {
  "two inputs swapped": (pin, random) =>
    pin.port.direction !== "in" ? undefined : exchange(
      pin,
      random.pick(
        pin.cell.pins.filter((it) => it.port.direction === "in" && it.wire && it.wire !== pin.wire),
      ),
    ),

  "an output exchanged for another": (pin, random) =>
    !drives(pin.port.direction) ? undefined : exchange(
      pin,
      random.pick(pin.cell.pins.filter((it) => drives(it.port.direction) && it.wire !== pin.wire)),
    ),

  "a neighbouring cell of the same type"(pin) {
    const { cell } = pin,
      away = (other: Cell) => distance(centreOf(other.box!), centreOf(cell.box!));
    const others = cell.box
      ? cell.type.cells.filter((it) => it !== cell && it.box && !isVirtual(it))
      : [];
    const neighbour = others.sort((a, b) => away(a) - away(b))[0];
    return exchange(pin, neighbour?.pins[cell.pins.indexOf(pin)]);
  },

  "a wrong orientation that moves a port"(
    { cell, port, polylines, hasOwnPoints },
    random,
    analysis,
  ) {
    if (hasOwnPoints) return undefined;
    const orientation = random.pick(ORIENTATIONS);
    const moved = placePort(port.polylines, cell.type.box!, cell.box!, orientation).flat();
    const isMoved = moved.some((point) =>
      polylines.flat().every((old) =>
        distance(point, old) > analysis.netlist!.settings.lintTolerance
      )
    );
    const span = (definitionOf(cell, analysis) as CellStatement).orientation!;
    return isMoved
      ? { edits: [{ span, text: formatOrientation(orientation) }], blamed: [cell] }
      : undefined;
  },

  "a polyline dropped"({ wire }, random, analysis) {
    // A wire without any is just not drawn yet.
    if (wire!.polylines.length < 2) return undefined;
    const { polylines } = definitionOf(wire!, analysis) as WireStatement;
    return { edits: [{ span: random.pick(polylines), text: " " }], blamed: [wire!] };
  },
};

/** These are made in the drawing too, so that only the types' logic can show them. */
export const HIDDEN_KINDS: Record<string, Maker> = {
  "inputs x and ~x on one wire": (pin, _, analysis) =>
    pin.port.direction === "in" ? rewire(analysis, [pin, complementOf(pin)?.wire]) : undefined,

  "q and ~q exchanged"(pin, _, analysis) {
    const other = drives(pin.port.direction) && complementOf(pin);
    if (!other) return undefined;
    return rewire(analysis, [other, pin.wire], ...other.wire ? [[pin, other.wire] as const] : []);
  },

  "a driver on the enable of another"(pin, random, analysis) {
    const enableOf = ({ cell }: Pin) =>
      cell.pins.find(({ port }) => leavesOf(cell.type.logic[0]?.condition).includes(port.name));
    const other = random.pick(pin.wire!.sources.filter((it) => it.cell.type === pin.cell.type));
    const enable = pin.port.direction === "tri" && enableOf(pin);
    return enable ? rewire(analysis, [enable, enableOf(other)!.wire]) : undefined;
  },

  "a parallel gate fed from one gate too early"(pin, random, analysis) {
    const inputOf = (cell?: Cell) =>
      random.pick(cell?.pins.filter((it) => !drives(it.port.direction)) ?? []);
    if (pin.port.direction !== "out" || pin.wire!.sources.length < 2) return undefined;
    const input = inputOf(pin.cell);
    return input && rewire(analysis, [input, inputOf(input.wire?.sources[0]?.cell)?.wire]);
  },
};

function complementOf({ cell, port }: Pin) {
  return cell.pins.find((it) =>
    it.port !== port && withoutOverbars(it.port.name) === withoutOverbars(port.name)
  );
}

/** Lists each pin on another wire. Its point moves onto that wire, so the drawing agrees. */
function rewire(analysis: Analysis, ...moves: (readonly [Pin, Wire | undefined])[]) {
  if (moves.some(([pin, wire]) => !wire?.polylines[0] || wire === pin.wire || pin.hasOwnPoints)) {
    return undefined;
  }
  const spell = ({ cell, port }: Pin) => ({ cell: cell.name, port: port.name });
  const edits = moves.flatMap(([pin, wire]) => {
    // An output that takes over a wire replaces the one that had it.
    const old = drives(pin.port.direction) && wire!.sources.find((it) => it.cell === pin.cell);
    const { source, end } = (definitionOf(pin.cell, analysis) as CellStatement).box!;
    const point = formatPoints([(old || undefined)?.polylines[0][0] ?? wire!.polylines[0][0]]);
    return [
      ...reconnect(
        definitionOf(wire!, analysis) as WireStatement,
        old ? [spell(old)] : [],
        [spell(pin)],
        analysis,
      ),
      ...old || !pin.span ? [] : [{ span: pin.span, text: "" }],
      insertion(source, end, ` ${pin.port.name}@${point}`),
    ];
  });
  return { edits, blamed: [] };
}

const LOGIC_CODES = ["same-signal", "opposite-output", "bus-conflict", "outputs-differ"];

export function runExperiment(
  given: readonly Input[],
  samples: number,
  seed: number,
  kinds = KINDS,
) {
  // The netlist's own mistakes are fixed first, so that they are not counted as changes.
  const { inputs } = applyFixes(given, { lint: true });
  const analysis = analyse(inputs), { netlist } = analysis;
  if (!netlist) throw new Error("The netlist has errors");
  const known = new Set(lint(netlist).diagnostics.map((it) => it.message));
  const drawn = netlist.cells.filter((cell) => !isVirtual(cell)).flatMap((cell) => cell.pins)
    .filter((pin) => pin.polylines.length > 0 && pin.wire?.polylines.length);

  return Object.entries(kinds).map(([kind, make]) => {
    const random = new Random(seed), missed: string[] = [];
    let made = 0, alone = 0;
    const fixed = { undone: 0, equivalent: 0, left: 0, worse: 0 };
    for (let tries = 0; drawn.length > 0 && made < samples && tries < 2000 * samples; tries++) {
      const pin = random.pick(drawn), mistake = make(pin, random, analysis);
      // What a plain check refuses is no test of the lint.
      const after = mistake && analyse(applyEdits(inputs, mistake.edits), {}, analysis);
      const spoilt = after?.netlist;
      if (!spoilt) continue;
      made++;
      const findings = lint(spoilt).diagnostics.filter((it) => !known.has(it.message));
      if (kind in HIDDEN_KINDS) {
        const found = findings.filter((it) => LOGIC_CODES.includes(it.code));
        if (found.length === 0) missed.push(`${pin.cell.name}.${pin.port.name}`);
        else if (found.length === 1) alone++;
        continue;
      }
      const mended = analyse(applyFixes(after.inputs, { lint: true }, after).inputs, {}, after);
      fixed[outcome(netlist, spoilt, mended.netlist!)]++;
      const blamed = mistake.blamed.map(labelOf);
      if (!findings.some((it) => blamed.includes(statementOf(it, spoilt)))) {
        missed.push(blamed.join(" and "));
      } else if (findings.length === 1) alone++;
    }
    return { kind, made, found: made - missed.length, alone, missed, ...fixed };
  });
}

/** What `--lint --fix` made of a mistake. `equivalent` is another orientation with the same ports. */
function outcome(original: Netlist, spoilt: Netlist, mended: Netlist) {
  const differing = (a: Netlist, b: Netlist) =>
    a.cells.map((cell, i) => [cell, b.cells[i]]).filter(([one, other]) =>
      one.orientation !== other.orientation ||
      one.pins.some((pin, i) => pin.wire?.name !== other.pins[i].wire?.name)
    );
  const reach = 2 * original.settings.lintTolerance;
  const isEquivalent = (pin: Pin, other: Pin) =>
    pin.wire?.name === other.wire?.name &&
    pin.polylines.flat().every((a) => other.polylines.flat().some((b) => distance(a, b) <= reach));
  const left = differing(original, mended);
  if (differing(spoilt, mended).length === 0) return "left";
  if (left.length === 0) return "undone";
  return left.every(([a, b]) => a.pins.every((pin, i) => isEquivalent(pin, b.pins[i])))
    ? "equivalent"
    : "worse";
}

/** The pin's wire lists `other` instead. If `other` was on a wire, that lists the pin. */
function exchange(pin: Pin, other: Pin | undefined): Mistake | undefined {
  if (!other || other.wire === pin.wire) return undefined;
  const pairs = other.wire ? [[pin, other], [other, pin]] : [[pin, other]];
  return {
    edits: pairs.map(([from, to]) => ({
      span: from.span!,
      text: `${to.cell.name}.${to.port.name}`,
    })),
    blamed: pairs.map(([from]) => from.wire!),
  };
}

function definitionOf({ span }: Cell | Wire, { symbols }: Analysis) {
  return symbols.at(span.source, span.start)!.statement;
}

function labelOf(thing: Cell | Wire) {
  return `${"pins" in thing ? "cell" : "wire"} ${thing.name}`;
}

function statementOf({ span }: Diagnostic, { cells, wires }: Netlist) {
  const before = [...cells, ...wires].filter((it) => compareSpans(it.span, span) <= 0);
  return labelOf(before.reduce((a, b) => compareSpans(a.span, b.span) > 0 ? a : b));
}

if (import.meta.main) {
  const { values, positionals } = parseArgs({
    args: Deno.args,
    allowPositionals: true,
    options: {
      samples: { type: "string", default: "200" },
      seed: { type: "string", default: "1" },
      logic: { type: "boolean" },
    },
  });
  if (positionals.length === 0) throw new Error("Name the netlist's files");
  const inputs = positionals.map((name) => ({ name, content: Deno.readFileSync(name) }));
  for (
    const { kind, made, found, alone, missed, undone, equivalent, worse } of runExperiment(
      inputs,
      +values.samples,
      +values.seed,
      values.logic ? HIDDEN_KINDS : KINDS,
    )
  ) {
    const percent = (count: number) => made ? `${(100 * count / made).toFixed(1)}%` : "none";
    console.log(
      `${kind}: ${found} of ${made} found (${percent(found)}); as exactly one finding: ${
        percent(alone)
      }`,
    );
    if (!values.logic) {
      console.log(
        `  --fix: ${percent(undone)} undone, ${
          percent(equivalent)
        } made equivalent, ${worse} made worse`,
      );
    }
    if (missed.length > 0) console.log(`  first missed: ${missed.slice(0, 5).join("; ")}`);
  }
}
