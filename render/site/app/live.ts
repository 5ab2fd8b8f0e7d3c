/// <reference lib="dom" />

/** Follows a server's saves. */

import { DATA_PATH, EVENTS_PATH, type LiveState, type PackedChip, type PageData } from "../data.ts";
import { byId, fill, showMessage } from "./dom.ts";

export function followSaves(first: LiveState, showChip: (chip: PackedChip) => void): void {
  let shown = first, latest = first.version, isFetching = false, isLost = false;
  showErrors(first);

  const catchUp = async (): Promise<void> => {
    if (isFetching || latest === shown.version) return;
    isFetching = true;
    const wanted = latest;
    try {
      const { chip, live }: PageData = await (await fetch(DATA_PATH)).json();
      showErrors(shown = live!);
      if (chip) showChip(chip);
    } finally {
      isFetching = false;
    }
    if (latest !== wanted) await catchUp();
  };

  const events = new EventSource(EVENTS_PATH);
  events.onmessage = ({ data }) => {
    if (isLost) showMessage("");
    isLost = false;
    latest = data;
    catchUp();
  };
  events.onerror = () => {
    isLost = true;
    showMessage("The server has stopped, so saves no longer show here.");
  };
}

function showErrors({ errors }: LiveState): void {
  fill(byId("errors"), errors).hidden = !errors;
}
