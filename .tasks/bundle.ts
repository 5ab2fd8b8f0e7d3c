// Bundles the code that runs in a browser into `render/generated`. The bundles are committed, so
// that nlconv runs from a checkout or a URL with no build step. `--check` writes nothing, and
// fails if they are out of date.

import { join, relative, resolve } from "node:path";
import { licenceNotices } from "./licences.ts";
import { ROOT, run } from "./run.ts";

/** Each bundle, and its entry point. A page takes a bundle by importing it as text. */
export const ENTRY_POINTS: Readonly<Record<string, string>> = {
  "map.js": "render/site/app/main.ts",
  "run.js": "render/site/run/worker.ts",
  "reference.js": "render/html/page_search.ts",
  "reload.js": "render/browser/reload.ts",
};

const FOLDER = join(ROOT, "render/generated");
/** A page that is opened from a disk may not load a module. */
const CLASSIC_SCRIPT = ["--platform=browser", "--format=iife"];

if (import.meta.main) Deno.exit(Deno.args.includes("--check") ? check() : update());

function check(): number {
  const stale = staleFiles();
  for (const path of stale.keys()) {
    console.error(`${relative(ROOT, path)} is out of date. Run \`deno task bundle\`.`);
  }
  return stale.size > 0 ? 1 : 0;
}

function update(): number {
  Deno.mkdirSync(FOLDER, { recursive: true });
  for (const [path, code] of staleFiles()) {
    if (code === undefined) Deno.removeSync(path);
    else Deno.writeTextFileSync(path, code);
  }
  return 0;
}

/** What each stale file should hold, or `undefined` for a file that no entry point gives. */
function staleFiles(): Map<string, string | undefined> {
  const present = Array.from(Deno.readDirSync(FOLDER), ({ name }) => name);
  const stale = new Map<string, string | undefined>();
  for (const name of new Set([...Object.keys(ENTRY_POINTS), ...present])) {
    const path = join(FOLDER, name);
    const code = name in ENTRY_POINTS ? bundle(ENTRY_POINTS[name], CLASSIC_SCRIPT) : undefined;
    if (!present.includes(name) || Deno.readTextFileSync(path) !== code) stale.set(path, code);
  }
  return stale;
}

/** One minified script, with the licences of the packages in it. */
export function bundle(entry: string, target: readonly string[]): string {
  const staging = Deno.realPathSync(Deno.makeTempDirSync()), output = join(staging, "bundle.js");
  try {
    const options = [...target, "--minify", "--sourcemap=external"];
    run(Deno.execPath(), "bundle", "--quiet", ...options, `--output=${output}`, entry);
    // The source map serves only to tell which files went into the bundle.
    const { sources }: { sources: string[] } = JSON.parse(Deno.readTextFileSync(`${output}.map`));
    return `/* Generated from ${entry} by \`deno task bundle\`. Do not edit. */\n` +
      licenceNotices(sources.map((source) => resolve(staging, source))) +
      Deno.readTextFileSync(output);
  } finally {
    Deno.removeSync(staging, { recursive: true });
  }
}
