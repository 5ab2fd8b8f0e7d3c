/** What the buttons, the keys and the pointer do to the waveforms. */

import { useLayoutEffect, useRef } from "npm:preact@10.29.6/hooks";
import { withCommas } from "../../../../lib/util/messages.ts";
import { isInView, overview, scrolled, zoomed } from "../../run/wave_view.ts";
import { goToEdge, pause, startMotion } from "../state/running.ts";
import { moveWatched, unwatch, type WatchedRow } from "../state/watching.ts";
import { useAsk } from "../widgets/answers.ts";
import { useStore } from "../widgets/hooks.ts";
import { useLookingBack } from "../widgets/looking_back.ts";
import type { StripMoves } from "../widgets/swipes.ts";
import type { ShownWaves } from "../widgets/use_waves.ts";
import { WAVE_KEYS, type WaveCommandId, type WaveKey } from "./wave_keys.ts";

export interface WaveCommand extends WaveKey {
  readonly id: string;
  /** It is missing while the command cannot be used. */
  readonly run: (() => void) | undefined;
}

export interface WaveControls {
  readonly moves: StripMoves;
  readonly commands: readonly WaveCommand[];
  /** What a search is doing, or why it has not moved. */
  readonly status: string;
}

const ZOOM_STEP = 2, SCROLL_STEP = 0.25, MIDDLE = 0.5;

/** `current` is the row that the commands mean, and `choose` makes another one that. */
export function useWaveControls(
  waves: ShownWaves,
  rows: readonly WatchedRow[],
  current: WatchedRow | undefined,
  choose: (path: string) => void,
): WaveControls {
  const store = useStore(), { view, reached } = waves, edge = waves.answer?.edge ?? 0;
  const { goBack, status } = useGoingBack();
  const changeSpan = waves.isFollowing ? waves.resize : waves.hold;
  const zoomAround = (factor: number, around: number): void =>
    changeSpan((it) => zoomed(it, factor, around));
  const edgeAt = (place: number): number => view.start + place * view.span;
  const moves: StripMoves = {
    scroll: (distance) => waves.hold((it) => scrolled(it, distance, reached)),
    zoom: (factor, place) => zoomAround(factor, waves.isFollowing ? edge : edgeAt(place)),
    click(place): void {
      waves.hold(() => view);
      store.dispatch(goToEdge, Math.floor(edgeAt(place)));
    },
  };

  const pivot = isInView(view, edge) ? edge : edgeAt(MIDDLE);
  const path = current && "bus" in current ? current.path : undefined;
  const at = current ? rows.indexOf(current) : 0;
  const above = rows[at - 1], below = rows[at + 1];
  const move = (places: number): void => {
    choose(current!.path);
    store.dispatch(moveWatched, current!.path, places);
  };
  const remove = (): void => {
    choose((below ?? above ?? current).path);
    store.dispatch(unwatch, current!.path);
  };
  const actions: Record<WaveCommandId, WaveCommand["run"]> = {
    "previous": path ? () => goBack(path) : undefined,
    "next": path ? () => store.dispatch(startMotion, { change: path }) : undefined,
    "zoom-out": () => zoomAround(1 / ZOOM_STEP, pivot),
    "zoom-in": () => zoomAround(ZOOM_STEP, pivot),
    "all": () => changeSpan(() => overview(edge, reached)),
    "earlier": () => moves.scroll(-SCROLL_STEP),
    "later": () => moves.scroll(SCROLL_STEP),
    "now": () => waves.hold(),
    "raise": above && (() => move(-1)),
    "lower": below && (() => move(1)),
    "above": above && (() => choose(above.path)),
    "below": below && (() => choose(below.path)),
    "go": () => moves.click(MIDDLE),
    "remove": current && remove,
  };
  const commands = Object.entries(WAVE_KEYS).map(([id, key]) => ({
    ...key,
    id,
    run: actions[id as WaveCommandId],
  }));
  return { moves, commands, status };
}

/** The search for an earlier change may be long. Sending the chip elsewhere ends it. */
function useGoingBack(): { goBack: (path: string) => void; status: string } {
  const store = useStore(), ask = useAsk(), { status, start, stop } = useLookingBack();
  const startedAt = useRef<number>();
  useLayoutEffect(() =>
    store.watch(["run"], ({ run }) => {
      if (run?.motion || run?.edge !== startedAt.current) stop();
    }), [store]);
  const goBack = (path: string): void => {
    if (store.state.run?.motion) store.dispatch(pause);
    const edge = startedAt.current = store.state.run!.edge;
    start({
      last: Math.max(edge - 1, 0),
      search: (last) => ask("lastChange", { path, last }),
      onFound: (found) => store.dispatch(goToEdge, found),
      ifNone: `${path} does not change before edge ${withCommas(edge)}`,
    });
  };
  return { goBack, status };
}
