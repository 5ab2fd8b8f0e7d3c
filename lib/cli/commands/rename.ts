import { analyse } from "../../analysis/analyse.ts";
import { busesSplitBy, renamesOfBits } from "../../edit/buses.ts";
import { planChipRenames } from "../../project/rename_in_chip.ts";
import { netlistAt } from "../../project/tree.ts";
import { counted, listed } from "../../util/messages.ts";
import { changesOf, treeOf } from "../../workspace/rename.ts";
import { defineCommand } from "../flags/command.ts";
import { repeated, toggle } from "../flags/flag.ts";
import { parseRename } from "../flags/rename.ts";
import { requireFiles } from "../flags/shared.ts";
import { rewrite, REWRITE_FIELDS } from "../outputs/rewrite.ts";

export default defineCommand({
  usage: "rename c:OLD=NEW [FLAGS] [--] FILES...",
  description: "Renames things wherever the files mention them. Write c: for a cell, w: for a " +
    "wire, t: for a type, s: for a signal class, f: for a category, or p:TYPE.OLD=NEW for a port. " +
    "A name that ends in [] stands for each bit of a bus.",
  examples: [
    ["rename w:n12=clk my-chip", "Rename a wire"],
    ["rename w:cpu/n12=clk my-chip", "Rename a wire in the module of the cell cpu"],
    ["rename c:a=b --rename c:b=a my-chip", "Exchange two names"],
  ],
  fields: {
    renames: repeated(
      { name: "rename", value: "c:OLD=NEW", help: "One more rename (repeatable)" },
      parseRename,
    ),
    keepAlias: toggle({
      name: "keep-alias",
      help: "Leave the old name of a renamed cell or wire as an alias",
    }),
    ...REWRITE_FIELDS,
  },
  limit: "changes the netlist's own files",
  validate: ({ inputs }) => requireFiles(inputs, "--rename changes files"),
  run: ({ renames: written, keepAlias, ...request }) =>
    rewrite(request, (workspace, inputsOf) => {
      const top = treeOf(workspace, (it) => analyse(inputsOf(it), it.settings));
      const byNetlist = Map.groupBy(written, ({ path, from }) =>
        netlistAt(top, { path, name: from }));
      const asked = new Map(
        Array.from(byNetlist, ([tree, own]) => [tree, renamesOfBits(own, tree.analysis.symbols)]),
      );
      const plans = planChipRenames([top], asked, { keepAlias });
      const counts = Array.from(
        Map.groupBy(
          [...plans.values()].flatMap(({ renames }) =>
            renames
          ),
          ({ kind }) => kind,
        ),
        ([kind, { length }]) =>
          counted(length, kind, kind === "category" ? "categories" : undefined),
      );
      const splits = [...asked].flatMap(([tree, own]) => busesSplitBy(own, tree.analysis.symbols));
      return {
        changes: changesOf(top, plans),
        steps: [`Renaming ${listed(counts, "and")}.`, ...splits.map((it) => `warning: ${it}`)],
      };
    }),
});
