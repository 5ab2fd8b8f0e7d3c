import { linkModules } from "./checks/modules.ts";
import type { Diagnostic } from "./diagnostics/log.ts";
import type { Chip } from "./query/chip.ts";
import { readNetlist, type ReadOptions } from "./read.ts";
import type { Input } from "./source/decode.ts";

/** The text of a netlist and of its modules. */
export interface ChipSource extends ReadOptions {
  /** One text, or several files in order. */
  readonly inputs: string | readonly Input[];
  /** The inside of some types, by their names. One that is given twice is read once. */
  readonly modules?: Readonly<Record<string, ChipSource>>;
}

/** What reading a chip gives. */
export interface ChipResult {
  /** It is missing if, and only if, a diagnostic is an error. */
  readonly chip: Chip | undefined;
  /** The errors and warnings of all the netlists, each module's before those of its user. */
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Reads and checks a netlist with modules.
 *
 * ```ts
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * const core = { inputs: "type pins a:out y; cell port:pins; wire through port.a -> port.y;" };
 * const { chip } = readChip({ inputs: "type core a y:out; cell u1:core;", modules: { core } });
 * equal(chip?.modules.get("core")?.top.wires[0].name, "through");
 * ```
 */
export function readChip(source: ChipSource): ChipResult {
  const chips = new Map<ChipSource, Chip | undefined>(), open = new Set<ChipSource>();
  const found: (readonly Diagnostic[])[] = [];
  const read = (source: ChipSource): Chip | undefined => {
    if (chips.has(source)) return chips.get(source);
    if (open.has(source)) throw new TypeError("A module holds itself");
    open.add(source);
    const uses = Object.entries(source.modules ?? {});
    const links = uses.flatMap(([type, inside]) => {
      const module = read(inside), key = { name: "<modules>", text: type, index: -1 };
      return module ? { type, module, span: { source: key, start: 0, end: type.length } } : [];
    });
    const { netlist, diagnostics } = readNetlist(source.inputs, source);
    const linked = netlist && linkModules(netlist, links);
    found.push(diagnostics, linked?.diagnostics ?? []);
    chips.set(source, links.length === uses.length ? linked?.chip : undefined);
    return chips.get(source);
  };
  return { chip: read(source), diagnostics: found.flat() };
}
