// Makes one mistake at a time in a netlist, and counts those that --lint reports at the right statement.
//   deno task experiment [--samples N] [--seed N] FILES...

import { parseArgs } from "node:util";
import {
  centreOf,
  distance,
  formatOrientation,
  ORIENTATIONS,
  placePort,
} from "../../lib/geometry/plane.ts";
import {
  type Cell,
  type Diagnostic,
  type Input,
  lint,
  type Netlist,
  type Pin,
  readNetlist,
  type Span,
  type Wire,
} from "../../lib/mod.ts";
import { drives, isVirtual } from "../../lib/query/pins.ts";
import { compareSpans } from "../../lib/source/source.ts";
import { Random } from "../support/random.ts";

interface Mistake {
  edits: [Span, string][];
  /** The statements that were changed. */
  blamed: (Cell | Wire)[];
}

type Maker = (pin: Pin, random: Random, netlist: Netlist) => Mistake | undefined;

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
    { settings },
  ) {
    if (hasOwnPoints) return undefined;
    const orientation = random.pick(ORIENTATIONS);
    const moved = placePort(port.polylines, cell.type.box!, cell.box!, orientation).flat();
    const isMoved = moved.some((point) =>
      polylines.flat().every((old) => distance(point, old) > settings.lintTolerance)
    );
    const [span] = matchesIn(cell, /(?<=\s)rot\d+(\s*,\s*flip)?/gi);
    return isMoved
      ? { edits: [[span, formatOrientation(orientation)]], blamed: [cell] }
      : undefined;
  },

  "a polyline dropped"({ wire }, random) {
    // A wire without any is just not drawn yet.
    if (wire!.polylines.length < 2) return undefined;
    return { edits: [[random.pick(matchesIn(wire!, /@[-+\d.,\s]+/g)), " "]], blamed: [wire!] };
  },
};

export function runExperiment(inputs: readonly Input[], samples: number, seed: number) {
  const { netlist } = readNetlist(inputs);
  if (!netlist) throw new Error("The netlist has errors");
  const known = new Set(lint(netlist).diagnostics.map((it) => it.message));
  const drawn = netlist.cells.filter((cell) => !isVirtual(cell)).flatMap((cell) => cell.pins)
    .filter((pin) => pin.polylines.length > 0 && pin.wire?.polylines.length);

  return Object.entries(KINDS).map(([kind, make]) => {
    const random = new Random(seed), missed: string[] = [];
    let made = 0, alone = 0;
    for (let tries = 0; drawn.length > 0 && made < samples && tries < 200 * samples; tries++) {
      const mistake = make(random.pick(drawn), random, netlist);
      // What a plain check refuses is no test of the lint.
      const spoilt = mistake && readNetlist(applyEdits(inputs, mistake.edits)).netlist;
      if (!spoilt) continue;
      made++;
      const findings = lint(spoilt).diagnostics.filter((it) => !known.has(it.message));
      const blamed = mistake.blamed.map(labelOf);
      if (!findings.some((it) => blamed.includes(statementOf(it, spoilt)))) {
        missed.push(blamed.join(" and "));
      } else if (findings.length === 1) alone++;
    }
    return { kind, made, found: made - missed.length, alone, missed };
  });
}

/** The pin's wire lists `other` instead. If `other` was on a wire, that lists the pin. */
function exchange(pin: Pin, other: Pin | undefined): Mistake | undefined {
  if (!other || other.wire === pin.wire) return undefined;
  const pairs = other.wire ? [[pin, other], [other, pin]] : [[pin, other]];
  return {
    edits: pairs.map(([from, to]) => [from.span!, `${to.cell.name}.${to.port.name}`]),
    blamed: pairs.map(([from]) => from.wire!),
  };
}

/** The matches in a thing's statement, outside its comments and strings. */
function matchesIn({ span: { source, end } }: Cell | Wire, pattern: RegExp): Span[] {
  const code = source.text.slice(end).replace(
    /"(\\.|[^"\\])*"|#.*/g,
    (text) => " ".repeat(text.length),
  );
  return [...code.slice(0, code.indexOf(";")).matchAll(pattern)]
    .map(({ 0: text, index }) => ({ source, start: end + index, end: end + index + text.length }));
}

function applyEdits(inputs: readonly Input[], edits: Mistake["edits"]): Input[] {
  const texts = new Map<number, string>();
  for (const [{ source, start, end }, text] of edits.toSorted(([a], [b]) => compareSpans(b, a))) {
    const old = texts.get(source.index) ?? source.text;
    texts.set(source.index, old.slice(0, start) + text + old.slice(end));
  }
  return inputs.map(({ name, content }, index) => ({ name, content: texts.get(index) ?? content }));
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
    },
  });
  if (positionals.length === 0) throw new Error("Name the netlist's files");
  const inputs = positionals.map((name) => ({ name, content: Deno.readFileSync(name) }));
  for (
    const { kind, made, found, alone, missed } of runExperiment(
      inputs,
      +values.samples,
      +values.seed,
    )
  ) {
    const percent = (count: number) => made ? `${(100 * count / made).toFixed(1)}%` : "none";
    console.log(
      `${kind}: ${found} of ${made} found (${percent(found)}); as exactly one finding: ${
        percent(alone)
      }`,
    );
    if (missed.length > 0) console.log(`  first missed: ${missed.slice(0, 5).join("; ")}`);
  }
}
