import { counted } from "../util/messages.ts";
import { SimulationError } from "./error.ts";

/** The value of a wire, a bus or a word. */
export type Value = number | bigint | boolean;

/** Checks that a value has at most `width` bits. `place` names what is to take it. */
export function fitBits(value: Value, width: number, place: string): bigint {
  const isWhole = typeof value === "number"
    ? Number.isSafeInteger(value)
    : typeof value === "bigint" || typeof value === "boolean";
  if (!isWhole || Number(value) < 0) {
    throw new SimulationError(
      `${String(value)} is no value for ${place}: give a whole number from 0`,
    );
  }
  const bits = BigInt(value);
  if (bits >> BigInt(width) === 0n) return bits;
  throw new SimulationError(
    `The value ${bits.toString(16)} (hexadecimal) does not fit ${place}, which has ` +
      counted(width, "bit"),
  );
}
