// Makes a standalone binary. Arguments, such as `--target` and `--output`, go to `deno compile`.

import { MODULES_LOADED_BY_URL, ROOT } from "./run.ts";

const hasOutput = Deno.args.some((arg) => /^(-o$|--output)/.test(arg));
// A binary cannot load the shared libraries of `sharp` from inside itself, so they would be ballast.
const NEEDS_SHARP = /^lib\/photo\/(tiler|photograph|find_cells)\.ts$/;
const modules = MODULES_LOADED_BY_URL.filter((path) => !NEEDS_SHARP.test(path));
const args = [
  "compile",
  "--allow-all",
  // The lock file would bring the tests' packages into the binary.
  "--no-config",
  "--no-lock",
  // Checking would follow the imports of types, which lead to `sharp` too.
  "--no-check",
  ...modules.map((path) => `--include=${ROOT}${path}`),
  ...hasOutput ? [] : [`--output=${ROOT}.out/nlconv`],
  ...Deno.args,
  `${ROOT}main.ts`,
];
Deno.exit((await new Deno.Command(Deno.execPath(), { args }).spawn().status).code);
