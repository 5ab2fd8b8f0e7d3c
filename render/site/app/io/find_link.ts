/// <reference lib="dom" />

/** Has the server run the search that the state asks for, apart from the turns that edits take. */

import { type Box, boxAround } from "../../../../lib/geometry/plane.ts";
import { TOKEN_HEADER } from "../../data.ts";
import { FIND_PATH, type FindReport, type FindRequest } from "../../finds.ts";
import type { Search } from "../state/finding_state.ts";
import type { MapStore } from "../state/state.ts";
import { takeReport } from "../tools/find.tsx";
import { type Camera, pixelsToUnits } from "../view/camera.ts";

const NO_ANSWER = "The server stopped answering, so Find has no result.";

export function followSearches(store: MapStore, map: HTMLElement): void {
  let running: Search | undefined, stopper = new AbortController();
  store.watch(["finding"], ({ finding: { search } }) => {
    if (search === running) return;
    running = search;
    // The server ends the job when its answer is no longer read.
    stopper.abort();
    if (!search) return;
    const { signal } = stopper = new AbortController(), { isInView, ...sought } = search;
    const { camera, editing } = store.state;
    const request = { ...sought, region: isInView ? boxInView(camera!, map) : undefined };
    const hear = (report: FindReport): void => {
      if (!signal.aborted) store.dispatch(takeReport, request, report);
    };
    // A search that has given its result is aborted by then, so that this goes unheard.
    const giveUp = (): void => hear({ kind: "failed", reason: NO_ANSWER });
    ask(request, editing?.token ?? "", signal, hear).then(giveUp, giveUp);
  });
}

async function ask(
  request: FindRequest,
  token: string,
  signal: AbortSignal,
  hear: (report: FindReport) => void,
): Promise<void> {
  const headers = { [TOKEN_HEADER]: token }, body = JSON.stringify(request);
  const response = await fetch(FIND_PATH, { method: "POST", headers, body, signal });
  if (!response.ok) return hear({ kind: "failed", reason: await response.text() });
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const lines = (unfinished + read.value).split("\n");
    unfinished = lines.pop()!;
    for (const line of lines) hear(JSON.parse(line));
  }
}

function boxInView({ centre, zoom }: Camera, { clientWidth, clientHeight }: HTMLElement): Box {
  return boxAround([-0.5, 0.5].map((side) => ({
    y: centre.y + pixelsToUnits(side * clientHeight, zoom),
    x: centre.x + pixelsToUnits(side * clientWidth, zoom),
  })));
}
