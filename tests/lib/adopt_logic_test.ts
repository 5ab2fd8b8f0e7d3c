import { Misfit, translateLogic } from "../../lib/compare/adopt_logic.ts";
import type { PortMap } from "../../lib/match/port_map.ts";
import { printStatements, readNetlist } from "../../lib/mod.ts";
import { equal, match, ok } from "../support/assert.ts";

/** `ports` is written as the report's dictionary is. Gives the logic for `a`, or the refusal. */
function translate(text: string, ports: string) {
  const { types: all, cells } = readNetlist(text).netlist!;
  const types = ["a", "b"].map((name) => all.find((it) => it.name === name)!);
  const terminals = (side: number) =>
    ports.split(" ").map((pair) =>
      pair.split("=")[side].split("+").map((name) =>
        types[side].ports.find((it) => it.name === name)
      )
    );
  try {
    const entry = { types, terminals } as unknown as PortMap;
    return printStatements(translateLogic(entry, cells)).replace(/\s+/g, " ").trim();
  } catch (error) {
    ok(error instanceof Misfit);
    return error.message;
  }
}

const LATCH = "type b d en q:out nq:out; logic b: q = d if en, nq = !q;";

Deno.test("an output that A lacks becomes a helper with a free name, or is dropped", () => {
  equal(
    translate(`${LATCH} type a q e x:out;`, "q=d e=en x=nq"),
    "logic a: q_2 = q if e, x = !q_2;",
  );
  equal(translate(`${LATCH} type a i e x:out;`, "i=d e=en x=q"), "logic a: x = i if e;");
});

Deno.test("a pin that is drawn twice is read once, and driven twice", () => {
  const text = `${LATCH} type a i e1 e2 x:out y:out; cell u:a;`, ports = "i=d e1+e2=en x+y=q";
  equal(translate(`${text} wire w -> u.e2;`, ports), "logic a: x = i if e2, y = i if e2;");
  match(translate(`${text} wire w -> u.e2; wire v -> u.e1;`, ports), /but differ in "u"/);
  const doubled = "type b r s q:out; logic b: q = 0 if r, q = 1 if s; type a i x:out;";
  match(translate(doubled, "i=r+s x=q"), /can never apply/);
});

Deno.test("an input without a counterpart is refused on either side", () => {
  match(translate(`${LATCH} type a i x:out;`, "i=d x=q"), /B's port "en" has no counterpart/);
  match(
    translate(`${LATCH} type a i e r x:out; cell u:a; wire w -> u.r;`, "i=d e=en x=q"),
    /its input "r" has no counterpart/,
  );
});

Deno.test("a latch does not become a tri-state driver, nor the reverse", () => {
  equal(translate(`${LATCH} type a i e x:tri;`, "i=d e=en x=q"), "logic a: q = i if e, x = q;");
  const driver = "type b d en y:tri; logic b: y = d if en;", ports = "i=d e=en x=y";
  equal(translate(`${driver} type a i e x:inout;`, ports), "logic a: x = i if e;");
  match(translate(`${driver} type a i e x:out;`, ports), /"x" is "out", but B's is "tri"/);
});

Deno.test("a memory is translated with its rules", () => {
  const ram = "type b a0 we d:inout; memory b: read q, address a0, write d if we;";
  equal(
    translate(`${ram} logic b: d = q if !we; type a s w io:inout;`, "s=a0 w=we io=d"),
    "memory a: read q, address s, write io if w; logic a: io = q if !w;",
  );
});
