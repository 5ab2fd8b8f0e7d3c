/** Questions about paths, and about the files that they lead to. */

import { attempt } from "./failure.ts";

/** While a save is under way, this file stands in each of its folders. */
export const JOURNAL_NAME = ".nlconv-save";

const MAX_LINKS = 40;

/** A path that is written in a file of `folder`, which is empty or ends with its separator. */
export function pathFrom(folder: string, path: string): string {
  return /^([/\\]|[a-z]:)/i.test(path) ? path : folder + path;
}

/** With its final separator, or empty for the current folder. */
export function folderOf(path: string): string {
  const separator = Deno.build.os === "windows" ? /[^/\\]*$/ : /[^/]*$/;
  return path.replace(separator, "");
}

/** The file that a path leads to, even if it is not there yet. A link to it stays a link. */
export function followLinks(path: string): string {
  for (let count = 0; count < MAX_LINKS; count++) {
    let target: string;
    try {
      // Reading a file that is no link would throw, which is slow.
      if (!Deno.lstatSync(path).isSymlink) break;
      target = Deno.readLinkSync(path);
    } catch {
      break;
    }
    path = pathFrom(folderOf(path), target);
  }
  return path;
}

/** In lower case on the systems whose disks, as a rule, ignore the case of names. */
export function foldCase(path: string): string {
  return Deno.build.os === "windows" || Deno.build.os === "darwin" ? path.toLowerCase() : path;
}

export function exists(path: string): boolean {
  try {
    return Boolean(Deno.lstatSync(path));
  } catch {
    // Windows calls a name with a wildcard invalid, not missing.
    return false;
  }
}

export function statIfThere(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch (error) {
    const { NotFound, NotADirectory } = Deno.errors;
    if (error instanceof NotFound || error instanceof NotADirectory) return undefined;
    throw error;
  }
}

export function isFile(path: string): boolean {
  return attempt(`Cannot read "${path}"`, () => statIfThere(path))?.isDirectory === false;
}

/** What two paths to one file have in common. */
export function identityOf(path: string, { dev, ino }: Deno.FileInfo): string {
  // Some file systems give no ids. Those of NTFS pass 2^53, where neighbours round to one number.
  if (ino !== null && ino > 0 && Number.isSafeInteger(ino)) return `${dev}:${ino}`;
  try {
    return Deno.realPathSync(path);
  } catch {
    // A pipe has no real path, and some virtual drives cannot give one.
    return path;
  }
}

export function identityOfFile(path: string): string {
  return identityOf(path, attempt(`Cannot read "${path}"`, () => Deno.statSync(path)));
}
