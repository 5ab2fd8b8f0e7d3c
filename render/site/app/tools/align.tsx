/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** Aligning a photograph with the first, by clicking the same features in both. */

import type { VNode } from "npm:preact@10.29.6";
import type { Point } from "../../../../lib/geometry/plane.ts";
import { useFields } from "../widgets/hooks.ts";
import { chooseTool, editDraft } from "../state/drafting.ts";
import { submit } from "../state/editing.ts";
import type { State, Tool } from "../state/state.ts";
import { FinishButton, ToolForm } from "./panel_parts.tsx";
import { SELECT } from "./select.ts";

const MIN_MATCHES = 2, MAX_MATCHES = 3;

interface AlignDraft {
  readonly photo: number;
  /** They lie in turn on this photograph and on the first. */
  readonly points: readonly Point[];
}

export const ALIGN: Tool<AlignDraft> = {
  start: ({ photo, photos }) =>
    photo > 0 && photos[photo].place
      ? { photo, points: [] }
      : "First choose the photograph to align, at the top right.",
  click: (state, { photo, points }, { point }) =>
    advance(state, { photo, points: [...points, point] }),
  back: (state, { photo, points }) => advance(state, { photo, points: points.slice(0, -1) }),
  finish,
  cancel: close,
  marks: (_state, { points }) => ({ handles: points }),
  Panel,
};

/** Shows the photograph that the next click is for. */
function advance(state: State, draft: AlignDraft): State {
  const { photo, points } = draft;
  if (points.length === 2 * MAX_MATCHES) return finish(state, draft);
  return { ...editDraft(state, ALIGN, draft), photo: isHalfMatched(draft) ? 0 : photo };
}

function finish(state: State, draft: AlignDraft): State {
  const matches = matchesOf(draft);
  if (matches.length < MIN_MATCHES) return state;
  return submit(close(state, draft), { kind: "align", photo: draft.photo, matches });
}

function close(state: State, { photo }: AlignDraft): State {
  return { ...chooseTool(state, SELECT), photo };
}

function matchesOf({ points }: AlignDraft): (readonly [Point, Point])[] {
  return points.flatMap((to, i) => i % 2 === 1 ? [[points[i - 1], to] as const] : []);
}

function isHalfMatched({ points }: AlignDraft): boolean {
  return points.length % 2 === 1;
}

function Panel({ draft }: { draft: AlignDraft }): VNode {
  const { photos } = useFields("photos"), matches = matchesOf(draft).length;
  const steps = isHalfMatched(draft)
    ? `Now click the same feature in ${photos[0].name}.`
    : `Click feature ${matches + 1} in this photograph. Choose features that lie far apart.`;
  return (
    <ToolForm title={`Aligning ${photos[draft.photo]?.name}`} steps={steps}>
      {matches >= MIN_MATCHES && <FinishButton label={`Align by these ${matches}`} />}
    </ToolForm>
  );
}
