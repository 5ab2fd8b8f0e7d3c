/** Names for new things. */

import { shortName } from "../../../../lib/names/overbars.ts";
import type { Direction } from "../../../../lib/names/vocabulary.ts";
import { canonicalInput } from "../../../../lib/query/lookup.ts";
import { drives } from "../../../../lib/query/pins.ts";
import { whyNotAName } from "../../../../lib/syntax/spell.ts";
import type { MapPin } from "../../map_netlist.ts";

const USUAL_OUTPUT = /^(~|n_?)?([yqxzo]|out|sum|cout)\d*(\[\d+\])?$/i;

type IsTaken = (name: string) => boolean;

export function whyNotFree(name: string, isTaken: IsTaken): string | undefined {
  const problem = whyNotAName(name) ?? (isTaken(name) ? `The name "${name}" is taken` : undefined);
  return problem && `${problem}.`;
}

/** The name of the first source's cell, as is the custom, with a bar for an output such as `~q`. */
export function proposeWireName(pins: readonly MapPin[], isTaken: IsTaken): string {
  const source = pins.find((pin) => drives(pin.port.direction));
  const cell = source?.cell.name ?? "new_wire";
  const stem = source?.port.name.startsWith("~") && !cell.includes("~") ? `~${cell}` : cell;
  let name = stem;
  for (let number = 2; isTaken(name); number++) name = `${stem}_${number}`;
  return shortName(name);
}

export function guessDirection(port: string): Direction {
  return USUAL_OUTPUT.test(port) ? "out" : "in";
}

/** How a typed name reads once it is saved. */
export function savedName(typed: string): string {
  return shortName(canonicalInput(typed.trim()));
}
