/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** Aligning a photograph with the first, or that with the drawing, by the same features in both. */

import type { VNode } from "npm:preact@10.29.6";
import { type Fit, fitOf, type Match } from "../../../../lib/geometry/photo_place.ts";
import type { Point } from "../../../../lib/geometry/plane.ts";
import { listed } from "../../../../lib/util/messages.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { isUndrawn } from "../netlist/things.ts";
import { NO_PHOTO } from "../state/address.ts";
import { editDraft, withTool } from "../state/drafting.ts";
import { submit } from "../state/editing.ts";
import type { State, Tool } from "../state/state.ts";
import { FinishButton, ToolForm } from "./panel_parts.tsx";
import { SELECT } from "./select.ts";

const MIN_MATCHES = 2, MAX_MATCHES = 3;

interface AlignDraft {
  readonly photo: number;
  /** They lie in turn on this photograph and on what it is aligned with. */
  readonly points: readonly Point[];
}

export const ALIGN: Tool<AlignDraft> = {
  start,
  hint,
  click: (state, { photo, points }, { point }) =>
    points.length < 2 * MAX_MATCHES ? advance(state, { photo, points: [...points, point] }) : state,
  back: (state, { photo, points }) => advance(state, { photo, points: points.slice(0, -1) }),
  finish,
  cancel: close,
  holdsWork: ({ points }) => points.length > 0,
  marks: (_state, { points }) => ({ handles: points }),
  Panel,
};

function start({ photo, photos, index }: State): AlignDraft | string {
  if (!photos[photo]?.place) return "First choose the photograph to align, at the top right.";
  return photo === 0 && (!index || isUndrawn(index.netlist))
    ? "The first photograph is aligned with the drawing, and nothing is drawn yet."
    : { photo, points: [] };
}

/** The photograph that one is aligned with. The first has none, so the drawing is shown alone. */
function referenceOf({ photo }: AlignDraft): number {
  return photo > 0 ? 0 : NO_PHOTO;
}

function hint({ photos }: State, draft: AlignDraft): string {
  if (doubtfulFit(draft)) return "The fit is doubtful. Choose in the panel what to do.";
  const reference = photos[referenceOf(draft)]?.name ?? "the drawing";
  if (isHalfMatched(draft)) return `Now click the same feature in ${reference}.`;
  const matches = matchesOf(draft).length, name = photos[draft.photo]?.name;
  return matches < MIN_MATCHES
    ? `Click feature ${matches + 1} in ${name}. Choose features that lie far apart.`
    : "Click a third feature, away from the line between these two. " +
      "Only that shows a mirrored photograph or a wrong click.";
}

/** Shows the photograph that the next click is for. */
function advance(state: State, draft: AlignDraft): State {
  const photo = isHalfMatched(draft) ? referenceOf(draft) : draft.photo;
  const next = { ...editDraft(state, ALIGN, draft), photo };
  return draft.points.length === 2 * MAX_MATCHES ? finish(next, draft) : next;
}

/** A doubtful fit waits for its own button, so that a habitual Enter does not save it. */
function finish(state: State, draft: AlignDraft): State {
  return matchesOf(draft).length < MIN_MATCHES || doubtfulFit(draft) ? state : save(state, draft);
}

function save(state: State, draft: AlignDraft): State {
  const matches = matchesOf(draft), fit = checkedFit(draft);
  const onDone = fit && ((later: State): State => ({
    ...later,
    message: `${fit.mirrors ? "Mirrored and aligned" : "Aligned"}. ${describeMisses(fit)}`,
  }));
  return submit(close(state, draft), { kind: "align", photo: draft.photo, matches }, { onDone });
}

/** Two matches always fit, so only more can be checked. */
function checkedFit(draft: AlignDraft): Fit | undefined {
  const matches = matchesOf(draft);
  return matches.length > MIN_MATCHES ? fitOf(matches) : undefined;
}

function doubtfulFit(draft: AlignDraft): Fit | undefined {
  const fit = checkedFit(draft);
  return fit?.verdict === "good" ? undefined : fit;
}

function describeMisses({ misses, tolerance }: Fit): string {
  const each = listed(misses.map((miss) => miss.toFixed(2)), "and");
  return `The pairs miss by ${each} map units. Up to ${tolerance.toFixed(2)} is a good fit.`;
}

function close(state: State, { photo }: AlignDraft): State {
  return { ...withTool(state, SELECT, {}), photo };
}

function matchesOf({ points }: AlignDraft): Match[] {
  return points.flatMap((to, i) => i % 2 === 1 ? [[points[i - 1], to] as const] : []);
}

function isHalfMatched({ points }: AlignDraft): boolean {
  return points.length % 2 === 1;
}

function Panel({ draft }: { draft: AlignDraft }): VNode {
  const { photos } = useFields("photos"), matches = matchesOf(draft).length;
  const name = photos[draft.photo]?.name, title = `Aligning ${name}`, doubtful = doubtfulFit(draft);
  if (doubtful) return <Question title={title} draft={draft} fit={doubtful} />;
  return (
    <ToolForm title={title}>
      {matches >= MIN_MATCHES && <FinishButton label={`Align by these ${matches}`} />}
    </ToolForm>
  );
}

function Question({ title, draft, fit }: { title: string; draft: AlignDraft; fit: Fit }): VNode {
  const store = useStore(), withoutLast = { ...draft, points: draft.points.slice(0, -2) };
  const doubt = fit.verdict === "bad"
    ? "These pairs do not fit. One of them is wrong, or the photograph is stretched."
    : "These features lie nearly on one line, so they do not show whether it is mirrored.";
  return (
    <ToolForm title={title}>
      <p>{doubt} Nothing is saved yet.</p>
      <p id="misses">{fit.mirrors && "Its mirror image fits best. "}{describeMisses(fit)}</p>
      <div class="buttons">
        <button
          id="take-back"
          type="button"
          onClick={() => store.dispatch((state) => advance(state, withoutLast))}
        >
          Take back the last pair
        </button>
        <button
          id="save-anyway"
          type="button"
          onClick={() => store.dispatch((state) => save(state, draft))}
        >
          Save anyway
        </button>
      </div>
    </ToolForm>
  );
}
