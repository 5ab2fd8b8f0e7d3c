/**
 * Checks combinational equivalence with BDDs. States and unknown outputs are cut points, which may
 * have any value.
 */

import type { CircuitCell } from "../query/circuit.ts";
import { reads } from "../query/pins.ts";
import { postorder } from "../util/graph.ts";
import { Bdd, BDD_FALSE, BDD_TRUE, type BddNode } from "./bdd.ts";
import { type Expression, leaf, leavesOf } from "./expression.ts";
import { gateOf, inputsOf, isState, isWire, originOf, type Term } from "./terms.ts";

type Formula = Expression<Term>;

export class Prover {
  readonly #bdd = new Bdd<Term>();
  readonly #functions = new Map<Term, BddNode>();

  areEqual(a: Formula, b: Formula): boolean {
    return this.#differenceOf(a, b) === BDD_FALSE;
  }

  /** Whether it is sure that they are not always equal. */
  differ(a: Formula, b: Formula): boolean {
    const difference = this.#differenceOf(a, b);
    const isTooLarge = difference === undefined, isEqual = difference === BDD_FALSE;
    if (isTooLarge || isEqual) return false;
    if (difference === BDD_TRUE) return true;
    const cutPoints = [...this.#bdd.supportOf(difference)];
    // A cut point has a gate only if it lies in a loop, or was too large to look through.
    if (cutPoints.some(gateOf)) return false;
    return !cutPoints.some((one) =>
      cutPoints.some((other) => one !== other && this.#mayDependOn(one, other))
    );
  }

  /** Equal functions have the same node. It returns undefined if the BDD would be too large. */
  functionOf(formula: Formula): BddNode | undefined {
    const functions = this.#functions, bdd = this.#bdd;
    const valueOf = (term: Term): BddNode => functions.get(term) ?? bdd.variable(term);
    const inputsToBuild = (term: Term): Term[] => functions.has(term) ? [] : inputsOf(term);
    for (const term of postorder(leavesOf(formula), inputsToBuild)) {
      if (functions.has(term)) continue;
      const gate = gateOf(term);
      const node = gate && bdd.of(gate, valueOf);
      // A term without a node becomes a cut point, which the BDD takes for a free variable.
      functions.set(term, node ?? bdd.variable(term));
    }
    return bdd.of(formula, valueOf);
  }

  /** The difference is true for just those inputs on which the two formulas disagree. */
  #differenceOf(a: Formula, b: Formula): BddNode | undefined {
    return this.functionOf({ kind: "xor", operands: [a, b] });
  }

  /** A cut point may depend on another as its duplicate, or through a cell that has no logic. */
  #mayDependOn(one: Term, other: Term): boolean {
    const cell = originOf(one)?.cell, otherCell = originOf(other)?.cell;
    if (!isWire(one) && !isState(one)) return true;
    if (!cell || cell === otherCell) return isState(one);
    const inputs = this.#inputsOf(cell), otherInputs = otherCell ? this.#inputsOf(otherCell) : [];
    if (isState(one)) {
      return cell.type === otherCell?.type && inputs.every((it, i) => it === otherInputs[i]);
    }
    const cutPointsOf = (all: readonly (BddNode | undefined)[]): Term[] =>
      all.flatMap((it) => [...this.#bdd.supportOf(it ?? BDD_FALSE)]);
    const faninCone = new Set(cutPointsOf(inputs));
    return faninCone.has(other) ||
      !isState(other) && cutPointsOf(otherInputs).some((it) => faninCone.has(it));
  }

  #inputsOf({ pins }: CircuitCell): (BddNode | undefined)[] {
    return pins.filter(({ port }) => reads(port.direction))
      .map(({ wire }) => wire && this.functionOf(leaf(wire)));
  }
}
