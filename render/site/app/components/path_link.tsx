/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { withOverbars } from "../../../browser/text.tsx";
import { useFields } from "../widgets/hooks.ts";
import { ThingLink } from "./thing_link.tsx";

/** A link to a wire or cell of the flat circuit. It stays in the shown module if it can. */
export function PathLink({ kind, path }: { kind: "wire" | "cell"; path: string }): VNode {
  const shown = useFields("instance").instance!, placed = shown.findFlat(kind, path);
  if (!placed) return <>{withOverbars(path)}</>;
  const { instance, target } = shown.nearest(placed);
  return <ThingLink thing={target} instance={instance} />;
}
