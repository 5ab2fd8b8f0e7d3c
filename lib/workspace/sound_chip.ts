/** Reads a chip for a job that is not a check, and that cannot go on if there are errors. */

import { isError } from "../diagnostics/log.ts";
import { DiagnosedFailure } from "../io/failure.ts";
import { readInputs } from "../io/inputs.ts";
import type { Chip } from "../query/chip.ts";
import { readNetlist } from "../read.ts";
import type { Input } from "../source/decode.ts";
import { allDiagnostics, checkChip } from "./check.ts";
import type { Workspace } from "./workspace.ts";

const MAX_ERRORS = 20;

/** Warnings are left to a check of its own. After errors, `refusal` says what could not be done. */
export async function readSoundChip(
  workspace: Workspace,
  refusal: string,
  inputsOf = ({ paths }: Workspace): readonly Input[] => readInputs(paths),
): Promise<Chip> {
  const checked = await checkChip(
    workspace,
    { lint: false },
    (it) => readNetlist(inputsOf(it), it.settings),
  );
  if (checked.chip) return checked.chip;
  throw new DiagnosedFailure(refusal, allDiagnostics(checked).filter(isError).slice(0, MAX_ERRORS));
}
