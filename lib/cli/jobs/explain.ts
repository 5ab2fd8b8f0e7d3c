/** `--explain`. */

import { explain, formatExplanation } from "../../logic/explain.ts";
import type { Netlist } from "../../model.ts";
import type { Command } from "../flags/command.ts";
import { findThing } from "../flags/subject.ts";
import { writeUnlessClosed } from "../io/terminal.ts";

export function printExplanations(netlist: Netlist, { explained, depth }: Command): void {
  const things = explained.map((name) => findThing("--explain", name, netlist));
  const texts = things.map((thing) => formatExplanation(explain(thing, { depth })));
  writeUnlessClosed(Deno.stdout, texts.join("\n"));
}
