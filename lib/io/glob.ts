/** File patterns, for shells that do not expand them. */

import { compareText } from "../util/collections.ts";
import { attempt } from "./failure.ts";
import { isFile, statIfThere } from "./paths.ts";

const WILDCARD = /[*?]|\[.+\]/;

/** A say in the search for a pattern's files. */
export interface Search {
  /** Told of each folder and file that the result depends on, before it is looked at. */
  readonly willRead?: (path: string) => void;
  /** Whether wildcards pass this folder by. */
  readonly avoids?: (folder: string) => boolean;
}

/** Whether a path has a wildcard in it. */
export function isPattern(path: string): boolean {
  return WILDCARD.test(path);
}

/**
 * The files that match, in the same order on every system and in every locale. `*`, `?` and `[a-z]`
 * match within a name, and `**` stands for any number of folders. As in a shell, no wildcard matches
 * a leading dot, and `**` follows no link. A relative pattern starts in `folder`, which is taken
 * literally and is the start of each result.
 */
export function expandPattern(pattern: string, folder = "", search: Search = {}): string[] {
  const isWindows = Deno.build.os === "windows";
  const isAbsolute = (isWindows ? /^([a-z]:|[/\\])/i : /^\//).test(pattern);
  const parts = pattern.split(isWindows ? /[/\\]/ : "/");
  if (parts.at(-1) === "**") parts.push("*");
  const start = isAbsolute || folder === "" ? "" : folder.replace(/\/?$/, "/");
  return [...new Set(matches(start, parts, search))].sort(compareText);
}

/** `folder` is empty or ends with a slash. */
function* matches(
  folder: string,
  [part, ...rest]: readonly string[],
  search: Search,
): Generator<string> {
  const entries = (): Deno.DirEntry[] => {
    search.willRead?.(folder || ".");
    return entriesOf(folder);
  };
  if (part === "**") {
    yield* matches(folder, rest, search);
    for (const { name, isDirectory } of entries()) {
      if (isDirectory && !name.startsWith(".") && !search.avoids?.(folder + name)) {
        yield* matches(`${folder}${name}/`, [part, ...rest], search);
      }
    }
    return;
  }
  for (const name of isPattern(part) ? namesLike(part, entries()) : [part]) {
    const path = folder + name;
    if (rest.length === 0) {
      search.willRead?.(path);
      if (isFile(path)) yield path;
    } else if (!isPattern(part) || !search.avoids?.(path)) {
      yield* matches(`${path}/`, rest, search);
    }
  }
}

function namesLike(part: string, entries: readonly Deno.DirEntry[]): string[] {
  const expression = attempt(`Cannot expand "${part}"`, () => expressionOf(part));
  return entries.map(({ name }) => name).filter((name) => expression.test(name));
}

function expressionOf(part: string): RegExp {
  const source = part.replace(
    /\*+|\[([!^]?)([^\]]+)\]|[\\^$.+?()[\]{}|]/g,
    (token, not: string, set: string | undefined) => {
      if (set) return `[${not && "^"}${set.replaceAll("\\", "\\\\")}]`;
      return token === "?" ? "." : token.startsWith("*") ? ".*" : `\\${token}`;
    },
  );
  const visible = part.startsWith(".") ? "" : "(?!\\.)";
  return new RegExp(`^${visible}${source}$`, Deno.build.os === "windows" ? "isu" : "su");
}

/** A folder that is there must be readable: to skip it would leave out a part of the chip. */
function entriesOf(folder: string): Deno.DirEntry[] {
  const path = folder || ".";
  return attempt(
    `Cannot read "${path}"`,
    () => statIfThere(path)?.isDirectory ? [...Deno.readDirSync(path)] : [],
  );
}
