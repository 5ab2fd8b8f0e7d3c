/**
 * Loads a module of `jobs/`. Before it starts, Deno reads every module that an import names, and
 * fetches its packages. A computed name is left alone, so only the job pays for what it uses.
 */
export function loadJob<Name extends keyof Jobs>(name: Name): Promise<Jobs[Name]> {
  return import(new URL(`./jobs/${name}.ts`, import.meta.url).href);
}

interface Jobs {
  against: typeof import("./jobs/against.ts");
  edit: typeof import("./jobs/edit.ts");
  explain: typeof import("./jobs/explain.ts");
  schematic: typeof import("./jobs/schematic.ts");
  import: typeof import("./jobs/import.ts");
  init: typeof import("./jobs/init.ts");
  measure: typeof import("./jobs/measure.ts");
  tiler: typeof import("./jobs/tiler.ts");
  lsp: typeof import("./jobs/lsp.ts");
  project: typeof import("./jobs/project.ts");
  rewrite: typeof import("./jobs/rewrite.ts");
}
