import type { Probe } from "./probe.ts";
import type { ChunkWriter, Recorder } from "./recorder.ts";

const ENCODER = new TextEncoder();
const DIGITS = ENCODER.encode("0123456789abcdef");

/** Writes tab-separated values in hexadecimal: a row for each edge at which one has changed. */
export class TableRecorder implements Recorder {
  readonly #probes: readonly Probe[];
  readonly #out: ChunkWriter;
  /** The last row without its edge. Each column has a fixed width, so it is changed in place. */
  readonly #row: Uint8Array;
  /** Where each probe's lowest digit is in the row. */
  readonly #ends: readonly number[];

  constructor(probes: readonly Probe[], out: ChunkWriter, edge = 0) {
    const columns = probes.map((it) => `\t${it.hex()}`);
    let end = -1;
    this.#probes = probes;
    this.#out = out;
    this.#row = ENCODER.encode(`${columns.join("")}\n`);
    this.#ends = columns.map(({ length }) => end += length);
    out.text(`${["edge", ...probes.map(({ label }) => label)].join("\t")}\n`);
    this.record(edge, []);
  }

  record(edge: number, changed: readonly number[]): void {
    for (const index of changed) {
      const probe = this.#probes[index];
      for (let low = 0, at = this.#ends[index]; low < probe.width; low += 4, at--) {
        let digit = 0;
        for (let bit = Math.min(low + 4, probe.width) - 1; bit >= low; bit--) {
          digit = digit << 1 | probe.bit(bit);
        }
        this.#row[at] = DIGITS[digit];
      }
    }
    this.#out.decimal(edge);
    this.#out.bytes(this.#row);
  }

  finish(): void {
    this.#out.flush();
  }
}
