/** The flat form is a whole chip as one module that runs. This holds every decision about it. */

import { type Diagnostic, Log } from "../../lib/diagnostics/log.ts";
import type { Cell, Netlist } from "../../lib/model.ts";
import { formatPath } from "../../lib/names/ref.ts";
import type { Chip } from "../../lib/query/chip.ts";
import { type FlatCircuit, flatten } from "../../lib/query/flatten.ts";
import { getOrCreate } from "../../lib/util/collections.ts";
import { Border } from "./flat_border.ts";
import { FlatLogic, type Variable } from "./flat_logic.ts";
import { Schedule } from "./flat_schedule.ts";
import { interfacesOf } from "./interfaces.ts";
import { Identifiers } from "./names.ts";
import { isRefused, usableName, type VerilogSettings, verilogSettings } from "./settings.ts";

export interface FlatDesign {
  readonly name: string;
  readonly names: Identifiers;
  readonly border: Border;
  readonly logic: FlatLogic;
  readonly schedule: Schedule;
  /** The gate for each output, by the text that it is assigned to. */
  readonly outputs: ReadonlyMap<string, Variable>;
  /** The variable that each wire's identifier stands for. A wire has one on each side of a port. */
  readonly wires: ReadonlyMap<string, Variable>;
  readonly diagnostics: readonly Diagnostic[];
}

export function flatDesignOf(chip: Chip): FlatDesign {
  const log = new Log(), known = new Map<Netlist, VerilogSettings>();
  const settingsOf = (netlist: Netlist): VerilogSettings =>
    getOrCreate(known, netlist, () => verilogSettings(netlist, true, log));
  const settings = settingsOf(chip.top), circuit = flatten(withoutSupplied(chip, settingsOf));
  const names = new Identifiers(({ identifier }) =>
    isRefused(identifier, true) || identifier === settings.name
  );
  const border = new Border(names);
  if (circuit.portCell) border.addPorts(circuit.portCell, settings, log);
  for (const { circuit: netlist, cells } of circuit.instances) {
    const own = settingsOf(netlist as Netlist);
    const supplied = (netlist.cells as readonly Cell[])
      .filter((cell) => own.suppliedTypes.has(cell.type) && cell !== own.portCell);
    const interfaces = interfacesOf(supplied, own, () => false, log);
    for (const cell of supplied) border.addModel(cells.get(cell)!, interfaces.get(cell.type)!, own);
  }
  const logic = new FlatLogic(circuit, border.drives), outputs = border.outputsOf(logic);
  const schedule = new Schedule(logic, [...outputs.values()]),
    wires = nameWires(circuit, logic, names);
  return {
    name: settings.name,
    names,
    border,
    logic,
    schedule,
    outputs,
    wires,
    diagnostics: log.sorted(),
  };
}

/** The user's model of a type stands in for its module too. */
function withoutSupplied(
  { top, modules }: Chip,
  settingsOf: (it: Netlist) => VerilogSettings,
): Chip {
  const supplied = new Set(Array.from(settingsOf(top).suppliedTypes, (type) => type.name));
  const kept = [...modules].filter(([type]) => !supplied.has(type));
  return {
    top,
    modules: new Map(kept.map(([type, it]) => [type, withoutSupplied(it, settingsOf)])),
  };
}

function nameWires(
  { wires }: FlatCircuit,
  logic: FlatLogic,
  names: Identifiers,
): Map<string, Variable> {
  return new Map(
    wires.flatMap((wire) =>
      wire.parts.map(({ instance: { path }, wire: { name } }) =>
        [names.take(usableName(formatPath({ path, name }), true)), logic.wires.get(wire)!] as const
      )
    ),
  );
}
