import { findProgram, succeed } from "./programs.ts";

export const GIT = findProgram("git");

export function git(cwd: string, ...args: string[]) {
  return succeed(["git", "-c", "user.name=t", "-c", "user.email=t@t", ...args], { cwd });
}

/** Commits all that a folder holds. It becomes a repository if it is not one. */
export async function commitAll(folder: string) {
  await git(folder, "init", "-q");
  await git(folder, "add", ".");
  await git(folder, "commit", "-qm", "Save");
}
