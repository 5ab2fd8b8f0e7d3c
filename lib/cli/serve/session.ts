import { analyse, type Analysis } from "../../analysis/analyse.ts";
import { formatDiagnostic } from "../../diagnostics/format.ts";
import { type Diagnostic, isError } from "../../diagnostics/log.ts";
import { type Input, isSameContent } from "../../source/decode.ts";
import { runChecks } from "../check.ts";
import type { Command } from "../flags/command.ts";
import { DiagnosedFailure, Failure } from "../io/failure.ts";
import { checkInputs, readInputs } from "../io/inputs.ts";
import { Watcher } from "../io/watcher.ts";
import { expandCommand } from "../project/expand.ts";
import { report, reportFailure } from "../report.ts";
import type { LiveSite } from "./live_site.ts";

const MOST_ERRORS_ON_PAGE = 50;

/** Keeps a site as new as the files that a command names. */
export class Session {
  #watcher = new Watcher();
  #analysis: Analysis | undefined;
  /** The netlist's files and the project files that the site shows. */
  #shown: readonly Input[] = [];

  constructor(readonly given: Command, readonly site: LiveSite) {}

  /** Reads the files, and shows them if they have changed. Throws if they cannot be read. */
  async load(): Promise<void> {
    const command = await expandCommand(this.given, this.#watcher = new Watcher());
    checkInputs(command.inputs);
    const inputs = readInputs(command.inputs);
    const all = inputs.concat(command.projects!.flatMap(({ file }) => file ?? []));
    if (isSame(all, this.#shown)) return;
    this.#shown = all;
    this.#analysis = analyse(inputs, command, this.#analysis);
    const checked = await runChecks(command, this.#analysis), { netlist, diagnostics } = checked;
    if (netlist) this.site.showChip({ netlist, warnings: diagnostics });
    else this.site.showErrors(errorText(diagnostics));
    report(checked, command);
  }

  async followSaves(): Promise<never> {
    while (true) {
      await this.#watcher.settledChange();
      await this.load().catch((error) => this.#showFailure(error));
    }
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
  return diagnostics.filter(isError).slice(0, MOST_ERRORS_ON_PAGE)
    .map((error) => formatDiagnostic(error)).join("\n\n");
}
