import type { CellType, Memory } from "../model.ts";
import { counted } from "../util/messages.ts";

/** Whether anything says what a type does: rules or a memory. */
export function hasLogic({ logic, memory }: Pick<CellType, "logic" | "memory">): boolean {
  return logic.length > 0 || memory !== undefined;
}

/** Gives a memory's kind and size, as in "ROM of 256 words of 8 bits". */
export function describeMemory({ read, address, write }: Memory): string {
  const size = `${counted(2 ** address.length, "word")} of ${counted(read.length, "bit")}`;
  return `${write ? "RAM" : "ROM"} of ${size}`;
}

/** Copies a memory's clauses with other names. */
export function mapMemory<From, To>(
  { read, address, write }: Memory<From>,
  map: (name: From) => To,
): Memory<To> {
  const each = (names: readonly From[]): To[] => names.map((name) => map(name));
  return {
    read: each(read),
    address: each(address),
    ...write && { write: { data: each(write.data), enable: map(write.enable) } },
  };
}

/** All of its names but those that it defines. */
export function namesReadByMemory<Name>({ address, write }: Memory<Name>): Name[] {
  return write ? [...address, ...write.data, write.enable] : [...address];
}
