/** The module that the user supplies for each type, as `--sv` expects it. */

import type { Log } from "../../lib/diagnostics/log.ts";
import type { Attribute, Cell, CellType, Port, Wire } from "../../lib/model.ts";
import { drives } from "../../lib/query/pins.ts";
import { quote } from "../../lib/util/messages.ts";
import { type Claim, flatName, Identifiers } from "./names.ts";
import { isIdentifierText, isRefused, usableName, type VerilogSettings } from "./settings.ts";
import { type Bundle, bundle, claimBundle } from "./vectors.ts";

export type PortDirection = "input" | "output" | "inout";

export interface InterfacePort extends Bundle<Port> {
  readonly claim: Claim;
  readonly direction: PortDirection;
  readonly isReal: boolean;
}

export interface Interface {
  readonly type: CellType;
  readonly claim: Claim;
  readonly ports: readonly InterfacePort[];
  /** For each port, its place in a cell's pins. */
  readonly pinIndex: ReadonlyMap<Port, number>;
  /** For each driving port, the parameter that takes its wire's length. */
  readonly lengthParameters: ReadonlyMap<Port, string>;
  /** The other parameters that some cell of the type sets. */
  readonly parameters: readonly string[];
}

const PARAMETER_PREFIX = "sv:";

/** Makes an interface for each type that has instances. */
export function interfacesOf(
  cells: readonly Cell[],
  settings: VerilogSettings,
  isReal: (wire: Wire) => boolean,
  log: Log,
): Map<CellType, Interface> {
  const modules = newScope(settings);
  modules.take("keeper");
  modules.take(settings.name);
  const interfaces = new Map<CellType, Interface>();
  for (const [type, instances] of Map.groupBy(cells, (cell) => cell.type)) {
    const prefix = settings.unprefixedTypes.has(type) ? "" : settings.prefix;
    const owner = { kind: "type", name: type.name, span: type.span };
    const claim = modules.claim(owner, prefix + flatName(type.name), prefix + type.name);
    interfaces.set(type, interfaceOf(type, claim, instances, settings, isReal, log));
  }
  modules.settle(log);
  return interfaces;
}

/** A cell's `sv:` attributes, under the names of the parameters that they set. */
export function parametersOf({ attributes }: Cell, { portable }: VerilogSettings): Attribute[] {
  return attributes.filter(({ key }) => key.startsWith(PARAMETER_PREFIX))
    .map((attribute) => ({
      ...attribute,
      key: usableName(attribute.key.slice(PARAMETER_PREFIX.length).trim(), portable),
    }));
}

/** The direction is as seen from inside the cell. Bits that differ make their vector `inout`. */
export function directionOf(ports: readonly Port[]): PortDirection {
  const directions = new Set(
    ports.filter(({ direction }) => direction !== "nc").map(({ direction }) =>
      direction === "in" ? "input" : direction === "inout" ? "inout" : "output"
    ),
  );
  return directions.size > 1 ? "inout" : [...directions][0] ?? "input";
}

/** Claims `L_<port>` for each of the ports. */
export function claimLengths(ports: readonly Port[], identifiers: Identifiers): Map<Port, Claim> {
  return new Map(ports.map((port) => {
    const owner = { kind: "length of port", name: port.name, span: port.span };
    return [port, identifiers.claim(owner, `L_${flatName(port.name)}`, `L_${port.name}`)];
  }));
}

function newScope({ portable }: VerilogSettings): Identifiers {
  return new Identifiers(({ identifier }) => isRefused(identifier, portable));
}

function interfaceOf(
  type: CellType,
  claim: Claim,
  cells: readonly Cell[],
  settings: VerilogSettings,
  isReal: (wire: Wire) => boolean,
  log: Log,
): Interface {
  const realPorts = new Set(
    type.ports.filter((_, i) => cells.some(({ pins }) => pins[i].wire && isReal(pins[i].wire))),
  );
  const identifiers = newScope(settings);
  const ports = bundle(type.ports, (port) => !realPorts.has(port), log).map((it): InterfacePort => {
    const direction = directionOf(it.bits.map(({ member }) => member));
    const isReal = !settings.portable && realPorts.has(it.bits[0].member);
    // A real is a variable, which cannot pass through an `inout`.
    const own = isReal && direction === "inout" ? "output" : direction;
    return { ...it, claim: claimBundle(identifiers, "port", it), direction: own, isReal };
  });
  const lengths = claimLengths(
    type.ports.filter(({ direction }) => drives(direction)),
    identifiers,
  );
  identifiers.settle(log);

  const lengthParameters = new Map(
    [...lengths].map(([port, { identifier }]) => [port, identifier]),
  );
  const portNames = new Set(ports.map((port) => port.claim.identifier));
  const parameters = new Set<string>();
  for (const { key, value, span } of cells.flatMap((cell) => parametersOf(cell, settings))) {
    const problem = !key || !isIdentifierText(key)
      ? `"${key}" cannot be the name of a parameter`
      : portNames.has(key)
      ? `Parameter "${key}" has the name of a port of ${quote(type.name)}`
      : !value && `Parameter "${key}" has no value`;
    if (problem) log.report("hdl-invalid-parameter", span, problem);
    parameters.add(key);
  }
  for (const name of lengthParameters.values()) parameters.delete(name);
  const pinIndex = new Map(type.ports.map((port, index) => [port, index]));
  return { type, claim, ports, pinIndex, lengthParameters, parameters: [...parameters] };
}
