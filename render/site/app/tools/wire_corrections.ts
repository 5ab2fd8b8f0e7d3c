/** The corrections of wires. Each gives the state with its edit submitted, or says why not. */

import type { Change } from "../../../../lib/edit/change.ts";
import { flatten, type Polyline } from "../../../../lib/geometry/plane.ts";
import type { Place } from "../../../../lib/geometry/wire_joints.ts";
import { shortName } from "../../../../lib/names/overbars.ts";
import { COLOURS } from "../../../../lib/names/vocabulary.ts";
import { drives, pinsOf } from "../../../../lib/query/pins.ts";
import { whyNotAName } from "../../../../lib/syntax/spell.ts";
import { listed, quote } from "../../../../lib/util/messages.ts";
import type { MapPin, MapWire } from "../../map_netlist.ts";
import { proposeWireName } from "../netlist/naming.ts";
import { connectionOf, rounded } from "../netlist/tracing.ts";
import {
  branchAt,
  bridgeBetween,
  halvesAt,
  isCorner,
  isEnd,
  ledTo,
  type Piece,
  pieceCount,
  pinsLost,
} from "../netlist/wire_shape.ts";
import { destinationsOf, submit, takenNames } from "../state/editing.ts";
import { select } from "../state/selection.ts";
import type { State } from "../state/state.ts";

/** The map and the import give these names to wires that have no source. */
const MADE_UP_NAME = /^(new_wire(_\d+)?|w\d+)$/;

export function redrawing(
  wire: MapWire,
  to: readonly Polyline[],
): Change & { kind: "redraw-wire" } {
  return { kind: "redraw-wire", wire: wire.name, from: wire.polylines, to };
}

/** Submits a change, and says something about it once it is saved. */
export function submitSaying(
  state: State,
  change: Change,
  message: string,
  outline?: readonly Polyline[],
): State {
  return submit(state, change, { outline, onDone: (it) => message ? { ...it, message } : it });
}

export function disconnectedText(pins: readonly MapPin[]): string {
  return pins.length > 0 ? `Disconnected ${namesOf(pins)}.` : "";
}

export function deleteBranch(state: State, wire: MapWire, place: Place): State {
  const { rest } = branchAt(wire, place, state.index!), lost = pinsLost(wire, rest, state.index!);
  if (rest.every((line) => line.length === 0)) {
    return { ...state, message: "This is the wire's only branch. Delete removes the whole wire." };
  }
  const change = { ...redrawing(wire, rest), disconnect: lost.map(connectionOf) };
  const [before, after] = [wire.polylines, rest].map((it) => pieceCount(wire, it, state.index!));
  const gap = after > before
    ? `${quote(wire.name)} is still one wire, but is now drawn in ${after} pieces. ` +
      "Join them with a branch, or undo and use Split to make two wires."
    : "";
  return submitSaying(state, change, `${disconnectedText(lost)} ${gap}`.trim());
}

/** Removes the corner at a place, or else adds one there. */
export function toggleCorner(state: State, wire: MapWire, place: Place): State {
  const { line, at, point } = place, points = wire.polylines[line];
  if (isCorner(place) && points.length <= 2) {
    return { ...state, message: "A line needs its two ends. Delete the branch instead." };
  }
  const lines = wire.polylines.with(
    line,
    isCorner(place)
      ? points.toSpliced(at, 1)
      : points.toSpliced(Math.ceil(at), 0, rounded(point, state.index!)),
  );
  const lost = isEnd(place, wire) ? pinsLost(wire, lines, state.index!) : [];
  const change = { ...redrawing(wire, lines), disconnect: lost.map(connectionOf) };
  return submitSaying(state, change, disconnectedText(lost));
}

/** The half with the source keeps the name, and all that neither half reaches. */
export function splitWire(state: State, wire: MapWire, cut: Place): State {
  const index = state.index!, refuse = (message: string): State => ({ ...state, message });
  const port = index.portAt(cut.point, index.netlist.settings.lintTolerance)?.owner;
  if (port?.wire === wire) {
    return refuse(`${namesOf([port])} would lie on both halves. Split the wire beside it.`);
  }
  if (isEnd(cut, wire)) return refuse("A wire cannot be split at the end of a line.");
  const halves = halvesAt(wire, cut, index);
  if (!halves) return refuse("The halves would still be joined, since the wire runs in a loop.");

  const sourcesIn = ({ pins }: Piece): MapPin[] => pins.filter((it) => wire.sources.includes(it));
  const [kept, parted] = halves
    .sort((a, b) => sourcesIn(b).length - sourcesIn(a).length || b.pins.length - a.pins.length);
  const rest = wire.polylines
    .map((line, i) => i === cut.line ? kept.lines[i] : parted.lines[i].length > 0 ? [] : line);
  const name = proposeWireName(parted.pins, takenNames(state, "wire")), sources = sourcesIn(parted);
  const statement = {
    kind: "wire",
    name,
    signal: wire.signal?.name,
    unchecked: sources.length > 1 && sources.some(({ port }) => port.direction === "out"),
    polylines: parted.lines.filter((line) => line.length > 0).map(flatten),
  } as const;
  const give = parted.pins.map(connectionOf);
  const changes: Change[] = [
    redrawing(wire, rest),
    {
      kind: "add",
      statements: [statement],
      files: destinationsOf(state),
      conditionOf: { of: "wire", name: wire.name },
    },
    { kind: "move-pins", wire: wire.name, other: name, give, take: [] },
  ];
  const unsure = pinsOf(wire).filter((pin) => !halves.some(({ pins }) => pins.includes(pin)));
  const doubt = unsure.length > 0
    ? ` Neither half reaches ${namesOf(unsure)}, which stayed on ${quote(wire.name)}.`
    : "";
  const message = `The other half is now the wire ${quote(name)}.${doubt}`;
  return submitSaying(state, { kind: "all", changes }, message);
}

/** A name that somebody chose lives on, and of two such the one with a source. */
function joining(wires: readonly MapWire[]): Change & { kind: "join-wires" } {
  const rank = ({ name, sources }: MapWire): number =>
    MADE_UP_NAME.test(name) ? 0 : sources.length > 0 ? 2 : 1;
  const [wire, other] = wires.toSorted((a, b) => rank(b) - rank(a));
  return { kind: "join-wires", wire: wire.name, other: other.name, keepAlias: rank(other) > 0 };
}

export function joinWires(state: State, wires: readonly MapWire[]): State {
  const join = joining(wires), line = bridgeBetween(wires[0], wires[1], state.index!);
  const bridge: Change[] = line ? [{ kind: "add-branch", wire: join.wire, line, connect: [] }] : [];
  const message = `Joined ${quote(join.other)} to ${quote(join.wire)}` +
    (join.keepAlias ? ", and kept its name as an alias." : ".") +
    (line ? " A new line closes the gap between them." : "");
  const heir = select(state, wires.find(({ name }) => name === join.wire));
  return submitSaying(heir, { kind: "all", changes: [join, ...bridge] }, message, line && [line]);
}

/** The pairs of pins that two wires may have mixed up: two inputs or two outputs of one cell. */
export function likelyExchanges([one, other]: readonly MapWire[]): [MapPin, MapPin][] {
  return pinsOf(one).flatMap((a) =>
    pinsOf(other)
      .filter((b) => a.cell === b.cell && drives(a.port.direction) === drives(b.port.direction))
      .map((b): [MapPin, MapPin] => [a, b])
  );
}

/** Each of two pins goes to the other's wire, and the wires are redrawn to match. */
export function exchangePins(state: State, a: MapPin, b: MapPin): State {
  const lead = (old: MapPin, pin: MapPin): Change =>
    redrawing(old.wire!, ledTo(old.wire!, old, pin, state.index!));
  const changes: Change[] = [lead(a, b), lead(b, a), {
    kind: "move-pins",
    wire: a.wire!.name,
    other: b.wire!.name,
    give: [connectionOf(a)],
    take: [connectionOf(b)],
  }];
  return submitSaying(state, { kind: "all", changes }, `Exchanged ${namesOf([a, b])}.`);
}

/** An empty name means no class. A new class gets a colour that no other has, if one is left. */
export function setSignal(state: State, wires: readonly MapWire[], signal: string): State {
  const problem = signal && whyNotAName(signal);
  if (problem) return { ...state, message: `${problem}.` };
  const { signals } = state.index!.netlist, isNew = signal && !state.index!.has("signal", signal);
  // Wires without a class are blue.
  const colour =
    COLOURS.find((it) =>
      it !== "black" && it !== "blue" && !signals.some(({ colour }) => colour === it)
    ) ?? "red";
  const changes = wires.map(({ name }, i): Change => ({
    kind: "set-signal",
    wire: name,
    signal: signal || undefined,
    colour: isNew && i === 0 ? colour : undefined,
  }));
  const message = isNew ? `Defined the signal class ${quote(signal)}, in ${colour}.` : "";
  return submitSaying(state, { kind: "all", changes }, message);
}

function namesOf(pins: readonly MapPin[]): string {
  return listed(
    pins.map(({ cell, port }) => `${shortName(cell.name)}.${shortName(port.name)}`),
    "and",
  );
}
