/** The contents of one memory, and its ports on the engine. */

import type { Memory } from "../model.ts";
import { counted, withCommas } from "../util/messages.ts";
import type { Engine } from "./engine.ts";
import { SimulationError } from "./error.ts";
import type { Literal } from "./truth_table.ts";
import { fitBits, type Value } from "./values.ts";

export function bytesOfMemory({ read, address }: Memory<unknown>): number {
  return 2 ** address.length * Math.ceil(read.length / 8);
}

/** Says why some bytes cannot fill the memory of the cell `name`, if they cannot. */
export function whyNotLoadable(
  bytes: Uint8Array,
  memory: Memory<unknown>,
  name: string,
): string | undefined {
  const room = bytesOfMemory(memory), width = memory.read.length, step = Math.ceil(width / 8);
  if (bytes.length > room) {
    return `${counted(bytes.length, "byte")} do not fit "${name}", which holds ${withCommas(room)}`;
  }
  if (bytes.length % step !== 0) {
    return `The last word is cut short: a word of "${name}" takes ${step} bytes`;
  }
  const bitsInLastByte = width - 8 * (step - 1);
  const excess = bytes.findIndex((it, at) => at % step === step - 1 && it >> bitsInLastByte > 0);
  if (excess < 0) return undefined;
  return `The word at address ${Math.floor(excess / step).toString(16)} does not fit ` +
    `"${name}", whose words have ${counted(width, "bit")}`;
}

/** The contents of one cell's `MEMORY`. */
export interface MemoryContents {
  /** The cell's path. */
  readonly name: string;
  /** The number of words. */
  readonly size: number;
  /** The bits in a word. */
  readonly width: number;
  /** The word at an address. */
  read(address: number): bigint;
  /** Changes a word, also in a read-only memory. */
  write(address: number, value: Value): void;
  /** Fills it from address 0, and clears the rest. Each word takes whole bytes, lowest first. */
  load(bytes: Uint8Array): void;
  /** A copy of all of it, in the form that `load` takes. */
  dump(): Uint8Array;
}

export class MemoryArray implements MemoryContents {
  readonly size: number;
  readonly width: number;
  readonly #ports: Memory<Literal>;
  readonly #engine: Engine;
  readonly #settle: () => void;
  readonly #bytesPerWord: number;
  readonly #bytes: Uint8Array;
  /** Saved states share this copy for as long as nothing is written. */
  #saved: Uint8Array | undefined;

  /** `settle` lets the chip react to a change from outside. */
  constructor(readonly name: string, ports: Memory<Literal>, engine: Engine, settle: () => void) {
    this.size = 2 ** ports.address.length;
    this.width = ports.read.length;
    this.#ports = ports;
    this.#engine = engine;
    this.#settle = settle;
    this.#bytesPerWord = Math.ceil(this.width / 8);
    this.#bytes = new Uint8Array(bytesOfMemory(ports));
  }

  /** Writes the addressed word if that is enabled, and then reads it. */
  act(): void {
    const engine = this.#engine, bytes = this.#bytes, { read, address, write } = this.#ports;
    let word = 0;
    for (let bit = 0; bit < address.length; bit++) word |= engine.read(address[bit]) << bit;
    const start = word * this.#bytesPerWord;
    const data = write && engine.read(write.enable) === 1 ? write.data : undefined;
    for (let bit = 0; bit < read.length; bit++) {
      const at = start + (bit >> 3), mask = 1 << (bit & 7), stored = bytes[at] & mask ? 1 : 0;
      const value = data ? engine.read(data[bit]) : stored;
      if (value !== stored) {
        bytes[at] ^= mask;
        this.#saved = undefined;
      }
      engine.write(read[bit], value);
    }
  }

  read(address: number): bigint {
    return this.#wordAt(address).reduceRight((high, byte) => high << 8n | BigInt(byte), 0n);
  }

  write(address: number, value: Value): void {
    const bits = fitBits(value, this.width, `a word of "${this.name}"`);
    const word = this.#wordAt(address);
    word.set(word.map((_, byte) => Number(bits >> BigInt(8 * byte) & 0xffn)));
    this.#showChange();
  }

  load(bytes: Uint8Array): void {
    const problem = whyNotLoadable(bytes, this.#ports, this.name);
    if (problem) throw new SimulationError(problem);
    this.#bytes.fill(0).set(bytes);
    this.#showChange();
  }

  dump(): Uint8Array {
    return this.#bytes.slice();
  }

  save(): Uint8Array {
    return this.#saved ??= this.dump();
  }

  restore(saved: Uint8Array): void {
    if (saved !== this.#saved) this.#bytes.set(saved);
    this.#saved = saved;
  }

  #showChange(): void {
    this.#saved = undefined;
    this.act();
    this.#settle();
  }

  #wordAt(address: number): Uint8Array {
    if (!(Number.isInteger(address) && address >= 0 && address < this.size)) {
      throw new SimulationError(
        `"${this.name}" has no address ${address}: it has ${counted(this.size, "word")}`,
      );
    }
    return this.#bytes.subarray(address * this.#bytesPerWord, (address + 1) * this.#bytesPerWord);
  }
}
