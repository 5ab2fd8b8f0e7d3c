import type { Location, WorkspaceEdit } from "npm:vscode-languageserver@11.0.2";
import type { Edit, Span } from "../source/source.ts";
import type { ParsedFile } from "../syntax/parse.ts";
import { getOrCreate } from "../util/collections.ts";
import { OpenProject } from "./open_project.ts";
import type { Host } from "./host.ts";

/** The open files, and the project that each belongs to. */
export class Workspace {
  folders: readonly string[] = [];
  /** The text of each open file, by its path. */
  readonly #buffers = new Map<string, string>();
  /** A file has many URIs, and an editor knows only its own. */
  readonly #uris = new Map<string, string>();
  #projectsByKey = new Map<string, OpenProject>();
  #projectsByPath = new Map<string, OpenProject>();

  constructor(readonly host: Host) {}

  get projects(): OpenProject[] {
    return [...new Set(this.#projectsByPath.values())];
  }

  /** Without text, the file is closed. */
  setBuffer(uri: string, text: string | undefined): void {
    const path = this.host.pathOf(uri), wasOpen = this.#buffers.has(path);
    if (text === undefined) this.#buffers.delete(path);
    else this.#buffers.set(path, text);
    this.#uris.set(path, uri);
    for (const project of this.#projectsByKey.values()) {
      if (project.stray === path || project.lists(path)) project.invalidate();
    }
    if (wasOpen !== this.#buffers.has(path)) this.followDisk();
  }

  /**
   * Reads changed files again, and finds the project of each open file. It returns true after any
   * change.
   */
  followDisk(): boolean {
    const known = this.#projectsByKey, before = this.#projectsByPath;
    const changed = [...known.values()].filter((project) => project.followDisk());
    const kept = new Map<string, OpenProject>();
    const projectAt = (root: string | undefined, stray?: string): OpenProject => {
      const key = JSON.stringify([root, stray]);
      const make = (): OpenProject =>
        known.get(key) ?? new OpenProject(this.host, this.#buffers, root, stray);
      return getOrCreate(kept, key, make);
    };
    this.#projectsByPath = new Map(Array.from(this.#buffers.keys(), (path) => {
      const root = this.host.rootOf(path, this.folders), project = projectAt(root);
      return [path, project.lists(path) ? project : projectAt(root, path)];
    }));
    this.#projectsByKey = kept;
    return changed.length > 0 ||
      [...this.#projectsByPath].some(([path, it]) => before.get(path) !== it);
  }

  /** An open file as it was last read. */
  find(uri: string): { project: OpenProject; file: ParsedFile } | undefined {
    const path = this.host.pathOf(uri), project = this.#projectsByPath.get(path);
    const file = project?.analysis.files.find(({ source }) => source.name === path);
    return file && { project: project!, file };
  }

  uriOf(path: string): string {
    return this.#uris.get(path) ?? this.host.uriOf(path);
  }

  locationOf(project: OpenProject, span: Span): Location {
    const { source } = span;
    return { uri: this.uriOf(source.name), range: project.positionsIn(source).rangeOf(span) };
  }

  editOf(project: OpenProject, edits: readonly Edit[]): WorkspaceEdit {
    const changes = Array.from(
      Map.groupBy(edits, ({ span }) => span.source),
      ([source, own]) => [this.uriOf(source.name), project.positionsIn(source).textEdits(own)],
    );
    return { changes: Object.fromEntries(changes) };
  }
}
