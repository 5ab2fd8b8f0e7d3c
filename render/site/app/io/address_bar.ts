/// <reference lib="dom" />

import { addressOf, openAddress, resumeAddress } from "../state/navigation.ts";
import type { MapStore, State } from "../state/state.ts";
import { RateLimit } from "./rate_limit.ts";

/** WebKit throws after 100 history calls in 10 s, and once did in 30 s. This allows 90 in 30 s. */
const BURST = 30, MILLISECONDS_PER_CALL = 500;

/** Keeps the browser's address and history in step with the state. */
export class AddressBar {
  readonly #store: MapStore;
  readonly #limit = new RateLimit(BURST, MILLISECONDS_PER_CALL, () => this.#write());
  /** What the address stands for. It is left as it was typed until the state departs from this. */
  #shown: State | undefined;

  constructor(store: MapStore) {
    this.#store = store;
    store.subscribe(() => this.#write());
    addEventListener("popstate", () => this.read());
  }

  /** Makes the page show what its address says. */
  read(): void {
    this.#shown = undefined;
    this.#store.dispatch(openAddress, location.search);
    this.#shown = this.#store.state;
  }

  /** Shows the rest of an address that was read before there was a netlist. */
  resume(): void {
    const opened = this.#shown!, isUntouched = addressOf(opened) === addressOf(this.#store.state);
    this.#store.dispatch(resumeAddress, location.search, opened);
    const { state } = this.#store;
    this.#shown = isUntouched ? state : { ...opened, index: state.index };
    this.#write();
  }

  #write(): void {
    const shown = this.#shown, { state } = this.#store;
    // Until there is a netlist, the address may name something that is still to be shown.
    if (!shown?.index) return;
    const query = addressOf(state), isStep = state.historyStep !== shown.historyStep;
    if (!isStep && query === addressOf(shown) || !this.#limit.take()) return;
    try {
      history[isStep ? "pushState" : "replaceState"](null, "", query);
      this.#shown = state;
    } catch {
      // The map works without its address. The limit brings another try.
    }
  }
}
