/** Reads a workspace's files as git has them at a revision. It never touches the work tree. */

import { Buffer } from "node:buffer";
import { dirname, extname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { isProjectFile } from "../project/name.ts";
import type { Input } from "../source/decode.ts";
import { statIfThere } from "../io/destination.ts";
import { attempt, Failure, failureOf } from "../io/failure.ts";
import { expandPattern, isPattern } from "../io/glob.ts";
import { readInputs } from "../io/inputs.ts";
import { openWorkspace, type WorkspaceRequest, type WorkspaceSettings } from "./workspace.ts";

/** An input that the revision lacks is left out. */
export async function readRevision(
  revision: string,
  request: WorkspaceRequest,
): Promise<{ settings: WorkspaceSettings; inputs: Input[] }> {
  const paths = request.inputs.map(realPath);
  const git = (folder: string, args: string[], input?: string): Promise<Buffer> =>
    runGit(revision, folder, args, input);
  const line = async (folder: string, ...args: string[]): Promise<string> =>
    (await git(folder, ["rev-parse", ...args])).toString().trim();
  const root = Deno.realPathSync(await line(nearestFolder(paths[0]), "--show-toplevel"));
  const tree = await line(root, "--verify", "--end-of-options", `${revision}^{tree}`);

  const { paths: present } = await openWorkspace(request);
  const extensions = new Set([".nl", ...present.map((path) => extname(path))]);
  const names = (await git(root, ["ls-tree", "-r", "-z", "--name-only", tree])).toString().split(
    "\0",
  )
    .filter((name) => extensions.has(extname(name)) || isProjectFile(name))
    .filter((name) => name && !/\n|(^|[/\\])\.\.[/\\]/.test(name));
  const objects = names.map((name) => `${tree}:${name}\n`).join("");
  const blobs = blobsIn(await git(root, ["cat-file", "--batch", "--follow-symlinks"], objects));

  // Folders, patterns and project files then work on a copy just as they do on the work tree.
  const copy = attempt("Cannot make a temporary folder", () => Deno.makeTempDirSync());
  try {
    names.forEach((name, i) => {
      if (!blobs[i]) return;
      Deno.mkdirSync(dirname(join(copy, name)), { recursive: true });
      Deno.writeFileSync(join(copy, name), blobs[i]);
    });
    const copied = paths.map((path, i) => {
      const inner = relative(root, path);
      if (inner.split(sep)[0] !== ".." && !isAbsolute(inner)) return join(copy, inner);
      throw new Failure(`Cannot read git:${revision}: "${request.inputs[i]}" is outside "${root}"`);
    }).filter((path) => statIfThere(path) || isPattern(path) && expandPattern(path, "")[0]);
    if (copied.length === 0) throw new Failure(`git:${revision} has none of these inputs`);
    const old = await openWorkspace({ ...request, inputs: copied });
    const inputs = readInputs(old.paths).map(({ name, content }) => ({
      name: `${revision}:${relative(copy, name).replaceAll(sep, "/")}`,
      content,
    }));
    return { settings: old.settings, inputs };
  } catch (error) {
    if (error instanceof Failure) {
      error.message = error.message.replaceAll(copy + sep, `${revision}:`);
    }
    throw error;
  } finally {
    Deno.removeSync(copy, { recursive: true });
  }
}

/** For each object that `cat-file --batch` was asked for, its content if it is a file. */
function blobsIn(output: Buffer): (Uint8Array | undefined)[] {
  const blobs: (Uint8Array | undefined)[] = [];
  for (let at = 0; at < output.length;) {
    const start = output.indexOf("\n", at) + 1, head = output.toString("utf8", at, start - 1);
    const size = Number(/ (\d+)$/.exec(head)?.[1] ?? -1);
    blobs.push(/ blob \d+$/.test(head) ? output.subarray(start, start + size) : undefined);
    at = start + size + 1;
  }
  return blobs;
}

async function runGit(revision: string, cwd: string, args: string[], input = ""): Promise<Buffer> {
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
  const reason = args.includes("--verify")
    ? "there is no such revision. A shallow clone may have to fetch it first"
    : Buffer.from(output.stderr).toString().split("\n")[0].replace(/^fatal: /, "");
  throw new Failure(`Cannot read git:${revision}: ${reason}`);
}

/** Git gives its folder without links. A pattern is resolved as far as it exists. */
function realPath(path: string): string {
  const folder = nearestFolder(resolve(path));
  return join(Deno.realPathSync(folder), relative(folder, resolve(path)));
}

function nearestFolder(path: string): string {
  const isFolder = !isPattern(path) && statIfThere(path)?.isDirectory;
  return isFolder || dirname(path) === path ? path : nearestFolder(dirname(path));
}
