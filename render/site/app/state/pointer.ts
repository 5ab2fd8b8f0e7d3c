/** The actions of the pointer. They hand it on to the tool in use. */

import type { Point } from "../../../../lib/geometry/plane.ts";
import { PIXELS_PER_UNIT } from "../../../scene/shapes.ts";
import type { NetlistIndex, WireTest } from "../netlist/netlist_index.ts";
import { showsPorts, type Thing } from "../netlist/things.ts";
import { pixelsToUnits } from "../view/camera.ts";
import { shownWires } from "./seeing.ts";
import { select, toggleSelected } from "./selection.ts";
import { selectedInputAmong, toggleInput } from "./setting.ts";
import type { Hover, State } from "./state.ts";
import type { PointerInput } from "./tool.ts";

/** The pointer must come within this many screen pixels of a wire or a port. */
const REACH = 4;
/** A press must come within this many screen pixels of a handle. */
const GRAB_PIXELS = 8;
/** A port attracts a tool from this many screen pixels away. */
const SNAP_PIXELS = 10;
/** This is in pixels of the full picture, at a `js-wire-scale` of 1. */
const WIRE_HALF_WIDTH = 2.5;
/** Further out, a port is too small to aim at. */
const MIN_PORT_ZOOM = 4;

export function thingsUnder(
  index: NetlistIndex,
  point: Point,
  zoom: number,
  isShown?: WireTest,
): Thing[] {
  const halfWidth = WIRE_HALF_WIDTH * index.netlist.settings.wireScale / PIXELS_PER_UNIT;
  return index.thingsAt(point, Math.max(halfWidth, pixelsToUnits(REACH, zoom)), isShown);
}

/** How far ports and neighbours attract, which Alt stops. */
export function snapReachOf({ zoom, hasAlt }: Pick<PointerInput, "zoom" | "hasAlt">): number {
  return hasAlt ? 0 : pixelsToUnits(SNAP_PIXELS, zoom);
}

export function grabReachOf({ zoom }: PointerInput): number {
  return pixelsToUnits(GRAB_PIXELS, zoom);
}

export function movePointer(state: State, input: PointerInput): State {
  const { index, tool, draft } = state;
  const hover = index && !input.isPressed ? hoverAt(state, input) : undefined;
  const next = { ...state, pointer: input.point, snapReach: snapReachOf(input), hover };
  return index && tool.move ? tool.move(next, draft, input) : next;
}

export function leaveMap(state: State): State {
  const next = { ...state, hover: undefined };
  return state.tool.leave?.(next, state.draft) ?? next;
}

export function clickMap(state: State, input: PointerInput): State {
  const { index, tool, draft } = state;
  return index && tool.click ? tool.click(state, draft, input) : state;
}

/** It gives nothing unless the tool takes hold of something. */
export function pressMap(state: State, input: PointerInput): State | undefined {
  return state.index && state.tool.down?.(state, state.draft, input);
}

export function releasePress(state: State, input: PointerInput): State {
  return state.tool.up?.(state, state.draft, input) ?? state;
}

export function cancelPress(state: State): State {
  return state.tool.cancel?.(state, state.draft) ?? state;
}

/**
 * Selects what lies under the pointer, or asks which of several things is meant. With Shift, the
 * first of them joins the selection or leaves it. A click on the selected input of a running chip
 * turns it over, unless it is the end of a double click, which zooms.
 */
export function selectAt(state: State, { point, zoom, hasShift, isRepeat }: PointerInput): State {
  const things = thingsUnder(state.index!, point, zoom, shownWires(state));
  if (hasShift) return things.length > 0 ? toggleSelected(state, things[0]) : state;
  const input = !isRepeat && selectedInputAmong(state, things);
  if (input) return toggleInput(state, input);
  return things.length > 1 ? { ...state, choice: { point, things } } : select(state, things[0]);
}

function hoverAt(state: State, { point, zoom, left, top }: PointerInput): Hover | undefined {
  const index = state.index!;
  const pin = index.portAt(point, pixelsToUnits(REACH, zoom))?.owner;
  const isAimedAt = pin && (zoom >= MIN_PORT_ZOOM || showsPorts(pin.cell, zoom));
  const target = isAimedAt ? pin : thingsUnder(index, point, zoom, shownWires(state)).at(0);
  return target && { target, left, top };
}
