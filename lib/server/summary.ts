import type { NewEdit } from "../../render/site/data.ts";
import { counted, listed, quote } from "../util/messages.ts";

const MAX_NAMED = 3;

/** What an edit does, in words that can follow "Undid". */
export function summaryOf(edit: NewEdit): string {
  switch (edit.kind) {
    case "all":
      return briefly([...new Set(edit.changes.map(summaryOf))], "other change");
    case "add":
      return `adding ${briefly(edit.statements.map((it) => the(it.kind, it.name)), "other")}`;
    case "add-branch":
      return `adding a branch to ${the("wire", edit.wire)}`;
    case "move-corner":
      return `moving a corner of ${the("wire", edit.wire)}`;
    case "move-cell":
      return `moving ${the("cell", edit.cell)}`;
    case "resize-cell":
      return `resizing ${the("cell", edit.cell)}`;
    case "turn-cell":
      return `turning ${the("cell", edit.cell)}`;
    case "rename":
      return `renaming ${the(edit.of, edit.name)} to ${quote(edit.to)}`;
    case "describe":
      return `describing ${the(edit.of, edit.name)}`;
    case "delete":
      return `deleting ${the(edit.of, edit.name)}`;
    case "fix":
      return `a fix (${edit.title})`;
    case "align":
      return "aligning a photograph";
  }
}

function the(kind: string, name: string): string {
  return `the ${kind} ${quote(name)}`;
}

function briefly(items: readonly string[], other: string): string {
  const shown = items.length > MAX_NAMED ? [items[0], counted(items.length - 1, other)] : items;
  return listed(shown, "and");
}
