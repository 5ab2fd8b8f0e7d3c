/** What can be done to the waveforms. Each row is a button, a key, or both. */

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

export interface WaveCommand {
  readonly id: string;
  /** As `aria-keyshortcuts` spells them. */
  readonly keys: readonly string[];
  readonly help: string;
  /** Without it, there is no button. */
  readonly label?: string;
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
  const zoomAround = (factor: number, around: number): void =>
    (waves.isFollowing ? waves.resize : waves.hold)((it) => zoomed(it, factor, around));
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
  const name = current?.path ?? "a row", at = current ? rows.indexOf(current) : 0;
  const above = rows[at - 1], below = rows[at + 1];
  const move = (places: number): void => {
    choose(name);
    store.dispatch(moveWatched, name, places);
  };
  const remove = (): void => {
    choose((below ?? above ?? current).path);
    store.dispatch(unwatch, name);
  };
  const commands: WaveCommand[] = [{
    id: "previous",
    keys: ["Shift+ArrowLeft"],
    label: "⇤",
    help: `Previous change of ${name}`,
    run: path ? () => goBack(path) : undefined,
  }, {
    id: "next",
    keys: ["Shift+ArrowRight"],
    label: "⇥",
    help: `Next change of ${name}`,
    run: path ? () => store.dispatch(startMotion, { change: path }) : undefined,
  }, {
    id: "zoom-out",
    keys: ["-"],
    label: "−",
    help: "Show more edges",
    run: () => zoomAround(1 / ZOOM_STEP, pivot),
  }, {
    id: "zoom-in",
    keys: ["Plus", "="],
    label: "+",
    help: "Show fewer edges",
    run: () => zoomAround(ZOOM_STEP, pivot),
  }, {
    id: "all",
    keys: ["A"],
    label: "All",
    help: "Show the whole run",
    run: () => (waves.isFollowing ? waves.resize : waves.hold)(() => overview(edge, reached)),
  }, {
    id: "earlier",
    keys: ["ArrowLeft"],
    label: "‹",
    help: "Show earlier edges",
    run: () => moves.scroll(-SCROLL_STEP),
  }, {
    id: "later",
    keys: ["ArrowRight"],
    label: "›",
    help: "Show later edges",
    run: () => moves.scroll(SCROLL_STEP),
  }, {
    id: "now",
    keys: ["Home"],
    label: "Now",
    help: "Show the present edge",
    run: () => waves.hold(),
  }, {
    id: "raise",
    keys: ["Shift+ArrowUp"],
    label: "↑",
    help: `Move ${name} up`,
    run: above && (() => move(-1)),
  }, {
    id: "lower",
    keys: ["Shift+ArrowDown"],
    label: "↓",
    help: `Move ${name} down`,
    run: below && (() => move(1)),
  }, {
    id: "above",
    keys: ["ArrowUp"],
    help: "Choose the row above",
    run: above && (() => choose(above.path)),
  }, {
    id: "below",
    keys: ["ArrowDown"],
    help: "Choose the row below",
    run: below && (() => choose(below.path)),
  }, {
    id: "go",
    keys: ["Enter"],
    help: "Go to the edge in the middle",
    run: () => moves.click(MIDDLE),
  }, {
    id: "remove",
    keys: ["Delete", "Backspace"],
    help: `Remove ${name}`,
    run: current && remove,
  }];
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
