import { deepEqual, equal } from "node:assert/strict";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { LiveSite } from "../../lib/server/live_site.ts";
import { MapEditor } from "../../lib/server/map_editor.ts";
import { Session } from "../../lib/server/session.ts";
import { scratch } from "../support/programs.ts";

Deno.test("the old netlist can be freed as soon as an edit is answered", async () => {
  using folder = scratch({ "chip.nl": "type t; cell u:t rot0 @-2,1,-1,2;" });
  const inputs = [folder.path("chip.nl")], site = new LiveSite(), ignore = () => {};
  const session = new Session({
    workspace: { inputs, conditions: [], defines: {}, allowed: new Set() },
    photos: new Map(),
    listener: { onChecked: ignore, onFailure: ignore, onNotice: ignore, onProgress: ignore },
  }, site);
  await session.load();
  const old = new WeakRef(session.parts.get("").analysis.netlist);
  const move = { kind: "move-cell", cell: "u", by: { y: 0, x: 1 } };
  deepEqual(await new MapEditor(session).edit(move, site.revision, ""), { message: undefined });

  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  equal(old.deref() === undefined, true);
  await new Promise((resolve) => site.showReview = resolve);
});
