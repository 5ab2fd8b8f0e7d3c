import type { Location, WorkspaceEdit } from "npm:vscode-languageserver@11.0.2";
import type { Edit, Span } from "../source/source.ts";
import type { ParsedFile } from "../syntax/parse.ts";
import { getOrCreate } from "../util/collections.ts";
import { Chip } from "./chip.ts";
import type { Host } from "./host.ts";

/** The open files, and the chip that each belongs to. */
export class Workspace {
  folders: readonly string[] = [];
  /** The text of each open file, by its path. */
  readonly #buffers = new Map<string, string>();
  /** A file has many URIs, and an editor knows only its own. */
  readonly #uris = new Map<string, string>();
  #chipsByKey = new Map<string, Chip>();
  #chipsByPath = new Map<string, Chip>();

  constructor(readonly host: Host) {}

  get chips(): Chip[] {
    return [...new Set(this.#chipsByPath.values())];
  }

  /** Without text, the file is closed. */
  setBuffer(uri: string, text: string | undefined): void {
    const path = this.host.pathOf(uri), wasOpen = this.#buffers.has(path);
    if (text === undefined) this.#buffers.delete(path);
    else this.#buffers.set(path, text);
    this.#uris.set(path, uri);
    for (const chip of this.#chipsByKey.values()) {
      if (chip.stray === path || chip.lists(path)) chip.invalidate();
    }
    if (wasOpen !== this.#buffers.has(path)) this.followDisk();
  }

  /** Reads changed files again, and finds each open file's chip again. True if anything changed. */
  followDisk(): boolean {
    const known = this.#chipsByKey, before = this.#chipsByPath;
    const changed = [...known.values()].filter((chip) => chip.followDisk());
    const kept = new Map<string, Chip>();
    const chipAt = (root: string | undefined, stray?: string): Chip => {
      const key = JSON.stringify([root, stray]);
      const make = (): Chip => known.get(key) ?? new Chip(this.host, this.#buffers, root, stray);
      return getOrCreate(kept, key, make);
    };
    this.#chipsByPath = new Map(Array.from(this.#buffers.keys(), (path) => {
      const root = this.host.rootOf(path, this.folders), chip = chipAt(root);
      return [path, chip.lists(path) ? chip : chipAt(root, path)];
    }));
    this.#chipsByKey = kept;
    return changed.length > 0 ||
      [...this.#chipsByPath].some(([path, it]) => before.get(path) !== it);
  }

  /** An open file as it was last read. */
  find(uri: string): { chip: Chip; file: ParsedFile } | undefined {
    const path = this.host.pathOf(uri), chip = this.#chipsByPath.get(path);
    const file = chip?.analysis.files.find(({ source }) => source.name === path);
    return file && { chip: chip!, file };
  }

  uriOf(path: string): string {
    return this.#uris.get(path) ?? this.host.uriOf(path);
  }

  locationOf(chip: Chip, span: Span): Location {
    const { source } = span;
    return { uri: this.uriOf(source.name), range: chip.positionsIn(source).rangeOf(span) };
  }

  editOf(chip: Chip, edits: readonly Edit[]): WorkspaceEdit {
    const changes = Array.from(
      Map.groupBy(edits, ({ span }) => span.source),
      ([source, own]) => [this.uriOf(source.name), chip.positionsIn(source).textEdits(own)],
    );
    return { changes: Object.fromEntries(changes) };
  }
}
