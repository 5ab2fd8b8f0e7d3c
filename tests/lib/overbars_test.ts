import * as fc from "npm:fast-check@5.0.1";
import { anchor, canonicalName, parseBars } from "../../lib/mod.ts";
import { capitals, shortName, withoutOverbars } from "../../lib/names/overbars.ts";
import { deepEqual, equal } from "../support/assert.ts";

const SPELLINGS = [
  ["~ena", "~{ena}", ["ena"]],
  ["~{ena}", "~{ena}", ["ena"]],
  ["tap_~in1", "tap_~{in1}", ["in1"]],
  ["~a~b", "~{a}b", ["a"]],
  ["~{a}b", "~{a}b", ["a"]],
  ["~d[3]", "~{d}[3]", ["d"]],
  ["~d[x]", "~{d[x]}", ["d[x]"]],
  ["~{d[3]}", "~{d[3]}", ["d[3]"]],
  ["~{a}~{b}", "~{a}~{b}", ["a", "b"]],
  ["a~~b", "a~~b", []],
  ["~{a~b}", "~{a~b}", ["a~b"]],
  ["a~", "a~~", []],
  ["~a~", "~{a}", ["a"]],
] as const;

for (const [written, canonical, barred] of SPELLINGS) {
  Deno.test(`${written} is ${canonical}`, () => {
    equal(canonicalName(written), canonical);
    deepEqual(parseBars(written).filter((run) => run.barred).map((run) => run.text), barred);
  });
}

Deno.test("a canonical name is its own, keeps its letters, and is what its short form means", async () => {
  const name = fc.string({ unit: fc.constantFrom(..."ab~~{}[]0"), minLength: 1, maxLength: 9 });
  await fc.assert(
    fc.property(name, (written) => {
      const canonical = canonicalName(written);
      equal(canonicalName(canonical), canonical);
      equal(withoutOverbars(canonical), withoutOverbars(written));
      equal(canonicalName(shortName(canonical)), canonical);
    }),
    { seed: 1, numRuns: 5000 },
  );
});

Deno.test("anchors are those of published links", () => {
  equal(anchor("c_", "AZ"), "c_-65_Z");
  equal(anchor("c_", "~{i0}"), "c_-126_-123_i0-125_");
  equal(anchor("w_", "a-b[1]"), "w_a-45_b-91_1-93_");
  equal(anchor("t_", "𝔸"), "t_-55349_-56632_");
});

Deno.test("capitals keep a name's length", () => {
  equal(capitals("größe"), "GRÖßE");
});
