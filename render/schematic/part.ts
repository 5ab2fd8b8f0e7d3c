/** Chooses which cells a schematic shows, and which of their wires it draws as lines. */

import { LIMITS } from "../../lib/limits.ts";
import { behavioursOf } from "../../lib/logic/behaviour.ts";
import { leavesOf } from "../../lib/logic/expression.ts";
import type { CircuitCell, CircuitPin, CircuitWire } from "../../lib/query/circuit.ts";
import { cellsBeyond, type Flow, wiresOf } from "../../lib/query/flow.ts";

/** A cell, a wire, or several cells such as those of a category. */
export type Centre = CircuitCell | CircuitWire | readonly CircuitCell[];

/** A wire to follow from a stub, in one direction. */
export interface GrownStub {
  readonly flow: Flow;
  readonly wire: CircuitWire;
}

export interface Part {
  readonly centre: Centre;
  readonly cells: ReadonlySet<CircuitCell>;
  /** It is false for a wire that has a labelled stub at each pin. */
  readonly isDrawn: (wire: CircuitWire) => boolean;
  /** The cells that were in reach, but past the limit. */
  readonly leftOut: readonly CircuitCell[];
  /** The pins to put a ring around. Even a large cell shows them. */
  readonly ringed?: ReadonlySet<CircuitPin>;
  /** Words that stand after a cell's type. */
  readonly notes?: ReadonlyMap<CircuitCell, string>;
  /** Whether cells lie from top to bottom in their order, so that like parts look alike. */
  readonly keepsOrder?: boolean;
}

/** A cell with more pins, such as a memory, leads everywhere. */
export const MAX_PINS = 24;
const MAX_DRAINS = 10, MAX_SOURCES = 4, MIN_CLOCKED = 3;
const GLOBAL_CLASS = /cl(oc)?k|re?se?t|po?we?r|gnd|vdd|vcc|vss/i;

export function defaultDepth(centre: Centre): number {
  return Array.isArray(centre) ? 0 : 2;
}

/**
 * The centre with its fan-in and its fan-out, the nearest first. The limit holds for those, and
 * anew for each grown stub, so that a full schematic can still grow.
 */
export function partAround(
  centre: Centre,
  depth: number,
  grown: readonly GrownStub[] = [],
  limit: number = LIMITS.schematicCells,
): Part {
  const followed = new Set<Centre>([centre, ...grown.map(({ wire }) => wire)]);
  const isDrawn = (wire: CircuitWire): boolean => followed.has(wire) || !isGlobal(wire);
  const middle = "sources" in centre ? [] : [centre].flat(), reached = new Set(middle);
  const frontiers = (["in", "out"] as const).map((flow) => ({
    flow,
    seen: new Set(middle),
    wires: "sources" in centre ? [centre] : wiresOf(middle, flow),
  }));
  const levels = "sources" in centre ? Math.max(1, depth) : depth;
  for (let level = 0; level < levels && frontiers.some(({ wires }) => wires.length > 0); level++) {
    for (const frontier of frontiers) {
      const { flow, seen } = frontier;
      const beyond = frontier.wires.filter(isDrawn).flatMap((wire) => cellsBeyond(wire, flow));
      const cells = [...new Set(beyond)].filter((cell) => !seen.has(cell));
      for (const cell of cells) {
        seen.add(cell);
        reached.add(cell);
      }
      frontier.wires = wiresOf(cells.filter(({ pins }) => pins.length <= MAX_PINS), flow);
    }
  }
  const cells = new Set(reached.values().take(limit));
  for (const { wire, flow } of grown) {
    const added = new Set(cellsBeyond(wire, flow)).difference(cells);
    added.forEach((cell) => reached.add(cell));
    added.values().take(limit).forEach((cell) => cells.add(cell));
  }
  return { centre, cells, isDrawn, leftOut: [...reached.difference(cells)] };
}

/** A global wire is a clock, a reset, a supply or a wide bus. */
export function isGlobal({ sources, drains, signal }: CircuitWire): boolean {
  if (drains.length > MAX_DRAINS || sources.length > MAX_SOURCES) return true;
  const clocked = GLOBAL_CLASS.test(signal?.name ?? "") ? drains : drains.filter(isControl);
  return clocked.length >= MIN_CLOCKED;
}

/** Whether a pin clocks, enables or resets a state. */
function isControl({ cell, port }: CircuitPin): boolean {
  if (cell.type.memory?.write?.enable === port.name) return true;
  return behavioursOf(cell.type).values().some(({ kind, rules }) =>
    kind !== "gate" &&
    rules.some((rule) => leavesOf(rule.clock ?? rule.condition).includes(port.name))
  );
}
