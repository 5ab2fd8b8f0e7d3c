/** Finds the pairs that a person has settled by name. */

import { type Both, both, type Side } from "../match/graph.ts";
import { parsePath, parseRef } from "../names/ref.ts";
import { type FlatCell, type FlatCircuit, type FlatWire, instanceAt } from "../query/flatten.ts";
import { findInChip, type Miss } from "../query/paths.ts";
import { quote } from "../util/messages.ts";
import { SIDE_NAMES } from "./comparison.ts";

type Kind = typeof KINDS[number];
type Thing = FlatCell | FlatWire;
type Settled = Both<FlatCell> | Both<FlatWire>;

const KINDS = ["cell", "wire"] as const;

/** Each name may be an alias, and may have a path, and `c:` or `w:` before it. */
export function findSettled(
  circuits: Both<FlatCircuit>,
  written: readonly Both<string>[],
): Settled[] | Miss {
  const pairs: Settled[] = [], partners = new Map<Thing, Thing>();
  for (const names of written) {
    const refuse = (problem: string): Miss => ({ problem: `${names.join("=")}: ${problem}` });
    const pair = findPair(circuits, names);
    if ("problem" in pair) return refuse(pair.problem);
    if (partners.get(pair[0]) === pair[1]) continue;
    const side = pair.findIndex((thing) => partners.has(thing));
    if (side >= 0) {
      const [own, other] = [pair[side], partners.get(pair[side])!].map(({ name }) => quote(name));
      return refuse(`${SIDE_NAMES[side]}'s ${own} is already paired with ${other}`);
    }
    partners.set(pair[0], pair[1]).set(pair[1], pair[0]);
    pairs.push(pair);
  }
  return pairs;
}

/** A cell often shares its name with the wire that it drives. Then the cell is meant. */
function findPair(circuits: Both<FlatCircuit>, names: Both<string>): Settled | Miss {
  const refs = names.map((name) => parseRef(name, KINDS));
  const stated = KINDS.filter((kind) => refs.some((ref) => ref?.kind === kind));
  const kinds = stated.length > 0 ? stated : KINDS;
  const results = both((side) =>
    new Map((refs[side] ? [refs[side].kind] : kinds).map((kind) => {
      const name = refs[side] ? names[side].slice("c:".length) : names[side];
      return [kind, findThing(circuits[side], side, kind, name)];
    }))
  );
  const found = both((side) => kinds.filter((kind) => isThing(results[side].get(kind))));
  const kind = found[0].find((it) => found[1].includes(it));
  if (kind) return both((side) => results[side].get(kind)) as Settled;
  const side = found.findIndex(({ length }) => length === 0);
  if (side < 0) {
    const [a, b] = both((it) => `${SIDE_NAMES[it]}'s ${quote(names[it])} is a ${found[it][0]}`);
    return { problem: `${a}, but ${b}. Name two cells or two wires` };
  }
  // What the other name is tells what this one was meant to be.
  const misses = results[side] as Map<Kind, Miss>, meant = found[1 - side];
  const likely = [...misses].filter(([it]) => meant.length === 0 || meant.includes(it));
  const candidates = (likely.length > 0 ? likely : [...misses]).map(([, miss]) => miss);
  return candidates.find(({ problem }) => problem.endsWith("?")) ?? candidates[0];
}

function findThing(circuit: FlatCircuit, side: Side, kind: Kind, name: string): Thing | Miss {
  const refuse = (problem: string): Miss => ({ problem: `In ${SIDE_NAMES[side]}: ${problem}` });
  const ref = parsePath(kind, name);
  if (!ref) return refuse(`"${name}" is no name`);
  const found = findInChip(circuit.instances[0].chip, ref);
  if ("problem" in found) return refuse(found.problem);
  const { cells, wires, children } = instanceAt(circuit, found.path), { thing } = found;
  if (!("pins" in thing)) return wires.get(thing)!;
  if (children.has(thing)) return refuse(`${quote(name)} holds a module. Name a cell inside it`);
  const cell = cells.get(thing);
  if (cell && cell !== circuit.portCell) return cell;
  return refuse(`${quote(name)} is a port cell, which only marks an edge. Name one of its wires`);
}

function isThing(result: Thing | Miss | undefined): boolean {
  return result !== undefined && !("problem" in result);
}
