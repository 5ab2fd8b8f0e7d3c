import * as fc from "npm:fast-check@5.0.1";
import { ORIENTATIONS } from "../../lib/geometry/plane.ts";
import { analyse, canonicalName, type PlainStatement } from "../../lib/mod.ts";
import { printStatements, toPlain } from "../../lib/mod.ts";
import { ALIGNMENTS, COLOURS, DIRECTIONS, FLAGS, KEYWORDS } from "../../lib/names/vocabulary.ts";
import { deepEqual, equal, throws } from "../support/assert.ts";
import { DEMO_TEXT, fixture, printed } from "../support/netlists.ts";
import { outputs } from "../support/outputs.ts";

function statementsOf(text: string) {
  const [{ statements, diagnostics }] = analyse(text).files;
  equal(printed(diagnostics), "");
  return statements.map(toPlain);
}

const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined });
const few = <T>(item: fc.Arbitrary<T>, minLength = 0) => fc.array(item, { minLength });
const record = (kind: string, fields: Record<string, fc.Arbitrary<unknown>>) =>
  fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });
const plain = <T>(fields: { [K in keyof T]: fc.Arbitrary<T[K]> }) =>
  fc.record(fields, { noNullPrototype: true });

// No word is reserved, so the language's own words are the hardest names.
const name = fc.oneof(
  fc.stringMatching(/^(~?[a-zé_][a-z0-9[\]-]{0,12}|[0-9]{1,3}|a~\{b\}c)$/).map(canonicalName),
  fc.constantFrom(...KEYWORDS, ...FLAGS, "doc", "rot0", "flip", "unchecked", "attrib", "1e3"),
  fc.constantFrom("if", "on", "weak", "read", "address", "write"),
);
const text = fc.string({ unit: fc.constantFrom(...'ab é~{}#;"\\\n\t'), minLength: 1 });
const number = fc.oneof(
  fc.integer({ min: -25600, max: 25600 }).map((it) => it / 100),
  fc.double({ min: -1e5, max: 1e5, noNaN: true }),
).map((it) => it + 0);
const points = (minLength: number, maxLength = 6) =>
  fc.array(fc.tuple(number, number), { minLength, maxLength }).map((it) => it.flat());
const condition = maybe(plain({ tag: name, needsTag: fc.boolean() }));
const colour = maybe(fc.constantFrom(...COLOURS));
const orientation = maybe(fc.constantFrom(...ORIENTATIONS));
const description = maybe(text);
const portPoints = few(plain({ port: name, points: points(1) }));
const connections = few(plain({ cell: name, port: name, condition }));

const names = few(name, 1);
const leaf = plain({ kind: fc.constant("leaf"), leaf: name });
const withOptional = (required: object, optional: object) =>
  fc.record({ ...required, ...optional }, {
    requiredKeys: Object.keys(required),
    noNullPrototype: true,
  });
const rule = withOptional({ target: name, value: leaf }, {
  condition: leaf,
  isWeak: fc.constant(true),
});
const memory = withOptional({ read: names, address: names }, {
  write: plain({ data: names, enable: name }),
});

const statement = fc.oneof(
  record("type", {
    condition,
    name,
    colour,
    ports: fc.uniqueArray(plain({ name, direction: fc.constantFrom(...DIRECTIONS) }), {
      selector: (port) => port.name,
    }),
    box: points(2, 2),
    portPoints,
    description,
    docUrl: maybe(text),
  }),
  record("signal", { name, colour, description }),
  record("category", { name, colour, description }),
  record("cell", {
    condition,
    name,
    type: name,
    orientation,
    box: maybe(points(2, 2)),
    portPoints,
    flags: few(fc.constantFrom(...FLAGS)),
    category: maybe(name),
    description,
    attributes: few(plain({ key: name, value: text.map((it) => it.trim()) })),
  }),
  record("wire", {
    condition,
    name,
    signal: maybe(name),
    unchecked: fc.boolean(),
    sources: connections,
    drains: connections,
    polylines: few(points(2)),
    description,
  }),
  record("alias", { of: fc.constantFrom("cell", "wire"), aliases: few(name, 1), target: name }),
  record("label", {
    text,
    colour,
    size: maybe(fc.double({ min: 0, max: 1000, noNaN: true })),
    orientation,
    position: points(1, 1),
    alignment: maybe(fc.constantFrom(...ALIGNMENTS)),
  }),
  record("logic", { condition, types: names, rules: few(rule, 1) }),
  record("memory", { condition, types: names, memory }),
  record("define", { name, value: fc.oneof(text, number.map(String)) }),
) as fc.Arbitrary<PlainStatement>;

Deno.test("any statements are read back as they were printed", async () => {
  await fc.assert(
    fc.property(few(statement), (all) => deepEqual(statementsOf(printStatements(all)), all)),
    { seed: 1, numRuns: 1000 },
  );
});

Deno.test("a netlist that is printed and read again gives the same outputs", () => {
  for (const text of [DEMO_TEXT, fixture("every_statement.nl"), fixture("awkward_names.nl")]) {
    deepEqual(outputs(printStatements(statementsOf(text))), outputs(text));
  }
});

Deno.test("cells take a line each, and a wire a line for each part", () => {
  equal(
    printStatements(statementsOf(
      "CELL a:t ROT90,flip @-1,0,0,2.125 -> k; cell b:t; wire ~{w}:s a.y -> b.in @0,0,1,1 @1,1,2,2;",
    )),
    "cell a:t rot90,flip @-1.00,0.00,0.00,2.125 ->k;\ncell b:t;\n\n" +
      "wire ~w:s\n\ta.y -> b.in\n\t@0.00,0.00,1.00,1.00\n\t@1.00,1.00,2.00,2.00;\n",
  );
});

Deno.test("what the language cannot hold is refused, not printed wrongly", () => {
  throws(() => printStatements([{ kind: "wire", name: "a b" }]), /cannot hold a space: "a b"/);
  throws(() => printStatements([{ kind: "label", text: "", position: [NaN, 0] }]), /number NaN/);
  throws(() => toPlain(analyse("wire w a.").files[0].statements[0]), /syntax error/);
});
