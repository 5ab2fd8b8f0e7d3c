/// <reference lib="dom" />

import { followServer } from "../../../browser/live_updates.ts";
import {
  DATA_PATH,
  EDIT_PATH,
  EVENTS_PATH,
  type LiveState,
  type PackedChip,
  type PageData,
  PHOTO_PATH,
  TOKEN_HEADER,
} from "../../data.ts";
import { settle } from "../state/editing.ts";
import { loadReview, type MapStore, type Pending } from "../state/state.ts";
import { settleUpload } from "../tools/adding_photo.ts";

const NO_ANSWER = "The server did not answer, so this edit may not have been saved.";

/** Shows each save that the server announces, and sends it the page's own edits. */
export class ServerLink {
  #live: LiveState;
  /** One exchange at a time, so that no old answer overtakes a newer one. */
  #turn: Promise<unknown> = Promise.resolve();
  readonly #sent = new WeakSet<Pending>();

  constructor(
    readonly store: MapStore,
    live: LiveState,
    readonly showChip: (chip: PackedChip) => void,
  ) {
    this.#live = live;
    store.set({ errors: live.errors, editing: live.editing, isServed: true });
    store.watch(["outbox"], ({ outbox: [next] }) => {
      if (next && !this.#sent.has(next)) this.#inTurn(() => this.#send(next));
      if (next) this.#sent.add(next);
    });
    store.watch(["upload"], ({ upload }) => upload && this.#inTurn(() => this.#upload(upload)));
    followServer(EVENTS_PATH, {
      version: live.version,
      update: () => this.#inTurn(() => this.#update()),
      showConnection: (isConnected) => store.set({ isStale: !isConnected }),
    });
  }

  #inTurn<T>(exchange: () => Promise<T>): Promise<T> {
    const result = this.#turn.then(exchange);
    this.#turn = result.catch(() => {});
    return result;
  }

  async #update(): Promise<string> {
    this.#show(await (await fetch(`${DATA_PATH}?revision=${this.#live.revision}`)).json());
    return this.#live.version;
  }

  async #send({ request }: Pending): Promise<void> {
    const body = JSON.stringify({ ...request, revision: this.#live.revision });
    this.store.dispatch(settle, await this.#post(EDIT_PATH, body));
  }

  async #upload(file: File): Promise<void> {
    const path = `${PHOTO_PATH}?name=${encodeURIComponent(file.name)}`;
    this.store.dispatch(settleUpload, await this.#post(path, file));
  }

  /** Shows the answer, or gives the reason for a refusal. */
  async #post(path: string, body: BodyInit): Promise<string | undefined> {
    try {
      const headers = { [TOKEN_HEADER]: this.#live.editing!.token };
      const response = await fetch(path, { method: "POST", headers, body });
      if (!response.ok) return await response.text();
      this.#show(await response.json());
    } catch {
      return NO_ANSWER;
    }
  }

  #show({ chip, review, photos, live, message }: PageData): void {
    const { store } = this, { errors, editing } = this.#live = live!;
    if (chip) this.showChip(chip);
    else if (review) store.dispatch(loadReview, review);
    const isSame = JSON.stringify(photos) === JSON.stringify(store.state.photos);
    const photo = store.state.photos.length === 0
      ? 0
      : Math.min(store.state.photo, photos.length - 1);
    store.set({ errors, editing, ...message && { message }, ...!isSame && { photos, photo } });
  }
}
