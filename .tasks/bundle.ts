// Bundles the code that runs in a browser into `render/generated`. The bundles are committed, so
// that nlconv runs from a checkout or a URL with no build step. `--check` writes nothing, and
// fails if they are out of date.

import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { licenceNotices } from "./licences.ts";
import { ROOT, run } from "./run.ts";

/** Each bundle, and its entry point. A page takes a bundle by importing it as text. */
const ENTRY_POINTS: Readonly<Record<string, string>> = {
  "map.js": "render/site/app/main.ts",
  "reference.js": "render/html/page_search.ts",
};

const FOLDER = "render/generated";

const bundles = new Map(Object.entries(ENTRY_POINTS).map(([name, entry]) => [name, bundle(entry)]));
Deno.mkdirSync(join(ROOT, FOLDER), { recursive: true });
const present = Array.from(Deno.readDirSync(join(ROOT, FOLDER)), ({ name }) => name);
const stale = [...new Set([...bundles.keys(), ...present])].filter(isStale);
if (!Deno.args.includes("--check")) stale.forEach(update);
else if (stale.length > 0) {
  for (const name of stale) {
    console.error(`${FOLDER}/${name} is out of date. Run \`deno task bundle\`.`);
  }
  Deno.exit(1);
}

/** A classic script, because a page that is opened from a disk may not load a module. */
function bundle(entry: string): string {
  const staging = Deno.realPathSync(Deno.makeTempDirSync()), output = join(staging, "bundle.js");
  try {
    const options = ["--platform=browser", "--format=iife", "--minify", "--sourcemap=external"];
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

function isStale(name: string): boolean {
  const path = join(ROOT, FOLDER, name);
  return !existsSync(path) || Deno.readTextFileSync(path) !== bundles.get(name);
}

function update(name: string): void {
  const path = join(ROOT, FOLDER, name), code = bundles.get(name);
  if (code === undefined) Deno.removeSync(path);
  else Deno.writeTextFileSync(path, code);
}
