/** Checks that a type fits the netlist that is said to be its inside. */

import { suggestion } from "../diagnostics/fix.ts";
import { type Diagnostic, Log } from "../diagnostics/log.ts";
import { LIMITS } from "../limits.ts";
import type { CellType, Netlist } from "../model.ts";
import { nearest } from "../names/nearest.ts";
import { type Chip, portCellOf } from "../query/chip.ts";
import { canonicalInput } from "../query/lookup.ts";
import type { Span } from "../source/source.ts";
import { getOrCreate } from "../util/collections.ts";
import { quote, withCommas } from "../util/messages.ts";

/** The claim that the inside of a type is a module. */
export interface ModuleLink {
  /** The type's name, in any spelling. */
  readonly type: string;
  /** Where the claim is made. */
  readonly span: Span;
  readonly module: Chip;
}

/** Puts modules into a netlist. The chip is missing if there are errors. */
export function linkModules(
  top: Netlist,
  links: readonly ModuleLink[],
): { chip: Chip | undefined; diagnostics: Diagnostic[] } {
  const log = new Log(), modules = new Map<string, Chip>();
  const types = new Map(top.types.map((type) => [type.name, type]));
  for (const link of links) {
    const name = canonicalInput(link.type), type = types.get(name);
    if (!type) {
      const hints = suggestion(nearest(name, types.keys()), link.span);
      log.report("unknown-type", link.span, `Unknown type ${quote(name)}`, hints);
    } else if (modules.has(name)) {
      log.report("invalid-module", link.span, `Type ${quote(name)} already has a module`);
    } else {
      checkFit(type, link, log);
      modules.set(name, link.module);
    }
  }
  const chip = Object.freeze({ top, modules });
  if (links.length > 0 && flatSizeOf(chip) > LIMITS.placedPorts) {
    const limit = withCommas(LIMITS.placedPorts);
    const message = `With its modules, the chip has too many pins and wires: the limit is ${limit}`;
    log.report("limit-exceeded", links[0].span, message);
  }
  return { chip: log.hasErrors ? undefined : chip, diagnostics: log.sorted() };
}

function checkFit(type: CellType, { span, module }: ModuleLink, log: Log): void {
  const claim = { message: "It is given the module here", span };
  if (type.logic.length > 0 || type.memory) {
    const other = type.memory ? "MEMORY" : "LOGIC";
    const message = `Type ${quote(type.name)} has both ${other} and a module`;
    log.report("invalid-module", type.span, message, [claim, "Each says what it does: keep one"]);
  }
  const portCell = portCellOf(module.top);
  if (!portCell) {
    if (type.ports.length === 0) return;
    return log.report("invalid-module", span, `The module of ${quote(type.name)} has no ports`, [
      'They are those of its cell "port", or of the cell that its define "hdl-port" names',
    ]);
  }
  const offered = new Set(portCell.type.ports.map(({ name }) => name));
  for (const port of type.ports.filter(({ name }) => !offered.has(name))) {
    const message = `The module of ${quote(type.name)} has no port ${quote(port.name)}`;
    log.report("unknown-module-port", port.span, message, [
      ...suggestion(nearest(port.name, offered), port.span),
      { message: "Its ports are those of the type here", span: portCell.type.span },
    ]);
  }
}

const flatSizes = new WeakMap<Chip, number>();

/** Each use of a module is a copy, so a few short files could otherwise fill any memory. */
function flatSizeOf(chip: Chip): number {
  return getOrCreate(flatSizes, chip, () =>
    chip.top.cells.reduce((size, { type, pins }) => {
      const module = chip.modules.get(type.name);
      return size + 1 + pins.length + (module ? flatSizeOf(module) : 0);
    }, chip.top.wires.length));
}
