// In Deno 2.9, the named `equal` and `deepEqual` of node:assert/strict compare loosely.
export {
  deepStrictEqual as deepEqual,
  doesNotMatch,
  match,
  ok,
  rejects,
  strictEqual as equal,
  throws,
} from "node:assert/strict";
