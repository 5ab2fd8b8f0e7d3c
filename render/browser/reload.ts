/// <reference lib="dom" />

/** The entry point for a served page that keeps no state: it is loaded again at each save. */

import { followServer } from "./live_updates.ts";
import { reloadInPlace, returnToPlace } from "./reading_place.ts";

const { events, version } = document.currentScript!.dataset;

returnToPlace();
followServer(events!, {
  version: version!,
  update(): Promise<string> {
    // A large page takes a second or two to load, which a tab that nobody sees can spare.
    if (document.hidden) document.onvisibilitychange = reloadInPlace;
    else reloadInPlace();
    return new Promise(() => {});
  },
  showConnection(isConnected: boolean): void {
    document.getElementById("stale")!.hidden = isConnected;
  },
});
