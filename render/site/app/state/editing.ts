/** The actions that hand an edit to the server, and those that edit the selection. */

import type {
  Change,
  Destinations,
  DrawnKind,
  DrawnStatement,
  DrawnThing,
} from "../../../../lib/edit/change.ts";
import type { Polyline } from "../../../../lib/geometry/plane.ts";
import type { Ref } from "../../../../lib/names/ref.ts";
import { canonicalInput } from "../../../../lib/query/lookup.ts";
import type { EditRequest } from "../../data.ts";
import { whyNotFree } from "../netlist/naming.ts";
import { resumeDraft } from "./drafting.ts";
import { type Pending, shownModule, type State } from "./state.ts";

type Rename = Extract<Change, { kind: "rename" }>;

export function submit(
  state: State,
  request: EditRequest,
  more?: Omit<Pending, "request" | "module">,
): State {
  const pending = { request, module: shownModule(state), ...more };
  return { ...state, outbox: [...state.outbox, pending], message: "" };
}

/** Submits what the tool has drawn. If the edit is refused, the tool and its draft come back. */
export function submitDraft(
  state: State,
  request: EditRequest,
  outline: readonly Polyline[],
): State {
  const { tool, draft } = state;
  const onRefused = (later: State): State => resumeDraft(later, { tool, draft });
  return submit(state, request, { outline, onRefused });
}

/** Runs an action that reads the netlist once the edits before it are answered, and in its turn. */
export function whenSaved(state: State, action: (state: State) => State): State {
  if (state.outbox.length === 0) return action(state);
  return submit(state, { kind: "all", changes: [] }, { action });
}

/** Runs the actions that `whenSaved` put off, if their turn has come. */
function runWaiting(state: State): State {
  const [first, ...rest] = state.outbox;
  if (!first?.action) return state;
  const next = first.module === shownModule(state)
    ? first.action({ ...state, outbox: [] })
    : { ...state, outbox: [], message: "An edit was not made, since its module had been left." };
  const message = next.message || state.message;
  return runWaiting({ ...next, outbox: [...next.outbox, ...rest], message });
}

/** Ends the first pending edit, with the reason if it was refused. */
export function settle(state: State, refusal?: string): State {
  const [{ onDone, onRefused, module }, ...outbox] = state.outbox;
  const next = { ...state, outbox, message: refusal ?? state.message };
  // What follows an edit speaks of the netlist in which it was made.
  const sequel = module === shownModule(state) ? refusal ? onRefused : onDone : undefined;
  return runWaiting(sequel?.(next) ?? next);
}

export function destinationsOf(
  { editing, chosenFiles }: Pick<State, "editing" | "chosenFiles">,
): Destinations {
  const stillThere = Object.entries(chosenFiles).filter(([, file]) =>
    editing!.files.includes(file)
  );
  return { ...editing!.destinations, ...Object.fromEntries(stillThere) };
}

export function adding(state: State, ...statements: DrawnStatement[]): EditRequest {
  return { kind: "add", statements, files: destinationsOf(state) };
}

/** Whether a name is in the netlist, or on its way there. */
export function takenNames(
  { index, outbox }: Pick<State, "index" | "outbox">,
  kind: DrawnKind,
): (name: string) => boolean {
  const pending = outbox.flatMap(({ request }) => request.kind === "add" ? request.statements : []);
  return (name) =>
    index!.has(kind, name) ||
    pending.some((it) => it.kind === kind && canonicalInput(it.name) === canonicalInput(name));
}

/** It gives nothing for a category or a signal class, which the map does not edit. */
export function drawnThingOf({ kind, name }: Ref): DrawnThing | undefined {
  return kind === "type" || kind === "cell" || kind === "wire" ? { of: kind, name } : undefined;
}

export function rename(state: State, thing: DrawnThing, to: string): State {
  const problem = whyNotFree(to, takenNames(state, thing.of));
  if (problem) return { ...state, message: problem };
  const request: Rename = { kind: "rename", ...thing, to };
  // The edits that were made while this one waited still have the old name.
  const onDone = (later: State): State => ({
    ...later,
    outbox: later.outbox.map((it) => ({ ...it, request: withNewName(it.request, request) })),
  });
  return submit(state, request, { onDone });
}

/** A change names its thing either by `of` and `name`, or in a field such as `cell`. */
function withNewName<T extends EditRequest>(request: T, renaming: Rename): T {
  const { of, name } = renaming, to = canonicalInput(renaming.to);
  if (request.kind === "all") {
    return { ...request, changes: request.changes.map((it) => withNewName(it, renaming)) };
  }
  if (request.kind === "carry-cells" && of === "cell") {
    return { ...request, cells: request.cells.map((it) => it === name ? to : it) };
  }
  const field = "of" in request && request.of === of ? "name" : of;
  return Reflect.get(request, field) === name ? { ...request, [field]: to } : request;
}

export function describe(state: State, thing: DrawnThing, text: string): State {
  // The field keeps a refused text, but only for as long as its thing is selected.
  const onRefused = (later: State): State =>
    later.selectionId === state.selectionId && later.selection.length > 0
      ? later
      : { ...later, message: `${later.message} This description was not saved: ${text}` };
  return submit(state, { kind: "describe", ...thing, text }, { onRefused });
}

/** Several things are deleted as one step. */
export function deleteSelection(state: State): State {
  const changes = state.selection.flatMap((ref) => drawnThingOf(ref) ?? [])
    .map((thing): Change => ({ kind: "delete", ...thing }));
  if (changes.length === 0) return state;
  return submit(state, changes.length === 1 ? changes[0] : { kind: "all", changes });
}
