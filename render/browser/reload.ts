/// <reference lib="dom" />

/** The entry point for a served page that keeps no state: it is loaded again at each save. */

import { followServer } from "./live_updates.ts";

const { events, version } = document.currentScript!.dataset;

followServer(events!, {
  version: version!,
  update(): Promise<string> {
    // A large page takes a second or two to load, which a tab that nobody sees can spare.
    if (document.hidden) document.onvisibilitychange = () => location.reload();
    else location.reload();
    return new Promise(() => {});
  },
  showConnection(): void {},
});
