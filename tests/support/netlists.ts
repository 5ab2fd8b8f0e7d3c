import { fileURLToPath } from "node:url";
import { formatDiagnostic, positionAt, readNetlist, type ReadOptions } from "../../lib/mod.ts";
import type { Diagnostic } from "../../lib/mod.ts";
import { deepEqual } from "./assert.ts";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const DEMO_FILES = ["chip", "types", "cells", "wires", "logic"].map((name) =>
  `${ROOT}fixtures/demo/${name}.nl`
);
export const DEMO_TEXT = DEMO_FILES.map((path) => Deno.readTextFileSync(path)).join("\n");

export function fixture(name: string) {
  return Deno.readTextFileSync(`${ROOT}fixtures/${name}`);
}

/** The netlist of a text that must have no errors. */
export function read(text: string, options?: ReadOptions) {
  const { netlist, diagnostics } = readNetlist(text, options);
  deepEqual(
    diagnostics.filter((it) => it.severity === "error").map((it) => formatDiagnostic(it)),
    [],
  );
  return netlist!;
}

export function named<T extends { name: string }>(things: readonly T[], name: string): T {
  const thing = things.find((it) => it.name === name);
  if (!thing) throw new Error(`No ${name} among ${things.map((it) => it.name)}`);
  return thing;
}

/** `LINE code` for each diagnostic. */
export function brief(diagnostics: readonly Diagnostic[]) {
  return diagnostics.map(({ code, span }) => `${positionAt(span.source, span.start).line} ${code}`);
}

export function printed(diagnostics: readonly Diagnostic[]) {
  return diagnostics.map((it) => formatDiagnostic(it)).join("\n");
}

/** The text with each of the pairs replaced once. */
export function edited(text: string, ...pairs: string[]) {
  for (let i = 0; i < pairs.length; i += 2) {
    if (!text.includes(pairs[i])) throw new Error(`The text lacks ${pairs[i]}`);
    text = text.replace(pairs[i], pairs[i + 1]);
  }
  return text;
}

/** The netlist of some files that must have no errors. */
export function readFiles(paths: readonly string[]) {
  const { netlist, diagnostics } = readNetlist(
    paths.map((name) => ({ name, content: Deno.readFileSync(name) })),
  );
  if (!netlist) throw new Error(printed(diagnostics));
  return netlist;
}
