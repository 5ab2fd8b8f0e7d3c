import * as fc from "npm:fast-check@5.0.1";
import { deepEqual, equal } from "../support/assert.ts";
import { exercise } from "../support/exercises.ts";
import { DEMO_TEXT } from "../support/netlists.ts";
import { outputs } from "../support/outputs.ts";
import { Random } from "../support/random.ts";
import { TARGETS } from "../tools/fuzz.ts";

Deno.test("any bytes and any text give a netlist or diagnostics", async () => {
  const input = fc.oneof(
    fc.uint8Array({ maxLength: 200 }),
    fc.string({ unit: "binary" }),
    fc.string({ size: "medium" }),
  );
  await fc.assert(fc.property(input, (content) => void exercise(content)), {
    seed: 1,
    numRuns: 3000,
  });
});

for (const [kind, make] of Object.entries(TARGETS)) {
  Deno.test(`mutated ${kind} are read or refused, and some of each`, async () => {
    const random = new Random(1), results = new Set();
    for (let i = 0; i < 200; i++) {
      const { content, tryIt } = make(random);
      results.add(await tryIt(content));
    }
    equal(results.size, 2);
  });
}

const STATEMENTS = DEMO_TEXT.replace(/^#.*/gm, "").match(/("[^"]*"|[^";])+;/g)!.map((it) =>
  it.trim()
);
const CLEAN = outputs(DEMO_TEXT);

Deno.test("spacing, comments and the case of keywords change no output", async () => {
  const gap = fc.constantFrom("", " ", "\n", "\t\r\n", "\u2003", ' # a; "comment\n');
  const tokens = STATEMENTS.join("").split(/("[^"]*"|->|[;:,@]|(?<=[@,])-|(?<=[a-z]\d?)\.| )/);
  const isKeyword =
    /^(type|cell|wire|alias|label|define|signal|category|rot\d+|flip|spare|virtual|tri|red|gray)$/;
  await fc.assert(
    fc.property(fc.array(gap, { minLength: 7 }), fc.boolean(), (gaps, shouts) => {
      const spell = (token: string) =>
        shouts && isKeyword.test(token) ? token.toUpperCase() : token;
      deepEqual(
        outputs(tokens.map((token, i) => spell(token) + gaps[i % gaps.length]).join("")),
        CLEAN,
      );
    }),
    { seed: 1, numRuns: 30 },
  );
});

Deno.test("the order of statements changes no output, as long as aliases come last", async () => {
  const { aliases, others } = Object.groupBy(
    STATEMENTS,
    (it) => it.startsWith("alias") ? "aliases" : "others",
  );
  equal(aliases!.length, 4);
  const shuffled = (items: string[]) => fc.shuffledSubarray(items, { minLength: items.length });
  await fc.assert(
    fc.property(
      shuffled(others!),
      shuffled(aliases!),
      (first, last) => deepEqual(outputs([...first, ...last].join("\n")), CLEAN),
    ),
    { seed: 1, numRuns: 30 },
  );
});
