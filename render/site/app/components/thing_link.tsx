/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { ComponentChildren, VNode } from "npm:preact@10.29.6";
import { viewParameter } from "../../../../lib/names/links.ts";
import { withOverbars } from "../../../browser/text.tsx";
import { refOf, type Subject } from "../netlist/things.ts";
import { goTo } from "../state/selection.ts";
import { useStore } from "../widgets/hooks.ts";

/** A link that selects a thing. With a modifier key it opens a tab or window, as any link does. */
export function ThingLink(
  { thing, children = withOverbars(thing.name) }: { thing: Subject; children?: ComponentChildren },
): VNode {
  const store = useStore();
  const onClick = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    store.dispatch(goTo, thing);
  };
  return <a href={`?${viewParameter(refOf(thing))}`} onClick={onClick}>{children}</a>;
}
