import { byModuleId } from "../query/module_ids.ts";
import type { Workspace } from "./workspace.ts";

/** A workspace and those of its modules, by their ids. */
export function workspacesById(top: Workspace): Map<string, Workspace> {
  return byModuleId(top, ({ modules }) => modules.map((it) => [it.type.value, it.workspace]));
}
