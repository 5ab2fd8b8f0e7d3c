/// <reference lib="dom" />

import { followServer } from "../../../browser/live_updates.ts";
import {
  DATA_PATH,
  EDIT_PATH,
  EVENTS_PATH,
  type LiveState,
  type PageData,
  PHOTO_PATH,
  TOKEN_HEADER,
} from "../../data.ts";
import { settle } from "../state/editing.ts";
import { type MapStore, type Pending, shownModule } from "../state/state.ts";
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
    readonly showPage: (data: PageData) => void,
  ) {
    this.#live = live;
    store.set({ errors: live.errors, isServed: true });
    store.watch(["outbox"], ({ outbox: [next] }) => {
      if (next && !this.#sent.has(next)) this.#inTurn(() => this.#send(next));
      if (next) this.#sent.add(next);
    });
    store.watch(["upload"], ({ upload }) => {
      const module = shownModule(store.state);
      if (upload) this.#inTurn(() => this.#upload(upload, module));
    });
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

  async #send({ request, module }: Pending): Promise<void> {
    const body = JSON.stringify({ ...request, revision: this.#live.revision, module });
    this.store.dispatch(settle, await this.#post(EDIT_PATH, body));
  }

  async #upload(file: File, module: string): Promise<void> {
    const path = `${PHOTO_PATH}?name=${encodeURIComponent(file.name)}&module=${module}`;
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

  #show(data: PageData): void {
    const { live, message } = data, { errors } = this.#live = live!;
    this.showPage(data);
    this.store.set({ errors, ...message && { message } });
  }
}
