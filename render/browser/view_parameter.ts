/** A cell or a wire, as addresses and anchors abbreviate it. */
export type Kind = "c" | "w";

/** The parameter that makes the map select a thing. */
export function viewParameter(kind: Kind, name: string): string {
  return `view=${kind}:${encodeURIComponent(name)}`;
}
