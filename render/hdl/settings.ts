/** The `hdl-*` defines. */

import type { Log } from "../../lib/diagnostics/log.ts";
import type { Cell, CellType, Named, Netlist, Signal } from "../../lib/model.ts";
import { didYouMean, NameFinder } from "../../lib/names/nearest.ts";
import { canonicalName } from "../../lib/names/overbars.ts";
import { portCellOf } from "../../lib/query/chip.ts";
import { suggestNameOrAlias } from "../../lib/query/lookup.ts";
import { quote } from "../../lib/util/messages.ts";
import { numberIn } from "../../lib/util/numbers.ts";
import { VERILATOR_NAMES } from "./keywords.ts";

export interface ModuleSettings {
  readonly name: string;
  /** The cell whose connected ports are the module's. */
  readonly portCell: Cell | undefined;
}

export interface VerilogSettings extends ModuleSettings {
  readonly prefix: string;
  readonly unprefixedTypes: ReadonlySet<CellType>;
  /** The types whose models the user writes. */
  readonly suppliedTypes: ReadonlySet<CellType>;
  readonly realSignals: ReadonlySet<Signal | undefined>;
  readonly lengthFactor: number;
  /** Whether to use only what Icarus, Verilator and Yosys all accept. */
  readonly portable: boolean;
}

/** An identifier holds no space, and nothing that a preprocessor would act on. */
const IDENTIFIER_TEXT = /^[\p{L}\p{M}\p{N}_$~{}[\].+-]*$/u;
/** This limit keeps every length finite. */
const MAX_LENGTH_FACTOR = 1e100;

export function moduleSettings(netlist: Netlist, log: Log): ModuleSettings {
  const name = identifierText(netlist, "hdl-module", log) || "top";
  const define = netlist.defines["hdl-port"], wanted = define?.value.trim();
  const portCell = portCellOf(netlist);
  if (define && wanted && !portCell) {
    log.report("hdl-invalid-define", define.span, `"hdl-port" names no cell: ${quote(wanted)}`, [
      suggestNameOrAlias(netlist.cells, wanted),
    ]);
  }
  return { name, portCell };
}

export function verilogSettings(netlist: Netlist, portable: boolean, log: Log): VerilogSettings {
  const { name, portCell } = moduleSettings(netlist, log);
  if (name === "keeper") {
    const message =
      '"hdl-module" cannot be "keeper": that module holds the level of tri-state wires';
    log.report("hdl-invalid-define", netlist.defines["hdl-module"]!.span, message);
  }
  const conversion = netlist.defines["hdl-length-conv"];
  const lengthFactor = conversion ? numberIn(conversion.value) : 1;
  if (conversion && !(Math.abs(lengthFactor) <= MAX_LENGTH_FACTOR)) {
    log.report(
      "hdl-invalid-define",
      conversion.span,
      `"hdl-length-conv" is not a usable number: "${conversion.value}"`,
    );
  }
  return {
    name: usableName(name, portable),
    portCell,
    prefix: identifierText(netlist, "hdl-cell-prefix", log) ?? `${name}_`,
    unprefixedTypes: listedIn(netlist, "hdl-noprefix-cells", "type", netlist.types, log),
    suppliedTypes: listedIn(netlist, "hdl-supplied-cells", "type", netlist.types, log),
    realSignals: listedIn(netlist, "hdl-real-signals", "signal", netlist.signals, log),
    lengthFactor,
    portable,
  };
}

export function isRefused(identifier: string, portable: boolean): boolean {
  return portable && VERILATOR_NAMES.has(identifier);
}

/**
 * Avoids a refused name where the user gives it as SystemVerilog: the module's, and those of
 * parameters.
 */
export function usableName(name: string, portable: boolean): string {
  return isRefused(name, portable) ? `${name}_` : name;
}

export function isIdentifierText(text: string): boolean {
  return IDENTIFIER_TEXT.test(text);
}

function identifierText({ defines }: Netlist, name: string, log: Log): string | undefined {
  const define = defines[name];
  if (define && !isIdentifierText(define.value)) {
    log.report(
      "hdl-invalid-define",
      define.span,
      `"${name}" cannot stand in an identifier: "${define.value}"`,
      [
        'Use letters, digits and "_"',
      ],
    );
  }
  return define?.value;
}

function listedIn<T extends Named>(
  { defines }: Netlist,
  name: string,
  kind: string,
  things: readonly T[],
  log: Log,
): Set<T> {
  const define = defines[name], found = new Set<T>();
  const byName = new Map(things.map((thing) => [thing.name, thing]));
  let finder: NameFinder | undefined;
  for (const word of define?.value.match(/\S+/g) ?? []) {
    const thing = byName.get(canonicalName(word));
    if (thing) found.add(thing);
    else {
      finder ??= new NameFinder(byName.keys());
      const hint = didYouMean(finder.nearest(word));
      log.report("hdl-unknown-name", define!.span, `"${name}" names no ${kind}: "${word}"`, [hint]);
    }
  }
  return found;
}
