/** Writes a netlist file that gives A the names and the logic of B. */

import { hasLogic } from "../logic/memory.ts";
import type { Both } from "../match/graph.ts";
import { shortName } from "../names/overbars.ts";
import type { FlatCell, FlatWire, Instance } from "../query/flatten.ts";
import { type Aliased, namesOf } from "../query/lookup.ts";
import type { CommentedStatement, PlainAlias } from "../syntax/plain.ts";
import { printStatements } from "../syntax/print.ts";
import { nearestName } from "../syntax/spell.ts";
import { getOrCreate } from "../util/collections.ts";
import { counted, listed, printable, quote } from "../util/messages.ts";
import { Misfit, translateLogic } from "./adopt_logic.ts";
import type { Comparison } from "./comparison.ts";

export interface Adoption {
  /** It is missing if there is nothing to adopt. */
  readonly text?: string;
  /** What it holds, as a part of a sentence. */
  readonly contents: string;
  /** Sentences on what it leaves out, and why. */
  readonly notes: readonly string[];
}

/** A cell or a wire as one netlist has it. */
interface Part {
  readonly instance: Instance;
  readonly thing: Aliased;
}

/** The reasons to leave a name out. Each ends a sentence. */
const OMISSIONS = {
  known: "that A has already",
  taken: "that A uses for something else",
  tentative: "that may rest on a choice, which --same can settle",
  inModule: "inside A's modules. To name those, give a module's own project as A",
};

const MAX_EXAMPLES = 3;
const MAX_DISPUTED_SHARE = 0.1;

type Omission = keyof typeof OMISSIONS;

/** A file is a part of one netlist, so this one is for A's top. `title` says what B is. */
export function adopt(comparison: Comparison, title: string): Adoption {
  const omitted = new Map<Omission, string[]>();
  const cells = aliasesOf("cell", comparison.pairs.map(({ cells }) => cells), comparison, omitted);
  const wires = aliasesOf("wire", comparison.wires, comparison, omitted);
  const { logics, refusals } = logicsOf(comparison);

  const count = (all: readonly PlainAlias[]): string =>
    counted(all.reduce((sum, { aliases }) => sum + aliases.length, 0), "name");
  const statements = printStatements([...logics.flat(), ...cells, ...wires]);
  const heading = `# Adopted from ${printable(title)}. Read this after the cells and the wires.`;
  return {
    text: statements ? `${heading}\n\n${statements}` : undefined,
    contents: listed([
      `${count(cells)} for cells`,
      `${count(wires)} for wires`,
      `logic for ${counted(logics.length, "type")}`,
    ], "and"),
    notes: [...Array.from(omitted, ([why, names]) => describeOmission(why, names)), ...refusals],
  };
}

function describeOmission(why: Omission, names: readonly string[]): string {
  const examples = names.slice(0, MAX_EXAMPLES).map(quote).join(", ");
  const rest = names.length > MAX_EXAMPLES ? ", ..." : "";
  return `Left out ${counted(names.length, "name")} (${examples}${rest}) ${OMISSIONS[why]}.`;
}

function aliasesOf(
  of: PlainAlias["of"],
  pairs: readonly Both<FlatCell | FlatWire>[],
  { circuits: [{ instances: [top] }], tentative }: Comparison,
  omitted: Map<Omission, string[]>,
): PlainAlias[] {
  const things: readonly Aliased[] = of === "cell" ? top.circuit.cells : top.circuit.wires;
  const taken = new Set(things.flatMap(namesOf));
  const namesIn = namer(pairs.map(([, b]) => b));
  const whyNot = (a: FlatCell | FlatWire, name: string): Omission | undefined => {
    const parts = partsOf(a);
    if (parts.some(({ thing }) => namesOf(thing).includes(name))) return "known";
    if (parts[0].instance !== top) return "inModule";
    if (tentative.has(a)) return "tentative";
    return taken.has(name) ? "taken" : undefined;
  };
  return pairs.flatMap(([a, b]): PlainAlias[] => {
    const aliases: string[] = [];
    for (const name of namesIn(b)) {
      const why = whyNot(a, name);
      if (why) getOrCreate(omitted, why, () => []).push(name);
      else {
        aliases.push(name);
        taken.add(name);
      }
    }
    const target = partsOf(a)[0].thing.name;
    return aliases.length > 0 ? [{ kind: "alias", of, aliases, target }] : [];
  });
}

/** No name can hold a path. One that several of B's modules use gets the path as a prefix. */
function namer(things: readonly (FlatCell | FlatWire)[]): (it: FlatCell | FlatWire) => string[] {
  const users = Map.groupBy(
    [...new Set(things)].flatMap((it) => [
      ...new Set(partsOf(it).flatMap(({ thing }) => namesOf(thing))),
    ]),
    (name) => name,
  );
  const namesOfPart = ({ instance: { path }, thing }: Part): string[] =>
    namesOf(thing).map((name) =>
      path.length > 0 && users.get(name)!.length > 1 ? nearestName([...path, name].join("_")) : name
    );
  return (it) => [...new Set(partsOf(it).flatMap(namesOfPart))];
}

/** The outermost comes first. */
function partsOf(it: FlatCell | FlatWire): Part[] {
  return "pins" in it
    ? [{ instance: it.instance, thing: it.original }]
    : it.parts.map(({ instance, wire }) => ({ instance, thing: wire }));
}

function logicsOf(
  { circuits: [{ instances: [top] }], dictionary, disagreements }: Comparison,
): { logics: CommentedStatement[][]; refusals: string[] } {
  const logics: CommentedStatement[][] = [], refusals: string[] = [];
  const disputed = new Set(disagreements.flatMap((it) => it.cause === "type" ? it.cells[0] : []));
  for (const [type, cells] of Map.groupBy(top.cells.values(), ({ type }) => type)) {
    const entry = dictionary.entries.find(({ types }) => types[0] === type);
    if (hasLogic(type) || !entry || !hasLogic(entry.types[1])) continue;
    const source = entry.types[1].name;
    try {
      requireAgreement(cells, disputed);
      const [first, ...rest] = translateLogic(entry, cells);
      logics.push([{ ...first, comment: `As ${shortName(source)}` }, ...rest]);
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      refusals.push(
        `Type ${quote(type.name)} gets no logic from ${quote(source)}: ${error.message}.`,
      );
    }
  }
  return { logics, refusals };
}

/** One wrong cell among many is a slip. Among few, it may be the others that are wrong. */
function requireAgreement(cells: readonly FlatCell[], disputed: ReadonlySet<FlatCell>): void {
  const { length } = cells.filter((cell) => disputed.has(cell));
  if (length <= MAX_DISPUTED_SHARE * cells.length) return;
  throw new Misfit(`B has another type for ${length} of its ${counted(cells.length, "cell")}`);
}
