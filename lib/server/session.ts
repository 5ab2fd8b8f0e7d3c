/** Reads and checks a workspace's files whenever they change, and hands the result to the site. */

import { packComparison } from "../../render/site/pack_comparison.ts";
import { analyse, type Analysis } from "../analysis/analyse.ts";
import { formatDiagnostic } from "../diagnostics/format.ts";
import { type Diagnostic, isError } from "../diagnostics/log.ts";
import { DiagnosedFailure, Failure } from "../io/failure.ts";
import { readInputs } from "../io/inputs.ts";
import { pathFrom } from "../io/paths.ts";
import { Watcher } from "../io/watcher.ts";
import type { PhotoListener } from "../photo/open_image.ts";
import type { Chip } from "../query/chip.ts";
import { type Input, isSameContent } from "../source/decode.ts";
import { getOrCreate } from "../util/collections.ts";
import type { Baseline } from "../workspace/baseline.ts";
import {
  allDiagnostics,
  type CheckResult,
  diagnosticsByNetlist,
  linkChip,
  runChecks,
} from "../workspace/check.ts";
import { planMapRun } from "../workspace/map_run.ts";
import { workspacesById } from "../workspace/modules.ts";
import { memoryFilesOf } from "../workspace/named_files.ts";
import type { OtherTracing } from "../workspace/other_tracing.ts";
import { findPhotos, type PhotoFiles } from "../workspace/photos.ts";
import { openWorkspace, type Workspace, type WorkspaceRequest } from "../workspace/workspace.ts";
import { collectGarbageIfGrown } from "./garbage.ts";
import type { LiveSite, Remarks } from "./live_site.ts";

const MAX_ERRORS_ON_PAGE = 50;
/** After an edit, the lint waits until the page has drawn it, since they share the processor. */
const LINT_DELAY_MILLISECONDS = 400;

export interface SessionOptions {
  readonly workspace: WorkspaceRequest;
  /** Photographs that no project places: each name, and its path or URL. */
  readonly photos: ReadonlyMap<string, string>;
  /** With this, the map also shows what has changed. */
  readonly baseline?: Baseline;
  /** With this, it also shows where that disagrees. */
  readonly other?: OtherTracing;
  readonly listener: SessionListener;
}

/** Hears what a session finds, as a terminal would show it. */
export interface SessionListener extends PhotoListener {
  onChecked(checked: CheckResult): void;
  onFailure(error: unknown): void;
}

/** One netlist of the chip, as its files were last read. */
export interface Part {
  readonly workspace: Workspace;
  readonly analysis: Analysis;
}

/** Keeps a site as new as the files of a workspace. */
export class Session {
  /** The top and then its modules, by their ids. */
  parts: ReadonlyMap<string, Part> = new Map();
  /** Whether they have no errors, and fit together. */
  isSound = false;
  #watcher = new Watcher();
  /** The files of the netlists, the projects and the memories that the site shows. */
  #shown: readonly Input[] = [];
  /** A netlist whose files have not changed keeps its analysis, and so its findings. */
  readonly #linted = new WeakMap<Analysis, Promise<CheckResult>>();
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
    this.#work = result.catch(() => {}).then(() => this.#tidyUp());
    return result;
  }

  /**
   * Reads the files, and shows them if they have changed. Throws if they cannot be read. After an
   * edit, whose analysis is `expected`, the chip is shown first and its findings later.
   */
  async load(expected?: Analysis): Promise<void> {
    const top = await openWorkspace(this.options.workspace, this.#watcher = new Watcher());
    const workspaces = workspacesById(top);
    const read = Array.from(workspaces, ([id, it]) => ({ id, it, inputs: readInputs(it.paths) }));
    const all = read.flatMap(({ it, inputs }) =>
      inputs.concat(it.projects.flatMap(({ file }) => file ?? []), this.#memoryFiles(it))
    );
    if (!await this.#loadPhotos(workspaces) && isSame(all, this.#shown)) return;
    const known = [...expected ? [expected] : [], ...this.parts.values().map((it) => it.analysis)];
    this.parts = new Map(read.map(({ id, it: workspace, inputs }) => {
      const analysis = known.find((it) => isReadingOf(it, inputs, workspace)) ??
        analyse(inputs, workspace.settings, this.parts.get(id)?.analysis);
      return [id, { workspace, analysis }];
    }));
    this.#shown = all;
    clearTimeout(this.#lintTimer);
    this.#awaitsFindings = false;
    const unlinted = expected && (await this.#check({ lint: false })).chip;
    if (!unlinted) {
      const checked = await this.#check({ lint: true });
      if (checked.chip) this.#showChip(checked.chip, top, this.#remarksOn(checked));
      else this.site.showErrors(errorText(allDiagnostics(checked)));
      this.isSound = checked.chip !== undefined;
      return this.options.listener.onChecked(checked);
    }
    this.isSound = true;
    this.#showChip(unlinted, top);
    this.#lintSoon();
  }

  /** This is like {@linkcode load}, but shows a failure and goes on. */
  refresh(expected?: Analysis): Promise<void> {
    return this.load(expected).catch((error) => this.#showFailure(error));
  }

  /** Checks and lints one netlist by itself. */
  lint({ analysis, workspace: { settings: { allowed } } }: Part): Promise<CheckResult> {
    return getOrCreate(this.#linted, analysis, () => runChecks(analysis, { lint: true, allowed }));
  }

  async followSaves(): Promise<never> {
    while (true) {
      await this.#watcher.settledChange();
      await this.inTurn(() => this.refresh());
    }
  }

  /** Like the lint, this waits until the page has drawn an edit. */
  async #tidyUp(): Promise<void> {
    if (this.#awaitsFindings) return;
    // The answer to a request goes out first.
    await new Promise((resolve) => setTimeout(resolve));
    collectGarbageIfGrown();
  }

  /** A change to one of these runs the chip anew. The run itself reports one that is missing. */
  #memoryFiles(workspace: Workspace): Input[] {
    return memoryFilesOf(workspace).flatMap((name) => {
      this.#watcher.add(name);
      try {
        return Deno.statSync(name).isFile ? [{ name, content: Deno.readFileSync(name) }] : [];
      } catch {
        return [];
      }
    });
  }

  #showChip(chip: Chip, workspace: Workspace, remarks?: Remarks): void {
    this.site.planRun = () => planMapRun(workspace, chip);
    this.site.showChip(chip, this.parts, remarks);
  }

  #check({ lint }: { lint: boolean }): Promise<CheckResult> {
    const parts = [...this.parts.values()];
    return linkChip(parts[0].workspace, (workspace) => {
      const part = parts.find((it) => it.workspace === workspace)!;
      const { allowed } = workspace.settings;
      return lint ? this.lint(part) : runChecks(part.analysis, { lint, allowed });
    });
  }

  #remarksOn(checked: CheckResult): Remarks {
    const { baseline, other } = this.options, chip = checked.chip!;
    const comparison = other?.compareWith(
      chip,
      (problem) => this.#noticeOnce(`The comparison does without the pair ${problem}`),
    );
    return {
      findings: diagnosticsByNetlist(checked),
      differences: baseline?.differencesIn(chip),
      comparison: comparison && packComparison(comparison),
    };
  }

  #noticeOnce(notice: string): void {
    if (!this.#notices.has(notice)) this.options.listener.onNotice(notice);
    this.#notices.add(notice);
  }

  /** This stands apart from `load`, where the timer's closure would keep the old netlist alive. */
  #lintSoon(): void {
    this.#awaitsFindings = true;
    this.#lintTimer = setTimeout(() => this.#showFindings(), LINT_DELAY_MILLISECONDS);
  }

  #showFindings(): void {
    this.inTurn(async () => {
      if (!this.#awaitsFindings) return;
      this.#awaitsFindings = false;
      this.site.showReview(this.#remarksOn(await this.#check({ lint: true })));
    }).catch((error) => this.#showFailure(error));
  }

  /** True if they have changed. */
  async #loadPhotos(workspaces: ReadonlyMap<string, Workspace>): Promise<boolean> {
    const entries = [...workspaces].flatMap(([id, { projects }]) =>
      projects.flatMap(({ folder, settings }) =>
        settings.photos.map((it) => ({
          id,
          path: pathFrom(folder, it.path.value),
          name: it.name,
          at: it.place,
        }))
      )
    );
    for (const { path } of entries) this.#watcher.add(path);
    const settings = JSON.stringify(entries);
    if (settings === this.#photoSettings && !this.#photoWatcher.hasChanged()) return false;
    const watcher = new Watcher();
    for (const { path } of entries) watcher.add(path);
    const { photos, listener } = this.options;
    const once: PhotoListener = {
      onProgress: listener.onProgress,
      onNotice: (notice) => this.#noticeOnce(notice),
    };
    const found = new Map<string, PhotoFiles>();
    for (const [id, it] of workspaces) {
      found.set(id, await findPhotos(it.projects, photos, once, id));
    }
    this.site.photoFiles = found;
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

/** Whether an analysis is of these very inputs, under the same settings. */
function isReadingOf(
  analysis: Analysis,
  inputs: readonly Input[],
  { settings }: Workspace,
): boolean {
  const spell = (it: object): string =>
    JSON.stringify(it, (_, value) => value instanceof Set ? [...value] : value);
  return isSame(analysis.inputs, inputs) && spell(analysis.options) === spell(settings);
}

function isSame(a: readonly Input[], b: readonly Input[]): boolean {
  return a.length === b.length &&
    a.every(({ name, content }, i) => name === b[i].name && isSameContent(content, b[i].content));
}

function errorText(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.filter(isError).slice(0, MAX_ERRORS_ON_PAGE)
    .map((error) => formatDiagnostic(error)).join("\n\n");
}
