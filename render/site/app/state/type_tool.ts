/** Drawing a type: its box, then its ports. */

import {
  flatten,
  ORIENTATIONS,
  type Point,
  type Polyline,
} from "../../../../lib/geometry/plane.ts";
import type { Direction } from "../../../../lib/names/vocabulary.ts";
import { canonicalInput } from "../../../../lib/query/lookup.ts";
import { proposeCellName, whyNotFree } from "../netlist/naming.ts";
import { closed } from "../netlist/tracing.ts";
import { adding, chooseTool, submitDrawing, takenNames } from "./editing.ts";
import { linesOf, type Sketch } from "./sketch.ts";
import { addClick, editSketch, undoClick } from "./sketching.ts";
import type { State } from "./state.ts";
import type { DraftPort, TypeTool } from "./tool.ts";

const USUAL_OUTPUT = /^(~|n_?)?([yqxzo]|out|sum|cout)\d*(\[\d+\])?$/i;

export function directionOfDraft({ name, direction }: DraftPort): Direction {
  return direction ?? (USUAL_OUTPUT.test(name) ? "out" : "in");
}

/** Nothing until both corners have been clicked. */
export function draftCorners(sketch: Sketch): Polyline | undefined {
  return sketch.clicks.length === 2 ? linesOf(sketch)[0] : undefined;
}

export function editType(state: State, fields: Partial<TypeTool>): State {
  return state.tool.kind === "type" ? { ...state, tool: { ...state.tool, ...fields } } : state;
}

export function clickForType(state: State, { ports }: TypeTool, point: Point): State {
  if (draftCorners(state.sketch)) {
    return editType(state, { ports: [...ports, { name: "", point }] });
  }
  const next = addClick(state, [point]);
  return editSketch(next, { isActive: !draftCorners(next.sketch) });
}

export function undoTypeClick(state: State, { ports }: TypeTool): State {
  return ports.length > 0
    ? editType(state, { ports: ports.slice(0, -1) })
    : editSketch(undoClick(state), { isActive: true });
}

/** The type was drawn on a cell, so that cell is added too. Then more can be stamped. */
export function finishType(state: State, { name, ports }: TypeTool): State {
  const corners = draftCorners(state.sketch);
  if (!corners) return state;
  const names = ports.map((port) => canonicalInput(port.name));
  const problem = whyNotFree(name, takenNames(state, "type"))?.replace(/^A/, "The type's") ??
    ports.map((port, i) =>
      whyNotFree(port.name, () => names.indexOf(names[i]) < i)?.replace(/^A/, "A port's")
    ).find(Boolean);
  if (problem) return { ...state, message: problem };

  const box = flatten(corners), type = canonicalInput(name), [orientation] = ORIENTATIONS;
  const request = adding(state, {
    kind: "type",
    name,
    ports: ports.map((port) => ({ name: port.name, direction: directionOfDraft(port) })),
    box,
    portPoints: ports.map((port) => ({ port: port.name, points: flatten([port.point]) })),
  }, {
    kind: "cell",
    name: proposeCellName(type, takenNames(state, "cell")),
    type,
    orientation,
    box,
  });
  const next = submitDrawing(state, request, [closed(corners)]);
  return { ...chooseTool(next, "select"), tool: { kind: "cell", type, orientation, name: "" } };
}
