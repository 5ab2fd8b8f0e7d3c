/** Pairs the pins of paired cells by their roles, whatever wires they are on. */

import type { Dictionary } from "../match/dictionary.ts";
import { type Both, both, edgeBetween, type Node, type Port } from "../match/graph.ts";
import { isIdentity, type PortMap } from "../match/port_map.ts";
import type { FlatCell, FlatPin } from "../query/flatten.ts";
import type { DrawingCounts } from "./comparison.ts";

/** `cells` are the first side's paired cells. */
export function pairPins(
  cells: readonly Node<FlatCell>[],
  dictionary: Dictionary,
  drawing: DrawingCounts,
): Both<FlatPin>[] {
  return cells.flatMap((cell) => {
    const pair = cellsOf(cell), entry = dictionary.entryFor(pair[0].type, pair[1].type);
    const ports = entry ? portsByRole(cell, entry, drawing) : portsOnSameWires(cell);
    return ports.map((own) => both((side) => pinAt(pair[side], own[side])));
  });
}

/** A paired cell of the first side, and its partner. */
export function cellsOf({ thing, partner }: Node<FlatCell>): Both<FlatCell> {
  return [thing, partner!.thing as FlatCell];
}

function portsByRole(cell: Node, entry: PortMap, drawing: DrawingCounts): Both<Port>[] {
  const permutation = entry.permutationOf(cell);
  const isExchanged = !isIdentity(permutation) && entry.allows(permutation);
  if (isExchanged) drawing.exchangedInputs++;
  drawing.doubledPins += entry.doubles[0].size + entry.doubles[1].size;
  const [as, bs] = both((side) => entry.terminals(side));
  return as.flatMap((own, i) =>
    own.flatMap((a) => bs[isExchanged ? permutation[i] : i].map((b): Both<Port> => [a, b]))
  );
}

/** Where the type is in dispute, that is the cause, and pins that differ are only its symptoms. */
function portsOnSameWires(cell: Node): Both<Port>[] {
  return cell.edges.flatMap(({ to, ports }): Both<Port>[] => {
    const met = to.partner && edgeBetween(cell.partner!, to.partner);
    return met ? [[ports[0], met.ports[0]]] : [];
  });
}

function pinAt({ pins, type }: FlatCell, port: Port): FlatPin {
  return pins[type.ports.indexOf(port)];
}
