/** Works out which other netlists of a chip a rename reaches. */

import type { Occurrence } from "../analysis/occurrences.ts";
import { isError } from "../diagnostics/log.ts";
import { EditError } from "../edit/refusal.ts";
import { keyOf, type Rename } from "../edit/rename_table.ts";
import { portCellOf } from "../query/chip.ts";
import { canonicalInput } from "../query/lookup.ts";
import { getOrCreate } from "../util/collections.ts";
import { quote } from "../util/messages.ts";
import { moduleOfType, type NetlistTree, type RenamesByTree } from "./tree.ts";

interface Placed {
  readonly tree: NetlistTree;
  readonly rename: Rename;
}

/**
 * The renames that are asked for, and those that must go with them: on the other side of a
 * module's port, and in each netlist that reads a file which changes.
 */
export function spreadRenames(all: readonly NetlistTree[], asked: RenamesByTree): RenamesByTree {
  const spread = new Map(Array.from(asked, ([tree, renames]) => [tree, [...renames]]));
  const queue = [...asked].flatMap(([tree, all]) => all.map((rename) => ({ tree, rename })));
  for (const placed of queue) {
    refuseLossOfPorts(placed, all);
    const reached = [...inward(placed), ...outward(placed, all), ...sideways(placed, all)];
    for (const { tree, rename } of reached.filter((it) => definitionsOf(it).length > 0)) {
      // A second new name for one thing is added too, and is refused when the edits are planned.
      const own = getOrCreate(spread, tree, () => []);
      if (own.some((it) => isSame(it, rename))) continue;
      own.push(rename);
      queue.push({ tree, rename });
    }
  }
  return spread;
}

/** The name of the type whose ports are a module's. */
function portTypeOf({ analysis: { netlist, diagnostics } }: NetlistTree): string | undefined {
  if (netlist) return portCellOf(netlist)?.type.name;
  const { message, span } = diagnostics.find(isError)!;
  throw new EditError(`Cannot rename a module's port until this is mended: ${message}`, span);
}

/** From a port of a type to that of its module. */
function inward({ tree, rename }: Placed): Placed[] {
  const module = rename.type && moduleOfType(tree, rename.type),
    type = module && portTypeOf(module);
  return type ? [{ tree: module, rename: { ...rename, type } }] : [];
}

/** From a port of a module to that of each type which has the module. */
function outward({ tree, rename }: Placed, all: readonly NetlistTree[]): Placed[] {
  if (!rename.type) return [];
  const users = all.flatMap((user) =>
    user.modules.filter((it) => it.tree === tree)
      .map(({ type }) => ({ tree: user, rename: { ...rename, type: type.value } }))
  ).filter((it) => definitionsOf(it).length > 0);
  return users.length > 0 && portTypeOf(tree) === canonicalInput(rename.type) ? users : [];
}

/** To the netlists that share a file in which the name is written. */
function sideways(placed: Placed, all: readonly NetlistTree[]): Placed[] {
  const { tree, rename } = placed, { identities, analysis: { symbols } } = tree;
  const sharers = (files: readonly string[]): NetlistTree[] =>
    all.filter((it) => it !== tree && it.identities.some((file) => files.includes(file)));
  if (sharers(identities).length === 0) return [];
  const files = definitionsOf(placed).flatMap((it) => symbols.occurrencesOf(it))
    .map(({ name }) => identities[name.source.index]);
  return sharers(files).map((tree) => ({ tree, rename }));
}

function refuseLossOfPorts({ tree, rename }: Placed, all: readonly NetlistTree[]): void {
  if (rename.kind !== "cell" || rename.from !== "port" || rename.to === "port") return;
  const isModule = all.some(({ modules }) => modules.some((it) => it.tree === tree));
  if (!isModule || tree.analysis.netlist?.defines["hdl-port"]) return;
  throw new EditError(
    `The cell "port" holds the module's ports. To call it ${quote(rename.to)}, ` +
      `first add: define hdl-port "port";`,
    definitionsOf({ tree, rename })[0]?.name,
  );
}

function definitionsOf({ tree, rename: { kind, from, type } }: Placed): readonly Occurrence[] {
  return tree.analysis.symbols.lookUp(kind, canonicalInput(from), type && canonicalInput(type));
}

function isSame(a: Rename, b: Rename): boolean {
  return a.to === b.to && keyOf(a.kind, a.from, a.type) === keyOf(b.kind, b.from, b.type);
}
