import { analyse, numberSpans, type Span } from "../../lib/mod.ts";
import { textIn } from "../../lib/source/source.ts";
import { deepEqual, equal } from "../support/assert.ts";

/** The text of every span in a statement, by its path. */
function spansIn(text: string) {
  const found: Record<string, string> = {};
  const walk = (part: unknown, path: string) => {
    if (typeof part !== "object" || !part) return;
    if ("source" in part) found[path] = textIn(part as Span);
    for (const [key, inner] of Object.entries(part)) {
      if (key !== "source") walk(inner, path ? `${path}.${key}` : key);
    }
  };
  walk(analyse(`# Before\n${text} # After\n`).files[0].statements[0], "");
  equal(found.span, text);
  delete found.span;
  return found;
}

Deno.test("each part of a type has a span", () => {
  deepEqual(spansIn('TYPE:-x t:red a ~y:out @0,0, 1,1 a@0,1 "one" "two" doc "url" ;'), {
    "keyword": "TYPE",
    "condition": ":-x",
    "name": "t",
    "colour": "red",
    "ports.0.name": "a",
    "ports.1.name": "~y",
    "ports.1.direction": "out",
    "box": "@0,0, 1,1",
    "portPoints.0.port": "a",
    "portPoints.0.coordinates": "@0,1",
    "description": '"one" "two"',
    "docUrl": '"url"',
  });
});

Deno.test("each part of a cell has a span", () => {
  deepEqual(spansIn('cell c:t rot90 , flip @0,0,1,1 a@0,1 spare comp ->apu "d" attrib "k=v";'), {
    "keyword": "cell",
    "name": "c",
    "type": "t",
    "orientation": "rot90 , flip",
    "box": "@0,0,1,1",
    "portPoints.0.port": "a",
    "portPoints.0.coordinates": "@0,1",
    "flags.0": "spare",
    "flags.1": "comp",
    "arrow": "->",
    "category": "apu",
    "description": '"d"',
    "attributes.0.span": '"k=v"',
  });
});

Deno.test("each part of a wire has a span", () => {
  deepEqual(spansIn('wire w:clk unchecked a.y\n\t-> b . ~in:x @0,0,1,1 @2,2,3,3 "d";'), {
    "keyword": "wire",
    "name": "w",
    "signal": "clk",
    "unchecked": "unchecked",
    "sources.0": "a.y",
    "arrow": "->",
    "drains.0": "b . ~in",
    "drains.0.condition": ":x",
    "polylines.0": "@0,0,1,1",
    "polylines.1": "@2,2,3,3",
    "description": '"d"',
  });
});

Deno.test("each part of the other statements has a span", () => {
  deepEqual(
    ["alias wire a ~{b} -> w;", 'label "a" "b":red 2 rot0 @1,2 top-left;', "define n -1.5;"]
      .map((text) => Object.values(spansIn(text)).sort()),
    [
      ["->", "a", "alias", "w", "wire", "~{b}"],
      ['"a"', '"a" "b"', "2", "@1,2", "label", "red", "rot0", "top-left"],
      ["-1.5", "define", "n"],
    ],
  );
});

Deno.test("each number of a list has a span, with its sign", () => {
  const [wire] = analyse("wire w @-1.50,+2, # a, comment\n - 3,4;").files[0].statements;
  const spans = wire.kind === "wire" ? numberSpans(wire.polylines[0]) : [];
  deepEqual(spans.map(textIn), ["-1.50", "+2", "- 3", "4"]);
});
