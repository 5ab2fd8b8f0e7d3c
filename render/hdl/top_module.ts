/** Prints the chip as one SystemVerilog module. */

import { lengthOf } from "../../lib/geometry/plane.ts";
import type { Pin, Wire } from "../../lib/model.ts";
import { drives } from "../../lib/query/pins.ts";
import { getOrCreate } from "../../lib/util/collections.ts";
import type { Design, Instance, Keeper } from "./design.ts";
import { parametersOf } from "./interfaces.ts";
import { spell } from "./names.ts";
import type { Net, NetBit } from "./nets.ts";
import { printFile, printHead, printRange } from "./printing.ts";

const LENGTH_DIGITS = 7;

export function printTopModule(design: Design): string {
  return new TopModulePrinter(design).print();
}

class TopModulePrinter {
  /** What a wire's drivers get as its length: a number, or the module's parameter for it. */
  readonly #lengths = new Map<Wire, string>();
  readonly #spellings = new Map<Net, string>();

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
      instances.map((instance) => this.#instance(instance)).join("\n\n"),
      keepers.map((keeper) => this.#keeper(keeper)).join("\n"),
      "endmodule",
    ]);
  }

  #declaration(net: Net): string {
    return `${net.type} ${printRange(net.width)}${this.#name(net)}`;
  }

  #joinToPort(pin: Pin, portBit: NetBit): string | undefined {
    const wireBit = this.design.nets.ofWire.get(pin.wire!)!;
    const port = this.#bit(portBit), wire = this.#bit(wireBit);
    if (port === wire) return undefined;
    if (pin.port.direction === "inout") return `\ttran (${wire}, ${port});`;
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
        if (wire) connected = this.#bit(ofWire.get(wire)!);
      } else if (typeof vector === "string") {
        connected = spell(vector);
        helpers += `\ttri logic ${printRange(port.width)}${connected};\n`;
        for (const { index, member } of port.bits) {
          helpers += this.#joinToHelper(
            cell.pins[module.pinIndex.get(member)!],
            `${connected}[${index}]`,
          );
        }
      } else if (vector) {
        connected = this.#name(vector);
      }
      return `.${spell(port.claim.identifier)}(${connected})`;
    });

    const values = new Map<string, string>();
    for (const { port, wire } of cell.pins) {
      const parameter = module.lengthParameters.get(port);
      if (!parameter || !wire?.polylines.length) continue;
      values.set(parameter, getOrCreate(this.#lengths, wire, () => this.#measure(wire)));
    }
    for (const { key, value } of parametersOf(cell)) values.set(key, value);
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

  #joinToHelper({ wire, port: { direction } }: Pin, helper: string): string {
    if (!wire) return "";
    const place = this.design.nets.ofWire.get(wire)!, bit = this.#bit(place);
    if (direction === "inout" || place.net.type !== "logic") return `\ttran (${helper}, ${bit});\n`;
    return drives(direction) ? `\tassign ${bit} = ${helper};\n` : `\tassign ${helper} = ${bit};\n`;
  }

  #keeper({ net, identifier }: Keeper): string {
    const name = this.#name(net);
    if (!identifier) {
      return `\t// Warning: ${name} is on an inout of the module, so it has no keeper.`;
    }
    return `\tkeeper ${net.width === undefined ? "" : `#(.N(${net.width})) `}${
      spell(identifier)
    }(.n(${name}));`;
  }

  #name(net: Net): string {
    return getOrCreate(this.#spellings, net, () => spell(net.claim.identifier));
  }

  #bit({ net, index }: NetBit): string {
    return net.width === undefined ? this.#name(net) : `${this.#name(net)}[${index}]`;
  }

  #measure({ polylines }: Wire): string {
    const length = polylines.reduce((sum, line) => sum + lengthOf(line), 0) *
      this.design.settings.lengthFactor;
    const rounded = Number(length.toPrecision(LENGTH_DIGITS));
    // Written as an integer, a large number would be cut to 32 bits.
    return Math.abs(rounded) < 2 ** 31 ? String(rounded) : rounded.toExponential();
  }
}
