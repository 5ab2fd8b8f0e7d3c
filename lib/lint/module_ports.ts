/** Compares the directions of a type's ports with what its module does. */

import { withoutAllowed } from "../diagnostics/allow.ts";
import { type Diagnostic, Log, type Note } from "../diagnostics/log.ts";
import type { Pin, Port } from "../model.ts";
import { type Chip, portCellOf } from "../query/chip.ts";
import { drives, quotePin, reads } from "../query/pins.ts";
import { quote } from "../util/messages.ts";

/** The checks of shared wires trust the type, so a wrong direction there can hide a fight. */
export function lintModulePorts({ top, modules }: Chip): readonly Diagnostic[] {
  const log = new Log();
  for (const type of top.types) {
    const module = modules.get(type.name), inside = module && portCellOf(module.top);
    for (const pin of inside?.pins ?? []) {
      const port = type.ports.find(({ name }) => name === pin.port.name);
      const found = port && contradiction(port, pin);
      if (!found) continue;
      const subject = `Port ${quote(port.name)} of ${quote(type.name)} is "${port.direction}"`;
      log.report("module-direction", port.span, `${subject}, but ${found.fault}`, [found.note]);
    }
  }
  return withoutAllowed(log.sorted(), top.allowances);
}

/** The port cell stands for the outside, so it drives the module's inputs. */
function contradiction({ direction }: Port, pin: Pin): { fault: string; note: Note } | undefined {
  const inner = pin.port.direction;
  const note = {
    message: `The module has it as "${inner}", seen from inside`,
    span: pin.port.span,
  };
  if (direction === "in" && inner === "in") return { fault: "it is an output of the module", note };
  if (drives(direction) && !reads(direction) && inner === "out") {
    return { fault: "it is an input of the module", note };
  }
  const driver = pin.wire?.sources.find((it) =>
    it.cell !== pin.cell && it.port.direction === "out"
  );
  if (!driver || direction === "out" || direction === "nc") return undefined;
  return {
    fault: "the module always drives it",
    note: { message: `${quotePin(driver)} is an "out"`, span: driver.span },
  };
}
