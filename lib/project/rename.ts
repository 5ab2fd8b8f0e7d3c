/** Carries renames into the keys of a project file that name things. */

import { NAMING_DEFINES, type SymbolKind } from "../analysis/occurrences.ts";
import { EditError } from "../edit/refusal.ts";
import type { Rename } from "../edit/rename_table.ts";
import { splitIndex } from "../names/buses.ts";
import { formatPath, parsePath } from "../names/ref.ts";
import { canonicalInput } from "../query/lookup.ts";
import type { Edit, Span } from "../source/source.ts";
import type { Located } from "../syntax/ast.ts";
import { quote } from "../util/messages.ts";
import type { ProjectSettings } from "./project_file.ts";
import { moduleOfCell, type NetlistTree, type RenamesByTree } from "./tree.ts";

/** The edits to one of the project files of `tree`. */
export function renameInSettings(
  { defines, modules, simulation }: ProjectSettings,
  tree: NetlistTree,
  renames: RenamesByTree,
): Edit[] {
  const own = renames.get(tree) ?? [];
  const { clock, set = [], watch = [], load = [] } = simulation ?? {};
  const inPath = (kind: "cell" | "wire") => (text: Located<string>): Edit[] =>
    replace(text, /^[^=]+/, (path) => renamePath(path, kind, tree, renames, text));
  return [
    ...renameInDefines(defines, own),
    ...modules.flatMap(({ type }) => replace(type, /.+/, (it) => newName(own, "type", it) ?? it)),
    ...[clock ?? [], set, watch].flat().flatMap(inPath("wire")),
    ...load.map(({ cell }) => cell).flatMap(inPath("cell")),
  ];
}

function renameInDefines(
  defines: ProjectSettings["defines"],
  renames: readonly Rename[],
): Edit[] {
  return [...defines].flatMap(([name, value]) =>
    replace(value, /\S+/g, (word) => newName(renames, NAMING_DEFINES.get(name), word) ?? word)
  );
}

function replace(span: Located<string>, part: RegExp, renamed: (old: string) => string): Edit[] {
  const text = span.value.replace(part, renamed);
  return text === span.value ? [] : [{ span, text: JSON.stringify(text).slice(1, -1) }];
}

function newName(
  renames: readonly Rename[],
  kind: SymbolKind | undefined,
  name: string,
): string | undefined {
  const old = canonicalInput(name);
  return renames.find((it) => it.kind === kind && canonicalInput(it.from) === old)?.to;
}

/** A pattern is followed as far as its first `*`. */
function renamePath(
  written: string,
  kind: "cell" | "wire",
  top: NetlistTree,
  renames: RenamesByTree,
  place: Span,
): string {
  const ref = parsePath(kind, written);
  if (!ref) return written;
  let tree: NetlistTree | undefined = top;
  const own = (): readonly Rename[] => (tree && renames.get(tree)) ?? [];
  const path = ref.path.map((step) => {
    const renamed = newName(own(), "cell", step) ?? step;
    tree = tree && moduleOfCell(tree, step);
    return renamed;
  });
  const name = newName(own(), kind, ref.name) ??
    (kind === "wire" && own().length > 0 ? newBusName(ref.name, tree, own(), place) : ref.name);
  return formatPath({ path, name });
}

/** A simulation names a bus without an index, unless a wire has that name. */
function newBusName(
  bus: string,
  { analysis: { symbols } }: NetlistTree,
  renames: readonly Rename[],
  place: Span,
): string {
  const stem = canonicalInput(bus);
  if (symbols.lookUp("wire", stem).length > 0) return bus;
  const stems = new Set(
    symbols.definitions
      .filter(({ kind, name }) => kind === "wire" && splitIndex(name.text).stem === stem)
      .map(({ name }) => splitIndex(newName(renames, "wire", name.text) ?? name.text).stem),
  );
  const [first = bus] = stems;
  if (new Set(stems.values().map(canonicalInput)).size > 1) {
    throw new EditError(`This names the bus ${quote(bus)}, which the rename would split`, place);
  }
  return canonicalInput(first) === stem ? bus : first;
}
