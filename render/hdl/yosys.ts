/** The JSON that Yosys's `write_json` gives. Every net and port is one bit, under its canonical name. */

import { type Box, cornersOf, formatOrientation, formatPoints } from "../../lib/geometry/plane.ts";
import type { Cell, CellType, Named, Netlist, Wire } from "../../lib/model.ts";
import { positionAt } from "../../lib/source/source.ts";
import { printable, printableLines } from "../../lib/util/messages.ts";
import { directionOf, type PortDirection } from "./interfaces.ts";
import { Identifiers } from "./names.ts";
import { moduleDirectionOf } from "./nets.ts";
import type { ModuleSettings } from "./settings.ts";

type Entry = readonly [name: string, json: string];
type Attributes = Record<string, string | undefined>;

/** 0 and 1 stand for constants. */
const FIRST_BIT = 2;
const TRUE = "1".padStart(32, "0");

export function printYosysJson(netlist: Netlist, settings: ModuleSettings): string {
  const moduleNames = new Identifiers();
  for (const { name } of netlist.types) moduleNames.take(name);
  const modules = netlist.types.map((type): Entry => [type.name, blackBox(type)]);
  modules.push([moduleNames.take(settings.name), topModule(netlist, settings.portCell)]);
  return `{"creator": "nlconv", "modules": ${lines(modules, "")}}\n`;
}

function topModule({ cells, types, wires }: Netlist, portCell: Cell | undefined): string {
  const bits = new Map(wires.map((wire, index) => [wire, `[${FIRST_BIT + index}]`]));
  // netlistsvg joins all pins whose bits are equal, so each open pin gets a bit of its own.
  let freeBit = FIRST_BIT + wires.length;
  const bitsOf = (wire: Wire | undefined): string => wire ? bits.get(wire)! : `[${freeBit++}]`;
  // In Yosys, a module's ports, nets and cells all share one namespace.
  const names = new Identifiers();
  const portPins = portCell?.pins.filter((pin) => pin.wire) ?? [];
  const portWires = new Map(portPins.map(({ port, wire }) => [names.take(port.name), wire]));
  const ports = portPins.map((
    pin,
  ): Entry => [pin.port.name, port(moduleDirectionOf([pin]), bitsOf(pin.wire))]);

  const netNames: Entry[] = [];
  for (const wire of wires) {
    const net = netName(bitsOf(wire), attributesOf(wire, { signal: text(wire.signal?.name) }));
    // Yosys connects cells to a net's port, or else to its last name, which must be the wire's own.
    for (const name of [...wire.aliases, wire.name]) {
      netNames.push([portWires.get(name) === wire ? name : names.take(name), net]);
    }
  }

  const directions = new Map(types.map((type) => [
    type,
    inline(type.ports.map((port) => [port.name, `"${directionOf([port])}"`])),
  ]));
  const instances = cells.filter((cell) => cell !== portCell).map((cell): Entry => [
    names.take(`${cell.name}_inst`),
    `{"hide_name": 0, "type": "${cell.type.name}", "parameters": {}, "attributes": ${
      cellAttributes(cell)
    }, ` +
    `"port_directions": ${directions.get(cell.type)}, ` +
    `"connections": ${inline(cell.pins.map((pin) => [pin.port.name, bitsOf(pin.wire)]))}}`,
  ]);
  return module(`{"top": "${TRUE}"}`, ports, instances, netNames);
}

function blackBox(type: CellType): string {
  const bitsAt = (index: number): string => `[${FIRST_BIT + index}]`;
  return module(
    attributesOf(type, { blackbox: TRUE, box: boxText(type.box) }),
    type.ports.map((it, index) => [it.name, port(directionOf([it]), bitsAt(index))]),
    [],
    type.ports.map((it, index) => [it.name, netName(bitsAt(index), "{}")]),
  );
}

function cellAttributes(cell: Cell): string {
  return attributesOf(cell, {
    category: text(cell.category?.name),
    box: boxText(cell.box),
    orientation: cell.orientation && formatOrientation(cell.orientation),
    flags: text(cell.flags.join(" ")),
    aliases: text(cell.aliases.join(" ")),
  });
}

function attributesOf({ span, description }: Named, more: Attributes): string {
  const { line, column } = positionAt(span.source, span.start);
  const src = `${printable(span.source.name)}:${line}.${column}-${line}.${
    column + span.end - span.start
  }`;
  return JSON.stringify({ src, description: text(description), ...more });
}

/** Yosys takes a string of 0, 1, x and z for bits, unless a space follows. It then drops the space. */
function text(value: string | undefined): string | undefined {
  return value ? printableLines(value).replace(/^[01xz]* *$/, "$& ") : undefined;
}

function boxText(box: Box | undefined): string | undefined {
  return box && formatPoints(cornersOf(box));
}

function module(attributes: string, ports: Entry[], cells: Entry[], netNames: Entry[]): string {
  const parts = Object.entries({ ports, cells, netnames: netNames })
    .map(([name, entries]): Entry => [name, lines(entries, "    ")]);
  return lines([["attributes", attributes], ...parts], "  ");
}

function port(direction: PortDirection, bits: string): string {
  return `{"direction": "${direction}", "bits": ${bits}}`;
}

function netName(bits: string, attributes: string): string {
  return `{"hide_name": 0, "bits": ${bits}, "attributes": ${attributes}}`;
}

/** An object with an entry on each line, so that `grep` and `diff` work. No name needs escaping. */
function lines(entries: readonly Entry[], indent: string): string {
  if (entries.length === 0) return "{}";
  return `{\n${
    entries.map(([name, json]) => `${indent}  "${name}": ${json}`).join(",\n")
  }\n${indent}}`;
}

function inline(entries: readonly Entry[]): string {
  return `{${entries.map(([name, json]) => `"${name}": ${json}`).join(", ")}}`;
}
