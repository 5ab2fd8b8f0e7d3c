import type { Rename } from "../../edit/rename_table.ts";
import { UsageError } from "../../io/failure.ts";
import { parseRef, REF_KINDS } from "../../names/ref.ts";

/** Reads `REF=NEW`. */
export function parseRename(text: string): Rename {
  const [, written = "", to] = /^([^=]+)=([^=]+)$/.exec(text) ?? [];
  const ref = parseRef(written, REF_KINDS), [from, port, ...excess] = ref?.name.split(".") ?? [];
  if (ref?.path.length === 0 && from && excess.length === 0) {
    if (ref.kind === "port" && port) return { kind: "port", type: from, from: port, to };
    if (ref.kind !== "port" && port === undefined) return { kind: ref.kind, from, to };
  }
  throw new UsageError(
    `--rename takes c:OLD=NEW for a cell, w: for a wire, t: for a type, s: for a signal class, ` +
      `f: for a category, or p:TYPE.OLD=NEW for a port, not "${text}"`,
  );
}
