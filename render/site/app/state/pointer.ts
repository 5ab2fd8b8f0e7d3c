/** The actions of the pointer. What a click means depends on the tool in use. */

import type { Point, Polyline } from "../../../../lib/geometry/plane.ts";
import { PIXELS_PER_UNIT } from "../../../scene/shapes.ts";
import type { NetlistIndex } from "../netlist/netlist_index.ts";
import type { Thing } from "../netlist/things.ts";
import { pointsForClick } from "../netlist/tracing.ts";
import { pixelsToUnits } from "./camera.ts";
import { select } from "./selection.ts";
import { lastPoint, type Sketch } from "./sketch.ts";
import { addClick } from "./sketching.ts";
import type { Hover, State } from "./state.ts";

/** The pointer at one moment. `left` and `top` are pixels in the map's element. */
export interface PointerInput {
  readonly point: Point;
  readonly left: number;
  readonly top: number;
  readonly zoom: number;
  readonly hasShift: boolean;
  readonly isPressed: boolean;
}

/** In screen pixels: how near the pointer must come to a wire or a port. */
const REACH = 4;
/** In screen pixels: how far a port attracts the tracing tool. */
const SNAP_PIXELS = 10;
/** In pixels of the full picture, at a `js-wire-scale` of 1. */
const WIRE_HALF_WIDTH = 2.5;
/** Further out, a port is too small to aim at. */
const LEAST_PORT_ZOOM = 4;

export function thingsUnder(index: NetlistIndex, point: Point, zoom: number): Thing[] {
  const halfWidth = WIRE_HALF_WIDTH * index.netlist.settings.wireScale / PIXELS_PER_UNIT;
  return index.thingsAt(point, Math.max(halfWidth, pixelsToUnits(REACH, zoom)));
}

export function movePointer(state: State, input: PointerInput): State {
  const { index, sketch } = state;
  return {
    ...state,
    pointer: input.point,
    hover: index && !input.isPressed ? hoverAt(index, input) : undefined,
    preview: index && sketch.isActive ? pointsToAdd(sketch, input, index) : undefined,
  };
}

/** Adds to the sketch, selects what lies there, or asks which of several things is meant. */
export function clickMap(state: State, input: PointerInput): State {
  const { index, sketch } = state, { point, zoom } = input;
  if (!index) return state;
  if (sketch.isActive) return addClick(state, pointsToAdd(sketch, input, index));
  const things = thingsUnder(index, point, zoom);
  return things.length > 1 ? { ...state, choice: { point, things } } : select(state, things[0]);
}

function pointsToAdd(sketch: Sketch, input: PointerInput, index: NetlistIndex): Polyline {
  const isLine = sketch.mode === "line";
  const aids = {
    rightAngles: isLine && sketch.rightAngles !== input.hasShift,
    snapReach: isLine && sketch.snapsToPorts ? pixelsToUnits(SNAP_PIXELS, input.zoom) : 0,
  };
  return pointsForClick(input.point, lastPoint(sketch), aids, index);
}

function hoverAt(index: NetlistIndex, { point, zoom, left, top }: PointerInput): Hover | undefined {
  const port = zoom >= LEAST_PORT_ZOOM
    ? index.portAt(point, pixelsToUnits(REACH, zoom))
    : undefined;
  const target = port?.owner ?? thingsUnder(index, point, zoom).at(0);
  return target && { target, left, top };
}
