/** The chain of reasons under a finding that rests on logic. */

import type { Note } from "../diagnostics/log.ts";
import { mentionOf, spellWords, wordsOfFormula } from "../logic/explain.ts";
import { type Expression, leavesOf } from "../logic/expression.ts";
import { gateOf, inputsOf, isWire, type Term } from "../logic/terms.ts";
import type { Cell } from "../model.ts";
import { quote } from "../util/messages.ts";

const MAX_STEPS = 8, MAX_SEARCHED = 200;

export function spellFormula(formula: Expression<Term>): string {
  return spellWords(wordsOfFormula(formula));
}

/** A note for each gate behind two formulas, up to where their cones meet. */
export function reasonsFor(a: Expression<Term>, b: Expression<Term>): Note[] {
  const shared = coneOf(a, () => true).intersection(coneOf(b, () => true));
  return [a, b].flatMap((side) => {
    const steps = [...coneOf(side, (term) => !shared.has(term))].filter(gateOf);
    const own = steps.filter((term) => !shared.has(term));
    return own.slice(0, MAX_STEPS).map(stepOf)
      .concat(own.length > MAX_STEPS ? { message: "More gates lie behind those" } : []);
  });
}

/** Returns the fan-in cone of a formula, with the nearest terms first. */
function coneOf(formula: Expression<Term>, leadsOn: (term: Term) => boolean): Set<Term> {
  const cone = new Set(leavesOf(formula));
  for (const term of cone) {
    if (cone.size < MAX_SEARCHED && leadsOn(term)) inputsOf(term).forEach((it) => cone.add(it));
  }
  return cone;
}

function stepOf(term: Term): Note {
  const cell = (isWire(term) ? term.sources[0].cell : term.cell) as Cell;
  const equation = `${spellWords([mentionOf(term)])} = ${spellFormula(gateOf(term)!)}`;
  return { message: `${equation}, by the ${quote(cell.type.name)} here`, span: cell.span };
}
