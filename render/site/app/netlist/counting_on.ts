/** Names for copies, whose numbers count on from those of the originals. */

import { shortName } from "../../../../lib/names/overbars.ts";

export type TakenNames = Readonly<Record<Original["kind"], (name: string) => boolean>>;

interface Original {
  readonly kind: "cell" | "wire";
  readonly name: string;
}

/** A name, cut at one of its numbers. */
interface Numbered {
  readonly before: string;
  readonly digits: string;
  readonly after: string;
}

/**
 * A free name for each. Those with the same number get the same new one, so that the parts of one
 * bit stay alike.
 */
export function countOn(
  originals: readonly Original[],
  isTaken: TakenNames,
): string[] {
  const cuts = countersOf(originals.map(({ name }) => shortName(name)));
  const groups = Map.groupBy(cuts.keys(), (i) => BigInt(cuts[i].digits));
  const names: string[] = [], given = new Set<string>();
  for (const [start, members] of [...groups].sort(([a], [b]) => Number(a - b))) {
    const isFree = (i: number, name: string): boolean =>
      !isTaken[originals[i].kind](name) && !given.has(`${originals[i].kind} ${name}`);
    let number = start + 1n;
    while (!members.every((i) => isFree(i, spell(cuts[i], number)))) number++;
    for (const i of members) {
      // Two originals, such as `a` and `a0`, can lead to one name.
      let own = number;
      while (!isFree(i, spell(cuts[i], own))) own++;
      names[i] = spell(cuts[i], own);
      given.add(`${originals[i].kind} ${names[i]}`);
    }
  }
  return names;
}

/** Of several numbers in a name, the one that most names share counts, and of those the last. */
function countersOf(names: readonly string[]): Numbered[] {
  const choices = names.map(numbersIn), uses = new Map<number, number>();
  for (const cuts of choices) {
    for (const value of new Set(cuts.map(({ digits }) => Number(digits)))) {
      uses.set(value, (uses.get(value) ?? 0) + 1);
    }
  }
  const usesOf = ({ digits }: Numbered): number => uses.get(Number(digits))!;
  return choices.map((cuts, i) =>
    cuts.toSorted((a, b) => usesOf(a) - usesOf(b)).at(-1) ??
      { before: names[i], digits: "0", after: "" }
  );
}

/** In a bit of a bus, only the index counts. */
function numbersIn(name: string): Numbered[] {
  const pattern = /\[\d+\]$/.test(name) ? /\d+(?=\]$)/g : /\d+/g;
  return Array.from(name.matchAll(pattern), ({ 0: digits, index }) => ({
    before: name.slice(0, index),
    digits,
    after: name.slice(index + digits.length),
  }));
}

function spell({ before, digits, after }: Numbered, number: bigint): string {
  return before + String(number).padStart(digits.length, "0") + after;
}
