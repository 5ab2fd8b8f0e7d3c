/** Prints the cell library: the modules that `--sv` needs, with a body where the type has logic. */

import { hasLogic } from "../../lib/logic/memory.ts";
import type { CellType, Port } from "../../lib/model.ts";
import { shortName } from "../../lib/names/overbars.ts";
import type { Design } from "./design.ts";
import { printPortableKeeper } from "./held_buses.ts";
import type { Interface, InterfacePort } from "./interfaces.ts";
import { printModel } from "./models.ts";
import { spell } from "./names.ts";
import { printComment, printFile, printHead, printRange } from "./printing.ts";
import { STORAGE_COMMENT } from "./storage.ts";

const KEEPER =
  `// Holds each bit's last level, weakly, while nothing drives it. Yosys has no strengths.
module keeper #(
\tparameter int N = 1
) (
\tinout tri logic [N-1:0] n
);
\`ifndef YOSYS
\tfor (genvar i = 0; i < N; i++) begin : bits
\t\tlogic level = 1'bz;
\t\talways @(n[i]) if (n[i] === 1'b0 || n[i] === 1'b1) level = n[i];
\t\tassign (weak1, weak0) n[i] = level;
\tend
\`endif
endmodule`;

/** Yosys has no real ports. */
const REAL = "`ifdef YOSYS logic `else real `endif";

export function printCellLibrary(
  types: readonly CellType[],
  { interfaces, settings, keepers }: Design,
): string {
  const modules = types.filter((type) => !settings.suppliedTypes.has(type))
    .flatMap((type) => interfaces.get(type) ?? []).map((it) => printModule(it, settings.portable));
  const hasState = modules.some((text) => text.includes("\n\talways @"));
  const isHeld = keepers.some(({ lines }) => lines?.[0]);
  const keeper = !settings.portable ? KEEPER : isHeld ? printPortableKeeper() : "";
  return printFile([hasState ? STORAGE_COMMENT : "", ...modules, keeper]);
}

function printModule(module: Interface, portable: boolean): string {
  const { type, claim, ports, lengthParameters, parameters } = module;
  const declared = [
    ...Array.from(lengthParameters.values(), (name) => `parameter real ${spell(name)} = 0`),
    ...parameters.map((name) => `parameter ${spell(name)} = 0`),
  ];
  return [
    printComment(shortName(type.name) + (type.description && `: ${type.description}`)),
    printHead(
      "",
      `module ${spell(claim.identifier)}`,
      declared,
      "",
      ports.map((port) => printPort(port, module)),
    ),
    ...printModel(module, portable).map((line) => `\t${line}`),
    "endmodule",
  ].join("\n");
}

function printPort(port: InterfacePort, module: Interface): string {
  const { direction, isReal, bits, width, claim } = port, { cells } = module.type;
  // Icarus lets a driven `logic` port share its wire with no other source.
  const isShared = (it: Port): boolean =>
    hasLogic(module.type) &&
    cells.some(({ pins }) => (pins[module.pinIndex.get(it)!].wire?.sources.length ?? 0) > 1);
  const drivesAlone = bits.every(({ member }) => member.direction === "out" && !isShared(member));
  const type = isReal ? REAL : direction === "input" || drivesAlone ? "logic" : "tri logic";
  return `${direction} ${type} ${printRange(width)}${spell(claim.identifier)}`;
}
