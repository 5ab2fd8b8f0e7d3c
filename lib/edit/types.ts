/** Edits to a type, and to the cells and wires that must follow it. */

import { analyse, type Parsed } from "../analysis/analyse.ts";
import {
  boxAround,
  flatten,
  type Orientation,
  placePort,
  pointsFrom,
  type Polyline,
} from "../geometry/plane.ts";
import { lineMove, refitted } from "../geometry/refit.ts";
import type { Pin } from "../model.ts";
import type { Colour, Direction } from "../names/vocabulary.ts";
import { canonicalInput } from "../query/lookup.ts";
import { drives, inheritedPoints } from "../query/pins.ts";
import { type Edit, type Span, textIn } from "../source/source.ts";
import type { CellStatement, Layout, Name, TypeStatement } from "../syntax/ast.ts";
import { isBehavioural } from "../syntax/parts.ts";
import { tokensIn } from "../syntax/rescan.ts";
import { spellCoordinates, spellName, whyNotAName } from "../syntax/spell.ts";
import { quote } from "../util/messages.ts";
import { type Move, wiresFollowing } from "./carry.ts";
import type { TypeStep } from "./change.ts";
import { soleDefinitionOf, statementsOf } from "./definitions.ts";
import { isDocKeyword } from "./describe.ts";
import { insertion, removals } from "./lines.ts";
import { redraw } from "./redraw.ts";
import { EditError } from "./refusal.ts";
import { relistPins } from "./relist.ts";
import { planRenames, renamesOf } from "./rename.ts";

export function planTypeStep(step: TypeStep, analysis: Parsed): Edit[] {
  const type = soleDefinitionOf(analysis, "type", step.type);
  if (step.kind === "set-colour") return setColour(type, step.colour);
  if (step.kind === "resize-type") return resize(type, step.corners, analysis);
  if (step.kind === "add-port") return addPort(type, step, analysis);

  const port = type.ports.find(({ name }) => name.text === canonicalInput(step.port))?.name;
  if (!port) throw new EditError(`The type ${quote(step.type)} has no port ${quote(step.port)}`);
  switch (step.kind) {
    case "move-port":
      return movePort(type, port, step.line, step.points, analysis);
    case "rename-port":
      return renamePort(type, port, step.to, analysis);
    case "set-direction":
      return setDirection(type, port, step.direction, analysis);
    case "delete-port":
      return deletePort(type, port, analysis);
  }
}

function setColour({ name, colour }: TypeStatement, wanted: Colour): Edit[] {
  if (colour?.value === wanted) return [];
  return [colour ? { span: colour, text: wanted } : insertion(name.source, name.end, `:${wanted}`)];
}

/** Ports lie relative to the centre of the box, so they stay where they are if all edges follow. */
function resize(type: TypeStatement, corners: Polyline, analysis: Parsed): Edit[] {
  if (!type.box) throw new EditError(`The type ${quote(type.name.text)} has no box`);
  const old = boxAround(pointsFrom(type.box.value));
  const follow = (points: Polyline, orientation: Orientation): Polyline => {
    const lines = [pointsFrom(type.box!.value), corners];
    const [from, to] = placePort(lines, old, boxAround(points), orientation).map(boxAround);
    return refitted(points, from, to);
  };
  return [
    ...redraw(type.box, () => corners),
    ...cellsOf(type, analysis).flatMap(({ box, orientation }) =>
      box && orientation ? redraw(box, (points) => follow(points, orientation.value)) : []
    ),
  ];
}

function addPort(
  type: TypeStatement,
  { port, direction, points }: TypeStep & { kind: "add-port" },
  { symbols }: Parsed,
): Edit[] {
  const problem = whyNotAName(port);
  if (problem) throw new EditError(problem);
  // A helper of the type's logic holds its name too.
  const [holder] = symbols.lookUp("port", canonicalInput(port), type.name.text);
  if (holder) throw new EditError(`The name ${quote(port)} is taken here`, holder.name);
  const last = type.ports.at(-1), { source } = type.span;
  const { end } = last?.direction ?? last?.name ?? type.colour ?? type.name;
  const suffix = direction === "in" && !isDocKeyword(port) ? "" : `:${direction}`;
  const declaration = insertion(source, end, ` ${spellName(port)}${suffix}`);
  return [declaration, ...points.length > 0 ? [addPoints(type, port, points)] : []];
}

/** The line after a port's last is a new one. */
function movePort(
  type: TypeStatement,
  port: Name,
  line: number,
  points: Polyline,
  analysis: Parsed,
): Edit[] {
  const lines = type.portPoints.filter((it) => it.port.text === port.text);
  if (line === lines.length && points.length > 0) return [addPoints(type, port.text, points)];
  if (lines[line]?.coordinates.value.length !== 2 * points.length) {
    throw new EditError(`The port ${quote(port.text)} has no such points`);
  }
  const { coordinates } = lines[line], old = pointsFrom(coordinates.value);
  const moveOf = ({ cell, port: { name }, hasOwnPoints }: Pin): Move | undefined => {
    if (cell.type.name !== type.name.text || name !== port.text || hasOwnPoints) return undefined;
    const [from, to] = inheritedPoints(cell, { polylines: [old, points] });
    return from && lineMove(from, to);
  };
  return [...redraw(coordinates, () => points), ...wiresFollowing(analysis, moveOf)];
}

/** The points are set off as the last ones are, which may be by a line of their own. */
function addPoints({ box, portPoints, name }: TypeStatement, port: string, line: Polyline): Edit {
  if (!box) throw new EditError(`The type ${quote(name.text)} has no box to place a port in`);
  const { source } = box, last = portPoints.at(-1);
  const lineStart = last && source.text.lastIndexOf("\n", last.port.start);
  const gap = last && /^\n[^\S\n]*$/.exec(source.text.slice(lineStart, last.port.start))?.[0];
  const end = Math.max(box.end, last?.coordinates.end ?? 0);
  return insertion(
    source,
    end,
    `${gap ?? " "}${spellName(port)}${spellCoordinates(flatten(line))}`,
  );
}

/** Types that share a `LOGIC` or a `MEMORY` share the names in it, so the port is renamed in each. */
function renamePort(type: TypeStatement, port: Name, to: string, analysis: Parsed): Edit[] {
  const resolved = analyse(analysis.inputs, analysis.options, analysis), { symbols } = resolved;
  const [definition] = symbols.lookUp("port", port.text, type.name.text);
  return planRenames(resolved, renamesOf(definition, to, symbols)).edits;
}

function setDirection(type: TypeStatement, port: Name, to: Direction, analysis: Parsed): Edit[] {
  const { direction } = type.ports.find(({ name }) => name === port)!;
  if ((direction?.value ?? "in") === to) return [];
  const declaration = !direction
    ? [insertion(port.source, port.end, `:${to}`)]
    : to === "in" && !isDocKeyword(port.text)
    ? removals(tokensIn({ ...direction, start: port.end }))
    : [{ span: direction, text: to }];
  const isOfPort = pinTest(type, port, analysis);
  return [
    ...declaration,
    ...relistPins(analysis, (pin, isSource) => ({
      port: pin.port,
      isSource: isOfPort(pin) ? drives(to) : isSource,
    })),
  ];
}

function deletePort(type: TypeStatement, port: Name, analysis: Parsed): Edit[] {
  const { symbols } = analysis, name = type.name.text;
  const use = symbols.references.find((it) =>
    it.kind === "port" && isBehavioural(it.statement) && it.name.text === port.text &&
    symbols.typesOf(it).includes(name)
  );
  if (use) {
    const keyword = use.statement.kind.toUpperCase();
    const reason = `The ${keyword} of ${quote(name)} uses the port ${quote(port.text)}`;
    throw new EditError(`${reason}: take it out there first`, use.name);
  }
  const { direction } = type.ports.find((it) => it.name === port)!;
  const isOfPort = pinTest(type, port, analysis);
  const last = type.ports.findLast((it) => it.name !== port);
  const isExposed = last && !last.direction && isDocKeyword(textIn(last.name)) && !type.box &&
    type.description;
  return [
    ...isExposed ? [insertion(port.source, last.name.end, ":in")] : [],
    ...removals([
      { ...port, end: (direction ?? port).end },
      ...[type, ...cellsOf(type, analysis)].flatMap((it) => pointsOfPort(it, port.text)),
    ]),
    ...relistPins(
      analysis,
      (pin, isSource) => isOfPort(pin) ? undefined : { port: pin.port, isSource },
    ),
  ];
}

/** Each `port@points` of one port. */
export function pointsOfPort({ portPoints }: Layout, name: string): Span[] {
  return portPoints.filter(({ port }) => port.text === name)
    .map(({ port, coordinates }) => ({ ...port, end: coordinates.end }));
}

function cellsOf({ name }: TypeStatement, analysis: Parsed): CellStatement[] {
  return statementsOf(analysis, "cell").filter(({ type }) => type?.text === name.text);
}

/** Tells the pins of a port. It refuses one whose cell has another type under some condition. */
function pinTest(
  type: TypeStatement,
  port: Name,
  analysis: Parsed,
): (pin: { cell: string; port: string }) => boolean {
  const cells = Map.groupBy(cellsOf(type, analysis), ({ name }) => name.text);
  return (pin) => {
    const own = pin.port === port.text && cells.get(pin.cell);
    if (own && own.length < analysis.symbols.lookUp("cell", pin.cell).length) {
      const reason = `The cell ${quote(pin.cell)} has another type under another condition`;
      throw new EditError(`${reason}: make this change in the text`, own[0].name);
    }
    return Boolean(own);
  };
}
