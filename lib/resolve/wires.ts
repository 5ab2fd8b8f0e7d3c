import { checkSources } from "../checks/sources.ts";
import { replacement } from "../diagnostics/fix.ts";
import type { Log } from "../diagnostics/log.ts";
import type { Pin, Wire } from "../model.ts";
import { quotePin } from "../query/pins.ts";
import { type Span, textIn } from "../source/source.ts";
import type { Connection, WireStatement } from "../syntax/ast.ts";
import { cellNameOf, portNameOf } from "../syntax/parts.ts";
import type { Draft } from "../util/collections.ts";
import { quote } from "../util/messages.ts";
import { WireRecord } from "./records.ts";
import type { Scope } from "./scope.ts";
import { findPort } from "./types.ts";

type Side = "sources" | "drains";

/** Defines the wire's name. Its pins follow once all cells and aliases are known. */
export function defineWire(statement: WireStatement, scope: Scope): Draft<Wire> | undefined {
  const signal = statement.signal && scope.signals.find(statement.signal)?.value;
  const wire = new WireRecord(statement, signal);
  return scope.wires.define(statement.name, wire) ? wire : undefined;
}

/** Puts the listed pins on the wire. Without one, as for a duplicate, only the names are checked. */
export function connectWire(
  statement: WireStatement,
  wire: Draft<Wire> | undefined,
  scope: Scope,
): void {
  const sources = connect(statement.sources, "sources", wire, scope);
  const drains = connect(statement.drains, "drains", wire, scope);
  if (!wire) return;
  wire.sources = sources;
  wire.drains = drains;
  checkSources(wire, scope.log);
}

function connect(
  connections: readonly Connection[],
  side: Side,
  wire: Wire | undefined,
  scope: Scope,
): Pin[] {
  const pins = connections.map((connection) => {
    const pin = scope.isKept(connection.condition) ? findPin(connection, scope) : undefined;
    if (!pin || !wire) return undefined;
    if (!fitsSide(pin, side, connection, scope.log) || !isFree(pin, wire, connection, scope.log)) {
      return undefined;
    }
    pin.wire = wire;
    pin.span = connection;
    return pin;
  });
  return pins.every((pin) => pin !== undefined) ? pins : pins.filter((pin) => pin !== undefined);
}

/** The pin, unless it does not exist or an earlier error leaves nothing sure to say of it. */
function findPin(connection: Connection, scope: Scope): Draft<Pin> | undefined {
  const entry = scope.cells.use(connection.cell) ?? scope.cells.find(cellNameOf(connection));
  if (!entry?.value || entry.isAmbiguous) return undefined;
  const { cell, typeInfo, isTypeCertain } = entry.value;
  if (entry.isAlias) {
    const message = `${quote(connection.cell)} is an alias, and a wire needs the cell's own name`;
    const alias = cellNameOf(connection), cure = `Write ${quote(cell.name)}`;
    scope.log.report("alias-in-wire", alias, message, [
      cure,
      replacement("safe", cure, alias, textIn(cell.span)),
    ]);
  }
  const index = typeInfo.portIndex.get(connection.port) ??
    findPort(entry.value, cell.name, portNameOf(connection), scope);
  if (index === undefined || !isTypeCertain) return undefined;
  const pin = cell.pins[index];
  return typeInfo.doubtfulPorts.has(pin.port) ? undefined : pin;
}

function fitsSide(pin: Pin, side: Side, span: Span, log: Log): boolean {
  const { direction } = pin.port;
  if (direction === "nc") {
    log.report("nc-connected", span, `${quotePin(pin)} is "nc", and cannot be on a wire`);
  } else if (side === "sources" && direction === "in") {
    log.report("input-as-source", span, `${quotePin(pin)} is an input, and cannot drive a wire`, [
      'List it after "->"',
    ]);
  } else if (side === "drains" && direction !== "in") {
    const message = `${quotePin(pin)} is "${direction}", and cannot be a drain`;
    log.report("output-as-drain", span, message, [
      `List it before "->"${direction === "inout" ? ", where it counts as both" : ""}`,
    ]);
  } else {
    return true;
  }
  return false;
}

function isFree(pin: Pin, wire: Wire, span: Span, log: Log): boolean {
  if (!pin.wire) return true;
  const message = pin.wire === wire
    ? `${quotePin(pin)} is on wire ${quote(wire.name)} twice`
    : `${quotePin(pin)} is on two wires: ${quote(pin.wire.name)} and ${quote(wire.name)}`;
  log.report("port-connected-twice", span, message, [
    { message: "It was first listed here", span: pin.span },
  ]);
  return false;
}
