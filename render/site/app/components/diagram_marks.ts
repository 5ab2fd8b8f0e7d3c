/// <reference lib="dom" />

/** The elements of a schematic's SVG that stand for cells and wires, and the focus among them. */

import type { Point } from "../../../../lib/geometry/plane.ts";
import { withoutOverbars } from "../../../../lib/names/overbars.ts";
import type { Ref } from "../../../../lib/names/ref.ts";
import { ARROWS } from "../widgets/pan_zoom.tsx";

export const MARKS = "[data-cell], [data-wire]";
/** The marks that the keyboard stops at. */
const STOPS = ".cell, .stub";
/** A step to the side counts this many times as much as a step the way of the arrow. */
const SIDEWAYS_COST = 2;

export function refOfMark({ dataset: { cell, wire } }: SVGElement): Ref {
  return { kind: cell === undefined ? "wire" : "cell", path: [], name: cell ?? wire! };
}

/** Gives a class to the marks of these things, and takes it from the others. */
export function classify(diagram: Element, name: string, refs: readonly Ref[]): void {
  const keyOf = ({ kind, name }: Ref): string => `${kind} ${name}`;
  const keys = new Set(refs.map(keyOf));
  for (const mark of diagram.querySelectorAll<SVGElement>(MARKS)) {
    mark.classList.toggle(name, keys.has(keyOf(refOfMark(mark))));
  }
}

export function stopsIn(diagram: Element): SVGElement[] {
  return [...diagram.querySelectorAll<SVGElement>(STOPS)];
}

/** Makes buttons of the cells and stubs. Tab passes them by, since there may be a thousand. */
export function enableStops(diagram: Element): void {
  for (const stop of stopsIn(diagram)) {
    const { kind, name } = refOfMark(stop), { grow } = stop.dataset;
    const action = grow ? `Show the ${grow === "in" ? "sources" : "drains"} of` : `Select ${kind}`;
    stop.tabIndex = -1;
    stop.role = "button";
    stop.ariaLabel = `${action} ${withoutOverbars(name)}`;
  }
}

/** Makes each stub stand for its wire alone. */
export function stopGrowth(diagram: Element): void {
  for (const stop of stopsIn(diagram)) delete stop.dataset.grow;
}

/** Where a mark is in the window. */
export function middleOfMark(mark: Element): Point {
  const { left, top, width, height } = mark.getBoundingClientRect();
  return { x: left + width / 2, y: top + height / 2 };
}

/** The stop that a key leads to, which at an edge is the same one. Other keys give nothing. */
export function stopAfter(diagram: Element, from: SVGElement, key: string): SVGElement | undefined {
  const stops = stopsIn(diagram), arrow = ARROWS[key];
  if (key === "PageDown") return stops[(stops.indexOf(from) + 1) % stops.length];
  if (key === "PageUp") return stops.at(stops.indexOf(from) - 1);
  if (!arrow) return undefined;
  const start = middleOfMark(from);
  let best = from, least = Infinity;
  for (const stop of stops) {
    const end = middleOfMark(stop), x = end.x - start.x, y = end.y - start.y;
    const ahead = x * arrow.x + y * arrow.y, aside = Math.abs(x * arrow.y + y * arrow.x);
    const cost = ahead + SIDEWAYS_COST * aside;
    if (ahead >= 1 && cost < least) [best, least] = [stop, cost];
  }
  return best;
}
