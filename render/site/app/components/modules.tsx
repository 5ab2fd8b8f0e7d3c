/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** The ways into a module, and out of it. */

import type { ComponentChildren, VNode } from "npm:preact@10.29.6";
import { counted } from "../../../../lib/util/messages.ts";
import { withOverbars } from "../../../browser/text.tsx";
import { instanceParameter } from "../../data.ts";
import type { MapInstance } from "../netlist/map_chip.ts";
import type { Subject } from "../netlist/things.ts";
import { enter } from "../state/entering.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { LongList } from "../widgets/widgets.tsx";
import { ActionLink } from "./thing_link.tsx";

const MODULES_SHOWN = 12;

/** The title, and then the cells that lead to the shown module. Each step but the last is a link. */
export function Breadcrumb(): VNode {
  const { title, instance: shown } = useFields("title", "instance");
  const stepsTo = (instance: MapInstance | undefined): ComponentChildren => {
    const holder = instance?.holder, name = holder ? withOverbars(holder.target.name) : title;
    return [
      holder && [stepsTo(holder.instance), " / "],
      instance === shown ? name : <ModuleLink instance={instance!}>{name}</ModuleLink>,
    ];
  };
  return <h1 id="title">{stepsTo(shown)}</h1>;
}

/** It is left out unless the subject is a cell with a module. */
export function EnterButton({ subject }: { subject: Subject }): VNode | null {
  const store = useStore(), inside = useFields("instance").instance!.inside(subject);
  if (!inside) return null;
  return (
    <button id="enter" type="button" onClick={() => store.dispatch(enter, inside)}>Enter</button>
  );
}

/** The modules in the shown netlist. */
export function ModuleList(): VNode | null {
  const children = useFields("instance").instance?.children ?? [];
  if (children.length === 0) return null;
  const row = (instance: MapInstance): VNode => {
    const { name, type } = instance.holder!.target;
    return (
      <li>
        <ModuleLink instance={instance}>{withOverbars(name)}</ModuleLink>{" "}
        <small>{withOverbars(type.description || type.name)}</small>
      </li>
    );
  };
  return (
    <div id="modules">
      <h3>{counted(children.length, "module")}</h3>
      <ul>
        <LongList items={children} first={MODULES_SHOWN}>{row}</LongList>
      </ul>
    </div>
  );
}

function ModuleLink(
  { instance, children }: { instance: MapInstance; children: ComponentChildren },
): VNode {
  const query = instance.holder ? instanceParameter(instance.path) : "";
  return <ActionLink query={query} action={(it) => enter(it, instance)}>{children}</ActionLink>;
}
