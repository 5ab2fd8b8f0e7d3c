/** Keeps an edit of one netlist from breaking the chip around it. */

import { analyse } from "../analysis/analyse.ts";
import { isError } from "../diagnostics/log.ts";
import { EditError } from "../edit/refusal.ts";
import type { FileChange } from "../io/save.ts";
import { parseProjectFile } from "../project/project_file.ts";
import type { Input } from "../source/decode.ts";
import { getOrCreate } from "../util/collections.ts";
import { allDiagnostics, checkChip } from "../workspace/check.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { Revision } from "./reverse.ts";
import type { Part } from "./session.ts";

/**
 * Throws an {@linkcode EditError} if a type would no longer fit its module, or if another netlist
 * that reads a changed file would have an error. `parts` starts with the top.
 */
export async function guardChip(
  parts: readonly Part[],
  edited: Part,
  { changes, after }: Revision,
): Promise<void> {
  const contents = new Map(changes.map((it: FileChange) => [realPathOf(it.path), it.after]));
  const changed = ({ name }: Input): Input | undefined => {
    const content = contents.get(realPathOf(name));
    return content && { name, content };
  };
  const revised = new Map<Workspace, Workspace>(), partOf = new Map<Workspace, Part>();
  const revise = (old: Workspace): Workspace =>
    getOrCreate(revised, old, () => withProjectChanges(old, changed, revise));
  for (const part of parts) partOf.set(revise(part.workspace), part);

  const checked = await checkChip(revise(parts[0].workspace), { lint: false }, (workspace) => {
    const part = partOf.get(workspace)!, analysis = part === edited ? after : part.analysis;
    const isCurrent = part === edited || !analysis.inputs.some(changed);
    if (isCurrent && workspace.settings === part.workspace.settings) return analysis;
    return analyse(analysis.inputs.map((it) => changed(it) ?? it), workspace.settings, analysis);
  });
  const error = allDiagnostics(checked).find(isError);
  if (!error) return;
  throw new EditError(`This change would break a link with a module: ${error.message}`, error.span);
}

/** A rename reaches the types and the defines that a project file names. */
function withProjectChanges(
  old: Workspace,
  changed: (file: Input) => Input | undefined,
  revise: (module: Workspace) => Workspace,
): Workspace {
  let { settings } = old;
  const types = old.projects.flatMap((project) => {
    const file = project.file && changed(project.file);
    const next = file && parseProjectFile(file).settings;
    for (const [name, { value }] of next?.defines ?? []) {
      // A define of the command line wins over the project's.
      if (settings.defines[name] !== project.settings.defines.get(name)?.value) continue;
      settings = { ...settings, defines: { ...settings.defines, [name]: value } };
    }
    return (next ?? project.settings).modules.map(({ type }) => type);
  });
  const modules = old.modules.map((it, i) => ({ type: types[i], workspace: revise(it.workspace) }));
  return { ...old, settings, modules };
}

/** Two netlists may reach one file by different paths. */
function realPathOf(path: string): string {
  try {
    return Deno.realPathSync(path);
  } catch {
    // The save will say what is wrong with it.
    return path;
  }
}
