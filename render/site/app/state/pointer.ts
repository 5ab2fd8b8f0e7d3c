/** The actions of the pointer. What a click means depends on the tool in use. */

import type { Point, Polyline } from "../../../../lib/geometry/plane.ts";
import { PIXELS_PER_UNIT } from "../../../scene/shapes.ts";
import type { NetlistIndex } from "../netlist/netlist_index.ts";
import { showsPorts, type Thing } from "../netlist/things.ts";
import { pointsForClick, rounded } from "../netlist/tracing.ts";
import { withAlignPoints } from "./align_tool.ts";
import { pixelsToUnits } from "./camera.ts";
import { ghostAt, stamp } from "./cell_tool.ts";
import { select } from "./selection.ts";
import { lastPoint, type Sketch } from "./sketch.ts";
import { addClick } from "./sketching.ts";
import type { Hover, State } from "./state.ts";
import { clickForType } from "./type_tool.ts";
import { clickForWire } from "./wire_tool.ts";

/** The pointer at one moment. `left` and `top` are pixels in the map's element. */
export interface PointerInput {
  readonly point: Point;
  readonly left: number;
  readonly top: number;
  readonly zoom: number;
  readonly hasShift: boolean;
  readonly hasAlt?: boolean;
  readonly isPressed: boolean;
}

/** In screen pixels: how near the pointer must come to a wire or a port. */
const REACH = 4;
/** In screen pixels: how far a port attracts the tracing tool. */
const SNAP_PIXELS = 10;
/** In pixels of the full picture, at a `js-wire-scale` of 1. */
const WIRE_HALF_WIDTH = 2.5;
/** Further out, a port is too small to aim at. */
const MIN_PORT_ZOOM = 4;

export function thingsUnder(index: NetlistIndex, point: Point, zoom: number): Thing[] {
  const halfWidth = WIRE_HALF_WIDTH * index.netlist.settings.wireScale / PIXELS_PER_UNIT;
  return index.thingsAt(point, Math.max(halfWidth, pixelsToUnits(REACH, zoom)));
}

/** How far ports and neighbours attract, which Alt stops. */
export function snapReachOf({ zoom, hasAlt }: Pick<PointerInput, "zoom" | "hasAlt">): number {
  return hasAlt ? 0 : pixelsToUnits(SNAP_PIXELS, zoom);
}

export function movePointer(state: State, input: PointerInput): State {
  const { index, sketch } = state;
  return {
    ...state,
    pointer: input.point,
    snapReach: snapReachOf(input),
    hover: index && !input.isPressed && !state.drag ? hoverAt(index, input) : undefined,
    preview: index && sketch.isActive ? pointsToAdd(sketch, input, index) : undefined,
  };
}

/** Uses the tool, selects what lies there, or asks which of several things is meant. */
export function clickMap(state: State, input: PointerInput): State {
  const { index, sketch, tool } = state, { point, zoom } = input;
  if (!index) return state;
  switch (tool.kind) {
    case "type":
      return clickForType(state, tool, rounded(point, index));
    case "cell": {
      const ghost = ghostAt(tool, point, snapReachOf(input), state);
      return ghost ? stamp(state, tool, ghost) : state;
    }
    case "wire":
      return clickForWire(state, pointsToAdd(sketch, input, index), snapReachOf(input));
    case "align":
      return withAlignPoints(state, tool, [...tool.points, point]);
  }
  if (sketch.isActive) return addClick(state, pointsToAdd(sketch, input, index));
  const things = thingsUnder(index, point, zoom);
  return things.length > 1 ? { ...state, choice: { point, things } } : select(state, things[0]);
}

function pointsToAdd(sketch: Sketch, input: PointerInput, index: NetlistIndex): Polyline {
  const isLine = sketch.mode === "line";
  const aids = {
    rightAngles: isLine && sketch.rightAngles !== input.hasShift,
    snapReach: isLine && sketch.snapsToPorts ? snapReachOf(input) : 0,
  };
  return pointsForClick(input.point, lastPoint(sketch), aids, index);
}

function hoverAt(index: NetlistIndex, { point, zoom, left, top }: PointerInput): Hover | undefined {
  const pin = index.portAt(point, pixelsToUnits(REACH, zoom))?.owner;
  const isAimedAt = pin && (zoom >= MIN_PORT_ZOOM || showsPorts(pin.cell, zoom));
  const target = isAimedAt ? pin : thingsUnder(index, point, zoom).at(0);
  return target && { target, left, top };
}
