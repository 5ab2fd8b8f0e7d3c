import { formatRef, parseRef, REF_KINDS } from "../../lib/names/ref.ts";
import { deepEqual, equal } from "../support/assert.ts";

Deno.test("a reference has a kind, a path and a name, and is printed as it is read", () => {
  const ref = parseRef("w:chip/cpu/~a[0]", REF_KINDS)!;
  deepEqual(ref, { kind: "wire", path: ["chip", "cpu"], name: "~a[0]" });
  equal(formatRef(ref), "w:chip/cpu/~a[0]");
  equal(formatRef(ref, encodeURIComponent), "w:chip/cpu/~a%5B0%5D");
});

Deno.test("text of another kind, or with an empty step, is no reference", () => {
  for (const text of ["c:", "c:a/", "c:/a", "w:a", "a"]) equal(parseRef(text, ["cell"]), undefined);
});
