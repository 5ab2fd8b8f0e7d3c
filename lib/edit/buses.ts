/** A bus is the names that differ only in a last `[n]`. In a rename, `d[]` stands for them all. */

import type { Symbols } from "../analysis/symbols.ts";
import { shortName } from "../names/overbars.ts";
import { canonicalInput } from "../query/lookup.ts";
import { getOrCreate } from "../util/collections.ts";
import { counted, quote } from "../util/messages.ts";
import { EditError } from "./refusal.ts";
import { keyOf, type Rename } from "./rename_table.ts";

const INDEX = /\[\d+\]$/;

/** The renames, with one for each bit in place of one for a whole bus. */
export function renamesOfBits(renames: readonly Rename[], symbols: Symbols): Rename[] {
  const buses = busesIn(symbols);
  return renames.flatMap((rename) => {
    const { kind, from, to, type } = rename;
    if (!from.endsWith("[]")) return rename;
    const bits = buses.get(keyOf(kind, busOf(canonicalInput(from.replace(/\[\]$/, "[0]"))), type));
    if (!bits) return rename;
    if (!to.endsWith("[]")) throw new EditError(`The new name of a bus ends in "[]": "${to}[]"`);
    return [...bits].map((bit) => ({
      ...rename,
      from: bit,
      to: to.slice(0, -2) + INDEX.exec(bit)![0],
    }));
  });
}

/** A sentence for each bus whose bits would no longer share a name. */
export function busesSplitBy(renames: readonly Rename[], symbols: Symbols): string[] {
  const buses = busesIn(symbols);
  const ofBits = renames.filter(({ from }) => INDEX.test(canonicalInput(from)));
  const byBus = Map.groupBy(
    ofBits,
    (it) => keyOf(it.kind, busOf(canonicalInput(it.from)), it.type),
  );
  return [...byBus].flatMap(([key, own]) => {
    const bus = busOf(canonicalInput(own[0].from)), size = buses.get(key)?.size ?? 0;
    const homes = new Set(own.map(({ to }) => busOf(canonicalInput(to))));
    if (own.length < size) homes.add(bus);
    if (homes.size === 1) return [];
    const written = busOf(shortName(canonicalInput(own[0].from)));
    return `This splits the bus ${quote(written)}, which has ${counted(size, "bit")}. ` +
      `To rename them all, write "${written}=NEW[]".`;
  });
}

function busesIn(symbols: Symbols): Map<string, Set<string>> {
  const buses = new Map<string, Set<string>>();
  for (const { kind, name: { text }, owner } of symbols.definitions) {
    if (!INDEX.test(text)) continue;
    getOrCreate(buses, keyOf(kind, busOf(text), owner?.name), () => new Set()).add(text);
  }
  return buses;
}

function busOf(bit: string): string {
  return bit.replace(INDEX, "[]");
}
