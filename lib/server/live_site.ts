/** The site as the server holds it in memory, and the answer to each request. */

import { loadElk } from "../../render/schematic/load_elk.ts";
import {
  DATA_PATH,
  EDIT_PATH,
  type Editing,
  type EditRequest,
  EVENTS_PATH,
  LAYOUT_SCRIPT,
  type LiveState,
  MAP_PAGE,
  type PackedChip,
  type PageData,
  PHOTO_PATH,
  REFERENCE_PAGE,
  type Review,
  SOURCE_PATH,
  TOKEN_HEADER,
} from "../../render/site/data.ts";
import { liveReference } from "../../render/site/live_reference.tsx";
import { renderMapPage } from "../../render/site/map_page.tsx";
import { packChip, packReview } from "../../render/site/pack.ts";
import { renderReference } from "../../render/site/site.ts";
import type { Analysis } from "../analysis/analyse.ts";
import type { Diagnostic } from "../diagnostics/log.ts";
import type { Difference } from "../diff/difference.ts";
import type { PhotoFiles } from "../workspace/photos.ts";
import { extensionOf, IMAGE_TYPES } from "../photo/image.ts";
import type { Upload } from "./add_photo.ts";
import { Announcer } from "./announcer.ts";
import { assertEditRequest } from "./requests.ts";
import { Malformed } from "./shape.ts";
import { sourceLinesOf } from "./source_lines.ts";

/** Any other name means that some web page has pointed its own domain at this machine. */
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;
const HTML = "text/html; charset=utf-8", TEXT = "text/plain; charset=utf-8";

/** Makes the changes that the map asks for. */
export interface SiteEditor {
  readonly state: Editing;
  /** `revision` is the one that the page shows. It throws only for a bug. */
  edit(request: EditRequest, revision: unknown): Promise<EditOutcome>;
  addPhoto(upload: Upload): Promise<EditOutcome>;
}

export interface EditOutcome {
  /** Why nothing was written. */
  readonly refusal?: string;
  /** What was done, where the person cannot know it already. */
  readonly message?: string;
}

export class LiveSite {
  photoFiles: PhotoFiles = { photos: [], files: new Map() };
  editor: SiteEditor | undefined;
  readonly #announcer = new Announcer();
  #live: LiveState = { version: "" };
  /** It starts from the time, so that a page left open is never taken for one of this run. */
  #revision = Date.now();
  /** The last one that had no errors. */
  #analysis: Analysis | undefined;
  #chip: PackedChip | undefined;
  #reference: string | undefined;

  get revision(): number {
    return this.#revision;
  }

  /** Without findings, the last ones and the last differences stay until {@linkcode showReview}. */
  showChip(
    analysis: Analysis,
    findings?: readonly Diagnostic[],
    differences?: readonly Difference[],
  ): void {
    const chip = packChip(analysis.netlist!, findings, differences);
    this.#analysis = analysis;
    this.#chip = findings ? chip : { ...chip, ...this.#review };
    this.#reference = undefined;
    this.#revision++;
    this.#announce(undefined);
  }

  showReview(findings: readonly Diagnostic[], differences?: readonly Difference[]): void {
    this.#chip = { ...this.#chip!, ...packReview(this.#analysis!.netlist!, findings, differences) };
    this.#announce(undefined);
  }

  showErrors(errors: string): void {
    this.#announce(errors);
  }

  /** Tells the pages that the editor's state has changed, though the files have not. */
  showEditing(): void {
    this.#announce(this.#live.errors);
  }

  async answer(request: Request): Promise<Response> {
    if (!LOOPBACK_HOST.test(request.headers.get("host") ?? "")) {
      return reply("Only for this machine", TEXT, 403);
    }
    const url = URL.parse(request.url), path = url?.pathname.slice(1);
    if (this.editor && request.method === "POST" && (path === EDIT_PATH || path === PHOTO_PATH)) {
      return await this.#edit(request, this.editor);
    }
    if (request.method !== "GET" && request.method !== "HEAD") {
      return reply("Only for reading", TEXT, 405);
    }
    switch (path) {
      case "":
      case MAP_PAGE:
        return this.#unframed(reply(await renderMapPage(this.#data()), HTML));
      case REFERENCE_PAGE:
        this.#reference ??= this.#analysis && renderReference(this.#analysis.netlist!);
        return reply(liveReference(this.#reference, this.#live), HTML, this.#reference ? 200 : 503);
      case LAYOUT_SCRIPT:
        return await loadElk().then((elk) => elk.readScript()).then(
          (script) => reply(script, "text/javascript; charset=utf-8"),
          (error: Error) => reply(error.message, TEXT, 503),
        );
      case DATA_PATH:
        return replyJson(this.#data(Number(url!.searchParams.get("revision"))));
      case SOURCE_PATH:
        return replyJson(
          this.#analysis && sourceLinesOf(url!.searchParams.get("view") ?? "", this.#analysis),
        );
      case EVENTS_PATH:
        return this.#events(request);
    }
    const source = this.photoFiles.files.get(path ?? "");
    const file = source && await Deno.open(source).catch(() => undefined);
    return file
      ? reply(file.readable, IMAGE_TYPES.get(extensionOf(source))!)
      : reply("Not found", TEXT, 404);
  }

  get #review(): Review {
    return {
      findings: this.#chip?.findings,
      findingCount: this.#chip?.findingCount,
      differences: this.#chip?.differences,
    };
  }

  /** `known` is the revision that the page has. */
  #data(known?: number): PageData {
    const revision = this.#revision, chip = this.#chip, { photos } = this.photoFiles;
    const live = { ...this.#live, revision, editing: chip && this.editor?.state };
    return known === revision ? { review: this.#review, photos, live } : { chip, photos, live };
  }

  async #edit(request: Request, editor: SiteEditor): Promise<Response> {
    const { headers } = request;
    if (headers.get("origin") !== `http://${headers.get("host")}`) {
      return reply("Only the map's own page may write", TEXT, 403);
    }
    if (!this.#chip || headers.get(TOKEN_HEADER) !== editor.state.token) {
      return reply("This page is from an earlier run: load it again", TEXT, 403);
    }
    try {
      const { refusal, message } = await handOver(request, editor);
      return refusal ? reply(refusal, TEXT, 409) : replyJson({ ...this.#data(), message });
    } catch (error) {
      return error instanceof Malformed
        ? reply(`This edit is malformed: ${error.message}`, TEXT, 400)
        : reply(`This is a bug in nlconv. Please report it: ${error}`, TEXT, 500);
    }
  }

  /** In a frame, another site could trick someone into clicks that write. */
  #unframed(page: Response): Response {
    if (this.editor) page.headers.set("x-frame-options", "DENY");
    return page;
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

async function handOver(request: Request, editor: SiteEditor): Promise<EditOutcome> {
  const { pathname, searchParams } = new URL(request.url);
  if (pathname === `/${PHOTO_PATH}`) {
    return editor.addPhoto({ name: searchParams.get("name") ?? "", content: request.body ?? [] });
  }
  const body: unknown = await request.json().catch(() => undefined);
  assertEditRequest(body);
  return editor.edit(body, Reflect.get(body, "revision"));
}

function replyJson(value: unknown): Response {
  return reply(JSON.stringify(value ?? null), "application/json");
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
