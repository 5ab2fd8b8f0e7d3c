import { delimiter } from "node:path";
import { ROOT } from "./netlists.ts";

export const MAIN = `${ROOT}main.ts`;
/** Without `--quiet`, Deno reports each package that a job fetches among nlconv's own messages. */
export const NLCONV = [Deno.execPath(), "run", "--quiet", "-A", MAIN];
export const SHELL_NLCONV = NLCONV.map((word) => `'${word}'`).join(" ");

export const ICARUS = findProgram("iverilog");
export const VERILATOR = findProgram("verilator");
export const YOSYS = findProgram("yosys");

export function findProgram(...names: string[]) {
  const folders = Deno.env.get("PATH")?.split(delimiter) ?? [];
  return names.flatMap((name) => folders.map((folder) => `${folder}/${name}`)).find((path) =>
    exists(path)
  );
}

export function exists(path: string) {
  try {
    return Boolean(Deno.statSync(path));
  } catch {
    return false;
  }
}

/** A test that needs other programs. It is ignored without them, except where they are required. */
export function testWith(
  programs: (string | undefined)[],
  name: string,
  fn: (t: Deno.TestContext) => unknown,
) {
  const ignore = programs.includes(undefined) && !Deno.env.has("NLCONV_REQUIRE_TOOLS");
  Deno.test({
    name,
    ignore,
    sanitizeOps: false,
    sanitizeResources: false,
    fn: async (t) => void await fn(t),
  });
}

export interface RunOptions {
  cwd?: string;
  env?: Record<string, string>;
  stdin?: string | Uint8Array;
}

export function start([program, ...args]: string[], { cwd, env, stdin }: RunOptions = {}) {
  const child = new Deno.Command(program, {
    args,
    cwd,
    env: { NO_COLOR: "1", ...env },
    stdin: stdin === undefined ? "null" : "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  // A program that refuses its input may stop reading it.
  if (stdin !== undefined) {
    new Response(stdin as BodyInit).body!.pipeTo(child.stdin).catch(() => {});
  }
  return child;
}

export async function run(command: string[], options?: RunOptions) {
  const { code, stdout, stderr } = await start(command, options).output();
  const decoder = new TextDecoder();
  return { code, bytes: stdout, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** The standard output of a command that must succeed. */
export async function succeed(command: string[], options?: RunOptions) {
  const { code, stdout, stderr } = await run(command, options);
  if (code !== 0) throw new Error(`${command.join(" ")} gave ${code}:\n${stderr}${stdout}`);
  return stdout;
}

export function nlconv(args: string[], options?: RunOptions) {
  return run([...NLCONV, ...args], options);
}

/** A folder with these files, which is removed at the end of the `using` block. */
export function scratch(files: Record<string, string | Uint8Array> = {}) {
  const cwd = Deno.realPathSync(Deno.makeTempDirSync());
  const folder = {
    cwd,
    path: (name: string) => `${cwd}/${name}`,
    read: (name: string) => Deno.readTextFileSync(`${cwd}/${name}`),
    bytes: (name: string) => Deno.readFileSync(`${cwd}/${name}`),
    list: (name = "") =>
      Array.from(Deno.readDirSync(`${cwd}/${name}`), (entry) => entry.name).sort(),
    write(name: string, content: string | Uint8Array) {
      Deno.mkdirSync(`${cwd}/${name}`.replace(/[^/]*$/, ""), { recursive: true });
      Deno.writeFileSync(
        `${cwd}/${name}`,
        typeof content === "string" ? new TextEncoder().encode(content) : content,
      );
    },
    [Symbol.dispose]: () => Deno.removeSync(cwd, { recursive: true }),
  };
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}

/** A scratch folder, and an environment in which the command `nlconv` is found. */
export function scratchWithCommand(files: Record<string, string | Uint8Array>) {
  const folder = scratch({ ...files, ".bin/nlconv": `#!/bin/sh\nexec ${SHELL_NLCONV} "$@"\n` });
  Deno.chmodSync(folder.path(".bin/nlconv"), 0o755);
  return { ...folder, env: { PATH: `${folder.path(".bin")}:${Deno.env.get("PATH")}` } };
}

/** Starts `--serve` on a free port, and stops it at the end of the `await using` block. */
export async function serve(command: string[], options?: RunOptions) {
  const child = start([...command, "--serve", "--port", "0"], options);
  let stderr = "";
  const drained = child.stderr.pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: (text) => void (stderr += text) }));
  const reader = child.stdout.getReader();
  const url = /http:\S+/.exec(new TextDecoder().decode((await reader.read()).value))?.[0];
  if (!url) throw new Error(`The server did not start: ${await drained.then(() => stderr)}`);
  return {
    url,
    pid: child.pid,
    stderr: () => stderr,
    async [Symbol.asyncDispose]() {
      child.kill();
      await Promise.all([child.status, reader.cancel(), drained]);
    },
  };
}

/** Sends requests as the map does. Each gives its message or "done", or else a refusal's status. */
export async function editClient(url: string) {
  const live = async () => (await (await fetch(`${url}data.json`)).json()).live;
  const token = (await live()).editing?.token, origin = new URL(url).origin;
  return async (request: object, headers = {}) => {
    const response = await fetch(`${url}edit`, {
      method: "POST",
      headers: Object.entries({ origin, "x-nlconv-token": token, ...headers }).filter(([, it]) =>
        it
      ),
      body: JSON.stringify({ revision: (await live()).revision, ...request }),
    });
    const text = await response.text();
    return response.ok ? JSON.parse(text).message ?? "done" : `${response.status} ${text}`;
  };
}

/** Waits for something that must happen. The limit only keeps a failure from hanging. */
export async function until(condition: () => unknown) {
  // The limit is a time, since one try can be slow: a screenshot takes a tenth of a second.
  const limit = Date.now() + 60_000;
  while (!await condition()) {
    if (Date.now() > limit) throw new Error(`Gave up waiting for ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}
