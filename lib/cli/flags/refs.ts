/** References such as `c:NAME`, as values of flags. */

import { UsageError } from "../../io/failure.ts";
import type { Netlist } from "../../model.ts";
import { parseRef, type Ref, REF_LETTERS, type RefKind } from "../../names/ref.ts";
import { asChip, type Chip } from "../../query/chip.ts";
import { findInChip, type Found, type ListedKind } from "../../query/paths.ts";
import { listed } from "../../util/messages.ts";
import { refuse } from "./flag.ts";

export function readRef<Kind extends RefKind>(
  flag: string,
  text: string,
  kinds: readonly Kind[],
): Ref<Kind> {
  const forms = kinds.map((kind) => `${REF_LETTERS[kind]}:${kind.toUpperCase()}`);
  return parseRef(text, kinds) ?? refuse(`${flag} takes ${listed(forms, "or")}`, text);
}

/** Refuses a reference to something that the netlist lacks. */
export function resolveRef<Kind extends ListedKind>(
  flag: string,
  ref: Ref<Kind>,
  netlist: Netlist,
): Found<Netlist, Kind>["thing"] {
  return resolveInChip(flag, ref, asChip(netlist)).thing;
}

/** Refuses a reference to something that the chip lacks. */
export function resolveInChip<Kind extends ListedKind>(
  flag: string,
  ref: Ref<Kind>,
  chip: Chip,
): Found<Netlist, Kind> {
  const found = findInChip(chip, ref);
  if ("problem" in found) throw new UsageError(`${flag}: ${found.problem}`);
  return found;
}
