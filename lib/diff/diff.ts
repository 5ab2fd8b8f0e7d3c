/** Compares two revisions of a netlist by what they mean. */

import { NAMING_DEFINES } from "../analysis/occurrences.ts";
import type { Cell, Label, Named, Netlist, Port, Wire } from "../model.ts";
import { canonicalName } from "../names/overbars.ts";
import { namesOf } from "../query/lookup.ts";
import { reconnectedPins, splitsAndMerges } from "./connections.ts";
import type { Difference, DifferenceSubject } from "./difference.ts";
import {
  CELL_FIELDS,
  type Fields,
  GEOMETRY,
  GROUP_FIELDS,
  LABEL_FIELDS,
  type NameNow,
  PORT_FIELDS,
  TYPE_FIELDS,
  WIRE_FIELDS,
} from "./fields.ts";
import { type Matches, matchNetlists } from "./match.ts";
import { type Matching, ScoreTable } from "./matching.ts";
import { inReportOrder } from "./report.ts";

/**
 * How a netlist differs from an older one. Changes of connection come first, as in the report.
 *
 * ```ts
 * import { deepStrictEqual } from "node:assert/strict";
 * import { readNetlist } from "../mod.ts";
 *
 * const [old, now] = ["u1", "osc"].map((name) =>
 *   readNetlist(`type inv a y:out; cell ${name}:inv; wire w ${name}.y -> ${name}.a;`).netlist!
 * );
 * const [{ change, old: from, new: to }] = diffNetlists(old, now);
 * deepStrictEqual([change, from, to], ["renamed", "u1", "osc"]);
 * ```
 */
export function diffNetlists(old: Netlist, now: Netlist): Difference[] {
  // Each side needs things of its own.
  if (old === now) return [];
  const comparesGeometry = hasGeometry(old) === hasGeometry(now);
  const matches = matchNetlists(old, now, comparesGeometry),
    { things, types, ports, groups } = matches;
  const pins = reconnectedPins(now, matches), joins = splitsAndMerges(pins, matches);
  const comparer = new Comparer(matches, comparesGeometry);
  const joined = new Set(
    joins.flatMap(({ field, old, new: now, wires }) =>
      field === "split"
        ? [`removed ${old}`, ...wires!.map((name) => `added ${name}`)]
        : [`added ${now}`, ...wires!.map((name) => `removed ${name}`)]
    ),
  );
  const portDifferences = now.types.flatMap((type) => {
    const before = types.oldOf.get(type);
    if (!before) return [];
    const nameOf = (port: Port): string =>
      `${(type.ports.includes(port) ? type : before).name}.${port.name}`;
    return comparer.compare("port", before.ports, type.ports, ports, PORT_FIELDS, nameOf);
  });
  return inReportOrder([
    ...pins,
    ...joins,
    ...comparer.compare("cell", old.cells, now.cells, things as Matching<Cell>, CELL_FIELDS),
    ...comparer.compare("wire", old.wires, now.wires, things as Matching<Wire>, WIRE_FIELDS)
      .filter((it) => !joined.has(`${it.change} ${it.new ?? it.old}`)),
    ...comparer.compare("type", old.types, now.types, types, TYPE_FIELDS),
    ...portDifferences,
    ...comparer.compare("signal", old.signals, now.signals, groups, GROUP_FIELDS),
    ...comparer.compare("category", old.categories, now.categories, groups, GROUP_FIELDS),
    ...changedAliases(matches),
    ...changedDefines(old, now, comparer.nameNow),
    ...comparer.comparesGeometry ? changedLabels(old, now, comparer) : [lostGeometry(old)],
  ]);
}

class Comparer {
  readonly nameNow: NameNow;

  constructor({ things, types, ports, groups }: Matches, readonly comparesGeometry: boolean) {
    const all: ReadonlyMap<unknown, { name: string }>[] = [types, groups, ports, things].map((it) =>
      it.newOf
    );
    this.nameNow = (thing) => (all.find((it) => it.has(thing))?.get(thing) ?? thing).name;
  }

  compare<T extends DifferenceSubject>(
    kind: Difference["kind"],
    olds: readonly T[],
    news: readonly T[],
    { newOf, oldOf, rivals }: Matching<T>,
    fields: Fields<T>,
    nameOf = (thing: T): string => (thing as Named).name,
  ): Difference[] {
    const found: Difference[] = [];
    const readers = Object.entries(fields).filter(([it]) =>
      this.comparesGeometry || !GEOMETRY.includes(it)
    );
    const add = (
      change: Difference["change"],
      before?: T,
      after?: T,
      more?: Partial<Difference>,
    ): void => {
      const [old, now] = [before, after].map((it) => it ? nameOf(it) : null);
      found.push({ change, kind, old, new: now, ...more, before, after });
    };
    const doubtOf = (thing: T): Partial<Difference> =>
      rivals.has(thing) ? { ambiguous: Array.from(rivals.get(thing)!, nameOf) } : {};

    for (const before of olds) {
      if (!newOf.has(before)) add("removed", before, undefined, doubtOf(before));
    }
    for (const after of news) {
      const before = oldOf.get(after);
      if (!before) {
        add("added", undefined, after, doubtOf(after));
        continue;
      }
      if ("name" in before && before.name !== (after as Named).name) add("renamed", before, after);
      for (const [field, read] of readers) {
        const from = read(before, this.nameNow, after) || null;
        const to = read(after, this.nameNow, after) || null;
        if (from === to) continue;
        const areShown = typeof from !== "number" && typeof to !== "number";
        const values = areShown ? { from, to } : {};
        add(GEOMETRY.includes(field) ? "moved" : "changed", before, after, { field, ...values });
      }
    }
    return found;
  }
}

/** An old name that stays as an alias belongs to its rename. */
function changedAliases({ things }: Matches): Difference[] {
  return [...things.newOf].flatMap(([before, after]): Difference | [] => {
    if (before.aliases.length + after.aliases.length === 0) return [];
    const [from, to] = [before, after].map(({ aliases }) =>
      aliases.filter((alias) => alias !== before.name && alias !== after.name).join(" ") || null
    );
    const kind = "pins" in after ? "cell" : "wire", names = { old: before.name, new: after.name };
    return from === to
      ? []
      : { change: "changed", kind, ...names, field: "aliases", from, to, before, after };
  });
}

function changedDefines(old: Netlist, now: Netlist, nameNow: NameNow): Difference[] {
  const valueIn = (
    { defines, cells, types, signals }: Netlist,
    name: string,
  ): string | undefined => {
    const kind = NAMING_DEFINES.get(name), value = defines[name]?.value;
    if (!kind) return value && Number.isFinite(+value) ? String(+value) : value;
    const named: readonly Named[] = kind === "cell" ? cells : kind === "type" ? types : signals;
    const isCalled = (it: Named, word: string): boolean =>
      namesOf({ aliases: [], ...it }).includes(canonicalName(word));
    return value?.match(/\S+/g)
      ?.map((word) => nameNow(named.find((it) => isCalled(it, word)) ?? { name: word })).sort()
      .join(" ") ?? value;
  };
  return Object.keys({ ...old.defines, ...now.defines }).sort().flatMap((name): Difference | [] => {
    const before = old.defines[name], after = now.defines[name];
    const from = valueIn(old, name) ?? null, to = valueIn(now, name) ?? null;
    const change = !before ? "added" : !after ? "removed" : "changed";
    const names = { old: before ? name : null, new: after ? name : null };
    return from === to
      ? []
      : { change, kind: "define", ...names, field: "value", from, to, before, after };
  });
}

function changedLabels(old: Netlist, now: Netlist, comparer: Comparer): Difference[] {
  const { nameNow } = comparer, readers = Object.values(LABEL_FIELDS);
  const keyOf = (label: Label): string => readers.map((read) => read(label, nameNow)).join("\n");
  // Identical labels cancel, even if there are several.
  const unmatched = (labels: readonly Label[], others: readonly Label[]): Label[] => {
    const pool = Map.groupBy(others, keyOf);
    return labels.filter((label) => {
      const equal = pool.get(keyOf(label))?.pop();
      return equal === undefined;
    });
  };
  const olds = unmatched(old.labels, now.labels), news = unmatched(now.labels, old.labels);
  const matching = new ScoreTable(olds, news)
    .addClue(1, (label) => LABEL_FIELDS.text(label, nameNow))
    .addClue(2, (label) => LABEL_FIELDS.position(label, nameNow)).settle(1);
  return comparer.compare("label", olds, news, matching, LABEL_FIELDS, ({ text }) => text);
}

function hasGeometry({ cells, wires, labels }: Netlist): boolean {
  return labels.length > 0 || cells.some(({ box }) => box) ||
    wires.some(({ polylines }) => polylines[0]);
}

function lostGeometry(old: Netlist): Difference {
  const [from, to] = hasGeometry(old) ? ["drawn", null] : [null, "drawn"];
  return { change: "changed", kind: "netlist", old: null, new: null, field: "geometry", from, to };
}
