/** The exports that a checked netlist can still fail, because of its `hdl-*` defines or attributes. */

import { checkSharedLatches } from "../../lib/logic/shared_latches.ts";
import { withoutAllowed } from "../../lib/diagnostics/allow.ts";
import { type Diagnostic, isError, Log, sortByPlace } from "../../lib/diagnostics/log.ts";
import type { Netlist } from "../../lib/model.ts";
import { asChip, type Chip } from "../../lib/query/chip.ts";
import { quote } from "../../lib/util/messages.ts";
import { printCellLibrary } from "./cell_library.ts";
import { designOf } from "./design.ts";
import { flatDesignOf } from "./flat_design.ts";
import { printFlatModule } from "./flat_module.ts";
import { moduleSettings } from "./settings.ts";
import { printTopModule } from "./top_module.ts";
import { printYosysJson } from "./yosys.ts";

/** What an export gives. */
export interface Export {
  /** It is missing if, and only if, a diagnostic is an error. */
  readonly text: string | undefined;
  /** What the format cannot express, or expresses in another way than was written. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The module and its cell library must be made with the same options. */
export interface SvOptions {
  /**
   * Uses only what Icarus 11, Verilator 5.006 and Yosys 0.23 all accept. Real wires are left out,
   * and a bus holds its level only if its drivers have logic. Each gives a warning.
   */
  readonly portable?: boolean;
  /**
   * Writes the whole chip as one module of two levels, which needs no cell library and runs as
   * nlconv's own simulation does. A chip with modules, or with memories to load, is always flat.
   */
  readonly flat?: boolean;
  /**
   * What memories hold from the start, by their cells' canonical paths. Each word takes whole
   * bytes, lowest first. A wrong path, or bytes that do not fit, throw a `RangeError`.
   */
  readonly load?: Readonly<Record<string, Uint8Array>>;
}

const NO_CELLS = "// The flat module holds the logic of all its cells, so it needs no library.\n";

/**
 * The chip as one SystemVerilog module.
 *
 * ```ts
 * import { match } from "node:assert/strict";
 * import { readNetlist } from "../../lib/mod.ts";
 *
 * const { netlist } = readNetlist("type inv a y:out; cell u1:inv; wire ~w u1.y -> u1.a;");
 * match(renderSv(netlist!).text!, /top_inv u1_inst \(\s*\.a\(w_n\)/);
 * ```
 */
export function renderSv(given: Netlist | Chip, options: SvOptions = {}): Export {
  const chip = asChip(given), netlist = chip.top;
  if (isFlat(chip, options)) {
    const design = flatDesignOf(chip);
    return exportOf(netlist, design.diagnostics, () => printFlatModule(design, options.load ?? {}));
  }
  const design = designOf(netlist, options.portable);
  return exportOf(netlist, design.diagnostics, () => printTopModule(design));
}

/**
 * A module for each type that {@linkcode renderSv} instantiates, which is empty unless the type has
 * logic. The library also has a working `keeper`, where the module may need one.
 */
export function renderSvCells(given: Netlist | Chip, options: SvOptions = {}): Export {
  const chip = asChip(given), netlist = chip.top;
  if (isFlat(chip, options)) return { text: NO_CELLS, diagnostics: [] };
  const design = designOf(netlist, options.portable), log = new Log();
  checkSharedLatches(netlist, log);
  const diagnostics = sortByPlace(design.diagnostics.concat(log.sorted()));
  return exportOf(netlist, diagnostics, () => printCellLibrary(netlist.types, design));
}

/** The outermost netlist, in the format that Yosys's `read_json` loads. */
export function renderYosysJson(given: Netlist | Chip): Export {
  const { top: netlist, modules } = asChip(given);
  const log = new Log(), settings = moduleSettings(netlist, log);
  for (const { name, span } of netlist.types.filter((type) => modules.has(type.name))) {
    log.report("hdl-left-out", span, `The inside of ${quote(name)} is left out of the JSON`, [
      "Every type is a black box there. Export the module's own netlist to see its cells",
    ]);
  }
  return exportOf(netlist, log.sorted(), () => printYosysJson(netlist, settings));
}

function isFlat({ modules }: Chip, { flat = false, load = {} }: SvOptions): boolean {
  return flat || modules.size > 0 || Object.keys(load).length > 0;
}

function exportOf(
  { allowances }: Netlist,
  diagnostics: readonly Diagnostic[],
  print: () => string,
): Export {
  return {
    text: diagnostics.some(isError) ? undefined : print(),
    diagnostics: withoutAllowed(diagnostics, allowances),
  };
}
