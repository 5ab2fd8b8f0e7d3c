import type { Location, WorkspaceEdit } from "npm:vscode-languageserver@11.0.2";
import { netlistsIn } from "../project/tree.ts";
import type { Edit, Span } from "../source/source.ts";
import type { ParsedFile } from "../syntax/parse.ts";
import { getOrCreate } from "../util/collections.ts";
import { OpenProject } from "./open_project.ts";
import type { Host } from "./host.ts";

interface OpenDocument {
  readonly uri: string;
  /** The real path, which other documents may share. */
  readonly path: string;
  readonly text: string;
}

/** The open files, and the project that each belongs to. */
export class Workspace {
  folders: readonly string[] = [];
  /** By URI, with the one that changed last at the end. */
  readonly #documents = new Map<string, OpenDocument>();
  /** The text of each open file, by its real path. */
  readonly #buffers = new Map<string, string>();
  /** A file has many URIs, and an editor knows only its own. */
  readonly #uris = new Map<string, string>();
  #projectsByKey = new Map<string, OpenProject>();
  #projectsByPath = new Map<string, OpenProject>();
  /** The projects with modules in which an open file is read, at any depth. */
  #chips: readonly OpenProject[] = [];
  /** Those from before the last look at the disk, which are used again if they are asked for. */
  #earlier = new Map<string, OpenProject>();

  constructor(readonly host: Host) {}

  /** Those of the open files, with the other netlists of their chips. */
  get projects(): OpenProject[] {
    return netlistsIn([...this.#projectsByPath.values(), ...this.#chips]);
  }

  /** Without text, the file is closed. */
  setBuffer(uri: string, text: string | undefined): void {
    const { host } = this, documents = this.#documents, wasOpen = documents.has(uri);
    const path = documents.get(uri)?.path ?? host.realPathOf(host.pathOf(uri));
    documents.delete(uri);
    if (text !== undefined) documents.set(uri, { uri, path, text });
    const latest = [...documents.values()].findLast((it) => it.path === path);
    if (latest) this.#buffers.set(path, latest.text);
    else this.#buffers.delete(path);
    this.#uris.set(path, latest?.uri ?? uri);
    for (const project of this.#projectsByKey.values()) {
      if (project.stray === path || project.lists(path)) project.invalidate();
    }
    if (wasOpen !== documents.has(uri)) this.followDisk();
  }

  /**
   * Reads changed files again, and finds the project of each open file. It returns true after any
   * change.
   */
  followDisk(): boolean {
    const known = this.#projectsByKey, before = this.#projectsByPath;
    const changed = [...known.values()].filter((project) => project.followDisk());
    this.#earlier = known;
    this.#projectsByKey = new Map();
    const chips = new Set<OpenProject>();
    this.#projectsByPath = new Map(Array.from(this.#documents.values(), ({ uri, path }) => {
      const written = this.host.pathOf(uri), nearest = this.host.rootOf(written, this.folders);
      const ownerIn = (top: OpenProject): OpenProject | undefined =>
        netlistsIn([top]).findLast((project) => project.lists(path));
      // A project may list a file that lies outside its folder, through a link or through `..`.
      const roots = [
        ...this.host.projectsAbove(written),
        ...this.folders.flatMap((folder) => this.host.projectsIn(folder)),
      ];
      for (const top of roots.map((root) => this.#projectAt(root))) {
        if (top.modules.length > 0 && ownerIn(top)) chips.add(top);
      }
      const owner = roots.concat(nearest ?? this.folders).values()
        .map((root) => ownerIn(this.#projectAt(root))).find((it) => it !== undefined);
      return [path, owner ?? this.#projectAt(nearest, path)];
    }));
    this.#chips = [...chips];
    // Walking the modules keeps them.
    netlistsIn([...this.#projectsByKey.values()]);
    this.#earlier = new Map();
    return changed.length > 0 ||
      [...this.#projectsByPath].some(([path, it]) => before.get(path) !== it);
  }

  #projectAt(root: string | undefined, stray?: string): OpenProject {
    const key = JSON.stringify([root, stray]);
    const make = (): OpenProject =>
      this.#earlier.get(key) ??
        new OpenProject(this.host, this.#buffers, (it) => this.#projectAt(it), root, stray);
    return getOrCreate(this.#projectsByKey, key, make);
  }

  /** The netlists that a change to a project can reach: its own chip, and those that it is in. */
  around(project: OpenProject): OpenProject[] {
    const sharesFile = (other: OpenProject): boolean =>
      other.identities.some((path) => project.lists(path));
    return netlistsIn([project, ...this.#chips.filter((it) => netlistsIn([it]).some(sharesFile))]);
  }

  /** An open file as it was last read. */
  find(uri: string): { project: OpenProject; file: ParsedFile } | undefined {
    const path = this.#documents.get(uri)?.path;
    const project = path === undefined ? undefined : this.#projectsByPath.get(path);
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
