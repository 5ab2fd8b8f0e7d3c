import { analyse } from "../../analysis/analyse.ts";
import { busesSplitBy, renamesOfBits } from "../../edit/buses.ts";
import { planRenames } from "../../edit/rename.ts";
import { counted, listed } from "../../util/messages.ts";
import { renameInProjects } from "../../workspace/rename.ts";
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
  run: ({ renames: asked, keepAlias, ...request }) =>
    rewrite(request, (inputs, { settings, projects }) => {
      const analysis = analyse(inputs, settings), renames = renamesOfBits(asked, analysis.symbols);
      const counts = Array.from(
        Map.groupBy(renames, ({ kind }) => kind),
        ([kind, { length }]) =>
          counted(length, kind, kind === "category" ? "categories" : undefined),
      );
      return {
        edited: planRenames(analysis, renames, keepAlias).after.inputs,
        projectChanges: renameInProjects(projects, renames),
        steps: [
          `Renaming ${listed(counts, "and")}.`,
          ...busesSplitBy(renames, analysis.symbols).map((it) => `warning: ${it}`),
        ],
      };
    }),
});
