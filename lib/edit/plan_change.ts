/** Turns a change on the map into the edits that make it. */

import { analyse, type Parsed } from "../analysis/analyse.ts";
import { flatten } from "../geometry/plane.ts";
import type { Edit } from "../source/source.ts";
import { printStatement } from "../syntax/print.ts";
import { spellCoordinates } from "../syntax/spell.ts";
import { boxOfCell, carryCells, moveCells, wiresFollowingBox } from "./carry.ts";
import type { Destinations, DrawnKind, DrawnStatement, Step } from "./change.ts";
import { retype, setCategory } from "./classify.ts";
import { requireDefinition, type StatementOf } from "./definitions.ts";
import { deleteThings } from "./delete.ts";
import { describe } from "./describe.ts";
import { append } from "./lines.ts";
import { redraw } from "./redraw.ts";
import { EditError } from "./refusal.ts";
import { planRenames } from "./rename.ts";
import { planTypeStep } from "./types.ts";
import { joinWires } from "./join_wires.ts";
import { redrawWire } from "./redraw_wire.ts";
import { setSignal } from "./signals.ts";
import { addLine, connect, movePins, reconnect } from "./wires.ts";

/** Whether the result is a sound netlist is for `revise` to find out. */
export function planChange(change: Step, analysis: Parsed): Edit[] {
  const find = <Kind extends DrawnKind>(kind: Kind, name: string): StatementOf<Kind> =>
    requireDefinition(analysis, kind, name);
  switch (change.kind) {
    case "add": {
      const model = change.conditionOf && find(change.conditionOf.of, change.conditionOf.name);
      const shared = model && { condition: model.condition };
      return change.statements.map((it) => add({ ...it, ...shared }, change.files, analysis));
    }
    case "add-branch": {
      const wire = find("wire", change.wire);
      const line = spellCoordinates(flatten(change.line));
      return [...connect(wire, change.connect, analysis), addLine(wire, line)];
    }
    case "move-corner": {
      const wire = find("wire", change.wire), line = wire.polylines[change.line];
      const hasCorner = line !== undefined && change.corner < line.value.length / 2;
      if (!hasCorner) refuse("The wire has no such corner");
      return [
        ...redraw(line, (points) => points.with(change.corner, change.to)),
        ...change.connect
          ? reconnect(
            wire,
            change.disconnect ? [change.disconnect] : [],
            [change.connect],
            analysis,
          )
          : [],
      ];
    }
    case "redraw-wire":
      return redrawWire(find("wire", change.wire), change, analysis);
    case "move-pins":
      return movePins(find("wire", change.wire), find("wire", change.other), change, analysis);
    case "join-wires":
      return joinWires(
        find("wire", change.wire),
        find("wire", change.other),
        change.keepAlias,
        analysis,
      );
    case "set-signal":
      return setSignal(find("wire", change.wire), change, analysis);
    case "move-cell":
      return moveCells([find("cell", change.cell)], { by: change.by });
    case "resize-cell": {
      const cell = find("cell", change.cell);
      return [
        ...redraw(boxOfCell(cell), () => change.corners),
        ...change.withWires ? wiresFollowingBox(cell, change.corners, analysis) : [],
      ];
    }
    case "turn-cell":
      return moveCells([find("cell", change.cell)], { turn: change.by });
    case "carry-cells": {
      const cells = new Set(change.cells.map((name) => find("cell", name)));
      return carryCells([...cells], change, analysis);
    }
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
      return deleteThings([change], analysis);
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

function refuse(reason: string): never {
  throw new EditError(reason);
}
