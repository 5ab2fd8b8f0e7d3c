/** Reads `WIRE=VALUE` as flags and project files spell it. Values are hexadecimal. */

import { SimulationError } from "./error.ts";
import type { InputSetting } from "./plan.ts";

/** Reads `WIRE=VALUE` or `WIRE=VALUE@EDGE`. The value `z` lets go of the wire. */
export function parseInputSetting(text: string): InputSetting {
  const [name, rest] = splitAssignment(text, "WIRE=VALUE or WIRE=VALUE@EDGE");
  const [, value, edge = "0"] = /^([^@]*?)\s*(?:@\s*(.*))?$/s.exec(rest)!;
  if (!/^\d{1,15}$/.test(edge)) {
    throw new SimulationError(`Expected the decimal number of an edge after "@", not "${edge}"`);
  }
  return { name, value: /^z$/i.test(value) ? "z" : parseValue(value), edge: Number(edge) };
}

/** Reads `WIRE=VALUE,WIRE=VALUE`, and so on. */
export function parseCondition(text: string): [name: string, value: bigint][] {
  return text.split(",").map((part) => {
    const [name, value] = splitAssignment(part, "WIRE=VALUE");
    return [name, parseValue(value)];
  });
}

function splitAssignment(text: string, form: string): [name: string, rest: string] {
  const equals = text.lastIndexOf("="), name = text.slice(0, Math.max(equals, 0)).trim();
  if (name === "") throw new SimulationError(`Expected ${form}, not "${text}"`);
  return [name, text.slice(equals + 1).trim()];
}

function parseValue(text: string): bigint {
  const digits = /^(?:0x)?([\da-f]+)$/i.exec(text)?.[1];
  if (digits) return BigInt(`0x${digits}`);
  throw new SimulationError(`Expected a hexadecimal value such as 1 or 3f, not "${text}"`);
}
