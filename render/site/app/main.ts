/// <reference lib="dom" />

/** The map page's entry point. It makes the store, and joins each part of the page to it. */

import { h, render } from "npm:preact@10.29.6";
import type { PageData } from "../data.ts";
import { mountMap } from "./canvas/map.ts";
import { App } from "./components/app.tsx";
import { AddressBar } from "./io/address_bar.ts";
import { followDrops } from "./io/dropped_files.ts";
import { followSearches } from "./io/find_link.ts";
import { followKeys } from "./io/keyboard.ts";
import { ServerLink } from "./io/live.ts";
import { RunLink } from "./io/run_link.ts";
import { initialState, loadPage } from "./state/state.ts";
import { Store } from "./state/store.ts";
import { ensureOfferedTool } from "./tools/table.ts";

const data: PageData = JSON.parse(document.getElementById("data")!.textContent!);
const { photos, live, hasSchematics = live !== undefined, canRun = live !== undefined } = data;
const store = new Store({ ...initialState(document.title, photos), hasSchematics, canRun });
store.watch(["editing", "photos", "instance"], () => store.dispatch(ensureOfferedTool));

render(h(App, { store, ask: new RunLink(store).ask }), document.getElementById("app")!);
const map = document.getElementById("map")!;
mountMap(map, store);
followSearches(store, map);
store.watch(["title"], ({ title }) => document.title = title);
followKeys(store);
followDrops(store);
const addressBar = new AddressBar(store);

store.dispatch(loadPage, data);
addressBar.read();
if (live) new ServerLink(store, live, showSave);

function showSave(next: PageData): void {
  const isFirst = !store.state.index;
  store.dispatch(loadPage, next);
  if (isFirst && next.chip) addressBar.resume();
}
