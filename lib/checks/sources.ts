/** Checks which sources may share a wire. */

import type { Log } from "../diagnostics/log.ts";
import type { Netlist, Pin, Wire } from "../model.ts";
import type { Direction } from "../names/vocabulary.ts";
import { quotePin } from "../query/pins.ts";
import { quote } from "../util/messages.ts";

/** Sources may share a wire only with those of their own family. */
const FAMILIES: Partial<Record<Direction, string>> = {
  tri: "tri",
  inout: "tri",
  // Together these two make a precharged node.
  out0: "one way",
  out1: "one way",
};

export function checkSources(wire: Wire, log: Log): void {
  const { sources } = wire;
  if (sources.length < 2) return;
  const describe = (pin: Pin): string => `${quotePin(pin)} (${pin.port.direction})`;

  const sharers = sources.filter((pin) => FAMILIES[pin.port.direction]);
  const stranger = sharers.find((pin) =>
    FAMILIES[pin.port.direction] !== FAMILIES[sharers[0].port.direction]
  );
  if (stranger) {
    const pair = `${describe(sharers[0])} and ${describe(stranger)}`;
    log.report("mixed-sources", stranger.span!, `Wire ${quote(wire.name)} mixes ${pair}`, [
      "Sources that share a wire are all tri or inout, or else all out0 or out1",
    ]);
  }

  if (!stranger) checkOppositePulls(wire, log);

  const output = sources.find((pin) => pin.port.direction === "out");
  if (output && !wire.unchecked && !sources.every(inverterInput)) {
    const pair = output === sources[0] ? [output, sources[1]] : [sources[0], output];
    const message = `Wire ${quote(wire.name)} is driven by both ${
      pair.map(describe).join(" and ")
    }`;
    log.report("multiple-outputs", pair[1].span!, message, [
      'An "out" drives a wire alone. If the chip really joins these, mark the wire UNCHECKED',
    ]);
  }
}

/** Two such ports of one cell are more likely a slip than a precharged node, unless logic says so. */
function checkOppositePulls({ name, sources }: Wire, log: Log): void {
  const pullingHigh = new Set(
    sources.filter(({ port }) => port.direction === "out1").map(({ cell }) => cell),
  );
  const low = sources.find(({ cell, port }) =>
    port.direction === "out0" && pullingHigh.has(cell) && cell.type.logic.length === 0
  );
  if (!low) return;
  const message = `Wire ${quote(name)} joins an out0 and an out1 of the cell ${
    quote(low.cell.name)
  }`;
  log.report("mixed-sources", low.span!, message, [
    'If the chip really does, give the type LOGIC that says when each is on, or make them one "tri"',
  ]);
}

/** Inverters may share an output to drive it harder, which works only if they share the input too. */
export function checkParallelInverters({ wires }: Netlist, log: Log): void {
  for (const { name, sources } of wires.filter((it) => it.sources.length > 1 && !it.unchecked)) {
    const [first, ...others] = sources.map(inverterInput);
    const other = first && others.find((input) => !first.wire || input?.wire !== first.wire);
    if (!other) continue;
    const message = `The parallel inverters that drive ${quote(name)} do not share an input wire`;
    const notes = [first, other].map((pin) =>
      `${quotePin(pin)} is on ${pin.wire ? quote(pin.wire.name) : "no wire"}`
    );
    log.report("inverter-inputs-differ", sources[0].wire!.span, message, notes);
  }
}

/** The input of the source's cell, if that has exactly one `in` and the source is its one `out`. */
function inverterInput(source: Pin): Pin | undefined {
  if (source.port.direction !== "out") return undefined;
  let input: Pin | undefined;
  for (const pin of source.cell.pins) {
    const { direction } = pin.port;
    const isSecondInput = direction === "in" && input !== undefined;
    const isSecondOutput = direction === "out" && pin !== source;
    if (isSecondInput || isSecondOutput) return undefined;
    if (direction === "in") input = pin;
  }
  return input;
}
