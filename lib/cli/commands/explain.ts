import { writeUnlessClosed } from "../../io/terminal.ts";
import { explain, explainAt, formatExplanation } from "../../logic/explain.ts";
import { flatten, instanceAt } from "../../query/flatten.ts";
import { defineCommand } from "../flags/command.ts";
import { repeated } from "../flags/flag.ts";
import { readRef, resolveInChip } from "../flags/refs.ts";
import { convert, CONVERT_FIELDS, validateConversion } from "./convert.ts";

export default defineCommand({
  usage: "explain w:NAME|c:NAME [FLAGS] [--] [FILES...]",
  description: "Prints what drives a wire, or what a cell does, as formulas. They come from the " +
    "LOGIC of the cells' types.",
  examples: [
    ["explain w:clk my-chip", "Say what drives a wire"],
    ["explain w:cpu/clk my-chip", "The same in the module of the cell cpu"],
    ["explain c:ff1 --depth 1 my-chip", "Say what a cell does, and look no further"],
  ],
  fields: {
    explained: repeated(
      { name: "explain", value: "w:NAME", help: "One more wire or cell (repeatable)" },
      (text) => readRef("--explain", text, ["wire", "cell"]),
    ),
    ...CONVERT_FIELDS,
  },
  mainFlags: ["explain", "depth", "cond", "define"],
  validate: (request) => validateConversion(request, ["explain"]),
  run: (request) =>
    convert(request, (chip) => {
      const found = request.explained.map((ref) => resolveInChip("--explain", ref, chip));
      const flat = chip.modules.size > 0 ? flatten(chip) : undefined,
        options = { depth: request.depth };
      const texts = found.map(({ path, thing }) =>
        formatExplanation(
          flat ? explainAt(instanceAt(flat, path), thing, options) : explain(thing, options),
        )
      );
      writeUnlessClosed(Deno.stdout, texts.join("\n"));
    }),
});
