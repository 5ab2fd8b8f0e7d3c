/// <reference lib="dom" />

import { followServer } from "../../../browser/live_updates.ts";
import {
  DATA_PATH,
  EVENTS_PATH,
  type LiveState,
  type PackedChip,
  type PageData,
} from "../../data.ts";
import type { MapStore } from "../state/state.ts";

const SERVER_LOST = "The server has stopped, so saves no longer show here.";

/** Shows each save that the server announces: its chip, or its errors. */
export function followSaves(
  store: MapStore,
  { version, errors }: LiveState,
  showChip: (chip: PackedChip) => void,
): void {
  store.set({ errors });
  followServer(EVENTS_PATH, {
    version,
    async update(): Promise<string> {
      const { chip, live }: PageData = await (await fetch(DATA_PATH)).json();
      store.set({ errors: live!.errors });
      if (chip) showChip(chip);
      return live!.version;
    },
    showConnection: (isConnected) => store.set({ message: isConnected ? "" : SERVER_LOST }),
  });
}
