/** Prints the cell library: the modules that `--sv` needs, with a body where the type has logic. */

import type { CellType } from "../../lib/model.ts";
import { shortName } from "../../lib/names/overbars.ts";
import type { Design } from "./design.ts";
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
  { interfaces, settings }: Design,
): string {
  const modules = types.flatMap((type) => interfaces.get(type) ?? []).map(printModule);
  const hasState = modules.some((text) => text.includes("\n\talways @"));
  return printFile([hasState ? STORAGE_COMMENT : "", ...modules, settings.portable ? "" : KEEPER]);
}

function printModule(module: Interface): string {
  const { type, claim, ports, lengthParameters, parameters } = module;
  const declared = [
    ...Array.from(lengthParameters.values(), (name) => `parameter real ${spell(name)} = 0`),
    ...parameters.map((name) => `parameter ${spell(name)} = 0`),
  ];
  return [
    printComment(shortName(type.name) + (type.description && `: ${type.description}`)),
    printHead("", `module ${spell(claim.identifier)}`, declared, "", ports.map(printPort)),
    ...printModel(module).map((line) => `\t${line}`),
    "endmodule",
  ].join("\n");
}

function printPort({ direction, isReal, bits, width, claim }: InterfacePort): string {
  const alwaysDrives = bits.every(({ member }) => member.direction === "out");
  const type = isReal ? REAL : direction === "input" || alwaysDrives ? "logic" : "tri logic";
  return `${direction} ${type} ${printRange(width)}${spell(claim.identifier)}`;
}
