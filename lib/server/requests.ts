/** The form of each request that the map posts. A new kind or field does not compile until it is here. */

import type { EditRequest } from "../../render/site/data.ts";
import type { FindRequest } from "../../render/site/finds.ts";
import type { Change, Destinations, DrawnStatement, DrawnThing, Retyping } from "../edit/change.ts";
import type { Box, Orientation, Point } from "../geometry/plane.ts";
import { COLOURS, DIRECTIONS, FLAGS } from "../names/vocabulary.ts";
import type { PlainCondition, PlainConnection } from "../syntax/plain.ts";
import {
  byKind,
  flag,
  index,
  type Kinds,
  list,
  number,
  object,
  oneOf,
  optional,
  pair,
  type Shape,
  text,
} from "./shape.ts";

const point = object<Point>({ y: number, x: number });
const orientation = object<Orientation>({ rotation: oneOf([0, 90, 180, 270]), flipped: flag });
const condition = optional(object<PlainCondition>({ tag: text, needsTag: flag }));
const connection = object<PlainConnection>({ cell: text, port: text, condition });
const thing = { of: oneOf(["type", "cell", "wire"]), name: text };
const ofPort = { type: text, port: text };
const retyping = object<Retyping>({
  cell: text,
  ports: list(object<Retyping["ports"][number]>({ from: text, to: optional(text) })),
});
/** A request needs to name only the files that its statements go to. */
const destinations = object<Partial<Destinations>>({
  type: optional(text),
  cell: optional(text),
  wire: optional(text),
}) as Shape<Destinations>;

const named = { name: text, condition, description: optional(text) };
const layout = {
  box: optional(list(number)),
  portPoints: optional(list(object({ port: text, points: list(number) }))),
};
const statement = byKind<DrawnStatement>({
  type: {
    ...named,
    ...layout,
    colour: optional(oneOf(COLOURS)),
    ports: list(object({ name: text, direction: oneOf(DIRECTIONS) })),
    docUrl: optional(text),
  },
  cell: {
    ...named,
    ...layout,
    type: text,
    orientation: optional(orientation),
    flags: optional(list(oneOf(FLAGS))),
    category: optional(text),
    attributes: optional(list(object({ key: text, value: text }))),
  },
  wire: {
    ...named,
    signal: optional(text),
    unchecked: optional(flag),
    sources: optional(list(connection)),
    drains: optional(list(connection)),
    polylines: optional(list(list(number))),
  },
});

const change: Shape<Change> = (value, path) => byKind<Change>(CHANGES)(value, path);

const CHANGES: Kinds<Change> = {
  "all": { changes: list(change) },
  "add": {
    statements: list(statement),
    files: destinations,
    conditionOf: optional(object<DrawnThing>(thing)),
  },
  "add-branch": { wire: text, line: list(point), connect: list(connection) },
  "move-corner": {
    wire: text,
    line: index,
    corner: index,
    to: point,
    connect: optional(connection),
    disconnect: optional(connection),
  },
  "redraw-wire": {
    wire: text,
    from: list(list(point)),
    to: list(list(point)),
    connect: optional(list(connection)),
    disconnect: optional(list(connection)),
  },
  "move-pins": { wire: text, other: text, give: list(connection), take: list(connection) },
  "join-wires": { wire: text, other: text, keepAlias: flag },
  "set-signal": { wire: text, signal: optional(text), colour: optional(oneOf(COLOURS)) },
  "move-cell": { cell: text, by: point },
  "resize-cell": { cell: text, corners: list(point), withWires: optional(flag) },
  "turn-cell": { cell: text, by: orientation },
  "carry-cells": { cells: list(text), turn: optional(orientation), by: optional(point) },
  "set-colour": { type: text, colour: oneOf(COLOURS) },
  "resize-type": { type: text, corners: pair(point) },
  "add-port": { ...ofPort, direction: oneOf(DIRECTIONS), points: list(point) },
  "move-port": { ...ofPort, line: index, points: list(point) },
  "rename-port": { ...ofPort, to: text },
  "set-direction": { ...ofPort, direction: oneOf(DIRECTIONS) },
  "delete-port": ofPort,
  "retype": { type: text, cells: list(retyping) },
  "set-category": { cells: list(text), category: optional(text) },
  "rename": { ...thing, to: text },
  "describe": { ...thing, text },
  "delete": thing,
};

const request = byKind<EditRequest>({
  ...CHANGES,
  "undo": {},
  "redo": {},
  "skip": { move: oneOf(["undo", "redo"]) },
  "fix": { message: text, title: text },
  "align": { photo: index, matches: list(pair(point)) },
});

const findRequest = object<FindRequest>({
  module: text,
  photo: index,
  type: optional(text),
  region: optional(object<Box>({ minY: number, minX: number, maxY: number, maxX: number })),
});

export function assertFindRequest(value: unknown): asserts value is FindRequest {
  findRequest(value, []);
}

/** Throws a `Malformed` that names the first field at fault. */
export function assertEditRequest(value: unknown): asserts value is EditRequest {
  request(value, []);
}
