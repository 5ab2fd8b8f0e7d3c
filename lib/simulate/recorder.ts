/** What tables and waveforms share. They are written as bytes, since a run makes millions of lines. */

/** Writes down the values of some probes. It starts with those that they have when it is made. */
export interface Recorder {
  /** `changed` has the indexes of the probes that have changed, as `Simulation.watch` gives them. */
  record(edge: number, changed: readonly number[]): void;
  /** Ends the record at this edge. */
  finish(edge: number): void;
}

const CHUNK_BYTES = 1 << 16;
const ZERO = "0".charCodeAt(0);
const ENCODER = new TextEncoder();

/** Gathers bytes into chunks. */
export class ChunkWriter {
  readonly #emit: (chunk: Uint8Array) => void;
  readonly #chunk = new Uint8Array(CHUNK_BYTES);
  #length = 0;

  /** `emit` must copy a chunk to keep it. */
  constructor(emit: (chunk: Uint8Array) => void) {
    this.#emit = emit;
  }

  byte(byte: number): void {
    if (this.#length === CHUNK_BYTES) this.flush();
    this.#chunk[this.#length++] = byte;
  }

  bytes(bytes: Uint8Array): void {
    if (this.#length + bytes.length > CHUNK_BYTES) this.flush();
    if (bytes.length > CHUNK_BYTES) return this.#emit(bytes);
    this.#chunk.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  text(text: string): void {
    this.bytes(ENCODER.encode(text));
  }

  decimal(number: number): void {
    if (number >= 10) this.decimal(Math.floor(number / 10));
    this.byte(ZERO + number % 10);
  }

  flush(): void {
    if (this.#length > 0) this.#emit(this.#chunk.subarray(0, this.#length));
    this.#length = 0;
  }
}
