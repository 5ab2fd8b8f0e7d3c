/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { ComponentChildren, VNode } from "npm:preact@10.29.6";
import { viewParameter } from "../../../../lib/names/links.ts";
import { withOverbars } from "../../../browser/text.tsx";
import { refOf, type Subject } from "../netlist/things.ts";
import type { MapInstance } from "../netlist/map_chip.ts";
import { visit } from "../state/entering.ts";
import type { State } from "../state/state.ts";
import { useStore } from "../widgets/hooks.ts";

interface ThingLinkProps {
  thing: Subject;
  /** By default, the thing is in the shown module. */
  instance?: MapInstance;
  children?: ComponentChildren;
}

/** A link that selects a thing. One in another module is named by its path. */
export function ThingLink({ thing, instance, children }: ThingLinkProps): VNode {
  const shown = useStore().state.instance!, home = instance ?? shown;
  return (
    <ActionLink
      query={viewParameter({ ...refOf(thing), path: home.path })}
      action={(state) => visit(state, { instance: instance ?? state.instance!, target: thing })}
    >
      {children ?? withOverbars(home === shown ? thing.name : home.pathTo(thing.name))}
    </ActionLink>
  );
}

interface ActionLinkProps {
  /** The address that the action leads to. */
  query: string;
  action: (state: State) => State;
  children: ComponentChildren;
}

/** With a modifier key it opens a tab or window, as any link does. */
export function ActionLink({ query, action, children }: ActionLinkProps): VNode {
  const store = useStore();
  const onClick = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    store.dispatch(action);
  };
  return <a href={`?${query}`} onClick={onClick}>{children}</a>;
}
