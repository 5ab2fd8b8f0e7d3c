// Makes an npm tarball in `.out`, or in the folder given. Deno does not run TypeScript from inside
// a package, so the tarball holds JavaScript and type declarations.

import { dirname, resolve } from "node:path";
import config from "../deno.json" with { type: "json" };
import { declarationsOf } from "./declarations.ts";
import { MODULES_LOADED_BY_URL, ROOT, run } from "./run.ts";

const LIBRARY = Object.values(config.exports).map((path) => path.slice("./".length));
const ENTRY_POINTS = ["main.ts", ...LIBRARY, ...MODULES_LOADED_BY_URL];
const NPM_SPECIFIER = /npm:((?:@[\w.-]+\/)?[\w.-]+)@(\d+\.\d+\.\d+)/g;

const folder = resolve(Deno.args[0] ?? `${ROOT}.out`);
const tarball = resolve(folder, `${config.name}-${config.version}.tgz`);
const staging = Deno.makeTempDirSync(), contents = `${staging}/package`;
try {
  run(
    Deno.execPath(),
    "bundle",
    "--code-splitting",
    `--outdir=${contents}`,
    "--external=npm:*",
    ...ENTRY_POINTS,
  );
  const { sharp, ...dependencies } = adaptToPackage();
  const manifest = {
    name: config.name,
    version: config.version,
    description:
      "Checks chip netlists, and turns them into pages, pictures, maps and HDL. Runs on Deno.",
    type: "module",
    bin: { nlconv: "main.js" },
    exports: Object.fromEntries(
      Object.entries(config.exports).map(([name, path]) => [
        name,
        { types: path.replace(/ts$/, "d.ts"), default: path.replace(/ts$/, "js") },
      ]),
    ),
    dependencies,
    // It is large, and only tiling needs it.
    peerDependencies: { sharp },
    peerDependenciesMeta: { sharp: { optional: true } },
  };
  Deno.writeTextFileSync(`${contents}/package.json`, JSON.stringify(manifest, null, 2));
  for (const [path, text] of declarationsOf(LIBRARY)) {
    Deno.mkdirSync(dirname(`${contents}/${path}`), { recursive: true });
    Deno.writeTextFileSync(`${contents}/${path}`, text.replace(NPM_SPECIFIER, "$1"));
  }
  Deno.copyFileSync(`${ROOT}README.md`, `${contents}/README.md`);
  Deno.mkdirSync(folder, { recursive: true });
  run("tar", "-czf", tarball, "-C", staging, "package");
  console.log(tarball);
} finally {
  Deno.removeSync(staging, { recursive: true });
}

/** Rewrites the bundled files for their places in the package, and returns their dependencies. */
function adaptToPackage(): Record<string, string> {
  const dependencies: Record<string, string> = {};
  const chunks = [...Deno.readDirSync(contents)].filter((it) => it.isFile).map((it) => it.name);
  const entries = ENTRY_POINTS.map((path) => path.replace(/ts$/, "js"));
  for (const file of new Set([...chunks, ...entries])) {
    // Code may land in a chunk at the root, or stay in its entry point's folder.
    const root = "../".repeat(file.split("/").length - 1) || "./";
    const code = Deno.readTextFileSync(`${contents}/${file}`)
      .replace('new URL("./worker.ts"', `new URL("${root}render/raster/worker.js"`)
      .replace('new URL("./find_worker.ts"', `new URL("${root}lib/photo/find_worker.js"`)
      .replace("new URL(`../${path}`", 'new URL(`./${path.replace(/ts$/, "js")}`')
      .replace(NPM_SPECIFIER, (_, name, version) => {
        if (!name.startsWith("@types/")) dependencies[name] = version;
        return name;
      });
    const shebang = file === "main.js" ? "#!/usr/bin/env -S deno run --allow-all\n" : "";
    Deno.writeTextFileSync(`${contents}/${file}`, shebang + code);
  }
  return dependencies;
}
