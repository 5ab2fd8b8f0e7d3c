import { defineCommand } from "../flags/command.ts";
import { toggle } from "../flags/flag.ts";
import { requireFiles, validateAgainst } from "../flags/shared.ts";
import { serve, SERVE_FIELDS } from "./serve.ts";

export default defineCommand({
  usage: "edit [FLAGS] [--] FILES...",
  description: "Serves a map with tools to draw types, cells and wires on the photographs. What " +
    "you trace is written into the files at once, and can be undone.",
  examples: [["edit my-chip", "Trace on the project's photographs"]],
  fields: { edit: toggle({ name: "edit" }), ...SERVE_FIELDS },
  limit: "serves the map",
  validate({ inputs, against }): void {
    requireFiles(inputs, "--edit changes files");
    validateAgainst(against, inputs);
  },
  run: (request) => serve(request, { canEdit: true }),
});
