import { boxOf, pointsFrom, type Polyline } from "../geometry/plane.ts";
import type { Cell } from "../model.ts";
import type { CellStatement } from "../syntax/ast.ts";
import { NONE } from "../util/collections.ts";
import { PinRecord } from "./records.ts";
import type { CellInfo, Draft, Scope } from "./scope.ts";
import { findPort } from "./types.ts";

export function defineCell(statement: CellStatement, scope: Scope): void {
  const { name } = statement;
  const category = statement.category && scope.categories.find(statement.category)?.value;
  const typeEntry = statement.type && scope.types.find(statement.type);
  if (!typeEntry?.value) {
    scope.cells.define(name, undefined);
    return;
  }

  const { type } = typeEntry.value;
  const corners = pointsFrom(statement.box ?? NONE);
  const cell: Draft<Cell> = {
    name: name.text,
    description: statement.description,
    span: name,
    aliases: NONE,
    type,
    category,
    orientation: statement.orientation,
    box: boxOf(corners),
    corners,
    flags: statement.flags,
    attributes: statement.attributes,
    pins: NONE,
  };
  const info: CellInfo = { cell, typeInfo: typeEntry.value, isTypeCertain: !typeEntry.isAmbiguous };

  const ownPoints: Polyline[][] = [];
  for (const { port, coordinates } of statement.portPoints) {
    const index = findPort(info, name.text, port, scope);
    if (index !== undefined) (ownPoints[index] ??= []).push(pointsFrom(coordinates));
  }
  cell.pins = type.ports.map((port, index) => new PinRecord(cell, port, ownPoints[index]));
  scope.cells.define(name, info);
}
