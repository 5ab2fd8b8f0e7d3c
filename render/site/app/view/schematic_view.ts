/** Where the view of a schematic opens, and how it keeps its place when the layout changes. */

import { boxAround, centreOf, distance, grow, type Point } from "../../../../lib/geometry/plane.ts";
import type { Ref } from "../../../../lib/names/ref.ts";
import type { Landmark } from "../../../schematic/blocks.ts";
import type { Drawing } from "../../../schematic/svg.ts";
import {
  centredOn,
  fitted,
  isInSight,
  middleOf,
  pinned,
  revealing,
  type Size,
  toPane,
  toPicture,
  type Viewport,
} from "./viewport.ts";

/** A stub that was clicked. One that several pins share has no cell. */
export interface ClickedStub extends Point {
  readonly wire: string;
  readonly cell: string | undefined;
}

/** At this scale, names are nearly 9 pixels high. */
const READABLE_SCALE = 0.8;
/** This much of the drawing comes into sight on each side of a landmark. */
const SURROUNDINGS = 150;

/** The middles of these cells, and the pins on these wires. */
export function landmarksOf({ landmarks }: Drawing, refs: readonly Ref[]): Landmark[] {
  const keys = new Set(refs.map(({ kind, name }) => `${kind} ${name}`));
  return landmarks.filter(({ cell, port, wire }) =>
    port === undefined ? keys.has(`cell ${cell}`) : wire !== undefined && keys.has(`wire ${wire}`)
  );
}

export function nearest<T extends Point>(points: readonly T[], to: Point): T | undefined {
  return points.reduce<T | undefined>(
    (best, it) => best && distance(best, to) <= distance(it, to) ? best : it,
    undefined,
  );
}

/** All of the drawing if that can be read, and otherwise the part with the most of its subject. */
export function openingView(drawing: Drawing, subject: Ref, pane: Size): Viewport {
  const whole = fitted(drawing, pane);
  if (whole.scale >= READABLE_SCALE) return whole;
  const own = landmarksOf(drawing, [subject]);
  const wanted = own.length > 0 ? own : drawing.landmarks.filter((it) => it.port === undefined);
  const viewOf = (point: Point): Viewport => centredOn(point, READABLE_SCALE, drawing, pane);
  const crowds = wanted.map(viewOf).map((view) => wanted.filter((it) => isInSight(view, it, pane)));
  const largest = crowds.reduce((best, it) => it.length > best.length ? it : best, []);
  return largest.length > 0 ? viewOf(centreOf(boxAround(largest))) : whole;
}

/**
 * The view of a new layout in which the pin of the clicked stub has not moved. Without a stub, the
 * cell nearest the pane's middle stays. It gives nothing if the layouts share no cell.
 */
export function steadyView(
  view: Viewport,
  [before, after]: readonly [Drawing, Drawing],
  stub: ClickedStub | undefined,
  pane: Size,
): Viewport | undefined {
  const keyOf = ({ cell, port = "" }: Landmark): string => `${cell} ${port}`;
  const moved = new Map(after.landmarks.map((it) => [keyOf(it), it]));
  const kept = before.landmarks.filter((it) => moved.has(keyOf(it)));
  const holding = (old: Point, now: Point): Viewport => pinned(now, toPane(view, old), view.scale);
  if (stub && isInSight(view, stub, pane)) {
    const pins = kept.filter(({ cell, wire }) =>
      wire === stub.wire && cell === (stub.cell ?? cell)
    );
    const pin = nearest(pins.filter((it) => stub.cell || isInSight(view, it, pane)), stub);
    if (pin) return holding(pin, moved.get(keyOf(pin))!);
    // A long wire has no pin in sight, so what the stub stood for takes its place.
    const oldKeys = new Set(kept.map(keyOf));
    const added = after.landmarks.find((it) => it.wire === stub.wire && !oldKeys.has(keyOf(it)));
    if (added) return holding(stub, added);
  }
  const central = nearest(kept, toPicture(view, middleOf(pane)));
  return central && holding(central, moved.get(keyOf(central))!);
}

/** Pans to the nearest of some landmarks, unless one is in sight. */
export function viewShowing(view: Viewport, wanted: readonly Point[], pane: Size): Viewport {
  if (wanted.length === 0 || wanted.some((it) => isInSight(view, it, pane))) return view;
  const closest = nearest(wanted, toPicture(view, middleOf(pane)))!;
  return revealing(view, grow(boxAround([closest]), SURROUNDINGS), pane);
}
