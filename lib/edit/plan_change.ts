/** Turns a change on the map into the edits that make it. */

import { analyse, type Parsed } from "../analysis/analyse.ts";
import {
  boxAround,
  compose,
  formatOrientation,
  type Orientation,
  ORIENTATIONS,
  placePort,
  type Point,
  pointsFrom,
  type Polyline,
  shifted,
} from "../geometry/plane.ts";
import type { Edit, Span } from "../source/source.ts";
import type { CellStatement, Coordinates, NamedStatement, StatementBase } from "../syntax/ast.ts";
import { replaceTokens } from "../syntax/comments.ts";
import { printStatement } from "../syntax/print.ts";
import { quote } from "../util/messages.ts";
import type { Destinations, DrawnKind, DrawnStatement, DrawnThing, Step } from "./change.ts";
import { retype, setCategory } from "./classify.ts";
import { definitionOf, type StatementOf } from "./definitions.ts";
import { describe } from "./describe.ts";
import { append, insertion, removals, withAllowComments } from "./lines.ts";
import { redraw } from "./redraw.ts";
import { EditError } from "./refusal.ts";
import { planRenames } from "./rename.ts";
import { planTypeStep } from "./types.ts";
import { addLine, connect, reconnect } from "./wires.ts";

/** Whether the result is a sound netlist is for `revise` to find out. */
export function planChange(change: Step, analysis: Parsed): Edit[] {
  const find = <Kind extends DrawnKind>(kind: Kind, name: string): StatementOf<Kind> =>
    definitionOf(analysis, kind, name) ?? refuse(`Unknown ${kind} ${quote(name)}`);
  switch (change.kind) {
    case "add":
      return change.statements.map((it) => add(it, change.files, analysis));
    case "add-branch": {
      const wire = find("wire", change.wire);
      return [...connect(wire, change.connect, analysis), addLine(wire, change.line)];
    }
    case "move-corner": {
      const wire = find("wire", change.wire), line = wire.polylines[change.line];
      const hasCorner = line !== undefined && change.corner < line.value.length / 2;
      if (!hasCorner) refuse("The wire has no such corner");
      return [
        ...redraw(line, (points) => points.with(change.corner, change.to)),
        ...change.connect ? reconnect(wire, change.disconnect, change.connect, analysis) : [],
      ];
    }
    case "move-cell":
      return carry(
        find("cell", change.cell),
        (points) => points.map((it) => shifted(it, change.by)),
      );
    case "resize-cell":
      return redraw(boxOfCell(find("cell", change.cell)), () => change.corners);
    case "turn-cell":
      return turnCell(find("cell", change.cell), change.by);
    case "set-colour":
    case "resize-type":
    case "add-port":
    case "move-port":
    case "rename-port":
    case "set-direction":
    case "delete-port":
      return planTypeStep(change, analysis);
    case "retype":
      return retype(change, analysis);
    case "set-category":
      return setCategory(change, analysis);
    case "rename": {
      const resolved = analyse(analysis.inputs, analysis.options, analysis);
      return planRenames(resolved, [{ kind: change.of, from: change.name, to: change.to }]).edits;
    }
    case "describe":
      return describe(find(change.of, change.name), change.text);
    case "delete":
      return remove(find(change.of, change.name), change, analysis);
    default:
      return refuse(`Unknown kind of change: ${JSON.stringify((change as Step).kind)}`);
  }
}

/**
 * Each kind goes to the file that is named after it, or else the one that has most of that kind.
 */
export function usualDestinations({ files }: Parsed): Destinations {
  const usual = (kind: DrawnKind): string => {
    const counts = files.map(({ statements }) =>
      statements.filter((it) => it.kind === kind).length
    );
    const named = files.find(({ source }) => source.name.endsWith(`${kind}s.nl`));
    return (named ?? files[counts.lastIndexOf(Math.max(...counts))]).source.name;
  };
  return { type: usual("type"), cell: usual("cell"), wire: usual("wire") };
}

function add(statement: DrawnStatement, destinations: Destinations, { files }: Parsed): Edit {
  const name = destinations[statement.kind];
  const file = files.find(({ source }) => source.name === name);
  if (!file) refuse(`"${name}" is not one of the netlist's files`);
  return append(file, printStatement(statement));
}

/** Moves a cell's box, and with it the points that the cell gives its ports. */
function carry(cell: CellStatement, move: (points: Point[]) => Polyline): Edit[] {
  return [boxOfCell(cell), ...cell.portPoints.map((it) => it.coordinates)]
    .flatMap((coordinates) => redraw(coordinates, move));
}

function turnCell(cell: CellStatement, by: Orientation): Edit[] {
  const box = boxAround(pointsFrom(boxOfCell(cell).value)), { orientation, type } = cell;
  const text = formatOrientation(compose(orientation?.value ?? ORIENTATIONS[0], by));
  const turned = (points: Polyline): Polyline => placePort([points], box, box, by)[0];
  // The corners stay in their order, so that a box that keeps its place keeps its text.
  const turnBox = (corners: Polyline): Polyline => {
    const { minY, minX, maxY, maxX } = boxAround(turned(corners));
    return corners.map(({ y, x }) => ({
      y: y === box.minY ? minY : maxY,
      x: x === box.minX ? minX : maxX,
    }));
  };
  return [
    orientation ? replaceTokens(orientation, text) : insertion(type!.source, type!.end, ` ${text}`),
    ...redraw(cell.box!, turnBox),
    ...cell.portPoints.flatMap(({ coordinates }) => redraw(coordinates, turned)),
  ];
}

function boxOfCell({ box, name }: CellStatement): Coordinates {
  return box ?? refuse(`The cell ${quote(name.text)} has no box`);
}

/** Removes a statement, its aliases, a type's logic, and the wires' mentions of a cell. */
function remove(
  statement: NamedStatement,
  { of, name }: DrawnThing,
  { symbols, files }: Parsed,
): Edit[] {
  const whole = ({ span }: StatementBase): Span[] =>
    withAllowComments(span, files[span.source.index]);
  const names = new Set([name]), spans = whole(statement);
  // Under another condition the name lives on, and all that refers to it is still needed.
  if (symbols.lookUp(of, name).length > 1) return removals(spans);
  for (const other of files.flatMap((file) => file.statements)) {
    if (other.kind === "alias" && other.of.value === of && names.has(other.target!.text)) {
      for (const alias of other.aliases) names.add(alias.text);
      spans.push(...whole(other));
    } else if (other.kind === "wire" && of === "cell") {
      for (const it of [...other.sources, ...other.drains].filter(({ cell }) => cell === name)) {
        spans.push({ ...it, end: (it.condition ?? it).end });
      }
    } else if (other.kind === "logic" && of === "type") {
      const mentions = other.types.filter(({ text }) => text === name);
      spans.push(...mentions.length === other.types.length ? whole(other) : mentions);
    } else if (other.kind === "cell" && of === "type" && other.type!.text === name) {
      refuse(`The type ${quote(name)} still has cells, such as ${quote(other.name.text)}`);
    }
  }
  return removals(spans);
}

function refuse(reason: string): never {
  throw new EditError(reason);
}
