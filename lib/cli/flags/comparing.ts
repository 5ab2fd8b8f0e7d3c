/** The flags that bring in another tracing. */

import type { Both } from "../../match/graph.ts";
import { type Field, refuse, repeated } from "./flag.ts";

export function otherField(help: string): Field<readonly string[]> {
  return repeated(
    { name: "other", value: "B", help },
    (path) => path || refuse("--other takes a file or a folder", path),
  );
}

/** `needs` are flags of which one must be given too. */
export function sameField(needs?: readonly string[]): Field<readonly Both<string>[]> {
  const help = "Settle a pair of cells, or of wires (repeatable)";
  return repeated({ name: "same", value: "A=B", help, needs }, (pair): Both<string> => {
    const [, a, b] = /^([^=]+)=([^=]+)$/.exec(pair) ??
      refuse("--same takes a name in A and a name in B, as in g12=alu", pair);
    return [a, b];
  });
}
