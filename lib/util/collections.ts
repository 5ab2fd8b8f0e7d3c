import { searchKey } from "../names/overbars.ts";

/** Most lists of a cell or wire are empty. Sharing one saves making and freezing thousands. */
export const NONE: readonly never[] = Object.freeze([]);

/** Orders by code unit, so that no output depends on the locale. */
export function compareText(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

/** Sorts by name, ignoring case and overbars. */
export function sortByName<T>(items: Iterable<T>, nameOf: (item: T) => string): T[] {
  return Array.from(items, (item) => ({ item, key: searchKey(nameOf(item)) }))
    .sort((a, b) => compareText(a.key, b.key) || compareText(nameOf(a.item), nameOf(b.item)))
    .map(({ item }) => item);
}

/** The value under `key`, made and stored on first use. */
export function getOrCreate<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

/** How many items at the start of `sorted` satisfy `isBefore`, by binary search. */
export function countBefore<T>(sorted: ArrayLike<T>, isBefore: (item: T) => boolean): number {
  let low = 0, high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(sorted[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A record while it is being built. Only its maker sees it before it is finished. */
export type Draft<T> = { -readonly [K in keyof T]: T[K] };
