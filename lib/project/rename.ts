import { NAMING_DEFINES } from "../analysis/occurrences.ts";
import type { Rename } from "../edit/rename_table.ts";
import { canonicalInput } from "../query/lookup.ts";
import type { Edit } from "../source/source.ts";
import type { ProjectSettings } from "./project_file.ts";

/** The edits that carry renames into a project file's `hdl-*` defines. */
export function renameInDefines({ defines }: ProjectSettings, renames: readonly Rename[]): Edit[] {
  return [...defines].flatMap(([name, span]) => {
    const own = renames.filter(({ kind }) => kind === NAMING_DEFINES.get(name));
    const renamed = span.value.replace(
      /\S+/g,
      (word) => own.find(({ from }) => canonicalInput(from) === canonicalInput(word))?.to ?? word,
    );
    return renamed === span.value ? [] : { span, text: JSON.stringify(renamed).slice(1, -1) };
  });
}
