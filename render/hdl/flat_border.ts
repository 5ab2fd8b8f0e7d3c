/** Where the flat form meets other SystemVerilog: at its ports, and at the user's own models. */

import type { Log } from "../../lib/diagnostics/log.ts";
import type { Drive } from "../../lib/logic/behaviour.ts";
import { type Expression, FALSE, leaf, TRUE } from "../../lib/logic/expression.ts";
import type { Cell } from "../../lib/model.ts";
import type { FlatCell, FlatPin } from "../../lib/query/flatten.ts";
import { drives } from "../../lib/query/pins.ts";
import { type FlatLogic, isDriven, resolve, type Variable } from "./flat_logic.ts";
import { type Interface, parametersOf } from "./interfaces.ts";
import { flatName, type Identifiers, spell } from "./names.ts";
import { planNets, printBit } from "./nets.ts";
import { printHead, printRange } from "./printing.ts";
import type { VerilogSettings } from "./settings.ts";

export class Border {
  /** The declarations of the module's ports. */
  readonly ports: string[] = [];
  /** The declarations and instances for the user's models. */
  readonly lines: string[] = [];
  /** The nets whose changes start the chip settling. */
  readonly triggers: string[] = [];
  /** The variables that come from outside, with the text that gives each. */
  readonly inputs = new Map<Variable, string>();
  readonly drives = new Map<FlatCell, Map<FlatPin, Drive<Variable>>>();
  /** What is set once the chip has settled, so that nothing outside sees a glitch. */
  readonly #outputs = new Map<string, (logic: FlatLogic) => Expression<Variable>>();

  constructor(readonly names: Identifiers) {}

  /** A gate for each output, by the text that it is assigned to. */
  outputsOf(logic: FlatLogic): Map<string, Variable> {
    return new Map(
      Array.from(this.#outputs, ([name, of]) => [name, { name: "output", formula: of(logic) }]),
    );
  }

  /** A port has two levels, so one that the outside can let go of comes with an enable. */
  addPorts(cell: FlatCell, settings: VerilogSettings, log: Log): void {
    const nets = planNets([], { ...settings, portable: false }, () => false, this.names, log);
    this.names.settle(log);
    const own = new Map<FlatPin, Drive<Variable>>();
    this.drives.set(cell, own);
    const pins = Map.groupBy(nets.ofPortPin, ([, { net }]) => net);
    for (const [net, bits] of pins) {
      const directions = bits.map(([{ port }]) => port.direction);
      const declare = (direction: string, suffix = ""): (index: number) => string => {
        const { identifier: stem } = net.claim,
          identifier = suffix ? this.names.take(stem + suffix) : stem;
        this.ports.push(`${direction} ${printRange(net.width)}${spell(identifier)}`);
        if (direction.startsWith("input")) this.triggers.push(spell(identifier));
        return (index) => printBit({ net: { ...net, claim: { ...net.claim, identifier } }, index });
      };
      const data = net.direction === "output" ? undefined : declare("input wire");
      const canLetGo = directions.some((it) => drives(it) && it !== "out");
      const enable = canLetGo ? declare("input wire", "_enable") : undefined;
      const level = net.direction === "input" ? undefined : declare("output bit", data && "_level");
      for (const [original, { index }] of bits) {
        const pin = cell.pins[settings.portCell!.pins.indexOf(original)], { direction } = pin.port;
        if (level) this.#outputs.set(level(index), (logic) => levelOn(pin, logic));
        if (!drives(direction)) continue;
        own.set(pin, {
          data: this.#input(pin, `${data!(index)} === 1'b1`),
          enable: direction === "out" ? TRUE : this.#input(pin, `${enable!(index)} === 1'b1`),
        });
      }
    }
  }

  addModel(cell: FlatCell, module: Interface, settings: VerilogSettings): void {
    this.drives.set(cell, new Map());
    const connections = module.ports.map(({ name, claim, width, bits }) => {
      const net = this.#declare("wire", `${cell.name}.${name}`, width);
      for (const { index, member } of bits) {
        const pin = cell.pins[module.pinIndex.get(member)!];
        this.#connect(pin, width === undefined ? net : `${net}[${index}]`);
      }
      if (bits.some(({ member }) => drives(member.direction))) this.triggers.push(net);
      return `.${spell(claim.identifier)}(${net})`;
    });
    const parameters = parametersOf(cell.original as Cell, settings)
      .map(({ key, value }) => `.${spell(key)}(${value})`);
    const instance = spell(this.names.take(flatName(cell.name, "_inst")));
    this.lines.push(
      printHead("\t", spell(module.claim.identifier), parameters, instance, connections),
    );
  }

  /** An `inout` gets what the chip's cells drive. While they drive nothing, the model may. */
  #connect(pin: FlatPin, net: string): void {
    const { cell, port: { name, direction }, wire } = pin;
    const send = (suffix: string, value: (logic: FlatLogic) => Expression<Variable>): string => {
      const variable = this.#declare("bit", `${cell.name}.${name}.${suffix}`);
      this.#outputs.set(variable, value);
      return variable;
    };
    if (!drives(direction)) {
      return void this.lines.push(
        `\tassign ${net} = ${send("in", (logic) => levelOn(pin, logic))};`,
      );
    }
    let isOn = `${net} !== 1'bz`;
    if (direction === "inout" && wire) {
      const others = (logic: FlatLogic): Drive<Variable>[] => [
        ...logic.ownDrives(wire, "strong"),
        ...wire.sources.flatMap((it) => it !== pin && this.drives.get(it.cell)?.get(it) || []),
      ];
      const isSent = send("driven", (logic) => isDriven(others(logic)));
      const sent = send("in", (logic) => resolve(others(logic), FALSE));
      this.lines.push(`\tassign ${net} = ${isSent} ? ${sent} : 1'bz;`);
      this.triggers.push(isSent);
      isOn += ` && !${isSent}`;
    }
    let enable: Expression<Variable> = TRUE;
    if (direction !== "out") {
      // Verilator sees no change between 0 and z, except through a comparison.
      const on = this.#declare("wire", `${cell.name}.${name}.on`);
      this.lines.push(`\tassign ${on} = ${isOn};`);
      this.triggers.push(on);
      enable = this.#input(pin, on);
    }
    this.drives.get(cell)!.set(pin, { data: this.#input(pin, `${net} === 1'b1`), enable });
  }

  #declare(type: string, name: string, width?: number): string {
    const identifier = spell(this.names.take(name));
    this.lines.push(`\t${type} ${printRange(width)}${identifier};`);
    return identifier;
  }

  #input({ cell, port }: FlatPin, text: string): Expression<Variable> {
    const variable = { name: `${cell.name}.${port.name}.given` };
    this.inputs.set(variable, text);
    return leaf(variable);
  }
}

function levelOn({ wire }: FlatPin, { wires }: FlatLogic): Expression<Variable> {
  return wire ? leaf(wires.get(wire)!) : FALSE;
}
