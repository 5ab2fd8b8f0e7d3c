import type { Memory } from "../model.ts";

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
