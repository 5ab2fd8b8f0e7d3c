/** Applies a change, which may consist of several, to the inputs. */

import type { Analysis, Parsed } from "../analysis/analyse.ts";
import { canonicalInput } from "../query/lookup.ts";
import type { Change, Step } from "./change.ts";
import { deleteThings } from "./delete.ts";
import { withoutLoneSemicolons } from "./lone_semicolons.ts";
import { planChange } from "./plan_change.ts";
import type { Rename } from "./rename_table.ts";
import { reread, reviseText } from "./revise.ts";
import { anyOf, scopeOfStep } from "./scope.ts";

/** All the text that a step edits: one statement, or only one corner in it. */
interface Footprint {
  readonly statement: string;
  readonly corner?: string;
  /** It also edits what refers to the statement, which only other deletions can share. */
  readonly isDeletion?: boolean;
}

/**
 * Makes a change and reads the result. Throws an `EditError` if a step cannot be made, or if the
 * result has gained an error. The netlist may have errors between two steps.
 */
export function applyChange(change: Change, before: Analysis): Analysis {
  let parsed: Parsed = before;
  for (const batch of independentBatches(stepsOf(change))) {
    // Deletions share the blanks between them, so they are planned as one.
    const edits = batch.every((step) => step.kind === "delete")
      ? deleteThings(batch, parsed)
      : batch.flatMap((step) => planChange(step, parsed));
    const scope = anyOf(batch.map((step) => scopeOfStep(step, parsed)));
    parsed = reviseText(parsed, withoutLoneSemicolons(edits), scope);
  }
  return reread(before, parsed.inputs, parsed);
}

/**
 * The renames of a change, in order. Each leads to the name that the thing has in the end, so the
 * first that matches an old name is the only one to apply to it.
 */
export function renamesIn(change: Change): Rename[] {
  const renames = stepsOf(change).flatMap((step): Rename | [] => {
    if (step.kind === "rename") return { kind: step.of, from: step.name, to: step.to };
    if (step.kind !== "rename-port") return [];
    return { kind: "port", type: step.type, from: step.port, to: step.to };
  });
  return renames.map((rename, index) => {
    let { to } = rename;
    for (const later of renames.slice(index + 1)) {
      const isAlike = later.kind === rename.kind && later.type === rename.type;
      if (isAlike && canonicalInput(later.from) === canonicalInput(to)) to = later.to;
    }
    return { ...rename, to };
  });
}

function stepsOf(change: Change): Step[] {
  return change.kind === "all" ? change.changes.flatMap(stepsOf) : [change];
}

/** Steps that cannot affect each other are planned against the same text, which saves parsing. */
function independentBatches(steps: readonly Step[]): Step[][] {
  const batches: Step[][] = [];
  let taken: (Footprint | undefined)[] = [];
  for (const step of steps) {
    const footprint = footprintOf(step);
    if (batches.length === 0 || taken.some((other) => mayInterfere(footprint, other))) {
      batches.push([]);
      taken = [];
    }
    batches.at(-1)!.push(step);
    taken.push(footprint);
  }
  return batches;
}

/** A step has none if it changes what others look up: a name, a cell's type or a type's ports. */
function footprintOf(step: Step): Footprint | undefined {
  switch (step.kind) {
    case "resize-cell":
      return step.withWires ? undefined : { statement: `cell ${step.cell}` };
    case "move-cell":
    case "turn-cell":
      return { statement: `cell ${step.cell}` };
    case "set-signal":
      return step.colour ? undefined : { statement: `wire ${step.wire}` };
    case "redraw-wire":
    case "add-branch":
      return { statement: `wire ${step.wire}` };
    case "move-corner":
      return {
        statement: `wire ${step.wire}`,
        corner: step.connect ? undefined : `${step.line} ${step.corner}`,
      };
    case "describe":
      return { statement: `${step.of} ${step.name}` };
    case "delete":
      // A type can go only after its cells.
      if (step.of === "type") return undefined;
      return { statement: `${step.of} ${step.name}`, isDeletion: true };
    default:
      return undefined;
  }
}

function mayInterfere(a: Footprint | undefined, b: Footprint | undefined): boolean {
  if (!a || !b || a.isDeletion !== b.isDeletion) return true;
  if (a.statement !== b.statement) return false;
  return !a.corner || !b.corner || a.corner === b.corner;
}
