export const PROJECT_FILE = "nlconv.json";

/** Whether a path names a project file. With a prefix, one folder can hold several. */
export function isProjectFile(path: string): boolean {
  return /(^|[/\\.])nlconv\.json$/i.test(path);
}
