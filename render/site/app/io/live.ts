/// <reference lib="dom" />

/** Follows a server's saves. */

import {
  DATA_PATH,
  EVENTS_PATH,
  type LiveState,
  type PackedChip,
  type PageData,
} from "../../data.ts";
import type { MapStore } from "../state/state.ts";

export function followSaves(
  store: MapStore,
  first: LiveState,
  showChip: (chip: PackedChip) => void,
): void {
  let shown = first, latest = first.version, isFetching = false, isLost = false;
  store.set({ errors: first.errors });

  const catchUp = async (): Promise<void> => {
    if (isFetching || latest === shown.version) return;
    isFetching = true;
    const wanted = latest;
    try {
      const { chip, live }: PageData = await (await fetch(DATA_PATH)).json();
      shown = live!;
      store.set({ errors: shown.errors });
      if (chip) showChip(chip);
    } finally {
      isFetching = false;
    }
    if (latest !== wanted) await catchUp();
  };

  const events = new EventSource(EVENTS_PATH);
  events.onmessage = ({ data }) => {
    if (isLost) store.set({ message: "" });
    isLost = false;
    latest = data;
    catchUp();
  };
  events.onerror = () => {
    isLost = true;
    store.set({ message: "The server has stopped, so saves no longer show here." });
  };
}
