/** XML as a tree that is handed over piece by piece, so that a large file needs little memory. */

import { SaxesParser } from "npm:saxes@6.0.0";
import { LIMITS } from "../limits.ts";
import { ImportError } from "./refusal.ts";

export interface Element {
  readonly name: string;
  readonly line: number;
  /** How many elements start before it. */
  readonly order: number;
  text: string;
  readonly children: Element[];
}

export interface XmlHandlers {
  /** It is called with the root's name, and may throw to refuse the document. */
  readonly onRoot?: (name: string) => void;
  /** It is called at an element's end. If it gives true, the element is left out of the tree. */
  readonly take?: (element: Element, ancestors: readonly Element[]) => boolean;
}

/** More elements than this in the tree at once would fill the memory. */
const MAX_ELEMENTS = 1_000_000;
const DECLARED_ENCODING = /^<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/;

export class XmlReader {
  readonly #parser = new SaxesParser({ position: true });
  readonly #path: Element[] = [];
  #root: Element | undefined;
  #decoder: TextDecoder | undefined;
  #bytes = 0;

  constructor({ onRoot, take }: XmlHandlers = {}) {
    const parser = this.#parser, path = this.#path, countsAtStart: number[] = [];
    let count = 0, started = 0;
    parser.on("error", ({ message }) => {
      throw new ImportError(`it is not well-formed XML, at ${message.replace(/\.$/, "")}`);
    });
    parser.on("doctype", () => {
      throw new ImportError(
        "it has a DOCTYPE, which Deroute never writes and nlconv never expands",
      );
    });
    parser.on("opentag", ({ name }) => {
      if (path.length === 0) onRoot?.(name);
      path.push({ name, line: parser.line, order: started++, text: "", children: [] });
      if (path.length > LIMITS.tracingDepth) {
        throw new ImportError(
          `its XML is nested more than ${LIMITS.tracingDepth} deep, at line ${parser.line}`,
        );
      }
      countsAtStart.push(count);
      if (++count > MAX_ELEMENTS) {
        throw new ImportError("its XML has too many elements that are no entities");
      }
    });
    const addText = (text: string): void => {
      const element = path.at(-1);
      if (element?.children.length === 0) element.text += text;
    };
    parser.on("text", addText);
    parser.on("cdata", addText);
    parser.on("closetag", () => {
      const element = path.pop()!, countAtStart = countsAtStart.pop()!;
      // The root is the last element to close.
      this.#root = element;
      if (take?.(element, path)) count = countAtStart;
      else path.at(-1)?.children.push(element);
    });
  }

  write(bytes: Uint8Array): void {
    this.#bytes += bytes.length;
    if (this.#bytes > LIMITS.tracingBytes) throw tooLarge();
    this.#decoder ??= decoderFor(bytes);
    this.#parser.write(this.#decode(this.#decoder, bytes));
  }

  /** Ends the document, and returns its root. */
  close(): Element {
    this.#parser.close();
    return this.#root!;
  }

  #decode(decoder: TextDecoder, bytes: Uint8Array): string {
    try {
      return decoder.decode(bytes, { stream: true });
    } catch {
      throw new ImportError(
        `its text is not ${decoder.encoding}. Name its encoding in its first line, ` +
          'as in <?xml version="1.0" encoding="windows-1251"?>',
      );
    }
  }
}

/** A byte-order mark decides, or else the declaration. */
function decoderFor(start: Uint8Array): TextDecoder {
  const declared = DECLARED_ENCODING.exec(String.fromCharCode(...start.subarray(0, 200)))?.[1];
  // A declaration that reads as ASCII is not in UTF-16, though .NET may write that it is.
  const narrow = !declared || /^utf-?16/i.test(declared) ? "utf-8" : declared;
  const encoding = start[0] === 0xff ? "utf-16le" : start[0] === 0xfe ? "utf-16be" : narrow;
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new ImportError(`its encoding "${encoding}" is unknown: save it as UTF-8`);
  }
}

export function tooLarge(): ImportError {
  return new ImportError(`its XML is too large: the limit is ${LIMITS.tracingBytes / 2 ** 20} MiB`);
}

export function childOf(element: Element | undefined, name: string): Element | undefined {
  return element?.children.find((child) => child.name === name);
}
