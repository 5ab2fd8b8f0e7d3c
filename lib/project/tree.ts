/** A netlist and its modules as text, which is there even when the files have errors. */

import type { Analysis } from "../analysis/analyse.ts";
import { EditError } from "../edit/refusal.ts";
import type { Rename } from "../edit/rename_table.ts";
import type { Ref } from "../names/ref.ts";
import { canonicalInput, findByNameOrAlias } from "../query/lookup.ts";
import { noModuleAt } from "../query/paths.ts";
import type { Located } from "../syntax/ast.ts";
import { postorder } from "../util/graph.ts";
import type { ProjectSettings } from "./project_file.ts";

export interface NetlistTree {
  /** It may be worked out when it is first asked for. */
  readonly analysis: Analysis;
  /** What each input is on the disk. Several netlists may read one file. */
  readonly identities: readonly string[];
  /** Those of its own project files. */
  readonly settings: readonly ProjectSettings[];
  readonly modules: readonly { readonly type: Located<string>; readonly tree: NetlistTree }[];
}

/** The renames that are made in each netlist. */
export type RenamesByTree = ReadonlyMap<NetlistTree, readonly Rename[]>;

/** Each netlist once, after its modules. */
export function netlistsIn<Tree extends { readonly modules: readonly { readonly tree: Tree }[] }>(
  tops: readonly Tree[],
): Tree[] {
  return postorder(tops, ({ modules }) => modules.map(({ tree }) => tree));
}

export function moduleOfType({ modules }: NetlistTree, type: string): NetlistTree | undefined {
  return modules.find((it) => canonicalInput(it.type.value) === canonicalInput(type))?.tree;
}

/** The module inside the cell with this name. An alias counts unless the netlist has errors. */
export function moduleOfCell(tree: NetlistTree, cell: string): NetlistTree | undefined {
  const { netlist, symbols } = tree.analysis;
  const statement = symbols.lookUp("cell", canonicalInput(cell))[0]?.statement;
  const type = netlist
    ? findByNameOrAlias(netlist.cells, cell)?.type.name
    : statement?.kind === "cell" && statement.type?.text;
  return type ? moduleOfType(tree, type) : undefined;
}

/** The netlist that holds what `target` names. */
export function netlistAt(top: NetlistTree, target: Pick<Ref, "path" | "name">): NetlistTree {
  return target.path.reduce((tree, step, depth) => {
    const module = moduleOfCell(tree, step);
    if (module) return module;
    const holders = tree.analysis.netlist?.cells.filter(({ type }) =>
      moduleOfType(tree, type.name)
    );
    throw new EditError(noModuleAt(target, depth, holders ?? []).problem);
  }, top);
}
