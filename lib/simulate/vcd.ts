/** Waveforms as a value change dump (VCD), which IEEE 1364 specifies. */

import { splitIndex } from "../names/buses.ts";
import { shortName } from "../names/overbars.ts";
import type { FlatWire } from "../query/flatten.ts";
import { getOrCreate } from "../util/collections.ts";
import type { Probe } from "./probe.ts";
import type { ChunkWriter, Recorder } from "./recorder.ts";

const [ZERO, BINARY, SPACE, NEWLINE, TIME] = new TextEncoder().encode("0b \n#");
/** Codes are numbers in the printable characters from `%` on. So none starts like a keyword. */
const FIRST_DIGIT = "%".charCodeAt(0), BASE = "~".charCodeAt(0) - FIRST_DIGIT + 1;

/** One edge takes a nanosecond. A net with several names is declared under each, and dumped once. */
export class VcdRecorder implements Recorder {
  readonly #probes: readonly Probe[];
  readonly #out: ChunkWriter;
  /** The code of each probe. One that has the wires of an earlier probe has none. */
  readonly #codes: readonly (string | undefined)[];
  #time = -1;

  constructor(probes: readonly Probe[], out: ChunkWriter, edge = 0) {
    const firsts = firstWithSameWires(probes);
    this.#probes = probes;
    this.#out = out;
    this.#codes = firsts.map((first, index) => first === index ? codeOf(index) : undefined);
    const variables = probes.map((probe, index) => ({ probe, code: codeOf(firsts[index]) }));
    out.text("$version nlconv $end\n$timescale 1 ns $end\n");
    declareScope("top", variables, 0, out);
    out.text("$enddefinitions $end\n");
    this.#advance(edge);
    out.text("$dumpvars\n");
    this.record(edge, [...probes.keys()]);
    out.text("$end\n");
  }

  record(edge: number, changed: readonly number[]): void {
    const out = this.#out;
    this.#advance(edge);
    for (const index of changed) {
      const probe = this.#probes[index], code = this.#codes[index];
      if (code === undefined) continue;
      if (probe.width > 1) out.byte(BINARY);
      for (let bit = probe.width - 1; bit >= 0; bit--) out.byte(ZERO + probe.bit(bit));
      if (probe.width > 1) out.byte(SPACE);
      for (let at = 0; at < code.length; at++) out.byte(code.charCodeAt(at));
      out.byte(NEWLINE);
    }
  }

  finish(edge: number): void {
    this.#advance(edge);
    this.#out.flush();
  }

  #advance(edge: number): void {
    if (edge === this.#time) return;
    this.#time = edge;
    this.#out.byte(TIME);
    this.#out.decimal(edge);
    this.#out.byte(NEWLINE);
  }
}

interface Variable {
  readonly probe: Probe;
  readonly code: string;
}

function declareScope(
  name: string,
  variables: readonly Variable[],
  depth: number,
  out: ChunkWriter,
): void {
  const scopes = Map.groupBy(variables, ({ probe }) => probe.path.at(depth));
  const taken = new Set<string>();
  const unique = (stem: string, range = ""): string => {
    let name = identifier(stem);
    while (taken.has(name + range)) name += "_";
    taken.add(name + range);
    return name + range;
  };
  out.text(`$scope module ${name} $end\n`);
  for (const { probe, code } of scopes.get(undefined) ?? []) {
    const name = shortName(probe.name), { stem, digits } = splitIndex(name);
    const reference = probe.isVector
      ? unique(name, ` [${probe.width - 1}:0]`)
      : unique(stem, digits && ` [${digits}]`);
    out.text(`$var wire ${probe.width} ${code} ${reference} $end\n`);
  }
  for (const [cell, inner] of scopes) {
    if (cell !== undefined) declareScope(unique(shortName(cell)), inner, depth + 1, out);
  }
  out.text("$upscope $end\n");
}

/** Viewers take brackets for a range, a dot for a scope, `$` for a keyword and `\` for an escape. */
function identifier(name: string): string {
  return name.replaceAll("[", "(").replaceAll("]", ")").replace(/[\s.$\\]/g, "_");
}

/** For each probe, the index of the first that reads the very same wires. */
function firstWithSameWires(probes: readonly Probe[]): number[] {
  const numbers = new Map<FlatWire | undefined, number>(), firsts = new Map<string, number>();
  return probes.map(({ wires }, index) => {
    const key = wires.map((wire) => getOrCreate(numbers, wire, () => numbers.size)).join();
    return getOrCreate(firsts, key, () => index);
  });
}

function codeOf(number: number): string {
  const last = String.fromCharCode(FIRST_DIGIT + number % BASE);
  return number < BASE ? last : codeOf(Math.floor(number / BASE)) + last;
}
