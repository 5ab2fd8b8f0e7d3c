/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { type PastSearch, useLookingBack } from "../widgets/looking_back.ts";

interface LookBackProps extends Omit<PastSearch, "ifNone"> {
  label: string;
}

/** A button that searches the past. That can take long, so a second click gives up. */
export function LookBack({ label, ...search }: LookBackProps): VNode {
  const { isLooking, status, start, stop } = useLookingBack();
  const onClick = (): void =>
    isLooking ? stop() : start({ ...search, ifNone: "None since edge 0" });
  return (
    <span>
      <button type="button" aria-pressed={isLooking} onClick={onClick}>{label}</button>{" "}
      <span class="faint" role="status">{status}</span>
    </span>
  );
}
