/** `c:NAME`, `w:NAME` and `f:NAME` on the command line. */

import type { Cell, Netlist, Wire } from "../../model.ts";
import { findByNameOrAlias, suggestNameOrAlias } from "../../query/lookup.ts";
import { quote } from "../../util/messages.ts";
import { UsageError, withHint } from "../io/failure.ts";

const KINDS = { c: "cell", w: "wire", f: "category" } as const;

export interface ThingName {
  readonly kind: "cell" | "wire";
  readonly name: string;
}

export type SubjectName = ThingName | { readonly kind: "category"; readonly name: string };

export function parseSubject(text: string): SubjectName | undefined {
  const [, letter, name] = /^([cwf]):(.+)$/s.exec(text) ?? [];
  return letter ? { kind: KINDS[letter as keyof typeof KINDS], name } : undefined;
}

export function parseThing(text: string): ThingName | undefined {
  const subject = parseSubject(text);
  return subject?.kind === "category" ? undefined : subject;
}

export function findThing(flag: string, thing: ThingName, { cells, wires }: Netlist): Cell | Wire {
  return find<Cell | Wire>(flag, thing, thing.kind === "cell" ? cells : wires);
}

/** A category stands for its cells. */
export function findSubject(
  flag: string,
  subject: SubjectName,
  netlist: Netlist,
): Cell | Wire | Cell[] {
  if (subject.kind !== "category") return findThing(flag, subject, netlist);
  const { name } = find(flag, subject, netlist.categories.map((it) => ({ ...it, aliases: [] })));
  return netlist.cells.filter(({ category }) => category?.name === name);
}

function find<T extends Pick<Cell, "name" | "aliases">>(
  flag: string,
  { kind, name }: SubjectName,
  things: readonly T[],
): T {
  const found = findByNameOrAlias(things, name);
  if (found) return found;
  const hint = suggestNameOrAlias(things, name);
  throw new UsageError(withHint(`${flag}: Unknown ${kind} ${quote(name)}`, hint));
}
