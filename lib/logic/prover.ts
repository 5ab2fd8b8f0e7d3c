/** Decides what is sure of terms, whatever the states and the unknown outputs are. */

import type { CircuitCell } from "../query/circuit.ts";
import { reads } from "../query/pins.ts";
import { postorder } from "../util/graph.ts";
import { ALWAYS, type Decision, DecisionDiagram, NEVER } from "./decision_diagram.ts";
import { type Expression, leaf, leavesOf } from "./expression.ts";
import { gateOf, inputsOf, isState, isWire, originOf, type Term } from "./terms.ts";

type Formula = Expression<Term>;

export class Prover {
  readonly #diagram = new DecisionDiagram<Term>();
  readonly #functions = new Map<Term, Decision>();

  areEqual(a: Formula, b: Formula): boolean {
    return this.#differenceOf(a, b) === NEVER;
  }

  /** Whether it is sure that they are not always equal. */
  differ(a: Formula, b: Formula): boolean {
    const difference = this.#differenceOf(a, b);
    if (difference === ALWAYS) return true;
    if (!difference) return false;
    const stops = [...this.#diagram.supportOf(difference)];
    // Such a gate lies in a loop, or was too large to look through.
    if (stops.some(gateOf)) return false;
    return !stops.some((one) =>
      stops.some((other) => one !== other && this.#mayFollow(one, other))
    );
  }

  /** Equal for equal functions. Nothing if it is too large. */
  functionOf(formula: Formula): Decision | undefined {
    const functions = this.#functions, diagram = this.#diagram;
    const valueOf = (term: Term): Decision => functions.get(term) ?? diagram.variable(term);
    for (
      const term of postorder(leavesOf(formula), (it) => functions.has(it) ? [] : inputsOf(it))
    ) {
      if (functions.has(term)) continue;
      const gate = gateOf(term);
      functions.set(term, (gate && diagram.of(gate, valueOf)) ?? diagram.variable(term));
    }
    return diagram.of(formula, valueOf);
  }

  #differenceOf(a: Formula, b: Formula): Decision | undefined {
    return this.functionOf({ kind: "xor", operands: [a, b] });
  }

  /** Whether one stop may be tied to another: as its twin, or by a cell that has no logic. */
  #mayFollow(one: Term, other: Term): boolean {
    const cell = originOf(one)?.cell, otherCell = originOf(other)?.cell;
    if (!isWire(one) && !isState(one)) return true;
    if (!cell || cell === otherCell) return isState(one);
    const inputs = this.#inputsOf(cell), otherInputs = otherCell ? this.#inputsOf(otherCell) : [];
    if (isState(one)) {
      return cell.type === otherCell?.type && inputs.every((it, i) => it === otherInputs[i]);
    }
    const stopsOf = (all: readonly (Decision | undefined)[]): Term[] =>
      all.flatMap((it) => [...this.#diagram.supportOf(it ?? NEVER)]);
    const behind = new Set(stopsOf(inputs));
    return behind.has(other) ||
      !isState(other) && stopsOf(otherInputs).some((it) => behind.has(it));
  }

  #inputsOf({ pins }: CircuitCell): (Decision | undefined)[] {
    return pins.filter(({ port }) => reads(port.direction))
      .map(({ wire }) => wire && this.functionOf(leaf(wire)));
  }
}
