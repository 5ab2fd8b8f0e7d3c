/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { useLayoutEffect, useRef } from "npm:preact@10.29.6/hooks";
import { referencePageOf } from "../../data.ts";
import type { Ask } from "../../run/questions.ts";
import { type MapStore, selected, shownModule } from "../state/state.ts";
import { defaultTool } from "../tools/table.ts";
import { ConeTree } from "./cone.tsx";
import { AskContext } from "../widgets/answers.ts";
import { StoreContext, useFields } from "../widgets/hooks.ts";
import { FindProgress, FindSheet } from "./find_sheet.tsx";
import { InputList } from "./inputs.tsx";
import { KeyList } from "./key_list.tsx";
import { LayerSwitches } from "./layer_switches.tsx";
import { Legend } from "./legend.tsx";
import { LightLegend } from "./light_legend.tsx";
import { MemoryList } from "./memories.tsx";
import { Breadcrumb, ModuleList } from "./modules.tsx";
import { EmptyNotice, Errors, Hint, Message, StaleNotice } from "./notices.tsx";
import { Position, Tooltip } from "./readouts.tsx";
import { ReviewLists } from "./review_lists.tsx";
import { RunButton, RunDock } from "./run_dock.tsx";
import { SchematicPane } from "./schematic.tsx";
import { Search } from "./search.tsx";
import { Selection } from "./selection.tsx";
import { SidesPane } from "./sides.tsx";
import { Toolbar, ToolPanel } from "./toolbar.tsx";
import { BusValues } from "./values.tsx";
import { WhyPanel } from "./why.tsx";

/** One selection after another is made in these, so they keep the focus. */
const BROWSING_PLACES = "#map, #schematic, #cone, #why, .review";

/** The whole page. The inside of `#map` is Leaflet's. */
export function App({ store, ask }: { store: MapStore; ask: Ask }): VNode {
  return (
    <StoreContext.Provider value={store}>
      <AskContext.Provider value={ask}>
        <Page />
      </AskContext.Provider>
    </StoreContext.Provider>
  );
}

function Page(): VNode {
  return (
    <>
      <header>
        <Breadcrumb />
        <Toolbar />
        <RunButton />
        <Search />
        <ReferenceLink />
      </header>
      <main>
        <div id="map" aria-label="Map of the chip" aria-busy="true" />
        <LayerSwitches />
        <div id="light-notes">
          <BusValues />
          <LightLegend />
        </div>
        <FindProgress />
        <Position />
        <Hint />
        <Tooltip />
        <Message />
        <EmptyNotice />
        <Errors />
        <StaleNotice />
      </main>
      <SchematicPane />
      <SidesPane />
      <Panel />
      <RunDock />
      <FindSheet />
      <KeyList />
    </>
  );
}

function ReferenceLink(): VNode {
  return <a href={referencePageOf(shownModule(useFields("instance")))}>Reference</a>;
}

function Panel(): VNode {
  const state = useFields(
    "instance",
    "index",
    "selection",
    "selectionId",
    "tool",
    "editing",
    "photos",
    "cone",
  );
  const { selection, selectionId, tool, cone } = state;
  const panel = useRef<HTMLElement>(null), details = useRef<HTMLDivElement>(null);
  const subjects = selected(state), isConeRoot = cone?.root === subjects[0];
  // With nothing selected there is nothing to scroll to, and a finding stays under the pointer.
  useLayoutEffect(() => {
    if (selection.length > 0) panel.current!.scrollTo(0, 0);
  }, [selectionId, cone?.flow, isConeRoot]);
  useLayoutEffect(() => {
    if (selection.length === 0 || document.activeElement?.closest(BROWSING_PLACES)) return;
    details.current!.focus({ preventScroll: true });
  }, [selectionId]);
  return (
    <aside id="panel" ref={panel}>
      {selection.length === 0 && tool === defaultTool(state) && (
        <p id="welcome" class="faint">
          Click a cell or a wire, or press / to search and ? for the keys.
        </p>
      )}
      {selection.length === 0 && <ModuleList />}
      {/* A list that selects stands above the selection, so that it stays under the pointer. */}
      <ReviewLists onChoice="select" />
      <WhyPanel />
      <ConeTree />
      <div id="selection" ref={details} role="region" aria-label="Selection" tabIndex={-1}>
        {/* Another selection starts with short lists. After a save, its fields go on as they were. */}
        <Selection key={selectionId} subjects={subjects} />
      </div>
      <ToolPanel />
      <InputList />
      <MemoryList />
      <ReviewLists onChoice="highlight" />
      <Legend />
    </aside>
  );
}
