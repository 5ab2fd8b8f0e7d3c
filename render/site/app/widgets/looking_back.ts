import { useLayoutEffect, useState } from "npm:preact@10.29.6/hooks";
import { withCommas } from "../../../../lib/util/messages.ts";
import type { ChangeAnswer } from "../../run/looking_back.ts";

export interface PastSearch {
  /** The latest edge that counts. */
  readonly last: number;
  /** Searches the one stretch that ends at this edge. */
  readonly search: (last: number) => Promise<ChangeAnswer>;
  readonly onFound: (edge: number) => void;
  /** The status once it has come to edge 0 in vain. */
  readonly ifNone: string;
}

export interface LookingBack {
  readonly isLooking: boolean;
  /** How far the search has come, or why it has found nothing. */
  readonly status: string;
  start(search: PastSearch): void;
  /** Gives up the search, and clears the status. */
  stop(): void;
}

/** Searches the past of the run, a stretch at a time, for as long as the component is there. */
export function useLookingBack(): LookingBack {
  const [sought, setSought] = useState<PastSearch>(), [outcome, setOutcome] = useState("");
  const end = (text: string): void => {
    setSought(undefined);
    setOutcome(text);
  };
  useLayoutEffect(() => {
    if (!sought) return;
    let isWanted = true;
    sought.search(sought.last).then(({ found, searchedTo }) => {
      if (!isWanted) return;
      if (found !== undefined) {
        end("");
        sought.onFound(found);
      } else if (searchedTo > 0) setSought({ ...sought, last: searchedTo });
      else end(sought.ifNone);
    }, ({ message }: Error) => isWanted && end(message));
    return () => isWanted = false;
  }, [sought]);

  return {
    isLooking: sought !== undefined,
    status: sought ? `Looking back, at edge ${withCommas(sought.last)}…` : outcome,
    start: setSought,
    stop: () => end(""),
  };
}
