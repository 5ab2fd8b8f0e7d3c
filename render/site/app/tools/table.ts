/** The one table of tools, which gives the toolbar and the keys that choose them. */

import { chooseTool } from "../state/drafting.ts";
import type { State, Tool } from "../state/state.ts";
import { ALIGN } from "./align.tsx";
import { CELL } from "./cell.tsx";
import { PASTE } from "./paste.tsx";
import { EDIT_TYPE } from "./edit_type.tsx";
import { FIND } from "./find.tsx";
import { SELECT } from "./select.ts";
import { SKETCH } from "./sketch.tsx";
import { TYPE } from "./type.tsx";
import { WIRE } from "./wire.tsx";

/** What decides which tools a map offers. */
type Abilities = Pick<State, "editing" | "photos"> & Partial<Pick<State, "clipboard">>;

export interface ToolRow {
  readonly tool: Tool;
  /** Its button says this. */
  readonly label: string;
  readonly key?: string;
  /** The list of keys says this. */
  readonly help: string;
  readonly when: (map: Abilities) => boolean;
}

const TOOLS: readonly ToolRow[] = [
  { tool: SELECT, label: "Select", key: "S", help: "Select and drag", when: canEdit },
  { tool: SKETCH, label: "Sketch", help: "Select, or draw and copy", when: isReadOnly },
  { tool: TYPE, label: "Type", key: "T", help: "Draw a type", when: canEdit },
  { tool: CELL, label: "Cell", key: "C", help: "Stamp cells", when: canEdit },
  { tool: FIND, label: "Find", key: "M", help: "Find more cells in the photograph", when: canEdit },
  { tool: WIRE, label: "Wire", key: "W", help: "Draw wires and branches", when: canEdit },
  { tool: PASTE, label: "Paste", help: "Stamp what was copied", when: canPaste },
  {
    tool: EDIT_TYPE,
    label: "Edit type",
    key: "E",
    help: "Edit a type's ports and box",
    when: canEdit,
  },
  { tool: ALIGN, label: "Align", help: "Align the chosen photograph", when: canAlign },
];

export function offeredTools(map: Abilities): ToolRow[] {
  return TOOLS.filter(({ when }) => when(map));
}

/** The map opens with the first tool that it offers, and Escape leads back there. */
export function defaultTool(map: Abilities): Tool {
  return offeredTools(map)[0].tool;
}

/** Falls back on the default tool: at the start, or when a server comes back without `--edit`. */
export function ensureOfferedTool(state: State): State {
  const isOffered = state.tool.isPrompt
    ? canEdit(state)
    : offeredTools(state).some(({ tool }) => tool === state.tool);
  return isOffered ? state : { ...chooseTool(state, defaultTool(state)), message: state.message };
}

function canEdit({ editing }: Abilities): boolean {
  return editing !== undefined;
}

function isReadOnly(map: Abilities): boolean {
  return !canEdit(map);
}

function canPaste(map: Abilities): boolean {
  return canEdit(map) && map.clipboard !== undefined;
}

function canAlign(map: Abilities): boolean {
  return canEdit(map) && map.photos.some(({ place }) => place);
}
