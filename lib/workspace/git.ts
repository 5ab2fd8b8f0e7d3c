/** Asks git about a repository, and copies a commit's files out of it. */

import { Buffer } from "node:buffer";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { Failure, failureOf } from "../io/failure.ts";
import { exists } from "../io/paths.ts";

/** Git ran, and said no. The message is its reason. */
export class GitRefusal extends Failure {}

interface TreeEntry {
  readonly mode: string;
  readonly id: string;
  readonly name: string;
}

const LINK = "120000", SUBMODULE = "160000";

/** The answer of `git rev-parse` in a folder. */
export async function revParse(folder: string, ...args: string[]): Promise<string> {
  return (await runGit(folder, ["rev-parse", ...args])).toString().replace(/\r?\n$/, "");
}

export function isWithin(folder: string, path: string): boolean {
  const inner = relative(folder, path);
  return inner.split(sep)[0] !== ".." && !isAbsolute(inner);
}

/**
 * Writes the wanted files of a tree into `copy`, with its submodules and the links that stay inside
 * it. Returns the submodules whose commits are not at hand, as paths from `root`.
 */
export async function copyTree(
  root: string,
  tree: string,
  copy: string,
  isWanted: (name: string) => boolean,
): Promise<string[]> {
  const links = new Map<string, string>(), missing: string[] = [];

  async function copyRepository(folder: string, tree: string, flags: string[]): Promise<void> {
    const git = (args: string[], input?: string): Promise<Buffer> =>
      runGit(root, [...flags, ...args], input);
    const read = async (objects: string[]): Promise<(Buffer | undefined)[]> =>
      blobsIn(await git(["cat-file", "--batch", "--follow-symlinks"], objects.join("")));
    const entries = entriesIn(await git(["ls-tree", "-r", "-z", "--full-tree", tree]));

    const files = entries.filter(({ mode, name }) => mode !== SUBMODULE && isWanted(name));
    (await read(files.map(({ name }) => `${tree}:${name}\n`))).forEach((content, i) => {
      if (content) Deno.writeFileSync(withFolder(join(copy, folder, files[i].name)), content);
    });
    const ownLinks = entries.filter(({ mode }) => mode === LINK);
    (await read(ownLinks.map(({ id }) => `${id}\n`))).forEach((content, i) => {
      const name = join(folder, ownLinks[i].name);
      const target = resolve(root, dirname(name), String(content));
      if (isWithin(root, target)) links.set(join(copy, name), join(copy, relative(root, target)));
    });
    for (const { mode, id, name } of entries) {
      if (mode !== SUBMODULE) continue;
      const inner = join(folder, name), flags = await flagsForSubmodule(root, inner, id);
      if (flags) await copyRepository(inner, id, flags);
      else missing.push(inner);
    }
  }

  await copyRepository("", tree, []);
  makeLinks(links);
  return missing;
}

/** Finds the repository that has a submodule's commit. Git keeps that of a removed one too. */
async function flagsForSubmodule(
  root: string,
  folder: string,
  commit: string,
): Promise<string[] | undefined> {
  const kept = resolve(root, await revParse(root, "--git-path", `modules/${folder}`));
  for (const repository of [join(root, folder, ".git"), kept].filter(exists)) {
    const flags = [`--git-dir=${repository}`, "--work-tree=."];
    try {
      await runGit(root, [...flags, "cat-file", "-e", commit]);
      return flags;
    } catch (error) {
      if (!(error instanceof GitRefusal)) throw error;
    }
  }
  return undefined;
}

/** A link may lead through another, so those that lead nowhere yet are tried again. */
function makeLinks(links: Map<string, string>): void {
  for (let before = Infinity; links.size < before;) {
    before = links.size;
    for (const [path, target] of links) {
      if (!exists(target)) continue;
      links.delete(path);
      if (exists(path)) continue;
      // Windows lets anyone make a junction, but not a link to a file.
      if (Deno.statSync(target).isFile) Deno.copyFileSync(target, withFolder(path));
      else linkFolder(target, withFolder(path));
    }
  }
}

function linkFolder(target: string, path: string): void {
  try {
    Deno.symlinkSync(target, path, { type: "junction" });
  } catch (error) {
    // Deno makes no link with narrow permissions. Most netlists do not need this one.
    if (!(error instanceof Deno.errors.NotCapable)) throw error;
  }
}

function withFolder(path: string): string {
  Deno.mkdirSync(dirname(path), { recursive: true });
  return path;
}

/** A name that could lead out of the copy, or break a list of lines, is left out. */
function entriesIn(listing: Buffer): TreeEntry[] {
  return listing.toString().split("\0").flatMap((line) => {
    const [, mode, id, name] = /^(\d+) \w+ (\w+)\t([^\n]+)$/.exec(line) ?? [];
    return name && !name.split(/[/\\]/).includes("..") ? { mode, id, name } : [];
  });
}

/** For each object that `cat-file --batch` was asked for, its content if it is a file. */
function blobsIn(output: Buffer): (Buffer | undefined)[] {
  const blobs: (Buffer | undefined)[] = [];
  for (let at = 0; at < output.length;) {
    const start = output.indexOf("\n", at) + 1, head = output.toString("utf8", at, start - 1);
    const size = Number(/ (\d+)$/.exec(head)?.[1] ?? -1);
    blobs.push(/ blob \d+$/.test(head) ? output.subarray(start, start + size) : undefined);
    at = start + size + 1;
  }
  return blobs;
}

async function runGit(cwd: string, args: string[], input = ""): Promise<Buffer> {
  let output: Deno.CommandOutput;
  try {
    const streams = { stdin: "piped", stdout: "piped", stderr: "piped" } as const;
    const child = new Deno.Command("git", { args, cwd, ...streams }).spawn();
    new Response(input).body!.pipeTo(child.stdin).catch(() => {});
    output = await child.output();
  } catch (error) {
    throw failureOf("Cannot run git", error);
  }
  if (output.success) return Buffer.from(output.stdout);
  throw new GitRefusal(
    Buffer.from(output.stderr).toString().split("\n")[0].replace(/^fatal: /, ""),
  );
}
