import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Runs a program in the project's folder. Its messages are shown only if it fails. */
export function run(command: string, ...args: string[]): void {
  const { success, stderr } = new Deno.Command(command, { args, cwd: ROOT }).outputSync();
  if (!success) throw new Error(`${command} failed: ${new TextDecoder().decode(stderr)}`);
}

/** The paths that a module's code hands to `importOnDemand`. */
export function onDemandImportsIn(code: string): string[] {
  const calls = code.matchAll(/\bimportOnDemand(?:<[^>]*>)?\(\s*"([^"]+)"/g);
  return Array.from(calls, ([, path]) => path);
}

/** The paths of the TypeScript files beneath a folder of the project. */
export function modulesIn(folder: string): string[] {
  return [...Deno.readDirSync(ROOT + folder)].flatMap(({ name, isDirectory }) => {
    const path = `${folder}/${name}`;
    return isDirectory ? modulesIn(path) : /\.tsx?$/.test(name) ? path : [];
  });
}

/** No written import leads to these, so a binary and a package must be told of them. */
export const MODULES_LOADED_BY_URL: readonly string[] = [
  ...new Set(
    ["lib", "render"].flatMap(modulesIn)
      .flatMap((path) => onDemandImportsIn(Deno.readTextFileSync(ROOT + path))),
  ),
  "lib/photo/find_worker.ts",
  "render/raster/worker.ts",
].sort();
