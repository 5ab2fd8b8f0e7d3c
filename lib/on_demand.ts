/**
 * Loads a module, given its path from nlconv's root. Before it starts, Deno reads every module that
 * an import names, and fetches its packages. It leaves this computed import alone, so only the job
 * that calls it pays. That job needs leave to read nlconv's own files.
 *
 * Write the path as a plain string. The binary, the package and the test of direction find it there.
 */
export function importOnDemand<Module>(path: `${"lib" | "render"}/${string}`): Promise<Module> {
  return import(new URL(`../${path}`, import.meta.url).href);
}
