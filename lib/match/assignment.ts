/** Matches the things of two sides one to one, with the greatest total weight. */

import { UnionFind } from "../util/graph.ts";
import { getOrCreate } from "../util/collections.ts";

export interface Link<T> {
  readonly a: T;
  readonly b: T;
  readonly weight: number;
}

/** Adds up the weight of each pair of things. */
export class Votes<T> {
  readonly #weights = new Map<T, Map<T, number>>();

  add(a: T, b: T, weight = 1): void {
    const own = getOrCreate(this.#weights, a, () => new Map<T, number>());
    own.set(b, (own.get(b) ?? 0) + weight);
  }

  links(): Link<T>[] {
    return [...this.#weights].flatMap(([a, own]) =>
      Array.from(own, ([b, weight]) => ({ a, b, weight }))
    );
  }
}

/** A connected group with more links is matched greedily. */
const MAX_SEARCHED_LINKS = 16;

export function heaviestMatching<L extends Link<unknown>>(links: readonly L[]): L[] {
  return connectedGroups(links).flatMap((group) => {
    group.sort((x, y) => y.weight - x.weight);
    return group.length > MAX_SEARCHED_LINKS ? greedy(group) : searched(group);
  });
}

/** The links that share things, directly or through others. */
export function connectedGroups<L extends Omit<Link<unknown>, "weight">>(
  links: readonly L[],
): L[][] {
  const sets = new UnionFind(links.length);
  for (const side of ["a", "b"] as const) {
    const firsts = new Map<unknown, number>();
    links.forEach((link, i) => sets.union(getOrCreate(firsts, link[side], () => i), i));
  }
  return [...Map.groupBy(links, (_, i) => sets.find(i)).values()];
}

function greedy<L extends Link<unknown>>(links: readonly L[]): L[] {
  const as = new Set<unknown>(), bs = new Set<unknown>(), taken: L[] = [];
  for (const link of links) {
    if (as.has(link.a) || bs.has(link.b)) continue;
    as.add(link.a);
    bs.add(link.b);
    taken.push(link);
  }
  return taken;
}

function searched<L extends Link<unknown>>(links: readonly L[]): readonly L[] {
  if (links.length < 2) return links;
  const [first, ...rest] = links;
  const taking = [first, ...searched(rest.filter(({ a, b }) => a !== first.a && b !== first.b))];
  const leaving = searched(rest);
  return weightOf(leaving) > weightOf(taking) ? leaving : taking;
}

function weightOf(links: readonly Link<unknown>[]): number {
  return links.reduce((sum, { weight }) => sum + weight, 0);
}
