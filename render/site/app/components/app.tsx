/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { useLayoutEffect, useRef } from "npm:preact@10.29.6/hooks";
import { formatRef } from "../../../../lib/names/ref.ts";
import { REFERENCE_PAGE } from "../../data.ts";
import { type MapStore, selected } from "../state/state.ts";
import { defaultTool } from "../tools/table.ts";
import { ConeTree } from "./cone.tsx";
import { StoreContext, useFields } from "../widgets/hooks.ts";
import { LayerSwitches } from "./layer_switches.tsx";
import { Legend } from "./legend.tsx";
import { EmptyNotice, Errors, Message } from "./notices.tsx";
import { Position, Tooltip } from "./readouts.tsx";
import { ReviewLists } from "./review_lists.tsx";
import { SchematicPane } from "./schematic.tsx";
import { Search } from "./search.tsx";
import { Selection } from "./selection.tsx";
import { KeyList, Toolbar, ToolPanel } from "./toolbar.tsx";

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
  const state = useFields("index", "selection", "tool", "editing", "photos", "cone");
  const { selection, tool, cone } = state;
  const panel = useRef<HTMLElement>(null);
  // Another thing starts at the top with its lists short. The same one, after a save, does not.
  const key = selection.map((ref) => formatRef(ref)).join(" ");
  useLayoutEffect(() => panel.current!.scrollTo(0, 0), [key, cone?.root.name, cone?.flow]);
  return (
    <aside id="panel" ref={panel}>
      {selection.length === 0 && tool === defaultTool(state) && (
        <p id="welcome" class="faint">
          Click a cell or a wire, or press / to search and ? for the keys.
        </p>
      )}
      {/* A list that selects stands above the selection, so that it stays under the pointer. */}
      <ReviewLists onChoice="select" />
      <ConeTree />
      <div id="selection">
        <Selection key={key} subjects={selected(state)} />
      </div>
      <ToolPanel />
      <ReviewLists onChoice="highlight" />
      <Legend />
    </aside>
  );
}
