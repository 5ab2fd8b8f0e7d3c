// Data flows one way, and the imports with it.

import { posix } from "node:path";
import { ENTRY_POINTS } from "../../.tasks/bundle.ts";
import { deepEqual, ok } from "../support/assert.ts";
import { ROOT } from "../support/netlists.ts";

function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(ROOT + folder)]
    .flatMap(({ name, isDirectory }) =>
      isDirectory ? filesIn(`${folder}/${name}`) : /\.tsx?$/.test(name) ? `${folder}/${name}` : []
    );
}

const MODULES = [...filesIn("lib"), ...filesIn("render")].map((path) => {
  const code = Deno.readTextFileSync(ROOT + path).replace(/\/\*\*[^]*?\*\//g, "");
  const imports = [
    ...code.matchAll(
      /^(?:import|export) (type )?(?:[^;"]*from )?"([^"]+)"( with)?|(?<!typeof )import\("([^"]+)"/gm,
    ),
  ]
    .filter(([, , , asData]) => !asData)
    .map(([, isType, fixed, , onDemand]) => {
      const target = fixed ?? onDemand;
      return {
        target: target.startsWith(".") ? posix.join(path, "..", target) : target,
        isLoaded: !isType && !onDemand,
      };
    });
  return { path, code, imports };
});

const OPEN_TO_ALL = ["lib", "lib/util", "lib/names", "lib/geometry", "lib/query", "lib/logic"];

/** For each folder, the other folders that it may import. */
const MAY_IMPORT: Record<string, string[]> = {
  "lib/util": [],
  "lib/names": [],
  "lib/geometry": [],
  "lib/query": [],
  "lib/logic": [],
  "lib/source": ["lib/diagnostics"],
  "lib/diagnostics": ["lib/source"],
  "lib/syntax": ["lib/source", "lib/diagnostics"],
  "lib/checks": ["lib/source", "lib/diagnostics"],
  "lib/resolve": ["lib/source", "lib/diagnostics", "lib/syntax", "lib/checks"],
  "lib/lint": ["lib/source", "lib/diagnostics", "lib/syntax", "lib/checks"],
  "lib/analysis": ["lib/source", "lib/diagnostics", "lib/syntax", "lib/resolve", "lib/checks"],
  "lib/edit": ["lib/source", "lib/diagnostics", "lib/syntax", "lib/analysis", "lib/lint"],
  "lib/diff": ["lib/source", "lib/analysis"],
  "lib/project": ["lib/source", "lib/diagnostics", "lib/syntax", "lib/analysis", "lib/edit"],
  "lib/import": ["lib/diagnostics", "lib/syntax", "lib/project"],
  "lib/editor": ["lib/source", "lib/diagnostics", "lib/syntax", "lib/analysis", "lib/edit"],
  "lib/lsp": [
    "lib/source",
    "lib/diagnostics",
    "lib/syntax",
    "lib/analysis",
    "lib/edit",
    "lib/editor",
    "lib/lint",
    "lib/project",
  ],
  "render/browser": ["render/hdl"],
  "render/scene": ["render"],
  "render/coords": ["render"],
  "render/hdl": ["lib/source", "lib/diagnostics"],
  "render/html": ["render", "render/browser"],
  "render/raster": ["render", "render/scene"],
  "render/schematic": ["render", "render/scene"],
  "render/site": [
    "lib/diff",
    "lib/edit",
    "render/schematic",
    "lib/source",
    "lib/diagnostics",
    "render",
    "render/browser",
    "render/scene",
    "render/html",
  ],
};

const folderOf = (path: string) => path.split("/").slice(0, -1).slice(0, 2).join("/");

/** Code written for the browser may import any part of the library but its command line. */
const isForBrowser = (path: string) =>
  /^render\/(browser|site\/app)\//.test(path) || Object.values(ENTRY_POINTS).includes(path);

const isLibrary = (folder: string) => folder.startsWith("lib") && folder !== "lib/cli";

/** These modules, and all that loading them loads. */
function loadedBy(...paths: string[]) {
  const loaded = new Set(paths);
  for (const path of loaded) {
    for (const { target, isLoaded } of MODULES.find((it) => it.path === path)?.imports ?? []) {
      if (isLoaded) loaded.add(target);
    }
  }
  return [...loaded];
}

Deno.test("each folder imports only from the stages before it", () => {
  const wrong = MODULES.flatMap(({ path, imports }) => {
    const own = folderOf(path);
    if (own === "lib/cli") return [];
    const isAllowed = (folder: string) =>
      folder === own || OPEN_TO_ALL.includes(folder) || (isForBrowser(path) && isLibrary(folder)) ||
      (own.includes("/")
        ? MAY_IMPORT[own].includes(folder)
        : isLibrary(folder) || (own === "render" && folder.startsWith("render")));
    return imports.filter(({ target }) => !target.includes(":") && !isAllowed(folderOf(target)))
      .map(({ target }) => `${path} -> ${target}`);
  });
  deepEqual(wrong, []);
  ok(MODULES.flatMap((it) => it.imports).length > 400);
});

Deno.test("no module imports itself by a cycle, even for its types or on demand", () => {
  const finished = new Set<string>();
  const visit = (path: string, trail: string[]) => {
    ok(!trail.includes(path), [...trail, path].join(" -> "));
    if (finished.has(path)) return;
    for (const { target } of MODULES.find((it) => it.path === path)?.imports ?? []) {
      visit(target, [...trail, path]);
    }
    finished.add(path);
  };
  for (const { path } of MODULES) visit(path, []);
});

Deno.test("only the command line touches files or terminals, apart from the reading of assets", () => {
  const users = MODULES.filter(({ path, code }) =>
    !path.startsWith("lib/cli/") && /(?<![\w.])(Deno|console|process)\.\w/.test(code)
  );
  deepEqual(users.map((it) => it.path), ["render/assets.ts"]);
});

Deno.test("a plain check loads no package", () => {
  deepEqual(loadedBy("lib/cli/run.ts").filter((path) => path.includes(":")), []);
});

Deno.test("neither a bundle nor the library loads anything that a browser lacks", () => {
  const library = MODULES.map(({ path }) => path).filter((path) => isLibrary(folderOf(path)));
  const loaded = loadedBy(...Object.values(ENTRY_POINTS), ...library);
  deepEqual(loaded.filter((path) => /^(node:|lib\/cli\/|render\/assets\.ts)/.test(path)), []);
});

Deno.test("each package has one version everywhere, and the lock file names no registry", () => {
  const texts = [...MODULES.map(({ path }) => path), "deno.json"].map((path) =>
    Deno.readTextFileSync(ROOT + path)
  );
  const packages = [...new Set(texts.join().match(/npm:@?[\w./-]+@[\d.]+/g))].map((it) =>
    it.replace(/@[\d.]+$/, "")
  );
  deepEqual(packages, [...new Set(packages)]);
  ok(!/https?:/.test(Deno.readTextFileSync(`${ROOT}deno.lock`)));
});
