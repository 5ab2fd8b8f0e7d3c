/** Which types and ports of two libraries correspond. It is learnt from the paired cells. */

import type { CircuitType } from "../query/circuit.ts";
import { drives } from "../query/pins.ts";
import { connectedGroups, heaviestMatching, type Link, Votes } from "./assignment.ts";
import { MAX_LOCAL_PINS } from "./colours.ts";
import { type Both, both, type Graph, type Node, type Port, SIDES } from "./graph.ts";
import { mix } from "./hash.ts";
import { sharedEdges } from "./pairing.ts";
import { NAME_WEIGHT, PortMap } from "./port_map.ts";
import { responseOf } from "./response.ts";

/** A second type that stands for the same one needs so many cells, unless its logic vouches. */
const MIN_SYNONYM_CELLS = 3;

export class Dictionary {
  /** The pairs of types that correspond. A type may be in several. */
  readonly entries: readonly PortMap[];
  readonly #entriesOf: ReadonlyMap<CircuitType, readonly PortMap[]>;
  readonly #labels = both(() => new Map<CircuitType | Port, number>());

  constructor(entries: readonly PortMap[] = []) {
    this.entries = entries;
    this.#entriesOf = Map.groupBy(entries, ({ types }) => types[0]);
    const groups = [
      ...connectedGroups(entries.map(({ types: [a, b] }) => ({ a, b }))),
      ...connectedGroups(entries.flatMap(portLinksOf)),
    ];
    groups.forEach((links, i) => {
      for (const { a, b } of links) {
        this.#labels[0].set(a, mix(i, 0x7a6));
        this.#labels[1].set(b, mix(i, 0x7a6));
      }
    });
  }

  entryFor(a: CircuitType, b: CircuitType): PortMap | undefined {
    return this.#entriesOf.get(a)?.find(({ types }) => types[1] === b);
  }

  /** What it does not know is labelled by the flow of signals alone. */
  label({ cells }: Graph): void {
    const portLabels = new Map<readonly Port[], number>();
    for (const cell of cells) {
      const labels = this.#labels[cell.side];
      const inputs = cell.edges.filter((edge) => !edge.drives).length;
      cell.label = labels.get(cell.thing.type) ?? 1 + Math.min(inputs, MAX_LOCAL_PINS);
      for (const edge of cell.edges) {
        const roles = edge.ports.map((port) => labels.get(port) ?? 1 + +drives(port.direction));
        edge.label = new Set(roles).values().reduce((sum, role) => sum + role | 0);
        portLabels.set(edge.ports, edge.label);
      }
    }
    for (const wire of new Set(cells.flatMap(({ edges }) => edges.map(({ to }) => to)))) {
      for (const edge of wire.edges) edge.label = portLabels.get(edge.ports)!;
    }
  }
}

/** `libraries` has each side's types, also those that no cell uses. */
export function learnDictionary(
  [{ cells }]: Both<Graph>,
  libraries: Both<readonly CircuitType[]>,
): Dictionary {
  const paired = cells.filter((cell) =>
    cell.partner &&
    2 * sharedEdges(cell, cell.partner) >= Math.min(cell.edges.length, cell.partner.edges.length)
  );
  const byType = Map.groupBy(paired, ({ thing }) => thing.type), votes = new Votes<CircuitType>();
  for (const cell of paired) votes.add(cell.thing.type, typeOfPartner(cell));
  const namesakes = Map.groupBy(libraries[1], ({ name }) => name);
  for (const a of libraries[0]) {
    for (const b of namesakes.get(a.name) ?? []) votes.add(a, b, NAME_WEIGHT);
  }
  const entryOf = ({ a, b }: Link<CircuitType>): PortMap =>
    new PortMap([a, b], byType.get(a)?.filter((cell) => typeOfPartner(cell) === b) ?? []);

  const links = votes.links(), main = heaviestMatching(links).map(entryOf);
  const entries = [...main];
  for (const side of SIDES) {
    const own = side === 0 ? "a" : "b", known = new Set(main.map(({ types }) => types[side]));
    for (const [type, all] of Map.groupBy(links, (link) => link[own])) {
      if (known.has(type)) continue;
      const link = all.reduce((x, y) => y.weight > x.weight ? y : x), entry = entryOf(link);
      const sibling = main.find(({ types }) => types[1 - side] === entry.types[1 - side]);
      const isSame = sibling?.types[side].name === type.name ||
        (sibling && behaveAlike(entry, sibling, side));
      if (isSame ?? link.weight >= MIN_SYNONYM_CELLS) entries.push(entry);
    }
  }
  return new Dictionary(entries);
}

function typeOfPartner({ partner }: Node): CircuitType {
  return (partner as Graph["cells"][number]).thing.type;
}

/** Whether two types of one side do the same at the ports of the type that both stand for. */
function behaveAlike(one: PortMap, other: PortMap, side: 0 | 1): boolean | undefined {
  const portsOf = ({ pairs }: PortMap): Port[] => pairs.map((pair) => pair[1 - side]);
  const common = portsOf(one).filter((port) => portsOf(other).includes(port));
  const [x, y] = [one, other].map((entry) =>
    responseOf(
      entry.types[side],
      common.map((port) => entry.terminals(side)[portsOf(entry).indexOf(port)]),
    )
  );
  return x === undefined || y === undefined ? undefined : x === y;
}

function portLinksOf(entry: PortMap): { a: Port; b: Port }[] {
  const [as, bs] = both((side) => entry.terminals(side));
  const groups = [...entry.exchangeable, ...as.map((_, i) => [i])];
  return groups.flatMap((group) =>
    group.flatMap((i) => as[i].flatMap((a) => bs[group[0]].map((b) => ({ a, b }))))
  );
}
