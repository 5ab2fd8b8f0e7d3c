/** Giving the selected cells another type or category. */

import type { Change, Retyping } from "../../../../lib/edit/change.ts";
import {
  type Box,
  distance,
  heightOf,
  ORIENTATIONS,
  type Polyline,
  widthOf,
} from "../../../../lib/geometry/plane.ts";
import { refitted } from "../../../../lib/geometry/refit.ts";
import { gapBetween, segmentsOf } from "../../../../lib/geometry/segments.ts";
import { refTo } from "../../../../lib/names/ref.ts";
import { canonicalInput } from "../../../../lib/query/lookup.ts";
import { inheritedPoints, quotePin } from "../../../../lib/query/pins.ts";
import { counted, listed, quote } from "../../../../lib/util/messages.ts";
import type { MapCell, MapCellType, MapPin, MapPort } from "../../map_netlist.ts";
import { turnedInto } from "../netlist/tracing.ts";
import { submit, whenSaved } from "../state/editing.ts";
import { selected, type State } from "../state/state.ts";
import { isCell } from "../netlist/things.ts";

const MAX_NAMED = 6;

export function retypeCells(state: State, names: readonly string[], written: string): State {
  return withCells(state, names, (now, cells) => {
    const { types, settings } = now.index!.netlist;
    const type = types.find(({ name }) => name === canonicalInput(written));
    if (!type) return { ...now, message: `There is no type ${quote(written)}.` };
    const pairings = cells.filter((cell) => cell.type !== type)
      .map((cell) => ({ cell, heirs: pairPorts(cell, type, settings.lintTolerance) }));
    if (pairings.length === 0) return now;

    const retypings = pairings.map(({ cell, heirs }): Retyping => ({
      cell: cell.name,
      ports: cell.pins.map((pin) => ({ from: pin.port.name, to: heirs.get(pin)?.name }))
        .filter(({ from, to }) => from !== to),
    }));
    const changes: Change[] = [
      { kind: "retype", type: type.name, cells: retypings },
      ...pairings.flatMap(({ cell }) => resizing(cell, type, settings.lintTolerance)),
    ];
    const dropped = pairings.flatMap(({ cell, heirs }) =>
      cell.pins.filter((pin) => pin.wire && !heirs.has(pin))
    );
    const onDone = (later: State): State => ({ ...later, message: reportOf(dropped) });
    return submit(now, { kind: "all", changes }, { onDone });
  });
}

/** An empty name takes the cells out of their categories. */
export function categoriseCells(state: State, names: readonly string[], category: string): State {
  return withCells(
    state,
    names,
    (now, cells) =>
      submit(now, { kind: "set-category", cells: namesOf(cells), category: category || undefined }),
  );
}

/** It waits for the earlier edits, which may change the cells' ports, or their names. */
function withCells(
  state: State,
  names: readonly string[],
  action: (state: State, cells: MapCell[]) => State,
): State {
  const isSelection = namesOf(selected(state).filter(isCell)).join(" ") === names.join(" ");
  return whenSaved(state, (now) => {
    // The selection follows a cell that is renamed.
    const subjects = isSelection && now.selectionId === state.selectionId
      ? selected(now)
      : now.index!.resolveAll(names.map((name) => refTo("cell", name)));
    const cells = subjects.filter(isCell);
    return cells.length === names.length
      ? action(now, cells)
      : { ...now, message: "The cells have just changed. Try again." };
  });
}

function namesOf(cells: readonly MapCell[]): string[] {
  return cells.map(({ name }) => name);
}

/** Each pin goes to the port of its name, or else to the nearest free one in its place. */
function pairPorts(cell: MapCell, type: MapCellType, reach: number): Map<MapPin, MapPort> {
  const heirs = new Map<MapPin, MapPort>();
  const free = new Set(type.ports);
  const pair = (pin: MapPin, port: MapPort | undefined): void => {
    if (pin.wire && port?.direction === "nc") return;
    if (port && !heirs.has(pin) && free.delete(port)) heirs.set(pin, port);
  };
  for (const pin of cell.pins) pair(pin, type.ports.find(({ name }) => name === pin.port.name));
  const candidates = [...free].flatMap((port) => {
    const place = inheritedPoints({ ...cell, type }, port);
    return cell.pins.map((pin) => ({ pin, port, gap: leastGap(pin.polylines, place) }));
  });
  const near = candidates.filter(({ gap }) => gap <= reach).sort((a, b) => a.gap - b.gap);
  for (const { pin, port } of near) pair(pin, port);
  return heirs;
}

function leastGap(one: readonly Polyline[], other: readonly Polyline[]): number {
  const others = segmentsOf(other);
  return Math.min(
    ...segmentsOf(one).flatMap((a) => others.map((b) => distance(...gapBetween(a, b)))),
  );
}

/** A cell that had the size of its old type takes that of the new one, about its centre. */
function resizing(cell: MapCell, type: MapCellType, tolerance: number): Change[] {
  const { box, orientation = ORIENTATIONS[0] } = cell;
  if (!box || !cell.type.box || !type.box) return [];

  const areAlike = (a: Box, b: Box): boolean =>
    [widthOf, heightOf].every((size) => Math.abs(size(a) - size(b)) <= tolerance);
  const [from, to] = [cell.type.box, type.box].map((it) => turnedInto(it, orientation, box));
  if (!areAlike(box, from) || areAlike(from, to)) return [];
  return [{ kind: "resize-cell", cell: cell.name, corners: refitted(cell.corners, from, to) }];
}

function reportOf(dropped: readonly MapPin[]): string {
  if (dropped.length === 0) return "Every connection was kept.";
  const named = dropped.slice(0, MAX_NAMED)
    .map((pin) => `${quotePin(pin)} from ${quote(pin.wire!.name)}`);
  const others = dropped.length - named.length;
  const all = others > 0 ? [...named, counted(others, "other")] : named;
  return `Dropped ${listed(all, "and")}: the new type has no port of that name or place.`;
}
