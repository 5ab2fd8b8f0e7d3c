import * as fc from "npm:fast-check@5.0.1";
import { renderJs } from "../../render/mod.ts";
import { deepEqual, doesNotMatch, equal, ok } from "../support/assert.ts";
import { fixture, read } from "../support/netlists.ts";
import { generate } from "../tools/generate.ts";

const GLOBALS =
  "wire_width, cell_types, cell_cats, cells_cn, wires_cn, cells_grp, wires_grp, qtree";
const load = (text: string) => new Function(`${renderJs(read(text))}; return { ${GLOBALS} };`)();
const bar = (text: string) => `<span style="text-decoration:overline">${text}</span>`;

Deno.test("the tables have what the existing map reads", () => {
  const map = load(`${fixture("every_statement.nl")} wire W0 @-1,1,-1,2;`);
  equal(map.wire_width, 1);
  deepEqual(map.cell_types.gate, { h: "GATE", a: "t_gate", d: "Two<br>lines." });
  equal(map.cell_types.inv.u, "https://example.org/types#inv");
  deepEqual(map.cell_cats, {
    logic: { h: "LOGIC", a: "f_logic", d: "Größe × 2" },
    unseen: { h: "UNSEEN", a: "f_unseen" },
  });
  deepEqual(Object.keys(map.cells_cn), ["g1", "first", "~{größe}", "g2", "rest"]);
  deepEqual(map.cells_cn.rest, {
    h: "REST",
    a: "c_rest",
    t: "inv",
    f: "logic",
    l: [-40, 40, -44, 44],
  });
  deepEqual(map.cells_cn.first, { p: "g1" });
  deepEqual(map.wires_cn["~{w}[0]"], {
    h: `${bar("W")}[0]`,
    a: "w_-126_-123_w-125_-91_0-93_",
    d: "Slanted.",
    l: [[-11, 4, -11, 10], [-11, 6, -30, 9, -30, 30]],
  });
  deepEqual([map.cells_grp.größe, map.wires_grp.w0, map.wires_grp.strong], [["g1"], [
    "W0",
    "~{w}[0]",
  ], undefined]);
});

Deno.test("awkward names are keys, and a javascript: URL is left out", () => {
  const { cells_cn, cell_types, wires_grp } = load(fixture("awkward_names.nl"));
  deepEqual(Object.keys(cells_cn), ["__proto__", "same", "toString"]);
  ok(Object.hasOwn(wires_grp, "__proto__"));
  equal(cell_types.constructor.u, undefined);
  equal(load('type t doc "a\\"<b>";').cell_types.t.u, "a%22%3Cb%3E");
});

Deno.test("any text survives as text", async () => {
  const text = fc.string({
    unit: fc.oneof(
      fc.constantFrom("</script>", "<!--", "&lt;", "\u2028", "\0"),
      fc.string({ unit: "grapheme", maxLength: 1 }),
    ),
  });
  await fc.assert(
    fc.property(text, (description) => {
      const source = `category k "${description.replace(/["\\]/g, "\\$&").replaceAll("~", "~~")}";`;
      doesNotMatch(renderJs(read(source)), /<\/script|<!--/i);
      const html = load(source).cell_cats.k.d ?? "";
      doesNotMatch(html, /[<>]/);
      equal(
        html.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&"),
        description.normalize("NFC"),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("the quadtree finds every cell and wire, and splits only full nodes", () => {
  const { qtree, cells_cn, wires_cn } = load(`${generate()} wire diagonal @-1,1,-255,255;`);
  const leavesAt = (node, y: number, x: number, depth = 0) => {
    if (y < node.p[0] || y > node.p[2] || x < node.p[1] || x > node.p[3]) return [];
    return node.d
      ? node.d.flatMap((child) => leavesAt(child, y, x, depth + 1))
      : [{ ...node, depth }];
  };
  const holdsAt = (y: number, x: number, test: (leaf) => boolean) => {
    const leaves = leavesAt(qtree, y, x);
    return leaves.length > 0 && leaves.every(test);
  };
  const cells = Object.entries<{ l: number[] }>(cells_cn);
  const wires = Object.entries<{ l: number[][] }>(wires_cn);
  ok(cells.length > 1000 && wires.length > 1000);
  for (const [name, { l }] of cells) {
    ok(holdsAt(l[0], l[1], (leaf) => leaf.c.includes(name)), name);
    ok(holdsAt(l[0], l[1], (leaf) => leaf.depth === 6 || leaf.c.length + leaf.w.length <= 64));
  }
  for (const [name, { l }] of wires) {
    ok(l.length > 0, name);
    for (const [y, x] of l) ok(holdsAt(y + 0.039, x, (leaf) => leaf.w.includes(name)), name);
  }
  ok(!leavesAt(qtree, -30, 200)[0].w.includes("diagonal"));
  deepEqual(load("wire w @-1,1,-1,2;").qtree, { p: [-256, 0, 0, 256], c: [], w: ["w"] });
});
