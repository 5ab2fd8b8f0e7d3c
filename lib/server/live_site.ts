/** The site as the server holds it in memory, and the answer to each request. */

import { loadElk } from "../../render/schematic/load_elk.ts";
import {
  DATA_PATH,
  EDIT_PATH,
  type EditedFiles,
  type Editing,
  type EditRequest,
  EVENTS_PATH,
  LAYOUT_SCRIPT,
  type LiveState,
  MAP_PAGE,
  type NetlistData,
  type PackedChip,
  type PageData,
  PHOTO_PATH,
  referencePageOf,
  type Review,
  RUN_SCRIPT,
  SOURCE_PATH,
  TOKEN_HEADER,
} from "../../render/site/data.ts";
import { CUTOUT_PATH, FIND_PATH, type PhotoChoice } from "../../render/site/finds.ts";
import { liveReference } from "../../render/site/live_reference.tsx";
import { renderMapPage } from "../../render/site/map_page.tsx";
import { packChip, packReview } from "../../render/site/pack.ts";
import type { PackedComparison } from "../../render/site/packed_comparison.ts";
import { type MapRun, renderRunScript } from "../../render/site/run_script.ts";
import { netlistsOf, renderReference, type SiteNetlist } from "../../render/site/site_netlists.ts";
import type { Analysis } from "../analysis/analyse.ts";
import type { Diagnostic } from "../diagnostics/log.ts";
import type { Difference } from "../diff/difference.ts";
import { Failure } from "../io/failure.ts";
import type { Netlist } from "../model.ts";
import type { Chip } from "../query/chip.ts";
import { TOP } from "../query/module_ids.ts";
import type { PhotoFiles } from "../workspace/photos.ts";
import { extensionOf, IMAGE_TYPES } from "../photo/image.ts";
import type { Photograph } from "../photo/open_image.ts";
import type { Upload } from "./add_photo.ts";
import { Announcer } from "./announcer.ts";
import { cutOut, reportsOfSearch } from "./finder.ts";
import { HTML, orFailure, reply, replyJson, SCRIPT, TEXT } from "./replies.ts";
import { assertEditRequest, assertFindRequest } from "./requests.ts";
import { optional, text } from "./shape.ts";
import { sourceLinesOf } from "./source_lines.ts";

/** Any other name means that some web page has pointed its own domain at this machine. */
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

/** Makes the changes that the map asks for. */
export interface SiteEditor {
  readonly state: Editing;
  /** Where the edits of a module go. */
  filesOf(module: string): EditedFiles | undefined;
  /** `revision` and `module` are those that the page shows. It throws only for a bug. */
  edit(request: EditRequest, revision: unknown, module: string): Promise<EditOutcome>;
  addPhoto(upload: Upload, module: string): Promise<EditOutcome>;
}

/** What is said of each netlist. */
export interface Remarks {
  readonly findings: ReadonlyMap<Netlist, readonly Diagnostic[]>;
  readonly differences?: ReadonlyMap<Netlist, readonly Difference[]>;
  /** This is about the whole chip. */
  readonly comparison?: PackedComparison;
}

interface ShownNetlist extends SiteNetlist {
  readonly analysis: Analysis;
  packed: PackedChip;
  reference?: string;
}

export interface EditOutcome {
  /** Why nothing was written. */
  readonly refusal?: string;
  /** What was done, where the person cannot know it already. */
  readonly message?: string;
}

export class LiveSite {
  /** By the id of their netlist. */
  photoFiles: ReadonlyMap<string, PhotoFiles> = new Map();
  editor: SiteEditor | undefined;
  /** Plans the run of the chip that is shown. Only a page that runs it asks. */
  planRun: (() => MapRun) | undefined;
  readonly #announcer = new Announcer();
  #live: LiveState = { version: "" };
  /** It starts from the time, so that a page left open is never taken for one of this run. */
  #revision = Date.now();
  /** The netlists of the last chip that had no errors, by their ids. */
  #shown: ReadonlyMap<string, ShownNetlist> = new Map();

  get revision(): number {
    return this.#revision;
  }

  /** Without remarks, the last ones stay until {@linkcode showReview}. */
  showChip(
    chip: Chip,
    parts: ReadonlyMap<string, { readonly analysis: Analysis }>,
    remarks?: Remarks,
  ): void {
    this.#shown = new Map(
      netlistsOf(chip).map((it) => {
        const { id, netlist, modules } = it, old = this.#shown.get(id)?.packed;
        const isSame = this.#shown.get(id)?.netlist === netlist;
        const packed = {
          ...isSame ? old! : packChip(netlist, undefined),
          ...reviewIn(old),
          modules,
        };
        return [id, { ...it, analysis: parts.get(id)!.analysis, packed }];
      }),
    );
    this.#revision++;
    if (remarks) this.showReview(remarks);
    else this.#announce(undefined);
  }

  showReview({ findings, differences, comparison }: Remarks): void {
    for (const shown of this.#shown.values()) {
      const { netlist, packed } = shown;
      shown.packed = {
        ...packed,
        ...packReview(netlist, findings.get(netlist), differences?.get(netlist)),
        comparison: shown.id === TOP ? comparison : undefined,
      };
    }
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
    const { editor } = this;
    if (editor && request.method === "POST" && (path === EDIT_PATH || path === PHOTO_PATH)) {
      return this.#turnAway(request, editor) ??
        await orFailure("edit", this.#edit(request, editor));
    }
    if (editor && request.method === "POST" && path === FIND_PATH) {
      return this.#turnAway(request, editor) ?? await orFailure("search", this.#find(request));
    }
    if (request.method !== "GET" && request.method !== "HEAD") {
      return reply("Only for reading", TEXT, 405);
    }
    switch (path) {
      case "":
      case MAP_PAGE:
        return this.#unframed(reply(await renderMapPage(this.#data()), HTML));
      case LAYOUT_SCRIPT:
        return await loadElk().then((elk) => elk.readScript()).then(
          (script) => reply(script, SCRIPT),
          (error: Error) => reply(error.message, TEXT, 503),
        );
      case RUN_SCRIPT:
        return this.#runScript();
      case DATA_PATH:
        return replyJson(this.#data(Number(url!.searchParams.get("revision"))));
      case SOURCE_PATH: {
        const { analysis } = this.#shown.get(url!.searchParams.get("module") ?? TOP) ?? {};
        return replyJson(analysis && sourceLinesOf(url!.searchParams.get("view") ?? "", analysis));
      }
      case EVENTS_PATH:
        return this.#events(request);
      case CUTOUT_PATH:
        if (editor) return await orFailure("address", this.#cutout(url!.searchParams));
    }
    const id = [TOP, ...this.#shown.keys()].find((id) => referencePageOf(id) === path);
    if (id !== undefined) return this.#reference(this.#shown.get(id));
    const source = this.photoFiles.values().map(({ files }) => files.get(path ?? "")).find(Boolean);
    const file = source && await Deno.open(source).catch(() => undefined);
    return file
      ? reply(file.readable, IMAGE_TYPES.get(extensionOf(source))!)
      : reply("Not found", TEXT, 404);
  }

  #runScript(): Response {
    if (!this.planRun) return reply("There is no netlist yet", TEXT, 503);
    const script = reply(renderRunScript(this.planRun()), SCRIPT);
    // Any site may load a script from another, and this one holds the contents of memories.
    script.headers.set("cross-origin-resource-policy", "same-origin");
    return script;
  }

  #reference(shown: ShownNetlist | undefined): Response {
    const page = shown && (shown.reference ??= renderReference(shown));
    return reply(liveReference(page, this.#live), HTML, page ? 200 : 503);
  }

  /** `known` is the revision that the page has. */
  #data(known?: number): PageData {
    const revision = this.#revision;
    const dataOf = (id: string): NetlistData => {
      const chip = this.#shown.get(id)?.packed, photos = this.photoFiles.get(id)?.photos ?? [];
      return known === revision ? { review: reviewIn(chip), photos } : { chip, photos };
    };
    const modules = [...this.#shown.keys()].filter((id) => id !== TOP)
      .map((id) => ({ id, ...dataOf(id), edited: this.editor?.filesOf(id) }));
    const editing = this.#shown.size > 0 ? this.editor?.state : undefined;
    const live = { ...this.#live, revision, editing };
    return { ...dataOf(TOP), live, modules: modules.length > 0 ? modules : undefined };
  }

  /** It gives nothing for a request from the map's own page. */
  #turnAway({ headers }: Request, editor: SiteEditor): Response | undefined {
    if (headers.get("origin") !== `http://${headers.get("host")}`) {
      return reply("Only the map's own page may write", TEXT, 403);
    }
    if (this.#shown.size === 0 || headers.get(TOKEN_HEADER) !== editor.state.token) {
      return reply("This page is from an earlier run: load it again", TEXT, 403);
    }
  }

  async #edit(request: Request, editor: SiteEditor): Promise<Response> {
    const { refusal, message } = await handOver(request, editor);
    return refusal ? reply(refusal, TEXT, 409) : replyJson({ ...this.#data(), message });
  }

  /** It searches the netlist as it is now, outside the session's turns, so that edits go on. */
  async #find(request: Request): Promise<Response> {
    const body: unknown = await request.json().catch(() => undefined);
    assertFindRequest(body);
    const photograph = this.#photograph(body), { netlist } = this.#shown.get(body.module)!;
    return reply(reportsOfSearch(body, netlist, photograph), "application/x-ndjson");
  }

  async #cutout(query: URLSearchParams): Promise<Response> {
    const choice = { module: query.get("module") ?? TOP, photo: Number(query.get("photo")) };
    const picture = await cutOut(query.get("box") ?? "", this.#photograph(choice));
    return reply(picture as BodyInit, "image/jpeg");
  }

  #photograph({ module, photo }: PhotoChoice): Photograph {
    if (!this.#shown.has(module)) throw new Failure(`The project has no module "${module}"`);
    const photograph = this.photoFiles.get(module)?.placed[photo];
    if (photograph) return photograph;
    throw new Failure("Find needs a photograph that is in the project. Use Add a photograph…");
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
    const upload = { name: searchParams.get("name") ?? "", content: request.body ?? [] };
    return editor.addPhoto(upload, searchParams.get("module") ?? TOP);
  }
  const body: unknown = await request.json().catch(() => undefined);
  assertEditRequest(body);
  const module = Reflect.get(body, "module");
  optional(text)(module, ["module"]);
  return editor.edit(body, Reflect.get(body, "revision"), module ?? TOP);
}

function reviewIn({ findings, findingCount, differences, comparison }: Review = {}): Review {
  return { findings, findingCount, differences, comparison };
}
