import type { Rename } from "../../edit/rename_table.ts";
import { UsageError } from "../../io/failure.ts";
import { parseRef, REF_KINDS } from "../../names/ref.ts";

/** A rename in the module that a path of cells leads to. */
interface RenameAtPath extends Rename {
  readonly path: readonly string[];
}

/** Reads `REF=NEW`. */
export function parseRename(text: string): RenameAtPath {
  const [, written = "", to] = /^([^=]+)=([^=]+)$/.exec(text) ?? [];
  const ref = parseRef(written, REF_KINDS), [from, port, ...excess] = ref?.name.split(".") ?? [];
  if (ref && from && excess.length === 0) {
    const { kind, path } = ref;
    if (kind === "port" && port) return { kind, path, type: from, from: port, to };
    if (kind !== "port" && port === undefined) return { kind, path, from, to };
  }
  throw new UsageError(
    `--rename takes c:OLD=NEW for a cell, w: for a wire, t: for a type, s: for a signal class, ` +
      `f: for a category, or p:TYPE.OLD=NEW for a port, not "${text}"`,
  );
}
