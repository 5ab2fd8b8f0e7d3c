import type { Log } from "../diagnostics/log.ts";
import type { Netlist, Pin } from "../model.ts";
import { quotePin, reads } from "../query/pins.ts";

export function checkOpenInputs({ cells }: Netlist, log: Log): void {
  const check = (pin: Pin): void => {
    if (pin.wire || !reads(pin.port.direction)) return;
    log.report("open-input", pin.cell.span, `Input ${quotePin(pin)} is on no wire`);
  };
  cells.forEach((cell) => cell.pins.forEach(check));
}
