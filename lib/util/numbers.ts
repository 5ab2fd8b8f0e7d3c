/** A decimal number in a define or an argument, or NaN. `Number` alone would take `""` and `0x10`. */
export function numberIn(text: string): number {
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
}

/** Of an even count, it is the higher of the middle two. */
export function medianOf(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
