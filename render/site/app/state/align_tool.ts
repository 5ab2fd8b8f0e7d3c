/** Aligning a photograph with the first, by clicking the same features in both. */

import type { Point } from "../../../../lib/geometry/plane.ts";
import { submit } from "./editing.ts";
import type { State } from "./state.ts";
import { type AlignTool, SELECT } from "./tool.ts";

export const MIN_MATCHES = 2, MAX_MATCHES = 3;

/** Shows the photograph that the next click is for. */
export function withAlignPoints(state: State, tool: AlignTool, points: readonly Point[]): State {
  const next = { ...tool, points };
  if (points.length === 2 * MAX_MATCHES) return finishAligning(state, next);
  return { ...state, tool: next, photo: points.length % 2 ? 0 : tool.photo };
}

export function finishAligning(state: State, { photo, points }: AlignTool): State {
  const matches = points.flatMap((to, i) => i % 2 ? [[points[i - 1], to] as const] : []);
  if (matches.length < MIN_MATCHES) return state;
  return submit({ ...state, tool: SELECT, photo }, { kind: "align", photo, matches });
}
