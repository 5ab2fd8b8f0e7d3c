/** The actions that all tools share: choosing one, and handing an edit to the server. */

import type {
  Destinations,
  DrawnKind,
  DrawnStatement,
  DrawnThing,
} from "../../../../lib/edit/change.ts";
import { ORIENTATIONS, type Polyline } from "../../../../lib/geometry/plane.ts";
import { canonicalInput } from "../../../../lib/query/lookup.ts";
import type { EditRequest } from "../../data.ts";
import { whyNotFree } from "../netlist/naming.ts";
import { isCell, kindOf, type Subject } from "../netlist/things.ts";
import { select } from "./selection.ts";
import { clearSketch, editSketch } from "./sketching.ts";
import type { Pending, State } from "./state.ts";
import type { Tool } from "./tool.ts";

const DRAWN_KINDS: Readonly<Record<string, DrawnKind>> = { t: "type", c: "cell", w: "wire" };

export function chooseTool(state: State, kind: Tool["kind"]): State {
  const tool = newTool(state, kind);
  if (typeof tool === "string") return { ...state, message: tool };
  const isActive = kind === "wire" || kind === "type", mode = kind === "type" ? "box" : "line";
  const next = editSketch(clearSketch(state), { isActive, mode });
  return { ...kind === "select" ? next : select(next, undefined), tool, message: "" };
}

/** Or why there can be none. */
function newTool({ index, selection, photo, photos }: State, kind: Tool["kind"]): Tool | string {
  if (kind === "type") return { kind, name: "", ports: [] };
  if (kind === "align") {
    return photo > 0 && photos[photo].place
      ? { kind, photo, points: [] }
      : "First choose the photograph to align, at the top right.";
  }
  if (kind !== "cell") return { kind };
  const model = selection && isCell(selection) ? selection : undefined;
  const types = index?.netlist.types.filter(({ box }) => box) ?? [];
  const type = types.find(({ name }) => name === (model?.type ?? selection)?.name) ?? types[0];
  if (!type) return "A cell needs a type that has a box. Draw one first, with Type.";
  return { kind, type: type.name, orientation: model?.orientation ?? ORIENTATIONS[0], name: "" };
}

export function submit(state: State, request: EditRequest, more?: Omit<Pending, "request">): State {
  return { ...state, outbox: [...state.outbox, { request, ...more }], message: "" };
}

/** Clears the drawing at once, for the next. If the edit is refused, it comes back. */
export function submitDrawing(
  state: State,
  request: EditRequest,
  outline: readonly Polyline[],
  onDone?: Pending["onDone"],
): State {
  const { sketch, tool } = state;
  const onRefused = (later: State): State => ({ ...later, sketch, tool });
  return submit(clearSketch(state), request, { outline, onDone, onRefused });
}

/** Ends the first pending edit, with the reason if it was refused. */
export function settle(state: State, refusal?: string): State {
  const [{ onDone, onRefused }, ...outbox] = state.outbox;
  const next = { ...state, outbox, message: refusal ?? state.message };
  return (refusal ? onRefused : onDone)?.(next) ?? next;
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

/** Nothing for a category or a signal class. */
export function targetOf(subject: Subject | undefined): DrawnThing | undefined {
  const of = subject && DRAWN_KINDS[kindOf(subject)];
  return of && { of, name: subject.name };
}

export function renameSelection(state: State, to: string): State {
  const target = targetOf(state.selection);
  if (!target || canonicalInput(to) === target.name) return state;
  const problem = whyNotFree(to, takenNames(state, target.of)), kind = kindOf(state.selection!);
  if (problem) return { ...state, message: problem };
  return submit(state, { kind: "rename", ...target, to }, {
    onDone: (later) => ({ ...later, selection: later.selection ?? later.index!.find(kind, to) }),
  });
}

export function describeSelection(state: State, text: string): State {
  const target = targetOf(state.selection);
  return target ? submit(state, { kind: "describe", ...target, text }) : state;
}

export function deleteSelection(state: State): State {
  const target = targetOf(state.selection);
  return target ? submit(state, { kind: "delete", ...target }) : state;
}
