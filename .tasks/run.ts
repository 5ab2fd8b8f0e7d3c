import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Runs a program in the project's folder. Its messages are shown only if it fails. */
export function run(command: string, ...args: string[]): void {
  const { success, stderr } = new Deno.Command(command, { args, cwd: ROOT }).outputSync();
  if (!success) throw new Error(`${command} failed: ${new TextDecoder().decode(stderr)}`);
}

/** No import leads to these, so a binary and a package must be told of them. */
export const MODULES_LOADED_BY_URL: readonly string[] = [
  "render/raster/worker.ts",
  "render/schematic/elk.ts",
  ...Array.from(Deno.readDirSync(`${ROOT}lib/cli/jobs`), ({ name }) => `lib/cli/jobs/${name}`)
    .sort(),
];
