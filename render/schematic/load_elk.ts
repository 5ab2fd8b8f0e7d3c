/**
 * ELK is imported by a computed name, since Deno fetches every package that a written one leads to.
 */
export function loadElk(): Promise<typeof import("./elk.ts")> {
  return import(new URL("./elk.ts", import.meta.url).href);
}
