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
    case "redraw-wire":
      return `redrawing ${the("wire", edit.wire)}`;
    case "move-pins":
      return `moving pins between ${the("wire", edit.wire)} and ${quote(edit.other)}`;
    case "join-wires":
      return `joining ${the("wire", edit.other)} to ${quote(edit.wire)}`;
    case "set-signal":
      return `setting the class of ${the("wire", edit.wire)}`;
    case "move-cell":
      return `moving ${the("cell", edit.cell)}`;
    case "carry-cells": {
      const cells = briefly(edit.cells.map((name) => the("cell", name)), "other");
      return `${edit.turn ? "turning" : "moving"} ${cells}`;
    }
    case "resize-cell":
      return `resizing ${the("cell", edit.cell)}`;
    case "turn-cell":
      return `turning ${the("cell", edit.cell)}`;
    case "set-colour":
      return `colouring ${the("type", edit.type)}`;
    case "resize-type":
      return `resizing ${the("type", edit.type)}`;
    case "add-port":
      return `adding ${thePort(edit)}`;
    case "move-port":
      return `moving ${thePort(edit)}`;
    case "rename-port":
      return `renaming ${thePort(edit)} to ${quote(edit.to)}`;
    case "set-direction":
      return `changing the direction of ${thePort(edit)}`;
    case "delete-port":
      return `removing ${thePort(edit)}`;
    case "retype":
      return `giving ${theCells(edit.cells.map(({ cell }) => cell))} ${the("type", edit.type)}`;
    case "set-category":
      return `setting the category of ${theCells(edit.cells)}`;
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

function thePort({ type, port }: { type: string; port: string }): string {
  return `${the("port", port)} of ${quote(type)}`;
}

function theCells(names: readonly string[]): string {
  return names.length === 1 ? the("cell", names[0]) : counted(names.length, "cell");
}

function briefly(items: readonly string[], other: string): string {
  const shown = items.length > MAX_NAMED ? [items[0], counted(items.length - 1, other)] : items;
  return listed(shown, "and");
}
