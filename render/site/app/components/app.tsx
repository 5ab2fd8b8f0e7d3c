/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { useLayoutEffect, useRef } from "npm:preact@10.29.6/hooks";
import { REFERENCE_PAGE } from "../../data.ts";
import { kindOf } from "../netlist/things.ts";
import type { MapStore } from "../state/state.ts";
import { ConeTree } from "./cone.tsx";
import { StoreContext, useFields } from "./hooks.ts";
import { LayerSwitches } from "./layer_switches.tsx";
import { Legend } from "./legend.tsx";
import { EmptyNotice, Errors, Message } from "./notices.tsx";
import { Position, Tooltip } from "./readouts.tsx";
import { ReviewLists } from "./review_lists.tsx";
import { SchematicPane } from "./schematic.tsx";
import { Search } from "./search.tsx";
import { Selection } from "./selection.tsx";
import { ToolPanel } from "./tool_panel.tsx";
import { KeyList, Toolbar } from "./toolbar.tsx";
import { TracingTool } from "./tracing_tool.tsx";

/** The whole page. The inside of `#map` is Leaflet's. */
export function App({ store }: { store: MapStore }): VNode {
  return (
    <StoreContext.Provider value={store}>
      <header>
        <Title />
        <Toolbar />
        <Search />
        <a href={REFERENCE_PAGE}>Reference</a>
      </header>
      <main>
        <div id="map" aria-label="Map of the chip" aria-busy="true" />
        <LayerSwitches />
        <Position />
        <Tooltip />
        <Message />
        <EmptyNotice />
        <Errors />
        <KeyList />
      </main>
      <SchematicPane />
      <Panel />
    </StoreContext.Provider>
  );
}

function Title(): VNode {
  return <h1 id="title">{useFields("title").title}</h1>;
}

function Panel(): VNode {
  const { selection, tool, editing, cone } = useFields("selection", "tool", "editing", "cone");
  const panel = useRef<HTMLElement>(null);
  // Another thing starts at the top with its lists short. The same one, after a save, does not.
  const key = selection && `${kindOf(selection)}:${selection.name}`;
  useLayoutEffect(() => panel.current!.scrollTo(0, 0), [key, cone?.root.name, cone?.flow]);
  return (
    <aside id="panel" ref={panel}>
      {!selection && tool.kind === "select" && (
        <p id="welcome" class="faint">
          Click a cell or a wire, or press / to search and ? for the keys.
        </p>
      )}
      {/* A list that selects stands above the selection, so that it stays under the pointer. */}
      <ReviewLists onChoice="select" />
      <ConeTree />
      <div id="selection">{selection && <Selection key={key} subject={selection} />}</div>
      <ToolPanel />
      {!editing && <TracingTool />}
      <ReviewLists onChoice="highlight" />
      <Legend />
    </aside>
  );
}
