import { writeUnlessClosed } from "../../io/terminal.ts";
import { explain, formatExplanation } from "../../logic/explain.ts";
import { defineCommand } from "../flags/command.ts";
import { repeated } from "../flags/flag.ts";
import { readRef, resolveRef } from "../flags/refs.ts";
import { convert, CONVERT_FIELDS, validateConversion } from "./convert.ts";

export default defineCommand({
  usage: "explain w:NAME|c:NAME [FLAGS] [--] [FILES...]",
  description: "Prints what drives a wire, or what a cell does, as formulas. They come from the " +
    "LOGIC of the cells' types.",
  examples: [
    ["explain w:clk my-chip", "Say what drives a wire"],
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
    convert(request, ({ top: netlist }) => {
      const things = request.explained.map((ref) => resolveRef("--explain", ref, netlist));
      const texts = things.map((it) => formatExplanation(explain(it, { depth: request.depth })));
      writeUnlessClosed(Deno.stdout, texts.join("\n"));
    }),
});
