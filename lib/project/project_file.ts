/** `nlconv.json`. `docs/nlconv.schema.json` describes the same format to editors. */

import { whyNotAllowed } from "../diagnostics/allow.ts";
import { suggestion } from "../diagnostics/fix.ts";
import { type Diagnostic, givesUp, Log } from "../diagnostics/log.ts";
import { decode, type Input } from "../source/decode.ts";
import { textIn } from "../source/source.ts";
import type { Located } from "../syntax/ast.ts";
import { type JsonValue, parseJson } from "./json.ts";
import { type PhotoEntry, readPhoto } from "./photos.ts";
import { readSimulation, type SimulationEntry } from "./simulation.ts";

export const PROJECT_KEYS = [
  "$schema",
  "files",
  "conditions",
  "defines",
  "photos",
  "allow",
  "modules",
  "simulation",
];

export interface ProjectSettings {
  /** Paths and patterns. Without them, every `.nl` file beneath the project's folder. */
  readonly files?: readonly Located<string>[];
  readonly conditions: readonly string[];
  readonly defines: ReadonlyMap<string, Located<string>>;
  readonly allow: readonly string[];
  readonly photos: readonly PhotoEntry[];
  readonly modules: readonly ModuleEntry[];
  readonly simulation?: SimulationEntry;
}

/** It says that the inside of a type is the netlist of a file, a folder or a project. */
export interface ModuleEntry {
  readonly type: Located<string>;
  readonly path: Located<string>;
}

export const NO_SETTINGS: ProjectSettings = {
  conditions: [],
  defines: new Map(),
  allow: [],
  photos: [],
  modules: [],
};

/** Returns the settings that can be read, even if there are errors. */
export function parseProjectFile(
  input: Input,
): { settings: ProjectSettings; diagnostics: Diagnostic[] } {
  const log = new Log();
  let settings = NO_SETTINGS;
  givesUp(() => {
    const source = decode(input, 0, log), root = log.hasErrors ? undefined : parseJson(source, log);
    if (root) settings = readSettings(root.entries("a project", PROJECT_KEYS));
  });
  return { settings, diagnostics: log.sorted() };
}

function readSettings(keys: ReadonlyMap<string, JsonValue>): ProjectSettings {
  keys.get("$schema")?.text("a URL");
  return {
    files: keys.get("files")?.list("paths and patterns", (it) => it.text("a path or a pattern")),
    conditions: keys.get("conditions")?.list("tags", (it) => it.text("a tag")?.value) ?? [],
    defines: readDefines(keys.get("defines")),
    allow: keys.get("allow")?.list("codes", readCode) ?? [],
    photos: keys.get("photos")?.list("photographs", readPhoto) ?? [],
    modules: readModules(keys.get("modules")),
    simulation: keys.has("simulation") ? readSimulation(keys.get("simulation")!) : undefined,
  };
}

function readModules(object: JsonValue | undefined): ModuleEntry[] {
  return [...object?.entries("types with the paths of their modules").values() ?? []]
    .flatMap((json) => {
      const path = json.text("the path of a file, a folder or a project");
      return path ? { type: json.key!, path } : [];
    });
}

function readDefines(object: JsonValue | undefined): ProjectSettings["defines"] {
  const defines = new Map<string, Located<string>>();
  for (const [name, json] of object?.entries("names with their values") ?? []) {
    const { node: { type, value }, span } = json;
    const define = type === "number" || value === ""
      ? { ...span, value: value === "" ? "" : textIn(span) }
      : json.text("a number, or text");
    if (define) defines.set(name, define);
  }
  return defines;
}

function readCode(json: JsonValue): string | undefined {
  const code = json.text("the code of a warning"), problem = code && whyNotAllowed(code.value);
  return problem ? json.refuse(problem.message, suggestion(problem.meant, code)) : code?.value;
}
