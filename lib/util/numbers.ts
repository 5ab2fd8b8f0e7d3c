/** A decimal number in a define or an argument, or NaN. `Number` alone would take `""` and `0x10`. */
export function numberIn(text: string): number {
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
}
