import { isError } from "../../diagnostics/log.ts";
import { isProjectFile } from "../../project/name.ts";
import type { Command } from "../flags/command.ts";
import { DiagnosedFailure, Failure } from "../io/failure.ts";
import { expandInput } from "../io/inputs.ts";
import { STANDARD_STREAM } from "../io/terminal.ts";
import type { Watcher } from "../io/watcher.ts";
import { loadJob } from "../on_demand.ts";
import type { Project } from "./project.ts";

/**
 * The command with files in place of its patterns, folders and projects, and with the projects'
 * settings beneath its own. The watcher is told of all that the result depends on.
 */
export async function expandCommand(command: Command, watcher?: Watcher): Promise<Command> {
  const willRead = (path: string): void => watcher?.add(path);
  const inputs: string[] = [], projects: Project[] = [];
  for (const path of command.inputs.flatMap((it) => expandInput(it, { willRead }))) {
    willRead(path);
    if (!isProject(path)) {
      inputs.push(path);
      continue;
    }
    const project = (await loadJob("project")).openProject(path, watcher);
    if (project.diagnostics.some(isError)) {
      throw new DiagnosedFailure(`Cannot use "${project.file!.name}"`, project.diagnostics);
    }
    if (project.paths.length === 0) throw new Failure(`"${path}" has no .nl files`);
    projects.push(project);
    inputs.push(...project.paths);
  }
  return projects.reduceRight(withSettings, { ...command, inputs, projects });
}

/** What the command has already wins. */
export function withSettings(command: Command, { settings }: Project): Command {
  const defines: Command["defines"] = Object.create(null);
  for (const [name, { value }] of settings.defines) defines[name] = value;
  return {
    ...command,
    conditions: [...settings.conditions, ...command.conditions],
    defines: Object.assign(defines, command.defines),
    allowed: new Set([...settings.allow, ...command.allowed]),
  };
}

function isProject(path: string): boolean {
  try {
    return path !== STANDARD_STREAM && (isProjectFile(path) || Deno.statSync(path).isDirectory);
  } catch {
    // Reading it will say why not.
    return false;
  }
}
