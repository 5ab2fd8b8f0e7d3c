import { suggestion } from "../diagnostics/fix.ts";
import { boxOf, pointsFrom, type Polyline } from "../geometry/plane.ts";
import type { Cell } from "../model.ts";
import { nearest } from "../names/nearest.ts";
import { FLAGS, ROTATIONS } from "../names/vocabulary.ts";
import type { CellStatement, Name } from "../syntax/ast.ts";
import { type Draft, NONE } from "../util/collections.ts";
import { listed } from "../util/messages.ts";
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
    if (!info.typeInfo.portIndex.has(port.text) && reportMisplacedWord(port, info, scope)) continue;
    const index = findPort(info, name.text, port, scope);
    if (index !== undefined) (ownPoints[index] ??= []).push(pointsFrom(coordinates.value));
  }
  cell.pins = type.ports.map((port, index) => new PinRecord(cell, port, ownPoints[index]));
  scope.cells.define(name, info);
}

/**
 * Any word before an `@` is parsed as a port. It returns false unless this one was meant as
 * something else.
 */
function reportMisplacedWord(name: Name, { typeInfo }: CellInfo, { log }: Scope): boolean {
  const word = name.text.toLowerCase();
  const isLike = (words: readonly string[]): boolean =>
    words.includes(word) ||
    nearest(word, words) !== undefined && !nearest(word, typeInfo.portIndex.keys());
  if (isLike(FLAGS)) {
    log.report("unexpected-token", name, `Expected a box or a port, but found "${name.text}"`, [
      `Flags (${listed(FLAGS, "and")}) follow the box and the ports' points`,
    ]);
  } else if (/^(r|rot|rotate)[-_]?\d+$/.test(word) || isLike([...ROTATIONS, "flip"])) {
    const isSpeltRight = [...ROTATIONS, "flip"].includes(word);
    const message = isSpeltRight
      ? `Expected a box or a port, but found "${name.text}"`
      : `Unknown orientation "${name.text}"`;
    log.report("unexpected-token", name, message, [
      ...suggestion(isSpeltRight ? undefined : nearest(word, ROTATIONS), name),
      `An orientation stands before the box. It is ${listed(ROTATIONS, "or")}, ` +
      'and may be followed by ",flip"',
    ]);
  } else {
    return false;
  }
  return true;
}
