/** Prints the chip as one SystemVerilog module. */

import { lengthOf } from "../../lib/geometry/plane.ts";
import type { Pin, Wire } from "../../lib/model.ts";
import { drives } from "../../lib/query/pins.ts";
import { getOrCreate } from "../../lib/util/collections.ts";
import type { BitByBit } from "./connections.ts";
import type { Design, Instance, Keeper } from "./design.ts";
import { parametersOf } from "./interfaces.ts";
import { spell } from "./names.ts";
import { type Declaration, type DeclaredBit, printBit } from "./nets.ts";
import { printFile, printHead, printRange } from "./printing.ts";

const LENGTH_DIGITS = 7;

export function printTopModule(design: Design): string {
  return new TopModulePrinter(design).print();
}

class TopModulePrinter {
  /** What a wire's drivers get as its length: a number, or the module's parameter for it. */
  readonly #lengths = new Map<Wire, string>();

  constructor(readonly design: Design) {}

  print(): string {
    const { settings, nets, instances, keepers, lengthParameters } = this.design;
    const parameters = [...nets.ofPortPin.keys()].flatMap(({ port, wire }) => {
      const claim = lengthParameters.get(port);
      if (!claim) return [];
      getOrCreate(this.#lengths, wire!, () => spell(claim.identifier));
      return `parameter real ${spell(claim.identifier)} = ${this.#measure(wire!)}`;
    });
    const ports = nets.ports.map((net) => `${net.direction} ${this.#declaration(net)}`);
    return printFile([
      printHead("", `module ${spell(settings.name)}`, parameters, "", ports),
      nets.inner.map((net) => `\t${this.#declaration(net)};`).join("\n"),
      [...nets.ofPortPin].flatMap(([pin, port]) => this.#joinToPort(pin, port) ?? []).join("\n"),
      Array.from(
        nets.copies,
        ([wire, copy]) => `\tassign ${printBit(copy)} = ${printBit(nets.ofWire.get(wire)!)};`,
      ).join("\n"),
      instances.map((instance) => this.#instance(instance)).join("\n\n"),
      keepers.map((keeper) => this.#keeper(keeper)).filter(Boolean).join("\n"),
      "endmodule",
    ]);
  }

  #declaration(net: Declaration): string {
    return `${net.type} ${printRange(net.width)}${spell(net.claim.identifier)}`;
  }

  #joinToPort(pin: Pin, portBit: DeclaredBit): string | undefined {
    const wireBit = this.design.nets.ofWire.get(pin.wire!)!;
    const port = printBit(portBit), wire = printBit(wireBit);
    if (port === wire) return undefined;
    if (pin.port.direction === "inout") {
      return this.design.settings.portable
        ? `\tassign ${port} = ${wire};`
        : `\ttran (${wire}, ${port});`;
    }
    const [from, to] = drives(pin.port.direction) ? [port, wire] : [wire, port];
    const assign = `assign ${to} = ${from};`, always = `\talways @(${from}) ${to} = ${from};`;
    if (wireBit.net.type !== "real") return `\t${assign}`;
    // Icarus 11 takes a real port for a net, which `always` cannot set.
    const setsPort = to === port || wireBit.net.direction !== undefined;
    return setsPort ? `\`ifdef __ICARUS__ ${assign} \`else\n${always}\n\`endif` : always;
  }

  #instance({ cell, claim, vectors }: Instance): string {
    const module = this.design.interfaces.get(cell.type)!, { ofWire } = this.design.nets;
    let helpers = "";
    const connections = module.ports.map((port) => {
      const vector = vectors.get(port);
      let connected = "";
      if (port.width === undefined) {
        const { wire } = cell.pins[module.pinIndex.get(port.bits[0].member)!];
        const place = wire && ofWire.get(wire);
        if (place) connected = printBit(place);
      } else if (vector && "whole" in vector) {
        connected = spell(vector.whole.claim.identifier);
      } else if (vector) {
        connected = this.#concatenation(vector, port.width);
        helpers += this.#helper(vector, port.width);
      }
      return `.${spell(port.claim.identifier)}(${connected})`;
    });

    const values = new Map<string, string>();
    for (const { port, wire } of cell.pins) {
      const parameter = module.lengthParameters.get(port);
      if (!parameter || !wire?.polylines.length) continue;
      values.set(parameter, getOrCreate(this.#lengths, wire, () => this.#measure(wire)));
    }
    for (const { key, value } of parametersOf(cell, this.design.settings)) values.set(key, value);
    const parameters = Array.from(values, ([name, value]) => `.${spell(name)}(${value})`);
    return helpers +
      printHead(
        "\t",
        spell(module.claim.identifier),
        parameters,
        spell(claim.identifier),
        connections,
      );
  }

  #helper({ helper, joined }: BitByBit, width: number): string {
    if (!helper) return "";
    const joins = joined.map(({ index, place, pin: { port: { direction } } }) => {
      const extra = `${spell(helper)}[${index}]`, wire = printBit(place);
      const isTwoWay = direction === "inout" || place.net.type !== "logic";
      if (isTwoWay && !this.design.settings.portable) return `\ttran (${extra}, ${wire});\n`;
      return drives(direction)
        ? `\tassign ${wire} = ${extra};\n`
        : `\tassign ${extra} = ${wire};\n`;
    });
    return `\ttri logic ${printRange(width)}${spell(helper)};\n${joins.join("")}`;
  }

  /** The direct bits, from the highest down, with slices of the helper between them. */
  #concatenation({ direct, helper = "" }: BitByBit, width: number): string {
    if (direct.length === 0) return spell(helper);
    const slice = (from: number, to: number): string[] =>
      from < to ? [`${spell(helper)}[${to - from > 1 ? `${to - 1}:` : ""}${from}]`] : [];
    const parts = direct.flatMap(({ index, place }, i) => [
      printBit(place),
      ...slice(index + 1, direct[i + 1]?.index ?? width),
    ]);
    return `{${[...slice(0, direct[0].index), ...parts].reverse().join(", ")}}`;
  }

  #keeper({ net, identifier, lines }: Keeper): string {
    if (lines) return lines.map((line) => `\t${line}`).join("\n");
    const name = spell(net.claim.identifier);
    if (!identifier) {
      return `\t// Warning: ${name} is on an inout of the module, so it has no keeper.`;
    }
    return `\tkeeper ${net.width === undefined ? "" : `#(.N(${net.width})) `}${
      spell(identifier)
    }(.n(${name}));`;
  }

  #measure({ polylines }: Wire): string {
    const length = polylines.reduce((sum, line) => sum + lengthOf(line), 0) *
      this.design.settings.lengthFactor;
    const rounded = Number(length.toPrecision(LENGTH_DIGITS));
    // Written as an integer, a large number would be cut to 32 bits.
    return Math.abs(rounded) < 2 ** 31 ? String(rounded) : rounded.toExponential();
  }
}
