/** What the statements say of cells, ports and wires. Unlike a `Netlist`, this survives errors. */

import type { Analysis } from "../analysis/analyse.ts";
import { definitionOf, isKept, type StatementOf } from "../edit/definitions.ts";
import type { Direction } from "../names/vocabulary.ts";
import type { Connection, Statement, WireStatement } from "../syntax/ast.ts";
import type { ParsedFile } from "../syntax/parse.ts";
import { getOrCreate } from "../util/collections.ts";

export interface WrittenPin {
  readonly port: string;
  readonly direction: Direction;
  /** Where a wire lists it. */
  readonly listing?: Listing;
}

interface Listing {
  readonly wire: WireStatement;
  readonly connection: Connection;
}

export function portsOf(analysis: Analysis, type: string | undefined): WrittenPin[] {
  const ports = type === undefined ? undefined : definitionOf(analysis, "type", type)?.ports;
  return ports?.map((it) => ({ port: it.name.text, direction: it.direction?.value ?? "in" })) ?? [];
}

export function pinsOfCell(analysis: Analysis, cell: string): WrittenPin[] {
  const listings = analysis.files.flatMap((file) => listingsIn(file).get(cell) ?? []).filter((it) =>
    isKept(it.wire.condition, analysis) && isKept(it.connection.condition, analysis)
  );
  const byPort = new Map(listings.toReversed().map((it) => [it.connection.port, it]));
  return portsOf(analysis, definitionOf(analysis, "cell", cell)?.type?.text)
    .map((pin) => ({ ...pin, listing: byPort.get(pin.port) }));
}

/** Returns the value that a define has in the end, after any override. */
export function valueOfDefine({ files, options }: Analysis, name: string): string | undefined {
  const isIt = (it: Statement): it is StatementOf<"define"> =>
    it.kind === "define" && it.name.text === name;
  return options.defines?.[name] ??
    files.flatMap(({ statements }) => statements.filter(isIt)).at(-1)?.value?.value;
}

const listingCache = new WeakMap<ParsedFile, Map<string, Listing[]>>();

/** The listings are keyed by the name of the cell. */
function listingsIn(file: ParsedFile): ReadonlyMap<string, readonly Listing[]> {
  return getOrCreate(listingCache, file, () => {
    const wires = file.statements.filter((it) => it.kind === "wire");
    const listings = wires.flatMap((wire) =>
      wire.sources.concat(wire.drains).map((connection) => ({ wire, connection }))
    );
    return Map.groupBy(listings, ({ connection }) => connection.cell);
  });
}
