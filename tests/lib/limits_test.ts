import { LIMITS } from "../../lib/limits.ts";
import { lint, readNetlist } from "../../lib/mod.ts";
import { renderHtml, renderSv } from "../../render/mod.ts";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { EXTREMES, times } from "../support/extremes.ts";
import { brief, printed, read } from "../support/netlists.ts";

const AT_SIZE: Record<string, [limit: number, text: (size: number) => string]> = {
  "a name": [LIMITS.nameLength, (size) => `wire ${"n".repeat(size)};`],
  "a coordinate": [LIMITS.coordinate, (size) => `wire w @0,0,-${size},0;`],
  "a label": [LIMITS.labelSize, (size) => `label "x" ${size} @0,0;`],
  "png-scale": [LIMITS.scale, (size) => `define png-scale ${size};`],
};

for (const [what, [limit, text]] of Object.entries(AT_SIZE)) {
  Deno.test(`${what} may reach its limit, but not pass it`, () => {
    deepEqual(readNetlist(text(limit)).diagnostics, []);
    deepEqual(brief(readNetlist(text(limit + 1)).diagnostics), ["1 limit-exceeded"]);
  });
}

Deno.test("too many bytes, and too many placed ports, are refused", () => {
  const half = { name: "half.nl", content: new Uint8Array(LIMITS.inputBytes / 2 + 1) };
  match(printed(readNetlist([half, half]).diagnostics), /^half\.nl:1:1: error: .*64 MiB/);
  const list = (make: (i: number) => string) => times(4000, make, " ");
  const square = `type t ${list((i) => `p${i}`)}; ${list((i) => `cell c${i}:t;`)}`;
  deepEqual(brief(readNetlist(square).diagnostics), ["1 limit-exceeded"]);
});

Deno.test("reading stops at the limits of statements and of errors", () => {
  const statements = readNetlist("define a;".repeat(LIMITS.statements + 9)).diagnostics;
  deepEqual(statements.map((it) => it.message), ["Too many statements: the limit is 1,000,000"]);
  const { diagnostics } = readNetlist("?;".repeat(2 * LIMITS.errors));
  deepEqual([diagnostics.length, diagnostics.at(-1)!.code], [LIMITS.errors + 1, "limit-exceeded"]);
});

Deno.test("a wire of 100,000 drains is read, linted and exported whole", () => {
  const netlist = read(EXTREMES["one wire of 100,000 drains"]());
  deepEqual(lint(netlist), { diagnostics: [], compared: 100_001, skipped: 0 });
  equal(renderSv(netlist).text!.split(".a(w)").length - 1, 100_000);
});

Deno.test("a cell's entry does not repeat a large wire", () => {
  const size = (count: number) =>
    renderHtml(read(
      EXTREMES["10,000 cells on one spot"](count).replace(/wire.*/g, "") +
        `wire bus unchecked ${
          Array.from({ length: count }, (_, i) => `c${i}.y`).join(" ")
        } -> c0.a;`,
    )).length;
  ok(size(2000) < 2.2 * size(1000));
});

Deno.test("each of 10,000 cells on one spot is one finding", () => {
  const { diagnostics } = lint(read(EXTREMES["10,000 cells on one spot"]()));
  deepEqual([diagnostics.length, new Set(diagnostics.map((it) => it.code))], [
    9999,
    new Set(["same-box"]),
  ]);
});

Deno.test("each of 10,000 unknown names on one line gets its hint, and a short excerpt", () => {
  const { diagnostics } = readNetlist(EXTREMES["10,000 unknown names"]());
  deepEqual(
    diagnostics.map((it) => it.notes[0].message),
    diagnostics.map((_, i) => `Did you mean "gate_${i}"?`),
  );
  equal(diagnostics.length, 10_000);
  ok(printed([diagnostics[5000]]).length < 600);
});

Deno.test("each of 10,000 missing semicolons is one error", () => {
  const { diagnostics } = readNetlist(EXTREMES["10,000 missing semicolons"]());
  deepEqual(
    brief(diagnostics),
    Array.from({ length: 10_000 }, (_, i) => `${i + 1} missing-semicolon`),
  );
});

Deno.test("a bus of 150,000 drivers is held while none of their enables is on", () => {
  const all = (text: (i: number) => string, between = " ") => times(150_000, text, between);
  const netlist = read(
    `type t e y:tri; logic t: y = 1 if e; wire bus ${all((i) => `c${i}.y`)};` +
      all((i) => `cell c${i}:t; wire e${i} -> c${i}.e;`),
  );
  const [, driven] = /\.driven\((.*?)\)/.exec(renderSv(netlist, { portable: true }).text!)!;
  equal(driven, all((i) => `e${i}`, " | "));
});
