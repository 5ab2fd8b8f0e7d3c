/** The site as `--serve` holds it in memory, and the answer to each request. */

import {
  DATA_PATH,
  EVENTS_PATH,
  type LiveState,
  MAP_PAGE,
  type PackedChip,
  REFERENCE_PAGE,
} from "../../../render/site/data.ts";
import { liveReference } from "../../../render/site/live_reference.tsx";
import { renderMapPage } from "../../../render/site/map_page.tsx";
import { packChip } from "../../../render/site/pack.ts";
import { renderReference } from "../../../render/site/site.ts";
import type { Netlist } from "../../model.ts";
import type { CheckedNetlist } from "../outputs/output.ts";
import { extensionOf, IMAGE_TYPES, type PhotoFiles } from "../outputs/photos.ts";
import { Announcer } from "./announcer.ts";

/** Any other name means that some web page has pointed its own domain at this machine. */
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;
const HTML = "text/html; charset=utf-8", TEXT = "text/plain; charset=utf-8";

export class LiveSite {
  readonly #announcer = new Announcer();
  #live: LiveState = { version: "" };
  /** The last one that had no errors. */
  #netlist: Netlist | undefined;
  #chip: PackedChip | undefined;
  #reference: string | undefined;

  constructor(readonly photoFiles: PhotoFiles) {}

  showChip({ netlist, warnings }: CheckedNetlist): void {
    this.#netlist = netlist;
    this.#chip = packChip(netlist, warnings);
    this.#reference = undefined;
    this.#announce(undefined);
  }

  showErrors(errors: string): void {
    this.#announce(errors);
  }

  async answer(request: Request): Promise<Response> {
    if (!LOOPBACK_HOST.test(request.headers.get("host") ?? "")) {
      return reply("Only for this machine", TEXT, 403);
    }
    if (request.method !== "GET" && request.method !== "HEAD") {
      return reply("Only for reading", TEXT, 405);
    }
    const path = URL.parse(request.url)?.pathname.slice(1);
    const { photos, files } = this.photoFiles, live = this.#live;
    switch (path) {
      case "":
      case MAP_PAGE:
        return reply(await renderMapPage({ chip: this.#chip, photos, live }), HTML);
      case REFERENCE_PAGE:
        this.#reference ??= this.#netlist && renderReference(this.#netlist);
        return reply(liveReference(this.#reference, live), HTML, this.#reference ? 200 : 503);
      case DATA_PATH:
        return reply(JSON.stringify({ chip: this.#chip, photos, live }), "application/json");
      case EVENTS_PATH:
        return this.#events(request);
    }
    const source = files.get(path ?? "");
    const file = source && await Deno.open(source).catch(() => undefined);
    return file
      ? reply(file.readable, IMAGE_TYPES.get(extensionOf(source))!)
      : reply("Not found", TEXT, 404);
  }

  #announce(errors: string | undefined): void {
    this.#live = { version: this.#announcer.announce(), errors };
  }

  /** A WebSocket for those who ask for one, as our pages do, and else an event stream. */
  #events(request: Request): Response {
    const { headers } = request, origin = headers.get("origin");
    if (headers.get("upgrade")?.toLowerCase() !== "websocket") {
      return reply(this.#announcer.eventStream(), "text/event-stream");
    }
    // A browser lets any page open a WebSocket, and leaves it to the server to refuse.
    if (origin !== null && !LOOPBACK_HOST.test(URL.parse(origin)?.host ?? "")) {
      return reply("Only for this machine", TEXT, 403);
    }
    try {
      const { socket, response } = Deno.upgradeWebSocket(request);
      this.#announcer.addSocket(socket);
      return response;
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      return reply(error.message, TEXT, 400);
    }
  }
}

function reply(body: BodyInit, type: string, status = 200): Response {
  // `no-transform` keeps Deno from compressing, which on loopback only costs time.
  const headers = {
    "content-type": type,
    "cache-control": "no-store, no-transform",
    "x-content-type-options": "nosniff",
  };
  return new Response(body, { status, headers });
}
