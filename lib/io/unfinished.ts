/** Notices a save that a killed process has left. Every run does this, so it loads little. */

import { importOnDemand } from "../on_demand.ts";
import { exists, folderOf, followLinks, JOURNAL_NAME } from "./paths.ts";
import { notify, STANDARD_STREAM } from "./terminal.ts";

/** Finishes any such save in the folders of these files, and says so. True if there was one. */
export async function finishSaves(paths: readonly string[]): Promise<boolean> {
  let wasAny = false;
  const files = paths.filter((path) => path !== STANDARD_STREAM);
  for (const folder of new Set(files.map((path) => folderOf(followLinks(path))))) {
    const path = folder + JOURNAL_NAME;
    // Deno would stop to ask, if it may read only the files themselves.
    const mayLook = Deno.permissions.querySync({ name: "read", path }).state === "granted";
    if (!mayLook || !exists(path)) continue;
    const { recover } = await importOnDemand<typeof import("./recover.ts")>("lib/io/recover.ts");
    const own = recover(folder);
    own.forEach(notify);
    wasAny ||= own.length > 0;
  }
  return wasAny;
}
