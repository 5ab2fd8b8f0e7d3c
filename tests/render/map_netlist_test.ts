import { lint } from "../../lib/mod.ts";
import { renderSite } from "../../render/mod.ts";
import { buildLayer, partIn } from "../../render/scene/build.ts";
import { LAYERS } from "../../render/scene/shapes.ts";
import { coneOf, highlightedInCone } from "../../render/site/app/netlist/cone.ts";
import { unpack } from "../../render/site/app/netlist/unpack.ts";
import { packChip } from "../../render/site/pack.ts";
import { deepEqual, doesNotMatch, equal, match } from "../support/assert.ts";
import { DEMO_TEXT, fixture, named, read } from "../support/netlists.ts";

const inBrowser = (netlist) => unpack(JSON.parse(JSON.stringify(packChip(netlist, undefined))));
const NETLISTS = [read(DEMO_TEXT), read(fixture("every_statement.nl"))];

Deno.test("the browser builds the same scenes as the pictures have", () => {
  for (const netlist of NETLISTS) {
    const unpacked = inBrowser(netlist);
    for (const layer of LAYERS) deepEqual(buildLayer(unpacked, layer), buildLayer(netlist, layer));
  }
});

Deno.test("each field that the map has holds the model's value", () => {
  for (const netlist of NETLISTS) {
    const seen = new Set(), missing = new Set(), added = new Set();
    const compare = (own, model, path) => {
      if (typeof own !== "object") return equal(own, model, path);
      if (seen.size === seen.add(own).size) return;
      for (const key in model) if (!(key in own)) missing.add(key);
      for (const key in own) {
        if (key in model) compare(own[key], model[key], `${path}.${key}`);
        else added.add(key);
      }
    };
    compare(inBrowser(netlist), netlist, "netlist");
    deepEqual([...added].sort(), ["file", "line"]);
    deepEqual([...missing].sort(), [
      "allowances",
      "attributes",
      "cells",
      "conditions",
      "defines",
      "span",
      "unchecked",
    ]);
  }
});

Deno.test("a site publishes no source text, even beside a finding", async () => {
  const netlist = read(`type t a; cell c:t; label "l" @-1,1; wire w -> c.a; # private remark`);
  const [map, reference] = (await renderSite(netlist, { findings: lint(netlist).diagnostics }))
    .map(({ bytes }) => new TextDecoder().decode(bytes));
  match(map, /has drains and no source/);
  doesNotMatch(map + reference, /private remark/);
});

Deno.test("a cone stops at a crowded wire until it is asked to follow it", () => {
  const sinks = Array.from({ length: 300 }, (_, i) => `s${i}`);
  const { cells } = inBrowser(read(
    `type t a y:out; cell osc:t; ${sinks.map((it) => `cell ${it}:t;`).join("")}
     wire clk osc.y -> ${sinks.join(".a ")}.a;`,
  ));
  const osc = named(cells, "osc"),
    out = { root: osc, flow: "out", depth: 5, followed: [] } as const;
  deepEqual(coneOf(out).branches.map(({ ends }) => ends), ["crowded"]);
  deepEqual(highlightedInCone(out), [osc]);
  equal(coneOf({ ...out, root: named(cells, "s0").pins[0].wire! }).cells.length, 300);
  equal(highlightedInCone({ ...out, followed: ["clk"] }).length, 2 + 300);
  deepEqual(coneOf({ ...out, root: named(cells, "s7"), flow: "in" }).cells, [osc]);
});

Deno.test("a part of the scene keeps each cell whose box, name or port reaches into it", () => {
  const netlist = read(`type t a; cell inside:t rot0 @-12,12,-18,18; cell far:t rot0 @-90,90,-99,99;
    cell flat:t rot0 @-20.05,10,-20.1,20; cell by_port:t rot0 @-50,50,-59,59 a@-15,15;`);
  const { cells } = partIn({ minY: -20, minX: 10, maxY: -10, maxX: 20 }, netlist);
  deepEqual(cells.map(({ name }) => name), ["by_port", "flat", "inside"]);
});
