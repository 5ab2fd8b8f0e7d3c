/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { useEffect, useState } from "npm:preact@10.29.6/hooks";
import { withCommas } from "../../../../lib/util/messages.ts";
import type { ChangeAnswer } from "../../run/waves.ts";

interface LookBackProps {
  label: string;
  /** The latest edge that counts. */
  from: () => number;
  /** Searches one stretch, which ends at this edge. */
  search: (last: number) => Promise<ChangeAnswer>;
  onFound: (edge: number) => void;
}

/** A button that searches the past. That can take long, so a second click gives up. */
export function LookBack({ label, from, search, onFound }: LookBackProps): VNode {
  const [last, setLast] = useState<number>(), [outcome, setOutcome] = useState("");
  useEffect(() => {
    if (last === undefined) return;
    let isWanted = true;
    const end = (text: string): void => {
      setLast(undefined);
      setOutcome(text);
    };
    search(last).then(({ found, searchedTo }) => {
      if (!isWanted) return;
      if (found === undefined) {
        return searchedTo > 0 ? setLast(searchedTo) : end("None since edge 0");
      }
      end("");
      onFound(found);
    }, ({ message }: Error) => end(message));
    return () => isWanted = false;
  }, [last]);
  const isLooking = last !== undefined;
  return (
    <span class="look-back">
      <button
        type="button"
        aria-pressed={isLooking}
        onClick={() => setLast(isLooking ? undefined : from())}
      >
        {label}
      </button>{" "}
      <span class="faint" role="status">
        {isLooking ? `Looking back, at edge ${withCommas(last)}…` : outcome}
      </span>
    </span>
  );
}
