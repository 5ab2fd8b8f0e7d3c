/** The actions of the tracing tool. */

import { lengthOf, type Polyline } from "../../../../lib/geometry/plane.ts";
import { lastPoint, type Sketch, type SketchMode } from "./sketch.ts";
import type { State } from "./state.ts";

export function editSketch(state: State, fields: Partial<Sketch>): State {
  return { ...state, sketch: { ...state.sketch, ...fields }, preview: undefined };
}

/** Starts or stops drawing. A change of mode starts afresh. */
export function toggleSketch(state: State, mode: SketchMode): State {
  return mode === state.sketch.mode
    ? editSketch(state, { isActive: !state.sketch.isActive })
    : editSketch(clearSketch(state), { mode, isActive: true });
}

export function clearSketch(state: State): State {
  return editSketch(state, { clicks: [], startsLine: true, wireName: "" });
}

export function addClick(state: State, points: Polyline): State {
  const { sketch } = state, last = lastPoint(sketch);
  if (last && lengthOf([last, ...points]) === 0) return state;
  const kept = sketch.mode === "box" && !last ? [] : sketch.clicks;
  return editSketch(state, { clicks: [...kept, { points, startsLine: !last }], startsLine: false });
}

export function undoClick(state: State): State {
  const { clicks } = state.sketch;
  return editSketch(state, {
    clicks: clicks.slice(0, -1),
    startsLine: clicks.at(-1)?.startsLine ?? true,
  });
}
