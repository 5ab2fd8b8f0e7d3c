/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** Looking for more cells in the photograph, and the keys that review them. */

import type { VNode } from "npm:preact@10.29.6";
import { useLayoutEffect, useRef } from "npm:preact@10.29.6/hooks";
import { contains, type Orientation } from "../../../../lib/geometry/plane.ts";
import { shortName } from "../../../../lib/names/overbars.ts";
import type { FindReport, FindRequest } from "../../finds.ts";
import { isCell, kindOf, type Subject } from "../netlist/things.ts";
import { boxOfFind, type Find, guessOf } from "../review/finds.ts";
import { chooseTool, editDraft, finishDraft } from "../state/drafting.ts";
import {
  accept,
  chooseFind,
  correct,
  findInHand,
  hearReport,
  moveFind,
  openFinds,
  reject,
  restore,
  startSearch,
  stepThroughFinds,
  stopSearch,
  turnFind,
} from "../state/finding.ts";
import { snapReachOf } from "../state/pointer.ts";
import type { Binding, State, Tool } from "../state/state.ts";
import type { PointerInput } from "../state/tool.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { Checkbox } from "../widgets/widgets.tsx";
import type { Operation } from "./operation.ts";
import { FileMenu, FinishButton, ToolForm } from "./panel_parts.tsx";
import { turnBindings } from "./turning.tsx";
import { startTypeOn } from "./type.tsx";

interface FindDraft {
  /** It is empty for all types. */
  readonly type: string;
  readonly isInView: boolean;
  /** The rejections since the last edit, which Undo takes back first. */
  readonly rejected: readonly Find[];
}

/** The keys that choose among a find's guesses. */
export const GUESS_KEYS = ["1", "2", "3", "4"];

const BINDINGS: readonly Binding<FindDraft>[] = [
  { keys: ["A"], help: "Accept the find", action: acceptInHand },
  { keys: ["X", "Delete"], help: "Reject it", action: rejectInHand },
  {
    keys: GUESS_KEYS,
    help: "Give it that guess's type",
    action: (state, _draft, key) =>
      withFind(state, (find) => correct(state, find, find.guesses[GUESS_KEYS.indexOf(key!)])),
  },
  ...turnBindings<FindDraft>((state, _draft, by) => turnInHand(state, by)),
  { keys: ["Shift"], help: "Hold it and click, to move the find there" },
  { keys: ["D"], help: "Draw a new type on it", action: drawTypeInHand },
  { keys: ["N", "→"], help: "Go to the next find", action: (it) => stepThroughFinds(it, 1) },
  { keys: ["P", "←"], help: "Go to the previous find", action: (it) => stepThroughFinds(it, -1) },
  { keys: ["Ctrl+Enter"], help: "Accept the rest", action: acceptRest },
  { keys: ["Enter"], help: "Look for cells", action: finishDraft },
];

export const FIND: Tool<FindDraft> = {
  start: (state) => whyNoSearch(state) ?? { type: "", isInView: false, rejected: [] },
  hint,
  click,
  back: (state, { rejected }) =>
    rejected.length > 0
      ? restore(editDraft(state, FIND, { rejected: rejected.slice(0, -1) }), rejected.at(-1)!)
      : undefined,
  finish: (state, { type, isInView }) => startSearch(state, { type: type || undefined, isInView }),
  cancel: (state) => state.finding.search && stopSearch(state),
  bindings: BINDINGS,
  reload: (state, draft) =>
    soughtTypes(state).includes(draft.type) ? draft : { ...draft, type: "" },
  Panel,
};

export const FIND_MORE: Operation = {
  id: "find-more",
  label: "Find more",
  help: "Look for more cells of this type in the photograph",
  appliesTo: (subjects, { photos }) =>
    photos.length > 0 && subjects.length === 1 && ["cell", "type"].includes(kindOf(subjects[0])),
  whyDisabled: (_subjects, state) => whyNoSearch(state),
  action: (state, [subject]) =>
    finishDraft(editDraft(chooseTool(state, FIND), FIND, { type: typeNameOf(subject) })),
};

/** A result moves the map to its first find, unless another tool is at work there. */
export function takeReport(state: State, request: FindRequest, report: FindReport): State {
  const next = hearReport(state, request, report);
  const first = report.kind === "found" && findInHand(next);
  if (!first) return next;
  return state.tool === FIND
    ? { ...chooseFind(next, first), message: next.message }
    : { ...next, message: `${next.message} Choose Find to review.` };
}

export function acceptInHand(state: State): State {
  return withFind(
    state,
    (find) => guessOf(find) ? acceptSome(state, [find]) : { ...state, message: ABOUT_GAP },
  );
}

export function acceptRest(state: State): State {
  return acceptSome(state, openFinds(state));
}

export function rejectInHand(state: State): State {
  const { rejected } = state.draft as FindDraft;
  return withFind(
    state,
    (find) => editDraft(reject(state, find), FIND, { rejected: [...rejected, find] }),
  );
}

export function turnInHand(state: State, by: Orientation): State {
  return withFind(state, (find) => turnFind(state, find, by));
}

export function drawTypeInHand(state: State): State {
  return withFind(state, (find) => startTypeOn(chooseFind(state, find), boxOfFind(find)));
}

const ABOUT_GAP = "No type fits this gap in a row. D draws a new type on it, and X rejects it.";

function click(state: State, _draft: FindDraft, input: PointerInput): State {
  const { point, hasShift } = input;
  return hasShift
    ? withFind(state, (find) => moveFind(state, find, point, snapReachOf(input)))
    : chooseFind(state, openFinds(state).find((it) => contains(boxOfFind(it), point)));
}

function acceptSome(state: State, finds: readonly Find[]): State {
  return editDraft(accept(state, finds), FIND, { rejected: [] });
}

function withFind(state: State, action: (find: Find) => State): State {
  const find = findInHand(state);
  return find ? action(find) : state;
}

function typeNameOf(subject: Subject): string {
  return isCell(subject) ? subject.type.name : subject.name;
}

function whyNoSearch(state: State): string | undefined {
  if (state.photos.length === 0) return "Find needs a photograph of the chip. Add one first.";
  return soughtTypes(state).length === 0
    ? "Find needs an example. Choose Type, and draw one cell of each kind first."
    : undefined;
}

/** The types that have a cell on the map. */
function soughtTypes({ index }: Pick<State, "index">): string[] {
  const drawn = index?.netlist.cells.filter((cell) => cell.box) ?? [];
  return [...new Set(drawn.map(({ type }) => type.name))].sort();
}

function hint(state: State): string {
  if (state.finding.search) return "Find is looking. Escape stops it, and other tools still work.";
  const find = findInHand(state);
  if (!find) return "Press Enter to look for more cells like those that you have traced.";
  return guessOf(find)
    ? "Is the find like its example? A accepts it, X rejects it, and a digit retypes it."
    : ABOUT_GAP;
}

function Panel({ draft }: { draft: FindDraft }): VNode {
  const store = useStore(), state = useFields("index");
  const edit = (fields: Partial<FindDraft>): void => store.dispatch(editDraft, FIND, fields);
  const row = useRef<HTMLDivElement>(null);
  // Otherwise Enter would press the toolbar's button again, and start no search.
  useLayoutEffect(() => row.current!.querySelector("button")!.focus(), []);
  return (
    <ToolForm title="Find cells">
      <p class="faint">Every cell that you have traced is an example of its type.</p>
      <div class="buttons" ref={row}>
        <select
          id="find-type"
          aria-label="Type"
          value={draft.type}
          onChange={({ currentTarget }) => edit({ type: currentTarget.value })}
        >
          <option value="">All types</option>
          {soughtTypes(state).map((type) => <option value={type}>{shortName(type)}</option>)}
        </select>
        <Checkbox
          id="find-in-view"
          label="Only in view"
          checked={draft.isInView}
          onChange={(isInView) => edit({ isInView })}
        />
        <FinishButton label="Look" />
      </div>
      <FileMenu kind="cell" />
    </ToolForm>
  );
}
