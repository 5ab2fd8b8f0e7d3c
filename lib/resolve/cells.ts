import { boxOf, pointsFrom, type Polyline } from "../geometry/plane.ts";
import type { Cell } from "../model.ts";
import type { CellStatement } from "../syntax/ast.ts";
import { type Draft, NONE } from "../util/collections.ts";
import { PinRecord } from "./records.ts";
import type { CellInfo, Scope } from "./scope.ts";
import { findPort } from "./types.ts";

export function defineCell(statement: CellStatement, scope: Scope): void {
  const { name, flags } = statement;
  const category = statement.category && scope.categories.find(statement.category)?.value;
  const typeEntry = statement.type && scope.types.find(statement.type);
  if (!typeEntry?.value) {
    scope.cells.define(name, undefined);
    return;
  }

  const { type } = typeEntry.value;
  const corners = pointsFrom(statement.box?.value ?? NONE);
  const cell: Draft<Cell> = {
    name: name.text,
    description: statement.description?.value ?? "",
    span: name,
    aliases: NONE,
    type,
    category,
    orientation: statement.orientation?.value,
    box: boxOf(corners),
    corners,
    flags: flags.length > 0 ? [...new Set(flags.map((flag) => flag.value))] : NONE,
    attributes: statement.attributes,
    pins: NONE,
  };
  const info: CellInfo = { cell, typeInfo: typeEntry.value, isTypeCertain: !typeEntry.isAmbiguous };

  const ownPoints: Polyline[][] = [];
  for (const { port, coordinates } of statement.portPoints) {
    const index = findPort(info, name.text, port, scope);
    if (index !== undefined) (ownPoints[index] ??= []).push(pointsFrom(coordinates.value));
  }
  cell.pins = type.ports.map((port, index) => new PinRecord(cell, port, ownPoints[index]));
  scope.cells.define(name, info);
}
