// Data flows one way, and the imports with it.

import { posix } from "node:path";
import { ENTRY_POINTS } from "../../.tasks/bundle.ts";
import { modulesIn, onDemandImportsIn } from "../../.tasks/run.ts";
import { deepEqual, ok } from "../support/assert.ts";
import { ROOT } from "../support/netlists.ts";

const IMPORT =
  /^(?:import|export) (type )?(?:[^;"]*from )?"([^"]+)"( with)?|(typeof )?\bimport\(\s*"([^"]+)"/gm;

const MODULES = ["lib", "render"].flatMap(modulesIn).map((path) => {
  const code = Deno.readTextFileSync(ROOT + path).replace(/\/\*\*[^]*?\*\//g, "");
  const written = [...code.matchAll(IMPORT)].filter(([text, , , asData]) =>
    !asData && !text.endsWith('.json"')
  )
    .map(([, isType, fixed, , isTypeQuery, later]) => {
      const target = fixed ?? later;
      return {
        target: target.startsWith(".") ? posix.join(path, "..", target) : target,
        when: isType || isTypeQuery ? "never" : later ? "later" : "at once",
      };
    });
  const computed = onDemandImportsIn(code).map((target) => ({ target, when: "on demand" }));
  return { path, code, imports: [...written, ...computed] };
});

/**
 * A room is a folder, or a file directly in `lib` or `render`. It may import from the stages before
 * its own, and so not from the rooms beside it. Rooms that are joined by `+` count as one.
 */
const CORE = [
  ["lib/limits.ts", "lib/on_demand.ts", "lib/util + lib/names"],
  ["lib/geometry"],
  ["lib/source + lib/diagnostics"],
  ["lib/model.ts + lib/query + lib/logic"],
  ["lib/find"],
];
const LIBRARY = [
  ["lib/syntax", "lib/checks", "lib/simulate"],
  ["lib/resolve", "lib/lint", "lib/match"],
  ["lib/read.ts"],
  ["lib/analysis", "lib/read_chip.ts"],
  ["lib/edit", "lib/diff", "lib/compare"],
  ["lib/project", "lib/editor"],
  ["lib/import", "lib/mod.ts"],
];
/** These read the model, and nothing of how it was read. */
const OUTPUTS = [
  ["render/assets.ts", "render/colours.ts", "render/escape.ts", "render/output_file.ts"],
  ["render/scene", "render/hdl", "render/coords"],
  ["render/raster", "render/schematic", "render/browser"],
  ["render/html"],
];
const SITE = [
  ["render/site"],
  ["render/mod.ts", "render/site/app/netlist", "render/site/app/view"],
  ["render/site/app/review", "render/site/run"],
  ["render/site/app/state"],
  ["render/site/app/lights", "render/site/app/widgets"],
  ["render/site/app/tools"],
  ["render/site/app/io"],
  ["render/site/app/components"],
  ["render/site/app/canvas"],
  ["render/site/app"],
];
/** Only these touch files, the terminal and the network. */
const HOST = [
  ["lib/io"],
  ["lib/photo"],
  ["lib/workspace"],
  ["lib/server", "lib/lsp"],
  ["lib/cli/flags"],
  ["lib/cli/outputs"],
  ["lib/cli/commands"],
  ["lib/cli"],
];
const STAGES = [...CORE, ...LIBRARY, ...OUTPUTS, ...SITE, ...HOST];

function roomOf(path: string) {
  const folder = posix.dirname(path), name = folder.includes("/") ? folder : path;
  const room = STAGES.flat().find((it) => it.split(" + ").includes(name));
  ok(room, `${name} has no stage`);
  return room;
}

const stageOf = (path: string) => STAGES.findIndex((stage) => stage.includes(roomOf(path)));
const isIn = (stages: string[][], path: string) => stages.flat().includes(roomOf(path));
const isPackage = (path: string) => path.includes(":");
const importsOf = (path: string) => MODULES.find((it) => it.path === path)?.imports ?? [];

/** These modules, and all that they lead to by imports of the given kinds. */
function reachedFrom(paths: string[], ...kinds: string[]) {
  const reached = new Set(paths);
  for (const path of reached) {
    for (const { target, when } of importsOf(path)) {
      if (kinds.includes(when)) reached.add(target);
    }
  }
  return [...reached];
}

Deno.test("each room imports only from the stages before it, on demand too", () => {
  const isAllowed = (path: string, target: string) =>
    roomOf(path) === roomOf(target) ||
    stageOf(target) < stageOf(path) && !(isIn(OUTPUTS, path) && isIn(LIBRARY, target));
  const wrong = MODULES.flatMap(({ path, imports }) =>
    imports.filter(({ target }) => !isPackage(target) && !isAllowed(path, target))
      .map(({ target }) => `${path} -> ${target}`)
  );
  deepEqual(wrong, []);
  ok(MODULES.flatMap((it) => it.imports).length > 400);
});

Deno.test("no module imports itself by a cycle, even for its types or on demand", () => {
  const finished = new Set<string>();
  const visit = (path: string, trail: string[]) => {
    ok(!trail.includes(path), [...trail, path].join(" -> "));
    if (finished.has(path)) return;
    for (const { target } of importsOf(path)) visit(target, [...trail, path]);
    finished.add(path);
  };
  for (const { path } of MODULES) visit(path, []);
});

Deno.test("every computed import goes through one function, with a path that these tests can see", () => {
  const computing = MODULES.filter(({ code }) => /\bimport\((?!\s*["\)])/.test(code));
  deepEqual(computing.map((it) => it.path), ["lib/on_demand.ts"]);
  for (const { path, code } of MODULES.filter((it) => it !== computing[0])) {
    const targets = onDemandImportsIn(code);
    deepEqual(targets.length, code.match(/\bimportOnDemand[<(]/g)?.length ?? 0, path);
    for (const target of targets) ok(MODULES.some((it) => it.path === target), target);
  }
});

Deno.test("only the host's rooms touch files or terminals, apart from the reading of assets", () => {
  const users = MODULES.filter(({ path, code }) =>
    !isIn(HOST, path) && /(?<![\w.])(Deno|console|process)\.\w/.test(code)
  );
  deepEqual(users.map((it) => it.path), ["render/assets.ts"]);
});

Deno.test("a plain check loads no package, and Deno reads only two small ones for it", () => {
  const entry = ["lib/cli/run.ts", "lib/cli/commands/convert.ts"];
  deepEqual(reachedFrom(entry, "at once").filter(isPackage), []);
  const read = reachedFrom(entry, "at once", "later").filter(isPackage);
  deepEqual(read.filter((it) => !/^(node:|npm:preact|npm:flatbush)/.test(it)), []);
});

Deno.test("neither a bundle nor the library loads anything that a browser lacks", () => {
  const library = MODULES.map(({ path }) => path).filter((it) => isIn([...CORE, ...LIBRARY], it));
  const loaded = reachedFrom([...Object.values(ENTRY_POINTS), ...library], "at once");
  deepEqual(loaded.filter((path) => /^(node:|render\/assets\.ts)/.test(path)), []);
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
