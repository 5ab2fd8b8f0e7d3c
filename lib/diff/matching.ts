import { Votes } from "../match/assignment.ts";
import { getOrCreate } from "../util/collections.ts";

/** A matching says which old thing is which new one. */
export class Matching<T> {
  readonly newOf = new Map<T, T>();
  readonly oldOf = new Map<T, T>();
  /** For a thing of either side that has no match, the equally good ones that it had. */
  readonly rivals = new Map<T, Set<T>>();

  add(old: T, now: T): void {
    this.newOf.set(old, now);
    this.oldOf.set(now, old);
  }

  addRivals(old: T, now: T): void {
    getOrCreate(this.rivals, old, () => new Set()).add(now);
    getOrCreate(this.rivals, now, () => new Set()).add(old);
  }
}

/** A clue that fits more pairs than this tells nothing. */
const MAX_PAIRS_PER_CLUE = 400;

/** Adds up the clues for each pair, and matches the best first. */
export class ScoreTable<T> {
  readonly #scores = new Votes<T>();

  constructor(readonly olds: readonly T[], readonly news: readonly T[]) {}

  add(old: T, now: T, weight: number): void {
    this.#scores.add(old, now, weight);
  }

  /** Adds the weight to each pair that has the same key. */
  addClue(weight: number, keyOf: (thing: T, index: number) => unknown): this {
    const byKey = Map.groupBy(this.news, keyOf);
    for (const [key, olds] of Map.groupBy(this.olds, keyOf)) {
      const news = key === undefined ? [] : byKey.get(key) ?? [];
      if (olds.length * news.length > MAX_PAIRS_PER_CLUE) continue;
      for (const old of olds) for (const now of news) this.add(old, now, weight);
    }
    return this;
  }

  /**
   * Each vote is a member that was in one thing and is in another. A unanimous vote gives the full
   * weight.
   */
  addVotes(
    votes: readonly (readonly [T | undefined, T | undefined])[],
    weightFor: (members: number) => number,
  ): this {
    const [left, joined] = [0, 1].map((side) => Map.groupBy(votes, (vote) => vote[side]));
    for (const [old, own] of left) {
      for (const [now, { length }] of Map.groupBy(own, (vote) => vote[1])) {
        const members = Math.max(own.length, joined.get(now)!.length);
        if (old && now) this.add(old, now, weightFor(members) * length / members);
      }
    }
    return this;
  }

  settle(minScore: number, matching = new Matching<T>()): Matching<T> {
    const pairs = this.#scores.links()
      .map(({ a: old, b: now, weight }) => ({ old, now, score: Math.round(weight * 1000) }))
      .filter(({ score }) => score >= minScore * 1000).sort((a, b) => b.score - a.score);
    const settled = new Set<T>();
    for (const level of Map.groupBy(pairs, (pair) => pair.score).values()) {
      const open = level.filter(({ old, now }) => !settled.has(old) && !settled.has(now));
      const claims = Map.groupBy(open.flatMap(({ old, now }) => [old, now]), (it) => it);
      for (const { old, now } of open) {
        const isOnly = claims.get(old)!.length + claims.get(now)!.length === 2;
        if (isOnly) matching.add(old, now);
        else matching.addRivals(old, now);
        settled.add(old).add(now);
      }
    }
    return matching;
  }
}
