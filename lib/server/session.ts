import { analyse, type Analysis } from "../analysis/analyse.ts";
import { formatDiagnostic } from "../diagnostics/format.ts";
import { type Diagnostic, isError } from "../diagnostics/log.ts";
import { DiagnosedFailure, Failure } from "../io/failure.ts";
import { readInputs } from "../io/inputs.ts";
import { Watcher } from "../io/watcher.ts";
import type { PhotoListener } from "../photo/open_image.ts";
import { type Input, isSameContent } from "../source/decode.ts";
import type { Baseline } from "../workspace/baseline.ts";
import { type CheckResult, runChecks } from "../workspace/check.ts";
import { findPhotos, pathOfPhoto } from "../workspace/photos.ts";
import { openWorkspace, type Workspace, type WorkspaceRequest } from "../workspace/workspace.ts";
import { collectGarbageIfGrown } from "./garbage.ts";
import type { LiveSite } from "./live_site.ts";

const MAX_ERRORS_ON_PAGE = 50;
/** After an edit, the lint waits until the page has drawn it, since they share the processor. */
const LINT_DELAY_MILLISECONDS = 400;

export interface SessionOptions {
  readonly workspace: WorkspaceRequest;
  /** Photographs that no project places: each name, and its path or URL. */
  readonly photos: ReadonlyMap<string, string>;
  /** With this, the map also shows what has changed. */
  readonly baseline?: Baseline;
  readonly listener: SessionListener;
}

/** Hears what a session finds, as a terminal would show it. */
export interface SessionListener extends PhotoListener {
  onChecked(checked: CheckResult): void;
  onFailure(error: unknown): void;
}

/** Keeps a site as new as the files of a workspace. */
export class Session {
  /** These two are as the files were last read. */
  workspace: Workspace | undefined;
  analysis: Analysis | undefined;
  #watcher = new Watcher();
  /** The netlist's files and the project files that the site shows. */
  #shown: readonly Input[] = [];
  #photoWatcher = new Watcher();
  #photoSettings = "";
  readonly #notices = new Set<string>();
  #work: Promise<unknown> = Promise.resolve();
  #awaitsFindings = false;
  #lintTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly options: SessionOptions, readonly site: LiveSite) {}

  /** Runs some work when all before it is done, so that no two read or write at once. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#work.then(work);
    // The timer lets the answer to a request go out first.
    this.#work = result.catch(() => {}).then(() => void setTimeout(collectGarbageIfGrown));
    return result;
  }

  /**
   * Reads the files, and shows them if they have changed. Throws if they cannot be read. After an
   * edit, whose analysis is `expected`, the chip is shown first and its findings later.
   */
  async load(expected?: Analysis): Promise<void> {
    const { baseline, listener } = this.options;
    const workspace = await openWorkspace(this.options.workspace, this.#watcher = new Watcher());
    const inputs = readInputs(workspace.paths);
    const all = inputs.concat(workspace.projects.flatMap(({ file }) => file ?? []));
    if (!await this.#loadPhotos(workspace) && isSame(all, this.#shown)) return;
    const isExpected = expected &&
      isSame(all, [...expected.inputs, ...this.#shown.slice(inputs.length)]);
    const analysis = isExpected ? expected : analyse(inputs, workspace.settings, this.analysis);
    [this.#shown, this.workspace, this.analysis] = [all, workspace, analysis];
    clearTimeout(this.#lintTimer);
    this.#awaitsFindings = false;
    if (!expected || !analysis.netlist) {
      const checked = await this.check(), { netlist, diagnostics } = checked;
      if (netlist) this.site.showChip(analysis, diagnostics, baseline?.differencesTo(netlist));
      else this.site.showErrors(errorText(diagnostics));
      return listener.onChecked(checked);
    }
    this.site.showChip(analysis);
    this.#awaitsFindings = true;
    this.#lintTimer = setTimeout(() => this.#showFindings(), LINT_DELAY_MILLISECONDS);
  }

  /** This is like {@linkcode load}, but shows a failure and goes on. */
  refresh(expected?: Analysis): Promise<void> {
    return this.load(expected).catch((error) => this.#showFailure(error));
  }

  check(): Promise<CheckResult> {
    return runChecks(this.analysis!, { lint: true, allowed: this.workspace!.settings.allowed });
  }

  async followSaves(): Promise<never> {
    while (true) {
      await this.#watcher.settledChange();
      await this.inTurn(() => this.refresh());
    }
  }

  #showFindings(): void {
    this.inTurn(async () => {
      if (!this.#awaitsFindings) return;
      this.#awaitsFindings = false;
      const { netlist, diagnostics } = await this.check();
      this.site.showReview(diagnostics, this.options.baseline?.differencesTo(netlist!));
    }).catch((error) => this.#showFailure(error));
  }

  /** True if they have changed. */
  async #loadPhotos({ projects }: Workspace): Promise<boolean> {
    const entries = projects.flatMap(({ folder, settings }) =>
      settings.photos.map((it) => ({ path: pathOfPhoto(it, folder), name: it.name, at: it.place }))
    );
    for (const { path } of entries) this.#watcher.add(path);
    const settings = JSON.stringify(entries);
    if (settings === this.#photoSettings && !this.#photoWatcher.hasChanged()) return false;
    const watcher = new Watcher();
    for (const { path } of entries) watcher.add(path);
    const { photos, listener } = this.options;
    this.site.photoFiles = await findPhotos(projects, photos, {
      onProgress: listener.onProgress,
      onNotice: (notice) => {
        if (!this.#notices.has(notice)) listener.onNotice(notice);
        this.#notices.add(notice);
      },
    });
    [this.#photoSettings, this.#photoWatcher] = [settings, watcher];
    return true;
  }

  /**
   * A file may be away for a moment, as during a checkout. Not even a bug ends the server, since
   * the history of edits would end with it.
   */
  #showFailure(error: unknown): void {
    this.#shown = [];
    this.#awaitsFindings = false;
    const message = error instanceof Failure ? error.message : String(error);
    this.site.showErrors(
      error instanceof DiagnosedFailure ? errorText(error.diagnostics) : message,
    );
    this.options.listener.onFailure(error);
  }
}

function isSame(a: readonly Input[], b: readonly Input[]): boolean {
  return a.length === b.length &&
    a.every(({ name, content }, i) => name === b[i].name && isSameContent(content, b[i].content));
}

function errorText(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.filter(isError).slice(0, MAX_ERRORS_ON_PAGE)
    .map((error) => formatDiagnostic(error)).join("\n\n");
}
