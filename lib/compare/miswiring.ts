/** Turns the pins that are out of place into disagreements, one for each cause. */

import { type Both, both, type Graph, type Side, SIDES } from "../match/graph.ts";
import { constantOf } from "../match/response.ts";
import type { FlatCell, FlatPin, FlatWire } from "../query/flatten.ts";
import { drives, quotePin } from "../query/pins.ts";
import { groupBySharedKeys } from "../util/graph.ts";
import { listed, quote } from "../util/messages.ts";
import { type Disagreement, type DrawingCounts, SIDE_NAMES } from "./comparison.ts";
import { type Bundle, counterpartOf, isWire, type Net, type Wiring } from "./wires.ts";

/** The other part of a split wire may as well be the stray one, unless it is this much larger. */
const COMPARABLE_FACTOR = 2;

/** Pins that are out of place together. */
interface Stray {
  readonly bundle: Bundle;
  /** On each side, the net that they are on. */
  readonly nets: Both<Net>;
  /** On each side, the net on which the other side has them, if there is one. */
  readonly homes: Both<Net | undefined>;
}

export function findMiswiring(
  graphs: Both<Graph>,
  wiring: Wiring,
  isPaired: (cell: FlatCell) => boolean,
  drawing: DrawingCounts,
): Disagreement[] {
  const strays: Stray[] = [];
  for (const bundle of wiring.strays) {
    const nets = [bundle.a, bundle.b] as const;
    const stray = { bundle, nets, homes: both((side) => counterpartOf(nets[1 - side], wiring)) };
    if (SIDES.some((side) => meetsOutside(stray, side, graphs[side]))) drawing.openEdges++;
    else if (SIDES.some((side) => hasSameConstant(stray, side))) drawing.constants++;
    else strays.push(stray);
  }
  return groupByCause(strays).map((group) => {
    const pins = both((side) => unique(group.flatMap((it) => pinsAt(it.bundle, side))));
    return {
      cause: group.some(isSplit) ? "split" : "moved",
      message: group.map((stray) => describe(stray, isPaired)).join(" "),
      pins,
      cells: both((side) =>
        unique([
          ...pins[side].map(({ cell }) => cell),
          ...group.flatMap((stray) => bystandersOf(stray, side, wiring, isPaired)),
        ])
      ),
      wires: both((side) =>
        unique(group.flatMap(({ nets, homes }) => [nets[side], homes[side]]).filter(isWire))
      ),
    };
  });
}

/** Two wires that both leave a part may be joined where it cannot show that. */
function meetsOutside({ nets, homes }: Stray, side: Side, { wires }: Graph): boolean {
  return !homes[1 - side] &&
    [nets[side], homes[side]].every((net) => isWire(net) && wires.get(net)!.isOpen);
}

function hasSameConstant({ nets, homes }: Stray, side: Side): boolean {
  const [own, wanted] = [nets[side], homes[side]].map((it) =>
    isWire(it) ? constantOf(it) : undefined
  );
  return own !== undefined && own === wanted;
}

function isSplit({ nets, homes }: Stray): boolean {
  return nets.every(isWire) && homes.includes(undefined);
}

/** Pins that have changed places are one mistake. So are several moves of the very same cells. */
function groupByCause(strays: readonly Stray[]): Stray[][] {
  return groupBySharedKeys(strays, (stray) => {
    if (isSplit(stray)) return [];
    const { bundle, nets, homes } = stray;
    const cells = unique(pinsAt(bundle, 0).map(({ cell }) => cell.name));
    const ends = [nets[0], homes[0]].map((net) => net && nameOf(net)).sort();
    return [`cells ${cells.join(" ")}`, ...homes[0] ? [`nets ${ends.join(" ")}`] : []];
  });
}

/** The cells that have no blamed pin, but may be the cause as well. */
function bystandersOf(
  stray: Stray,
  side: Side,
  wiring: Wiring,
  isPaired: (cell: FlatCell) => boolean,
): FlatCell[] {
  const { bundle, nets } = stray;
  const rest = wiring.kept.get(nets[0]) ?? wiring.kept.get(nets[1])!;
  if (isSplit(stray)) {
    const isComparable = rest.weight <= COMPARABLE_FACTOR * Math.max(bundle.weight, 2);
    const others = isComparable ? pinsAt(rest, side).map(({ cell }) => cell) : [];
    return [...cellsBetween(stray, side, isPaired), ...others];
  }
  const output = confusedOutput(stray, side);
  return output ? [output.cell] : [];
}

/** Pins on the wrong output of a flip-flop are that flip-flop's mistake as much as their own. */
function confusedOutput({ nets, homes }: Stray, side: Side): FlatPin | undefined {
  const [own, wanted] = [nets[side], homes[side]].map(driversOf);
  return own.find(({ cell }) =>
    wanted.some((it) => it.cell === cell) &&
    cell.pins.filter(({ port }) => drives(port.direction)).length === 2
  );
}

/** The cells that only this side has, and that stand between the two parts of a split wire. */
function cellsBetween(
  { nets, homes }: Stray,
  side: Side,
  isPaired: (cell: FlatCell) => boolean,
): FlatCell[] {
  const own = nets[side], home = homes[side];
  if (!isWire(own) || !isWire(home)) return [];
  const bridges = (from: FlatWire, to: FlatWire): FlatCell[] =>
    to.sources.map(({ cell }) => cell)
      .filter((cell) => !isPaired(cell) && cell.pins.some(({ wire }) => wire === from));
  return unique([...bridges(own, home), ...bridges(home, own)]);
}

function describe(stray: Stray, isPaired: (cell: FlatCell) => boolean): string {
  return SIDES.map((side) => {
    const pins = pinsAt(stray.bundle, side), verb = pins.length === 1 ? "is" : "are";
    const subject = listed(pins.map(quotePin), "and");
    const place = placeOf(stray, side, isPaired);
    return `In ${SIDE_NAMES[side]}, ${subject} ${verb} ${place}.${describeUndriven(stray, side)}`;
  }).join(" ");
}

/** Where the blamed pins are the drivers, the harm is done to the others. */
function describeUndriven(stray: Stray, side: Side): string {
  const home = stray.homes[side];
  if (!isSplit(stray) || !isWire(home) || home.sources.length > 0) return "";
  if (driversOf(stray.nets[side]).length === 0) return "";
  return ` That leaves ${listed(home.drains.map(quotePin), "and")} without a driver.`;
}

function placeOf(stray: Stray, side: Side, isPaired: (cell: FlatCell) => boolean): string {
  const net = stray.nets[side], home = stray.homes[side], known = stray.homes[1 - side];
  if (!isWire(net)) return "not connected";
  const place = `on ${quote(net.name)}`, output = confusedOutput(stray, side);
  if (output) return `${place}, which comes from ${quotePin(output)}`;
  if (home && !known) {
    const between = cellsBetween(stray, side, isPaired).map(({ name }) => quote(name));
    return between.length > 0
      ? `${place}, with ${listed(between, "and")} between that and ${nameOf(home)}`
      : `${place}, apart from ${nameOf(home)}`;
  }
  const isRenamed = known && side === 1 && nameOf(known) !== nameOf(net);
  return isRenamed ? `${place}, which is ${SIDE_NAMES[0]}'s ${nameOf(known)}` : place;
}

function driversOf(net: Net | undefined): readonly FlatPin[] {
  if (isWire(net)) return net.sources;
  return net && drives(net.port.direction) ? [net] : [];
}

function pinsAt({ pins }: Bundle, side: Side): FlatPin[] {
  return unique(pins.map((pair) => pair[side]));
}

function nameOf(net: Net): string {
  return isWire(net) ? quote(net.name) : quotePin(net);
}

function unique<T>(items: readonly T[]): T[] {
  return [...new Set(items)];
}
