import { defineCommand } from "../flags/command.ts";
import convert from "./convert.ts";

/** The lint is a step of converting, so that one run can both look for mistakes and write. */
export default defineCommand({
  ...convert,
  usage: "lint [FLAGS] [--] [FILES...]",
  description: "Checks the netlist. If it has no errors, compares the connections that were " +
    "typed with the wires that were drawn, and with the LOGIC.",
  examples: [
    ["lint my-chip", "Look for tracing mistakes"],
    ["lint --strict --allow open-input my-chip", "Fail if there is any"],
  ],
  mainFlags: ["strict", "allow", "all-warnings", "diagnostics", "cond", "define"],
});
