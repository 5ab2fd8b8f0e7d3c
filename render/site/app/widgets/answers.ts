/** Lets a component ask the worker about the running chip. */

import { createContext } from "npm:preact@10.29.6";
import { useContext, useEffect, useRef, useState } from "npm:preact@10.29.6/hooks";
import type { AnswerTo, ArgumentOf, Ask, Question } from "../../run/questions.ts";
import { useFields } from "./hooks.ts";

export const AskContext = createContext<Ask | undefined>(undefined);

export interface Answered<Name extends Question> {
  /** The last answer stays until the next has come, so that nothing flickers. */
  readonly answer?: AnswerTo<Name>;
  readonly error?: string;
  /** Whether a newer answer is on its way. */
  readonly isPending: boolean;
}

/** For a question that is asked once, as at a click. A refusal rejects with an `Error`. */
export function useAsk(): Ask {
  return useContext(AskContext)!;
}

/**
 * Asks again when the argument or the history changes, and at each edge unless `follows` is
 * `"history"`. One question is under way at a time. The argument must be JSON, and without one
 * nothing is asked.
 */
export function useAnswer<Name extends Question>(
  name: Name,
  argument: ArgumentOf<Name> | undefined,
  follows: "edge" | "history" = "edge",
): Answered<Name> {
  const ask = useAsk(), frame = useFields("run").run?.frame;
  const key = frame && argument !== undefined
    ? JSON.stringify([name, argument, frame.history, follows === "edge" && frame.edge])
    : undefined;
  const [last, setLast] = useState<Omit<Answered<Name>, "isPending"> & { key?: string }>({});
  const isAsking = useRef(false);
  useEffect(() => {
    if (key === undefined || key === last.key || isAsking.current) return;
    isAsking.current = true;
    ask(name, argument!).then(
      (answer) => ({ answer }),
      ({ message }: Error) => ({ error: message }),
    )
      .then((outcome) => {
        isAsking.current = false;
        setLast({ ...outcome, key });
      });
  }, [key, last]);
  if (argument === undefined) return { isPending: false };
  return { answer: last.answer, error: last.error, isPending: key !== last.key };
}
