export const PROJECT_FILE = "nlconv.json";

/** Whether a path names a project file. With a prefix, one folder can hold several. */
export function isProjectFile(path: string): boolean {
  return /(^|[/\\.])nlconv\.json$/i.test(path);
}

/** What stands before a revision, where an earlier netlist is named. */
export const GIT_PREFIX = "git:";
