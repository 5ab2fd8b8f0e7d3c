import { analyse, type Analysis } from "../../analysis/analyse.ts";
import { formatDiagnostic } from "../../diagnostics/format.ts";
import { type Diagnostic, isError } from "../../diagnostics/log.ts";
import type { Difference } from "../../diff/difference.ts";
import type { Netlist } from "../../model.ts";
import { type Input, isSameContent } from "../../source/decode.ts";
import { type CheckResult, runChecks } from "../check.ts";
import type { Command } from "../flags/command.ts";
import { DiagnosedFailure, Failure } from "../io/failure.ts";
import { checkInputs, readInputs } from "../io/inputs.ts";
import { say } from "../io/terminal.ts";
import { Watcher } from "../io/watcher.ts";
import { findPhotos, pathOfPhoto } from "../photos/photos.ts";
import { expandCommand } from "../project/expand.ts";
import { report, reportFailure } from "../report.ts";
import type { LiveSite } from "./live_site.ts";

const MAX_ERRORS_ON_PAGE = 50;
/** After an edit, the lint waits until the page has drawn it, since they share the processor. */
const LINT_DELAY_MILLISECONDS = 400;

/** Keeps a site as new as the files that a command names. */
export class Session {
  /** These two are as the files were last read. */
  command: Command;
  analysis: Analysis | undefined;
  /** With `--against`. */
  compare: ((netlist: Netlist) => Difference[]) | undefined;
  #watcher = new Watcher();
  /** The netlist's files and the project files that the site shows. */
  #shown: readonly Input[] = [];
  #photoWatcher = new Watcher();
  #photoSettings = "";
  readonly #notices = new Set<string>();
  #work: Promise<unknown> = Promise.resolve();

  constructor(readonly given: Command, readonly site: LiveSite) {
    this.command = given;
  }

  /** Runs some work when all before it is done, so that no two read or write at once. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#work.then(work);
    this.#work = result.catch(() => {});
    return result;
  }

  /**
   * Reads the files, and shows them if they have changed. Throws if they cannot be read. After an
   * edit, whose analysis is `expected`, the chip is shown first and its findings later.
   */
  async load(expected?: Analysis): Promise<void> {
    const command = await expandCommand(this.given, this.#watcher = new Watcher());
    checkInputs(command.inputs);
    const inputs = readInputs(command.inputs);
    const all = inputs.concat(command.projects!.flatMap(({ file }) => file ?? []));
    if (!await this.#loadPhotos(command) && isSame(all, this.#shown)) return;
    const isExpected = expected &&
      isSame(all, [...expected.inputs, ...this.#shown.slice(inputs.length)]);
    const analysis = isExpected ? expected : analyse(inputs, command, this.analysis);
    [this.#shown, this.command, this.analysis] = [all, command, analysis];
    if (!expected || !analysis.netlist) {
      const checked = await this.check(), { netlist, diagnostics } = checked;
      if (netlist) this.site.showChip(analysis, diagnostics, this.compare?.(netlist));
      else this.site.showErrors(errorText(diagnostics));
      return report(checked, command);
    }
    this.site.showChip(analysis);
    const showFindings = async (): Promise<void> => {
      if (this.analysis !== analysis) return;
      this.site.showReview((await this.check()).diagnostics, this.compare?.(analysis.netlist!));
    };
    setTimeout(() => this.inTurn(showFindings), LINT_DELAY_MILLISECONDS);
  }

  check(): Promise<CheckResult> {
    return runChecks(this.command, this.analysis);
  }

  /** Shows a save that has not been noticed yet. */
  async catchUp(): Promise<void> {
    if (this.#watcher.hasChanged()) await this.load();
  }

  async followSaves(): Promise<never> {
    while (true) {
      await this.#watcher.settledChange();
      await this.inTurn(() => this.load()).catch((error) => this.#showFailure(error));
    }
  }

  /** True if they have changed. */
  async #loadPhotos(command: Command): Promise<boolean> {
    const entries = command.projects!.flatMap(({ folder, settings }) =>
      settings.photos.map((it) => ({ path: pathOfPhoto(it, folder), name: it.name, at: it.place }))
    );
    for (const { path } of entries) this.#watcher.add(path);
    const settings = JSON.stringify(entries);
    if (settings === this.#photoSettings && !this.#photoWatcher.hasChanged()) return false;
    const watcher = new Watcher();
    for (const { path } of entries) watcher.add(path);
    this.site.photoFiles = await findPhotos(command, (notice) => {
      if (!this.#notices.has(notice)) say(notice);
      this.#notices.add(notice);
    });
    [this.#photoSettings, this.#photoWatcher] = [settings, watcher];
    return true;
  }

  /** A file may be away for a moment, as during a checkout. */
  #showFailure(error: unknown): void {
    if (!(error instanceof Failure)) throw error;
    this.#shown = [];
    this.site.showErrors(
      error instanceof DiagnosedFailure ? errorText(error.diagnostics) : error.message,
    );
    reportFailure(error, this.given);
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
