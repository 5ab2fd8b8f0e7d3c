/** Finds the name that was probably meant. */

import { compareText, countBefore } from "../util/collections.ts";
import { quote } from "../util/messages.ts";
import { searchKey } from "./overbars.ts";

interface Candidate {
  readonly name: string;
  readonly key: string;
  readonly reversedKey: string;
}

/**
 * Up to this many characters are compared exhaustively. After them, only alphabetical neighbours
 * are tried.
 */
const EXHAUSTIVE_BUDGET = 5_000_000;
const NEIGHBOURS = 8;
const MAX_EDITS = 3;

/** Answers many questions about one set of names without becoming quadratic. */
export class NameFinder {
  readonly #byStart: Candidate[];
  readonly #byEnd: Candidate[];
  #budget = EXHAUSTIVE_BUDGET;

  constructor(names: Iterable<string>) {
    this.#byStart = Array.from(names, candidateOf)
      .sort((a, b) => compareText(a.key, b.key) || compareText(a.name, b.name));
    this.#byEnd = this.#byStart.toSorted((a, b) => compareText(a.reversedKey, b.reversedKey));
  }

  /** The nearest other name, if any is near. Among equals, one that `isPreferred` wins. */
  nearest(name: string, isPreferred?: (name: string) => boolean): string | undefined {
    const wanted = candidateOf(name);
    const maxEdits = Math.min(MAX_EDITS, Math.floor((wanted.key.length + 1) / 3));
    let best: string | undefined, bestCost = Infinity;
    for (const candidate of this.#shortlist(wanted)) {
      const edits = editDistance(wanted.key, candidate.key, maxEdits);
      if (edits > maxEdits || candidate.name === name) continue;
      const cost = isPreferred?.(candidate.name) ? edits - 0.1 : edits;
      if (cost < bestCost) [best, bestCost] = [candidate.name, cost];
    }
    return best;
  }

  #shortlist(wanted: Candidate): Candidate[] {
    this.#budget -= this.#byStart.length * (wanted.key.length + 1);
    if (this.#budget > 0) return this.#byStart;
    // One slip leaves either the start or the end of a name as it was.
    const around = (sorted: Candidate[], field: "key" | "reversedKey"): Candidate[] => {
      const at = countBefore(sorted, (candidate) => candidate[field] < wanted[field]);
      return sorted.slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS);
    };
    return around(this.#byStart, "key").concat(around(this.#byEnd, "reversedKey"));
  }
}

export function nearest(name: string, names: Iterable<string>): string | undefined {
  return new NameFinder(names).nearest(name);
}

/** Whether one slip of the fingers, or none, makes one name of the other. Case is not counted. */
export function isOneSlipApart(a: string, b: string): boolean {
  return editDistance(searchKey(a), searchKey(b), 1) <= 1;
}

export function didYouMean(name: string | undefined): string | undefined {
  return name === undefined ? undefined : `Did you mean ${quote(name)}?`;
}

function candidateOf(name: string): Candidate {
  const key = searchKey(name);
  return { name, key, reversedKey: key.split("").reverse().join("") };
}

/**
 * The Levenshtein distance, in which two swapped letters count as less than one edit. Past
 * `maxEdits`, it gives any larger number.
 */
function editDistance(a: string, b: string, maxEdits: number): number {
  if (Math.abs(a.length - b.length) > maxEdits) return Infinity;
  let start = 0, endA = a.length, endB = b.length;
  while (start < endA && start < endB && a[start] === b[start]) start++;
  while (endA > start && endB > start && a[endA - 1] === b[endB - 1]) {
    endA--;
    endB--;
  }
  if (start === endA || start === endB) return Math.abs(endA - endB);
  if (maxEdits === 0) return Infinity;

  const restA = a.slice(start + 1, endA), restB = b.slice(start + 1, endB);
  const isTransposition = endA === endB && a[start] === b[endB - 1] && b[start] === a[endA - 1] &&
    restA.slice(0, -1) === restB.slice(0, -1);
  if (isTransposition) return 0.75;
  return 1 + Math.min(
    editDistance(restA, restB, maxEdits - 1),
    editDistance(restA, b[start] + restB, maxEdits - 1),
    editDistance(a[start] + restA, restB, maxEdits - 1),
  );
}
