/** Keeps the waveforms' view, and asks the worker for what lies in it. */

import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "npm:preact@10.29.6/hooks";
import type { WaveView } from "../../run/wave_view.ts";
import type { Waves } from "../../run/waves.ts";
import { isMoving } from "../state/running.ts";
import { useAnswer } from "./answers.ts";
import { useFields } from "./hooks.ts";

/** Changes that are closer than this many pixels are drawn as a block. */
const COLUMN_PIXELS = 2;

export interface ShownWaves {
  readonly view: WaveView;
  /** The furthest edge that the run has come to, since its past was last rewritten. */
  readonly reached: number;
  readonly answer: Waves | undefined;
  readonly error: string | undefined;
  /** Whether the view moves along with a run. */
  readonly isFollowing: boolean;
  /** Keeps a view still, until the chip is sent somewhere. Without one, it shows the present. */
  hold(change?: (view: WaveView) => WaveView): void;
  /** Shows more or fewer edges, and goes on following. */
  resize(change: (view: WaveView) => WaveView): void;
}

/** Nothing is asked while `width` is 0. */
export function useWaves(paths: readonly string[], width: number, firstSpan: number): ShownWaves {
  const { run } = useFields("run"), frame = run?.frame;
  const [held, setHeld] = useState<WaveView>(), [round, setRound] = useState(0);
  // An answer changes these, and must not be the cause of another question.
  const last = useRef({ view: { start: 0, span: firstSpan }, reached: 0, history: 0 }).current;
  if (frame && frame.history !== last.history) {
    Object.assign(last, { reached: frame.edge, history: frame.history });
  }

  const moment = run?.motion ?? (isMoving(run) ? undefined : run?.edge);
  useLayoutEffect(() => void (moment !== undefined && setHeld(undefined)), [moment]);

  const question = useMemo(() => {
    const { view, reached } = last, columns = Math.ceil(width / COLUMN_PIXELS);
    return width > 0 ? { paths, view, reached, columns, follows: !held, round } : undefined;
  }, [paths, width, held, round, frame?.edge, frame?.history]);
  const { answer, error, isPending } = useAnswer("waves", question);
  useMemo(() => {
    if (answer && !held && answer.view.span === last.view.span) last.view = answer.view;
    last.reached = Math.max(last.reached, answer?.edge ?? 0);
  }, [answer]);

  const askAgain = (): void => setRound((it) => it + 1);
  useEffect(() => void (answer?.isComplete === false && !isPending && askAgain()), [answer]);
  return {
    view: held ?? answer?.view ?? last.view,
    reached: last.reached,
    answer,
    error,
    isFollowing: !held && run?.motion !== undefined,
    hold: (change) => setHeld(change && (last.view = change(last.view))),
    resize(change): void {
      last.view = change(last.view);
      askAgain();
    },
  };
}
