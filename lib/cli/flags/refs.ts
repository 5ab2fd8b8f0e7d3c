/** References such as `c:NAME`, as values of flags. */

import { UsageError, withHint } from "../../io/failure.ts";
import type { Netlist } from "../../model.ts";
import {
  formatPath,
  parseRef,
  type Ref,
  REF_LETTERS,
  REF_NOUNS,
  type RefKind,
} from "../../names/ref.ts";
import { findByRef, suggestRef, type ThingOfKind } from "../../query/lookup.ts";
import { listed, quote } from "../../util/messages.ts";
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
export function resolveRef<Kind extends keyof ThingOfKind>(
  flag: string,
  ref: Ref<Kind>,
  netlist: Netlist,
): ThingOfKind[Kind] {
  const found = findByRef(netlist, ref);
  if (found) return found;
  const unknown = `${flag}: Unknown ${REF_NOUNS[ref.kind]} ${quote(formatPath(ref))}`;
  throw new UsageError(withHint(unknown, suggestRef(netlist, ref)));
}
