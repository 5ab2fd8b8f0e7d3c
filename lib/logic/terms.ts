/** A chip is one graph of terms. Each is a function of others, or else a cut point. */

import type { CircuitCell, CircuitPin, CircuitWire } from "../query/circuit.ts";
import { getOrCreate } from "../util/collections.ts";
import { behavioursOf, type Drive, driveOf, isAlwaysOn, levelOf } from "./behaviour.ts";
import { type Expression, FALSE, isSameTree, leaf, leavesOf } from "./expression.ts";
import { substitute } from "./simplify.ts";

/** A value of a cell that no wire stands for: a helper, a state, or an open input. */
export interface Inner {
  readonly cell: CircuitCell;
  readonly name: string;
}

export type Term = CircuitWire | Inner;

const inners = new WeakMap<CircuitCell, Map<string, Inner>>();
const gates = new WeakMap<Term, { readonly gate?: Expression<Term> }>();

export function isWire(term: Term): term is CircuitWire {
  return "sources" in term;
}

/** Returns the term that a name in a cell's rules reads. */
export function termOf(cell: CircuitCell, name: string): Term {
  const pin = cell.pins.find(({ port }) => port.name === name);
  const { direction } = pin?.port ?? {}, wire = pin?.wire;
  const isWireItself = direction === "in" || direction === "inout" ||
    direction === "out" && wire?.sources.length === 1;
  return isWireItself && wire ? wire : innerOf(cell, name);
}

/** An expression of a type's rules, for one of its cells. */
export function inCell(cell: CircuitCell, expression: Expression<string>): Expression<Term> {
  return substitute(expression, (name) => leaf(termOf(cell, name)));
}

/** It leaves out weak rules, and returns undefined for a port without logic. */
export function driveOfPin(
  { cell, port: { name, direction } }: CircuitPin,
): Drive<Term> | undefined {
  const behaviour = behavioursOf(cell.type).get(name);
  const state = direction === "inout" ? innerOf(cell, name) : termOf(cell, name);
  return behaviour && driveOf(behaviour, (it) => leaf(termOf(cell, it)), leaf(state));
}

/** What a port puts on its wire while nothing else does, if it has weak rules. */
export function weakDriveOf({ cell, port }: CircuitPin): Drive<Term> | undefined {
  const weak = behavioursOf(cell.type).get(port.name)?.weak;
  return weak && driveOf(weak, (it) => leaf(termOf(cell, it)), FALSE);
}

/**
 * This is like {@linkcode driveOfPin}, but a latch counts only while it is open, as a tri-state
 * does while it is on.
 */
export function activeDriveOf(pin: CircuitPin): Drive<Term> | undefined {
  const { cell, port } = pin, behaviour = behavioursOf(cell.type).get(port.name);
  return behaviour?.kind === "latch"
    ? { data: inCell(cell, behaviour.value), enable: inCell(cell, behaviour.applies) }
    : driveOfPin(pin);
}

/**
 * The function that a term always is. It returns undefined for a state, a bus, or what has no
 * logic.
 */
export function gateOf(term: Term): Expression<Term> | undefined {
  return getOrCreate(gates, term, () => ({
    gate: isWire(term) ? gateOfWire(term) : gateOfInner(term),
  })).gate;
}

export function inputsOf(term: Term): Term[] {
  return leavesOf(gateOf(term));
}

/** The one cell that gives a term its value, and its name there. A bus has none. */
export function originOf(term: Term): Inner | undefined {
  if (!isWire(term)) return term;
  const [source, other] = term.sources;
  const isOwn = source && !other && source.port.direction === "out";
  return isOwn ? innerOf(source.cell, source.port.name) : undefined;
}

/** Whether a term is what a latch, a flip-flop or a memory keeps. */
export function isState(term: Term): boolean {
  const origin = originOf(term),
    behaviour = origin && behavioursOf(origin.cell.type).get(origin.name);
  return behaviour !== undefined && behaviour.kind !== "gate";
}

function gateOfWire(wire: CircuitWire): Expression<Term> | undefined {
  const drives = wire.sources.map(driveOfPin), [first] = drives;
  const isPlain = first && !isState(wire) &&
    drives.every((it) => it && isAlwaysOn(it) && isSameTree(it.data, first.data));
  return isPlain ? first.data : undefined;
}

function gateOfInner({ cell, name }: Inner): Expression<Term> | undefined {
  const behaviour = behavioursOf(cell.type).get(name);
  return behaviour?.kind === "gate" && behaviour.direction !== "inout"
    ? inCell(cell, levelOf(behaviour))
    : undefined;
}

function innerOf(cell: CircuitCell, name: string): Inner {
  return getOrCreate(getOrCreate(inners, cell, () => new Map()), name, () => ({ cell, name }));
}
