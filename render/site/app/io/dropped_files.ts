/// <reference lib="dom" />

import type { MapStore } from "../state/state.ts";
import { addPhoto } from "../tools/adding_photo.ts";

/** Takes a file that is dropped on the page for a photograph. Else the browser would leave for it. */
export function followDrops(store: MapStore): void {
  const hasFiles = (event: DragEvent): boolean => !!event.dataTransfer?.types.includes("Files");
  document.addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    store.dispatch(addPhoto, Array.from(event.dataTransfer!.files));
  });
}
