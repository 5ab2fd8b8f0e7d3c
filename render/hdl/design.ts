/** The design holds every decision about the SystemVerilog. The printers only spell it out. */

import { type Diagnostic, Log } from "../../lib/diagnostics/log.ts";
import type { Cell, CellType, Netlist, Port, Wire } from "../../lib/model.ts";
import { quotePin } from "../../lib/query/pins.ts";
import { getOrCreate } from "../../lib/util/collections.ts";
import { quote } from "../../lib/util/messages.ts";
import { connectVectors, type VectorConnection } from "./connections.ts";
import { holdBuses } from "./held_buses.ts";
import { claimLengths, type Interface, type InterfacePort, interfacesOf } from "./interfaces.ts";
import { type Claim, flatName, Identifiers, withBarSuffixes } from "./names.ts";
import {
  checkReals,
  type Declaration,
  type Declarations,
  floats,
  moduleDirectionOf,
  planNets,
} from "./nets.ts";
import { portableNets, warnOfWeakRules } from "./portable.ts";
import { isRefused, type VerilogSettings, verilogSettings } from "./settings.ts";

export interface Instance {
  readonly cell: Cell;
  readonly claim: Claim;
  /** The connection of each vector port that has a wire. */
  readonly vectors: ReadonlyMap<InterfacePort, VectorConnection>;
}

export interface Keeper {
  readonly net: Declaration;
  /** The name of the `keeper` instance. */
  readonly identifier?: string;
  /** What stands for it in the portable form. With neither, the net leaves through an `inout`. */
  readonly lines?: readonly string[];
}

export interface Design {
  readonly settings: VerilogSettings;
  readonly interfaces: ReadonlyMap<CellType, Interface>;
  readonly nets: Declarations;
  /** The parameter of each output and `inout` of the module, by the port cell's port. */
  readonly lengthParameters: ReadonlyMap<Port, Claim>;
  readonly instances: readonly Instance[];
  readonly keepers: readonly Keeper[];
  readonly diagnostics: readonly Diagnostic[];
}

const plainDesigns = new WeakMap<Netlist, Design>();
const portableDesigns = new WeakMap<Netlist, Design>();

/** A netlist never changes, so its design is worked out once for both files. */
export function designOf(netlist: Netlist, portable = false): Design {
  return getOrCreate(
    portable ? portableDesigns : plainDesigns,
    netlist,
    () => plan(netlist, portable),
  );
}

function plan(netlist: Netlist, portable: boolean): Design {
  const log = new Log();
  const settings = verilogSettings(netlist, portable, log), { portCell } = settings;
  const isReal = (wire: Wire): boolean => settings.realSignals.has(wire.signal);
  const cells = netlist.cells.filter((cell) => cell !== portCell);
  const interfaces = interfacesOf(cells, settings, isReal, log);

  if (portable) warnOfWeakRules([...interfaces.keys()], settings, log);

  const identifiers = new Identifiers(({ identifier, owner }) =>
    isRefused(identifier, portable) ||
    // Verilator puts the top module's ports in one scope with its name.
    portable && identifier === settings.name && owner.kind.startsWith("module port")
  );
  const declared = planNets(netlist.wires, settings, isReal, identifiers, log);
  if (!portable) checkReals(declared, log);
  const nets = portable ? portableNets(declared, log) : declared;
  const outgoing = [...nets.ofPortPin.keys()].filter((pin) => moduleDirectionOf([pin]) !== "input");
  const lengthParameters = claimLengths(outgoing.map((pin) => pin.port), identifiers);
  const claims = cells.map((cell) => {
    const owner = { kind: "cell", name: cell.name, span: cell.span };
    return identifiers.claim(owner, flatName(cell.name, "_inst"), `${cell.name}_inst`);
  });
  identifiers.settle(log);

  // Helpers and keepers are named last, so that they never displace a name of the user's.
  const instances = cells.map((cell, index): Instance => ({
    cell,
    claim: claims[index],
    vectors: connectVectors(cell, interfaces.get(cell.type)!, nets, portable, identifiers),
  }));
  const keepers = planKeepers(nets, portable, identifiers, log);
  return {
    settings,
    interfaces,
    nets,
    lengthParameters,
    instances,
    keepers,
    diagnostics: log.sorted(),
  };
}

function planKeepers(
  nets: Declarations,
  portable: boolean,
  identifiers: Identifiers,
  log: Log,
): Keeper[] {
  const exits = new Map(
    [...nets.ofPortPin.keys()].filter((pin) => pin.port.direction === "inout")
      .map((pin) => [pin.wire, pin]),
  );
  const floating = [...nets.ports, ...nets.inner].filter((net) =>
    net.type !== "real" && net.wires.some(floats)
  );
  return floating.map((net): Keeper => {
    const exit = exits.get(net.wires.find((wire) => exits.has(wire)));
    if (!exit && portable) return { net, lines: holdBuses(net, nets, identifiers, log) };
    if (!exit) {
      const { name } = net.claim.owner;
      const wanted = net.width === undefined
        ? flatName(name, "_keeper")
        : `${withBarSuffixes(name)}_keeper`;
      return { net, identifier: identifiers.take(wanted) };
    }
    const message = `Wire ${quote(exit.wire!.name)} gets no keeper: it is on the module's inout ${
      quotePin(exit)
    }`;
    log.report("hdl-no-keeper", exit.wire!.span, message, [
      "If it must hold its level, keep it in the test bench",
    ]);
    return { net };
  });
}
