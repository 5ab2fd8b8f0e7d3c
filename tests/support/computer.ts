import { readChip } from "../../lib/mod.ts";
import { deepEqual } from "./assert.ts";
import { fixture, ROOT } from "./netlists.ts";

/** The folder of a project with a drawn board, whose cell `cpu` holds an undrawn module. */
export const COMPUTER = `${ROOT}fixtures/computer`;

const inputs = (...names: string[]) =>
  names.map((name) => ({ name, content: fixture(`computer/${name}`) }));

export function readComputer() {
  const { chip, diagnostics } = readChip({
    inputs: inputs("parts.nl", "board.nl"),
    modules: { cpu: { inputs: inputs("gates.nl", "cpu.nl") } },
  });
  deepEqual(diagnostics.map((it) => it.message), []);
  return chip!;
}

/** The bytes of the program in its ROM. */
export const FIBONACCI = Uint8Array.from(
  fixture("computer/fibonacci.hex").match(/^\w\w/gm)!,
  (digits) => parseInt(digits, 16),
);

/** What that program shows. */
export const SHOWN = [1, 1, 2, 3, 5, 8, 13, 0xf];
