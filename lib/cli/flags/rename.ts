import type { Rename } from "../../edit/rename_table.ts";
import { UsageError } from "../io/failure.ts";

const KINDS = { c: "cell", w: "wire", t: "type", s: "signal", f: "category" } as const;

export function parseRename(text: string): Rename {
  const [, letter, from, to] = /^([cwtsf]):([^=.]+)=([^=]+)$/.exec(text) ?? [];
  if (letter) return { kind: KINDS[letter as keyof typeof KINDS], from, to };
  const port = /^p:([^=.]+)\.([^=.]+)=([^=]+)$/.exec(text);
  if (port) return { kind: "port", type: port[1], from: port[2], to: port[3] };
  throw new UsageError(
    `--rename takes c:OLD=NEW for a cell, w: for a wire, t: for a type, s: for a signal class, ` +
      `f: for a category, or p:TYPE.OLD=NEW for a port, not "${text}"`,
  );
}
