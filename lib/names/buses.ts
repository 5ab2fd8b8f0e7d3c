const INDEXED = /^(.+)\[(\d+)\]$/s;

/** `d[3]` as `d` and `3`. */
export function splitIndex(name: string): { stem: string; digits?: string } {
  const match = name.endsWith("]") ? INDEXED.exec(name) : null;
  return match ? { stem: match[1], digits: match[2] } : { stem: name };
}
