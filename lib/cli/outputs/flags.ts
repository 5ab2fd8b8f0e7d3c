/** The flags that ask for outputs, and those that shape them. */

import { parseColour } from "../../../render/colours.ts";
import { UsageError, withHint } from "../../io/failure.ts";
import { LIMITS } from "../../limits.ts";
import { didYouMean, nearest } from "../../names/nearest.ts";
import { COLOURS } from "../../names/vocabulary.ts";
import { single, toggle, wholeNumber } from "../flags/flag.ts";
import { readRef } from "../flags/refs.ts";
import { parseRegion } from "../flags/region.ts";
import { JOBS } from "../flags/shared.ts";
import { isPicture } from "./output.ts";
import { OUTPUTS } from "./table.ts";
import { targetsField } from "./target_flags.ts";

const MAX_DEPTH = 1000;

const FOR_PICTURES = {
  needs: OUTPUTS.filter(isPicture).map(({ flag }) => flag),
  needsInWords: "a PNG or SVG output, such as --png FILE",
};

export const OUTPUT_FIELDS = {
  targets: targetsField(OUTPUTS),
  region: single({
    name: "region",
    value: "REGION",
    help: "Crop to the box Y,X,Y,X, the cell c:NAME or the wire w:NAME",
    ...FOR_PICTURES,
  }, parseRegion),
  size: wholeNumber(
    {
      name: "size",
      value: "PIXELS",
      help: "The longer side (default: 64 per map unit, so 16384 for the whole map)",
      ...FOR_PICTURES,
    },
    1,
    LIMITS.pictureSize,
  ),
  background: single({
    name: "background",
    value: "COLOUR",
    help: "A colour name, #rgb or #rrggbb (default: transparent)",
    ...FOR_PICTURES,
  }, readColour),
  jobs: JOBS,
  around: single({
    name: "around",
    value: "c:NAME",
    help: "The middle of --schematic: a cell, w:WIRE, t:TYPE, f:CATEGORY or s:SIGNAL",
    needs: ["schematic"],
  }, (text) => readRef("--around", text, ["cell", "wire", "type", "category", "signal"])),
  depth: wholeNumber(
    {
      name: "depth",
      help: "The levels of cells to look through or to draw",
      needs: ["explain", "schematic"],
    },
    0,
    MAX_DEPTH,
  ),
  listsAll: toggle({
    name: "list-all",
    help: "Make --diff list every change, however many there are",
    needs: ["diff"],
  }),
  emptyMemories: toggle({
    name: "empty-memories",
    help: "Keep the files that the project loads into memories out of the site",
    needs: ["site"],
  }),
  svPortable: toggle({
    name: "sv-portable",
    help: "Use only what Icarus, Verilator and Yosys all accept",
    needs: ["sv", "sv-cells"],
  }),
  svFlat: toggle({
    name: "sv-flat",
    help: "Write the whole chip as one module that needs no cell library",
    needs: ["sv", "sv-cells"],
  }),
};

function readColour(colour: string): string {
  if (parseColour(colour) !== undefined) return colour;
  const hint = didYouMean(nearest(colour, COLOURS)) ?? "Give a name such as white, or #rrggbb";
  throw new UsageError(withHint(`--background: Unknown colour "${colour}"`, hint));
}
