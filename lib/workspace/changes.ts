/** Changes to files that several netlists may read, each by a path of its own. */

import { identityOfFile } from "../io/paths.ts";
import type { FileChange } from "../io/save.ts";
import { importOnDemand } from "../on_demand.ts";
import type { Input } from "../source/decode.ts";
import { getOrCreate } from "../util/collections.ts";
import type { Workspace } from "./workspace.ts";

/** The inputs as they will be after some changes. */
export function afterChanges(inputs: readonly Input[], changes: readonly FileChange[]): Input[] {
  const contents = new Map(changes.map(({ path, after }) => [identityOfFile(path), after]));
  return inputs.map(({ name, content }) => ({
    name,
    content: contents.get(identityOfFile(name)) ?? content,
  }));
}

/**
 * The workspace with the names that its project files will have after a rename. Each netlist keeps
 * its list of paths, and its settings if those do not change.
 */
export async function withChangedProjects(
  top: Workspace,
  changes: readonly FileChange[],
): Promise<Workspace> {
  if (top.projects.length === 0) return top;
  const { parseProjectFile } = await importOnDemand<typeof import("../project/project_file.ts")>(
    "lib/project/project_file.ts",
  );
  const known = new Map<Workspace, Workspace>();
  const change = (workspace: Workspace): Workspace =>
    getOrCreate(known, workspace, () => {
      let { settings } = workspace;
      const types = workspace.projects.flatMap(({ file, settings: old }) => {
        const now = file ? parseProjectFile(afterChanges([file], changes)[0]).settings : old;
        for (const [name, { value }] of now.defines) {
          const was = old.defines.get(name)?.value;
          // A define of the command line wins over the project's.
          if (value === was || settings.defines[name] !== was) continue;
          settings = { ...settings, defines: { ...settings.defines, [name]: value } };
        }
        return now.modules.map(({ type }) => type);
      });
      const modules = workspace.modules.map((it, index) => ({
        type: types[index],
        workspace: change(it.workspace),
      }));
      return { ...workspace, modules, settings };
    });
  return change(top);
}

/** Of the changes to one file, the last says what it becomes. */
export function oneForEachFile(changes: readonly FileChange[]): FileChange[] {
  const byFile = Map.groupBy(changes, ({ path }) => identityOfFile(path));
  return Array.from(byFile.values(), (all) => ({ ...all[0], after: all.at(-1)!.after }));
}

/** Those of `changes` whose files are not among those of `others`. */
export function exceptFilesOf(
  changes: readonly FileChange[],
  others: readonly FileChange[],
): FileChange[] {
  const taken = new Set(others.map(({ path }) => identityOfFile(path)));
  return changes.filter(({ path }) => !taken.has(identityOfFile(path)));
}
