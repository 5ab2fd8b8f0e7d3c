import { Buffer } from "node:buffer";
import { hunksBetween } from "../edit/rebase.ts";
import { isSameContent } from "../source/decode.ts";

/** What turns one version into another: the stretches to replace, in order. */
type Delta = readonly { start: number; end: number; bytes: Uint8Array }[];

/** A stack of one file's contents. Only the top is kept whole, and the rest as what differs. */
export class VersionStack {
  #top: Uint8Array;
  /** Each leads from a version to the one beneath it. */
  readonly #deltas: Delta[] = [];

  constructor(first: Uint8Array) {
    this.#top = first;
  }

  get top(): Uint8Array {
    return this.#top;
  }

  get second(): Uint8Array {
    return patched(this.#top, this.#deltas.at(-1) ?? []);
  }

  push(content: Uint8Array): void {
    this.#deltas.push(deltaBetween(content, this.#top));
    this.#top = content;
  }

  pop(): void {
    this.#top = this.second;
    this.#deltas.pop();
  }

  dropOldest(count: number): void {
    this.#deltas.splice(0, count);
  }
}

function deltaBetween(from: Uint8Array, to: Uint8Array): Delta {
  if (isSameContent(from, to)) return [];
  const [old, now] = [from, to].map(asCharacters);
  let growth = 0;
  return hunksBetween(old, now).map(({ start, end, text }) => {
    // The bytes are copied, because a view would keep the whole file alive.
    const bytes = new Uint8Array(to.subarray(start + growth, start + growth + text.length));
    growth += text.length - (end - start);
    return { start, end, bytes };
  });
}

/** A character for each byte, so that any encoding comes through. */
function asCharacters({ buffer, byteOffset, length }: Uint8Array): string {
  return Buffer.from(buffer, byteOffset, length).toString("latin1");
}

function patched(content: Uint8Array, delta: Delta): Uint8Array {
  if (delta.length === 0) return content;
  const kept = (index: number): Uint8Array =>
    content.subarray(delta[index - 1]?.end, delta[index]?.start);
  return Buffer.concat([kept(0), ...delta.flatMap(({ bytes }, i) => [bytes, kept(i + 1)])]);
}
