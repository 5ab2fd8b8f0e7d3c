/// <reference lib="dom" />

import { addressOf, openAddress } from "../state/navigation.ts";
import type { MapStore } from "../state/state.ts";

/** Keeps the browser's address and history in step with the state. */
export class AddressBar {
  readonly #store: MapStore;
  /** What the address stands for. It is left as it was typed until the state departs from this. */
  #shown: { readonly query: string; readonly historyStep: number } | undefined;

  constructor(store: MapStore) {
    this.#store = store;
    store.subscribe(() => this.#write());
    addEventListener("popstate", () => this.read());
  }

  /** Makes the page show what its address says. */
  read(): void {
    this.#shown = undefined;
    this.#store.dispatch(openAddress, location.search);
    const { state } = this.#store;
    // Until there is a netlist, the address may name something that is still to be shown.
    if (state.index) this.#shown = { query: addressOf(state), historyStep: state.historyStep };
  }

  #write(): void {
    if (!this.#shown) return;
    const { state } = this.#store, { historyStep } = state, query = addressOf(state);
    if (historyStep !== this.#shown.historyStep) history.pushState(null, "", query);
    else if (query !== this.#shown.query) history.replaceState(null, "", query);
    this.#shown = { query, historyStep };
  }
}
