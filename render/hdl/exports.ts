/** The exports that a checked netlist can still fail, because of its `hdl-*` defines or attributes. */

import { checkSharedLatches } from "../../lib/logic/shared_latches.ts";
import { withoutAllowed } from "../../lib/diagnostics/allow.ts";
import { type Diagnostic, isError, Log, sortByPlace } from "../../lib/diagnostics/log.ts";
import type { Netlist } from "../../lib/model.ts";
import { printCellLibrary } from "./cell_library.ts";
import { designOf } from "./design.ts";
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
}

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
export function renderSv(netlist: Netlist, { portable }: SvOptions = {}): Export {
  const design = designOf(netlist, portable);
  return exportOf(netlist, design.diagnostics, () => printTopModule(design));
}

/**
 * A module for each type that {@linkcode renderSv} instantiates, which is empty unless the type has
 * logic. The library also has a working `keeper`, where the module may need one.
 */
export function renderSvCells(netlist: Netlist, { portable }: SvOptions = {}): Export {
  const design = designOf(netlist, portable), log = new Log();
  checkSharedLatches(netlist, log);
  const diagnostics = sortByPlace(design.diagnostics.concat(log.sorted()));
  return exportOf(netlist, diagnostics, () => printCellLibrary(netlist.types, design));
}

/** The chip in the format that Yosys's `read_json` loads. */
export function renderYosysJson(netlist: Netlist): Export {
  const log = new Log(), settings = moduleSettings(netlist, log);
  return exportOf(netlist, log.sorted(), () => printYosysJson(netlist, settings));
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
