import { analyse, type Occurrence, positionAt, readNetlist } from "../../lib/mod.ts";
import { textIn } from "../../lib/source/source.ts";
import { deepEqual, equal, ok } from "../support/assert.ts";
import { fixture, printed } from "../support/netlists.ts";

const described = (occurrences: readonly Occurrence[]) =>
  occurrences.map(({ kind, name }) => `${kind} ${textIn(name)}`);

/** The lines of all that is the same thing as the name at the `|`. */
function linesOfSame(marked: string) {
  const { files, symbols } = analyse(marked.replace("|", ""));
  const found = symbols.occurrencesOf(symbols.at(files[0].source, marked.indexOf("|"))!);
  return found.map(({ name }) => positionAt(name.source, name.start).line);
}

Deno.test("every kind of reference is found", () => {
  const { symbols } = analyse(`
    type t a y:out @0,0,1,1 a@0,0; signal s; category k;
    cell c:t y@0,0 -> k; wire w:s c.y -> c.a; alias wire v -> w;
    define hdl-port "c"; define hdl-noprefix-cells "t\\t~" "u"; define hdl-real-signals " s ";
    define title "c";`);
  deepEqual(
    described(symbols.definitions).join(),
    "type t,port a,port y,signal s,category k,cell c,wire w,wire v",
  );
  deepEqual(
    described(symbols.references).join(),
    "port a,type t,port y,category k,signal s,cell c,port y,cell c,port a,wire w," +
      'cell c,type t,type ~" "u,signal s',
  );
});

Deno.test("a port is told from another type's port of the same name", () => {
  const text = "type p a;\ntype q a;\ncell c:p;\ncell d:q;\nwire v -> c.|a;\nwire w -> d.a;";
  deepEqual(linesOfSame(text), [1, 5]);
});

Deno.test("names are found in every spelling, and in what a condition drops", () => {
  deepEqual(linesOfSame("type t a;\ncell ~|c:t;\nwire:debug w -> ~{c}.a;\ncell:x d:t;"), [2, 3]);
  const { netlist, symbols } = analyse(
    "type p a; type q a; cell:x c:p; cell:-x c:q; wire w -> c.a:x;",
  );
  equal(netlist!.cells[0].type.name, "q");
  const [definition, ...others] = symbols.definitionsOf(symbols.references.at(-1)!);
  deepEqual([definition.owner?.name, others], ["p", []]);
});

Deno.test("names are found before, in and after a half-typed line", () => {
  const text = "type t a y:out;\ncell |c:t;\nwire w c.y -> c.\nwire v ? c.a;\ncell d:t rot9 ->";
  deepEqual(linesOfSame(text), [2, 3, 3, 4]);
  const { netlist, files } = analyse(text.replace("|", ""));
  equal(netlist, undefined);
  deepEqual(files[0].statements.map((it) => it.isComplete), [true, true, false, false, false]);
});

Deno.test("every beginning of a file has an analysis, which agrees with readNetlist", () => {
  const text = fixture("every_statement.nl");
  for (let length = 0; length <= text.length; length++) {
    const part = text.slice(0, length), { diagnostics, symbols, files } = analyse(part);
    equal(printed(diagnostics), printed(readNetlist(part).diagnostics));
    for (const it of [...symbols.definitions, ...symbols.references]) {
      ok(it.name.start >= it.statement.span.start && it.name.end <= it.statement.span.end);
      equal(symbols.at(files[0].source, it.name.start), it);
    }
  }
});

Deno.test("only a file that has changed is parsed again, and its neighbours' errors follow", () => {
  const inputs = (type: string) => [
    { name: "a.nl", content: `type ${type};` },
    { name: "b.nl", content: new TextEncoder().encode("cell c:t;") },
  ];
  const first = analyse(inputs("t")), second = analyse(inputs("u"), {}, first);
  equal(second.files[1], first.files[1]);
  ok(second.files[0] !== first.files[0]);
  deepEqual(second.diagnostics.map((it) => it.code), ["unknown-type"]);
  equal(analyse(inputs("t"), {}, second).netlist!.cells.length, 1);
});
