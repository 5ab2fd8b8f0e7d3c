import {
  type Connection,
  type Diagnostic as LspDiagnostic,
  DiagnosticSeverity,
} from "npm:vscode-languageserver@11.0.2";
import type { Diagnostic } from "../diagnostics/log.ts";
import { getOrCreate } from "../util/collections.ts";
import type { OpenProject } from "./open_project.ts";
import type { Workspace } from "./workspace.ts";

/** The lint waits this long after the errors, so that a request or the next key can go first. */
const LINT_DELAY_MILLISECONDS = 15;
/** An editor slows down under more, and nobody reads them. Errors are the last to be left out. */
const MAX_PER_FILE = 1000;
/** Any other URI, such as `git:` in a diff view, is a copy of one file without the rest of its netlist. */
const CHECKED_SCHEMES = /^(file|untitled):/i;

/** Sends each file's diagnostics when they change: first the errors, and then the lint's too. */
export class Publisher {
  /** What the editor has for each URI, as JSON. */
  readonly #sent = new Map<string, string>();
  #failures = new Set<string>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly connection: Connection, readonly workspace: Workspace) {}

  schedule(): void {
    this.#after(0, () => {
      this.#publish();
      this.#after(LINT_DELAY_MILLISECONDS, () => {
        for (const project of this.workspace.projects) project.lint();
        this.#publish();
      });
    });
  }

  #after(milliseconds: number, work: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      try {
        work();
      } catch (error) {
        this.connection.console.error(String(error));
      }
    }, milliseconds);
  }

  #publish(): void {
    const { workspace, connection } = this;
    const byUri = new Map<string, LspDiagnostic[]>(this.#sent.keys().map((uri) => [uri, []]));
    for (const project of workspace.projects) {
      for (const [path, all] of Map.groupBy(project.diagnostics, (it) => it.span.source.name)) {
        const uri = workspace.uriOf(path);
        if (!CHECKED_SCHEMES.test(uri)) continue;
        const shown = all.sort((a, b) => severityOf(a) - severityOf(b)).slice(0, MAX_PER_FILE);
        getOrCreate(byUri, uri, () => [])
          .push(...shown.map((it) => toLspDiagnostic(it, project, workspace)));
      }
    }
    for (const [uri, all] of byUri) {
      // Several projects may say the same of one file.
      const diagnostics = [...new Map(all.map((it) => [JSON.stringify(it), it])).values()];
      const json = JSON.stringify(diagnostics);
      if (json !== this.#sent.get(uri)) connection.sendDiagnostics({ uri, diagnostics });
      if (diagnostics.length > 0) this.#sent.set(uri, json);
      else this.#sent.delete(uri);
    }
    const failures = new Set(workspace.projects.flatMap(({ snapshot }) => snapshot.failure ?? []));
    for (const failure of failures.difference(this.#failures)) {
      connection.sendNotification("window/showMessage", { type: 1, message: failure });
    }
    this.#failures = failures;
  }
}

export function toLspDiagnostic(
  diagnostic: Diagnostic,
  project: OpenProject,
  workspace: Workspace,
): LspDiagnostic {
  const { code, span, message, notes } = diagnostic;
  const { related = [], plain = [] } = Object.groupBy(
    notes,
    ({ span }) => span && span.source.index >= 0 ? "related" : "plain",
  );
  return {
    range: workspace.locationOf(project, span).range,
    severity: severityOf(diagnostic),
    source: "nlconv",
    code,
    message: [message, ...plain.map((note) => note.message)].join("\n"),
    relatedInformation: related.map(({ message, span }) => ({
      message,
      location: workspace.locationOf(project, span!),
    })),
  };
}

/** An unfinished chip has thousands of open inputs, which should not look like mistakes. */
function severityOf({ code, severity }: Diagnostic): DiagnosticSeverity {
  if (severity === "error") return DiagnosticSeverity.Error;
  return code === "open-input" ? DiagnosticSeverity.Information : DiagnosticSeverity.Warning;
}
