/** The one place that turns files, patterns, folders and projects into a netlist's files. */

import { isError } from "../diagnostics/log.ts";
import { DiagnosedFailure, Failure, UsageError } from "../io/failure.ts";
import { checkInputs, expandInput } from "../io/inputs.ts";
import { shellWord, STANDARD_STREAM } from "../io/terminal.ts";
import { finishSaves } from "../io/unfinished.ts";
import type { Watcher } from "../io/watcher.ts";
import { importOnDemand } from "../on_demand.ts";
import { isProjectFile, PROJECT_FILE } from "../project/name.ts";
import type { Located } from "../syntax/ast.ts";
import { postorder } from "../util/graph.ts";
import type { Project } from "./project.ts";

/** How to read a netlist. */
export interface WorkspaceSettings {
  readonly conditions: readonly string[];
  readonly defines: Readonly<Record<string, string>>;
  /** The codes of warnings to leave out. */
  readonly allowed: ReadonlySet<string>;
}

/** What a person has named. These settings win over those of the projects. */
export interface WorkspaceRequest extends WorkspaceSettings {
  /** Files, patterns, folders and project files. */
  readonly inputs: readonly string[];
}

export interface Workspace {
  /** The netlist's files, in order. */
  readonly paths: readonly string[];
  /** What those and the modules' files are on the disk, by whatever path they are reached. */
  readonly identities: ReadonlySet<string>;
  readonly projects: readonly Project[];
  readonly settings: WorkspaceSettings;
  /** The netlists inside its types. One that is named twice, at any depth, is one object. */
  readonly modules: readonly { readonly type: Located<string>; readonly workspace: Workspace }[];
}

/** Finds the files, but reads only project files. The watcher is told of all that it looks at. */
export async function openWorkspace(
  { inputs, conditions, defines, allowed }: WorkspaceRequest,
  watcher?: Watcher,
): Promise<Workspace> {
  const willRead = (path: string): void => watcher?.add(path);
  const paths: string[] = [], projects: Project[] = [];
  for (const path of inputs.flatMap((it) => expandInput(it, { willRead }))) {
    willRead(path);
    refuseTracing(path);
    const project = isProject(path) ? await openUsableProject(path, watcher) : undefined;
    if (project) projects.push(project);
    paths.push(...project?.paths ?? [path]);
  }
  const settings = projects.reduceRight(withProject, { conditions, defines, allowed });
  // Each module keeps its own defines.
  const inherited = { conditions, defines: {}, allowed }, opened = new Map<Project, Workspace>();
  const open = async (parts: Omit<Workspace, "identities" | "modules">): Promise<Workspace> => {
    await finishSaves(parts.paths);
    const modules = [];
    let identities = checkInputs(parts.paths);
    for (const { type, project } of parts.projects.flatMap((it) => it.modules)) {
      const workspace = opened.get(project) ?? await open({
        paths: project.paths,
        projects: [project],
        settings: withProject(inherited, project),
      });
      opened.set(project, workspace);
      modules.push({ type, workspace });
      identities = identities.union(workspace.identities);
    }
    return { ...parts, identities, modules };
  };
  return await open({ paths, projects, settings });
}

/** Puts a project's settings beneath those that are given. */
export function withProject(given: WorkspaceSettings, { settings }: Project): WorkspaceSettings {
  const defines = Array.from(settings.defines, ([name, { value }]) => [name, value]);
  return {
    conditions: [...settings.conditions, ...given.conditions],
    defines: { ...Object.fromEntries(defines), ...given.defines },
    allowed: new Set([...settings.allow, ...given.allowed]),
  };
}

async function openUsableProject(path: string, watcher?: Watcher): Promise<Project> {
  // That module needs a package to read JSON with comments.
  const { openProject } = await importOnDemand<typeof import("./project.ts")>(
    "lib/workspace/project.ts",
  );
  await finishSaves([isProjectFile(path) ? path : `${path}/${PROJECT_FILE}`]);
  let project = openProject(path, watcher);
  // The modules' project files are known only now, and one may have been read half written.
  while (await finishSaves(projectFilesIn(project))) project = openProject(path, watcher);
  if (project.diagnostics.some(isError)) {
    throw new DiagnosedFailure(`Cannot use "${project.file!.name}"`, project.diagnostics);
  }
  if (project.paths.length === 0) throw new Failure(`"${path}" has no .nl files`);
  return project;
}

function projectFilesIn(top: Project): string[] {
  return postorder([top], ({ modules }) => modules.map(({ project }) => project))
    .flatMap(({ file }) => file?.name ?? []);
}

function refuseTracing(path: string): void {
  if (!/\.xmlz$/i.test(path)) return;
  throw new UsageError(
    `"${path}" is a Deroute tracing. Import it first: nlconv init DIR ${shellWord(path)}`,
  );
}

function isProject(path: string): boolean {
  try {
    return path !== STANDARD_STREAM && (isProjectFile(path) || Deno.statSync(path).isDirectory);
  } catch {
    // Reading it will say why not.
    return false;
  }
}
