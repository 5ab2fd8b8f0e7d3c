/** What Why? asks of the worker. Wires and cells are named by their paths. */

import type { Cause } from "../../../lib/simulate/causes.ts";
import { SimulationError } from "../../../lib/simulate/error.ts";
import type { Probe } from "../../../lib/simulate/probe.ts";
import type { Timeline } from "../../../lib/simulate/timeline.ts";
import { quote } from "../../../lib/util/messages.ts";
import type { RunningChip } from "./running_chip.ts";

/** A wire ticks if it has risen this often within so many edges, always equally far apart. */
const MIN_TICKS = 3, TICK_EDGES = 64;

/** A wire's change to a value at an edge. */
export interface WireChange {
  readonly name: string;
  readonly value: number;
  readonly edge: number;
}

/** A {@linkcode Cause} as plain data. */
export interface Step extends Pick<Cause, "value" | "isCopy"> {
  readonly wire: string;
  readonly cell: string | undefined;
  /** Whether the wire has been ticking like a clock. */
  readonly ticks: boolean;
  /** What a latch, a flip-flop or a memory took, if one acted. */
  readonly taken: readonly Taken[] | undefined;
  /** The word that a memory gave, and the wire through which this bit of it is written. */
  readonly word: { readonly address: number; readonly input: string | undefined } | undefined;
}

export interface Taken {
  readonly wire: string;
  readonly value: number;
  /** Whether it had changed to that value at this same edge. */
  readonly isFresh: boolean;
}

/** The change itself comes first, and the input last. There are no steps if it did not happen. */
export function findCauses(
  { timeline, simulation }: RunningChip,
  { name, value, edge }: WireChange,
): Step[] {
  const { isVector, wires } = simulation.probe(name);
  if (isVector) throw new SimulationError(`${quote(name)} is a bus: name one of its bits`);
  const causes = timeline.causesAt(edge, wires[0]!, value);
  const rises = recentRises(timeline, edge, causes.map(({ wire }) => simulation.probe(wire.name)));
  return causes.map(({ wire, value, cell, isCopy, stored }, index) => ({
    wire: wire.name,
    value,
    isCopy,
    ticks: isSteady(rises[index]),
    cell: cell?.name,
    taken: stored?.sources.map((it) => ({ ...it, wire: it.wire.name })),
    word: stored?.word && { address: stored.word.address, input: stored.word.input?.name },
  }));
}

/** For each probe, the edges at which it rose shortly before `last`. */
function recentRises(timeline: Timeline, last: number, probes: readonly Probe[]): number[][] {
  const rises = probes.map((): number[] => []);
  timeline.visit(Math.max(last - TICK_EDGES, 0), () => {
    const findChanges = timeline.simulation.watch(probes);
    timeline.advance(last - timeline.edge, () => {
      for (const i of findChanges()) if (probes[i].value()) rises[i].push(timeline.edge);
      return false;
    });
  });
  return rises;
}

function isSteady(edges: readonly number[]): boolean {
  const gaps = edges.slice(1).map((edge, i) => edge - edges[i]);
  return edges.length >= MIN_TICKS && new Set(gaps).size === 1;
}
