import { TextDocument } from "npm:vscode-languageserver-textdocument@1.0.16";
import type { Position, Range, TextEdit } from "npm:vscode-languageserver@11.0.2";
import { originalText, toSplices } from "../edit/apply.ts";
import type { Input } from "../source/decode.ts";
import { OffsetMap } from "../source/offset_map.ts";
import type { Edit, Source, Span } from "../source/source.ts";

/** Translates between a source's offsets and an editor's positions, which count the text as saved. */
export class Positions {
  readonly #offsets: OffsetMap;
  readonly #document: TextDocument;

  constructor(source: Source, { content }: Input) {
    const text = originalText(content) ?? "";
    // An editor that opens a file hides its byte-order mark.
    const shown = typeof content === "string" ? text : text.replace(/^\ufeff/, "");
    this.#offsets = new OffsetMap(shown, source.text);
    this.#document = TextDocument.create(source.name, "nl", 0, shown);
  }

  offsetAt(position: Position): number {
    return this.#offsets.fromOriginal(this.#document.offsetAt(position));
  }

  rangeOf({ start, end }: Span): Range {
    return this.#range(...this.#offsets.toOriginal(start, end));
  }

  textEdits(edits: readonly Edit[]): TextEdit[] {
    return toSplices(this.#offsets, edits)
      .map(({ start, end, text }) => ({ range: this.#range(start, end), newText: text }));
  }

  #range(start: number, end: number): Range {
    return { start: this.#document.positionAt(start), end: this.#document.positionAt(end) };
  }
}
