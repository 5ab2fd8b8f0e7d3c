/// <reference lib="dom" />

/** The map page's entry point. It makes the store, and joins each part of the page to it. */

import { h, render } from "npm:preact@10.29.6";
import type { PackedChip, PageData } from "../data.ts";
import { mountMap } from "./canvas/map.ts";
import { App } from "./components/app.tsx";
import { AddressBar } from "./io/address_bar.ts";
import { followDrops } from "./io/dropped_files.ts";
import { followKeys } from "./io/keyboard.ts";
import { ServerLink } from "./io/live.ts";
import { initialState, loadChip } from "./state/state.ts";
import { Store } from "./state/store.ts";
import { ensureOfferedTool } from "./tools/table.ts";

const { chip, photos, live, hasSchematics = live !== undefined }: PageData = JSON.parse(
  document.getElementById("data")!.textContent!,
);
const store = new Store({ ...initialState(document.title, photos), hasSchematics });
store.watch(["editing", "photos"], () => store.dispatch(ensureOfferedTool));

render(h(App, { store }), document.getElementById("app")!);
mountMap(document.getElementById("map")!, store);
store.watch(["title"], ({ title }) => document.title = title);
followKeys(store);
followDrops(store);
const addressBar = new AddressBar(store);

if (chip) store.dispatch(loadChip, chip);
addressBar.read();
if (live) new ServerLink(store, live, showSave);

function showSave(next: PackedChip): void {
  const isFirst = !store.state.index;
  store.dispatch(loadChip, next);
  if (isFirst) addressBar.resume();
}
