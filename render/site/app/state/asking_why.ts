/** The actions of Why?, and how its chain is folded. */

import type { Step, WireChange } from "../../run/causes.ts";
import { visit } from "./entering.ts";
import { changeRun, goToEdge } from "./running.ts";
import type { State } from "./state.ts";

/** Fewer steps than this take no more room than their fold. */
const MIN_FOLDED = 3;

/** Selects a wire by its path, in the shown module if it reaches that. */
export function visitWire(state: State, path: string): State {
  const placed = state.instance!.findFlat("wire", path);
  return placed ? visit(state, state.instance!.nearest(placed)) : state;
}

/** Goes to a change, and lists its causes. The list stays while its links are followed. */
export function askWhy(state: State, why: WireChange): State {
  return changeRun(goToEdge(visitWire(state, why.name), why.edge), { why });
}

export function closeWhy(state: State): State {
  return changeRun(state, { why: undefined });
}

export interface Fold {
  /** Either the steps only copy or invert, or they lead from the clock to one that it makes. */
  readonly kind: "copies" | "clock";
  readonly steps: readonly Step[];
}

/** Both ends of the chain always show, and so does the end of the clock tree. */
export function foldChain(chain: readonly Step[], clock: string | undefined): (Step | Fold)[] {
  const treeEnd = chain.at(-1)?.wire === clock
    ? chain.findLastIndex((it) => !it.ticks) + 1
    : Infinity;
  const kindAt = (i: number): Fold["kind"] | undefined => {
    if (i === 0 || i === treeEnd || i === chain.length - 1) return undefined;
    if (i > treeEnd) return "clock";
    return chain[i].isCopy ? "copies" : undefined;
  };
  const rows: (Step | Fold)[] = [];
  for (let start = 0, end = 1; start < chain.length; start = end++) {
    const kind = kindAt(start);
    while (kind && kindAt(end) === kind) end++;
    const steps = chain.slice(start, end);
    rows.push(...kind && steps.length >= MIN_FOLDED ? [{ kind, steps }] : steps);
  }
  return rows;
}
