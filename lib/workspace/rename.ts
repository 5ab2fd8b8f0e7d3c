import { applyEdits } from "../edit/apply.ts";
import type { Rename } from "../edit/rename_table.ts";
import { changesBetween, type FileChange } from "../io/save.ts";
import { renameInDefines } from "../project/rename.ts";
import type { Project } from "./project.ts";

/** The changes that carry renames into the project files. */
export function renameInProjects(
  projects: readonly Project[],
  renames: readonly Rename[],
): FileChange[] {
  return projects.flatMap(({ file, settings }) =>
    file ? changesBetween([file], applyEdits([file], renameInDefines(settings, renames))) : []
  );
}
