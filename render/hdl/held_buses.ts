/** The portable form has no strengths, so its keepers follow the enables of the drivers. */

import type { Log } from "../../lib/diagnostics/log.ts";
import { type Expression, isConstant, leaf, leavesOf } from "../../lib/logic/expression.ts";
import { chain, substitute } from "../../lib/logic/simplify.ts";
import { driveOfPin, isWire, type Term } from "../../lib/logic/terms.ts";
import type { Pin, Wire } from "../../lib/model.ts";
import { quotePin } from "../../lib/query/pins.ts";
import { quote } from "../../lib/util/messages.ts";
import { flatName, Identifiers, spell } from "./names.ts";
import { type Declaration, type Declarations, floats, printBit } from "./nets.ts";
import { printFormula } from "./printing.ts";
import { printStorage } from "./storage.ts";

/** A module of its own, because Yosys drops a tri-state driver that feeds a latch beside it. */
export function printPortableKeeper(): string {
  const load = { when: "driven", value: "n" };
  const body = [
    "logic state = 1'b0;",
    ...printStorage({ stem: "state", state: "state", load }, new Identifiers()),
    "assign held = state;",
  ];
  return [
    "// Remembers the level of a bus while it is driven.",
    "module keeper (input logic driven, input logic n, output logic held);",
    ...body.map((line) => `\t${line}`),
    "endmodule",
  ].join("\n");
}

/** The lines that drive each of a net's buses with its last level, while no driver is on. */
export function holdBuses(
  net: Declaration,
  { ofWire }: Declarations,
  names: Identifiers,
  log: Log,
): string[] {
  const enableOf = (pin: Pin): Expression<string> | undefined => {
    const enable = driveOfPin(pin)?.enable;
    const isVisible = (term: Term): boolean => isWire(term) && ofWire.has(term as Wire);
    return enable && leavesOf(enable).every(isVisible)
      ? substitute(enable, (wire) => leaf(printBit(ofWire.get(wire as Wire)!)))
      : undefined;
  };
  const buses = net.wires.filter(floats);
  const unknown = buses.flatMap((bus) => bus.sources).find((pin) => !enableOf(pin));
  if (unknown) warnOfUnheldBus(unknown, net, log);

  return buses.flatMap((bus) => {
    const enables = bus.sources.map(enableOf);
    if (!enables.every((it) => it !== undefined)) return [];
    const isDriven = chain("or", enables);
    if (isConstant(isDriven, true)) return [];
    const [level, keeper] = ["_held", "_keeper"].map((it) =>
      spell(names.take(flatName(bus.name, it)))
    );
    const when = printFormula(isDriven), bit = printBit(ofWire.get(bus)!);
    return [
      `wire ${level};`,
      `keeper ${keeper}(.driven(${when}), .n(${bit}), .held(${level}));`,
      `assign ${bit} = (${when}) ? 1'bz : ${level};`,
    ];
  });
}

function warnOfUnheldBus(pin: Pin, { claim, width }: Declaration, log: Log): void {
  const name = quote(width === undefined ? pin.wire!.name : `${claim.owner.name}[…]`);
  const message = `The bus ${name} does not hold its level in portable SystemVerilog`;
  log.report("hdl-bus-not-held", pin.wire!.span, message, [
    `No LOGIC says, from its cell's wires alone, when ${quotePin(pin)} drives it`,
    "While nothing drives it, it reads z in Icarus and 0 in Verilator",
  ]);
}
