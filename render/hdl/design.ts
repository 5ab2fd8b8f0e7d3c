/** Everything about the SystemVerilog that is a decision. The printers only spell it out. */

import { type Diagnostic, Log } from "../../lib/diagnostics/log.ts";
import type { Cell, CellType, Netlist, Port, Wire } from "../../lib/model.ts";
import { quotePin } from "../../lib/query/pins.ts";
import { getOrCreate } from "../../lib/util/collections.ts";
import { quote } from "../../lib/util/messages.ts";
import { claimLengths, type Interface, type InterfacePort, interfacesOf } from "./interfaces.ts";
import { type Claim, flatName, Identifiers, withBarSuffixes } from "./names.ts";
import { floats, moduleDirectionOf, type Net, type Nets, planNets } from "./nets.ts";
import { type VerilogSettings, verilogSettings } from "./settings.ts";

export interface Instance {
  readonly cell: Cell;
  readonly claim: Claim;
  /** For each connected vector port: the net that matches it bit for bit, or a helper net's name. */
  readonly vectors: Map<InterfacePort, Net | string>;
}

export interface Keeper {
  readonly net: Net;
  /** Missing where the net leaves through an `inout`, and the outside must keep it. */
  readonly identifier: string | undefined;
}

export interface Design {
  readonly settings: VerilogSettings;
  readonly interfaces: ReadonlyMap<CellType, Interface>;
  readonly nets: Nets;
  /** The parameter of each output and `inout` of the module, by the port cell's port. */
  readonly lengthParameters: ReadonlyMap<Port, Claim>;
  readonly instances: readonly Instance[];
  readonly keepers: readonly Keeper[];
  readonly diagnostics: readonly Diagnostic[];
}

const designs = new WeakMap<Netlist, Design>();

/** A netlist never changes, so its design is worked out once for both files. */
export function designOf(netlist: Netlist): Design {
  return getOrCreate(designs, netlist, () => plan(netlist));
}

function plan(netlist: Netlist): Design {
  const log = new Log();
  const settings = verilogSettings(netlist, log), { portCell } = settings;
  const isReal = (wire: Wire): boolean => settings.realSignals.has(wire.signal);
  const cells = netlist.cells.filter((cell) => cell !== portCell);
  const interfaces = interfacesOf(cells, settings, isReal, log);

  const identifiers = new Identifiers();
  const nets = planNets(netlist.wires, portCell, isReal, identifiers, log);
  const outgoing = [...nets.ofPortPin.keys()].filter((pin) => moduleDirectionOf([pin]) !== "input");
  const lengthParameters = claimLengths(outgoing.map((pin) => pin.port), identifiers);
  const instances = cells.map((cell): Instance => {
    const owner = { kind: "cell", name: cell.name, span: cell.span };
    const claim = identifiers.claim(owner, flatName(cell.name, "_inst"), `${cell.name}_inst`);
    return { cell, claim, vectors: new Map() };
  });
  identifiers.settle(log);

  // Helpers and keepers are named last, so that they never displace a name of the user's.
  for (const instance of instances) {
    planVectors(instance, interfaces.get(instance.cell.type)!, nets, identifiers);
  }
  const keepers = planKeepers(nets, identifiers, log);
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

function planVectors(
  { cell, vectors }: Instance,
  module: Interface,
  nets: Nets,
  identifiers: Identifiers,
): void {
  for (const port of module.ports) {
    if (port.width === undefined) continue;
    const places = port.bits.map(({ member }) => {
      const { wire } = cell.pins[module.pinIndex.get(member)!];
      return wire && nets.ofWire.get(wire);
    });
    if (!places.some(Boolean)) continue;
    const net = places[0]?.net;
    const matches = net?.width === port.width && places.length === port.width &&
      places.every((place, index) => place?.net === net && place.index === index) &&
      (port.direction !== "inout" || net.type === "tri logic");
    const helper = flatName(cell.name, `_port_${withBarSuffixes(port.name)}`);
    vectors.set(port, matches ? net : identifiers.take(helper));
  }
}

function planKeepers(nets: Nets, identifiers: Identifiers, log: Log): Keeper[] {
  const exits = new Map(
    [...nets.ofPortPin.keys()].filter((pin) => pin.port.direction === "inout")
      .map((pin) => [pin.wire, pin]),
  );
  const floating = [...nets.ports, ...nets.inner].filter((net) =>
    net.type !== "real" && net.wires.some(floats)
  );
  return floating.map((net) => {
    const exit = exits.get(net.wires.find((wire) => exits.has(wire)));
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
    return { net, identifier: undefined };
  });
}
