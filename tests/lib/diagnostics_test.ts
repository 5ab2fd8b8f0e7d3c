import { CATALOGUE, diagnosticRecord, formatDiagnostic, lint, readNetlist } from "../../lib/mod.ts";
import { NameFinder } from "../../lib/names/nearest.ts";
import { renderSv } from "../../render/mod.ts";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { MISTAKES, PROJECT_CODES } from "../support/mistakes.ts";
import { brief, printed } from "../support/netlists.ts";

const diagnose = (text: string) => readNetlist(text).diagnostics;
const errors = (text: string) => brief(diagnose(text).filter((it) => it.severity === "error"));

const NETLIST_CODES = Object.entries(CATALOGUE).filter(([code]) => !PROJECT_CODES.includes(code));

for (const [code, severity] of NETLIST_CODES) {
  Deno.test(`${code} is reported alone, at its line, with its hint`, () => {
    const [content, says] = MISTAKES[code];
    const { netlist, diagnostics } = readNetlist([{ name: "<input>", content }], {
      conditions: code === "unused-condition" ? ["debgu"] : [],
    });
    const portable = code === "hdl-left-out" || code === "hdl-bus-not-held";
    const later = netlist
      ? [...lint(netlist).diagnostics, ...renderSv(netlist, { portable }).diagnostics]
      : [];
    const isBackground = (other: string) =>
      other === "open-input" || code.startsWith("inverter") && other === "no-source";
    const found = [...diagnostics, ...later].filter((it) =>
      it.code === code || !isBackground(it.code)
    );
    deepEqual(brief(found), [`${code === "unused-condition" ? 1 : 2} ${code}`], printed(found));
    equal(found[0].severity, severity);
    ok(printed(found).includes(says), printed(found));
  });
}

const ONE_MISTAKE = {
  "a misspelt type, with wires on its cell":
    "type inv a y:out; cell c:ivn; wire v c.y; wire w -> c.a;",
  "a misspelt definition, used often": "type ivn; cell a:inv; cell b:inv; cell c:inv;",
  "a broken cell, with a wire and an alias":
    "type t y:out; cell c:t @1,,2; wire w c.y; alias cell d -> c;",
  "a cell without its type": "cell c; wire w c.y;",
  "a broken type, whose later ports are used": "type t a, y:out; cell c:t; wire w c.y;",
  "a type without its semicolon": "type t y:out\ncell c:t;\nwire w c.y;",
  "a wire without its semicolon":
    "type t y:out z:out; cell c:t;\nwire v c.y\nwire w c.z;\nalias wire x -> w;",
  "a missing semicolon within a line": "type t y:out; cell a:t cell b:t; wire w b.y;",
  "an alias without its semicolon": "wire v;\nalias wire a -> v\nwire w;\nalias wire b -> w;",
  "a statement hidden by a broken one": "type t y:out; cell a:t @1,, cell b:t; wire w b.y;",
  "a space in a name": "type not_x1; cell a:not x1;",
  "a wire pasted twice": "type t y:out; cell c:t; wire w c.y; wire w c.y;",
  "a cell defined twice, with other ports":
    "type s a:out; type t b:out; cell c:s; cell c:t; wire w c.b;",
  "an alias of an unknown cell, on a wire": "alias cell a -> ghost; wire w a.y;",
  "a name in quotes": 'type t y:out; cell "c":t; wire w c.y;',
  "a stray semicolon in a wire": "type t a y:out; cell c:t; wire w c.y; -> c.a;",
};

for (const [name, text] of Object.entries(ONE_MISTAKE)) {
  Deno.test(`one error for ${name}`, () =>
    equal(diagnose(text).length, 1, printed(diagnose(text))));
}

Deno.test("every independent mistake is reported, in order of file and place", () => {
  const { diagnostics } = readNetlist([
    { name: "z.nl", content: "wire w ghost.y;\ncell b:nope rot0 @1,,2;\ntype t:pinkish y:outt" },
    { name: "a.nl", content: "cell a:t\ncell c:t\nwire v a.q c.r;" },
  ]);
  deepEqual(brief(diagnostics), [
    "1 unknown-cell",
    "2 unknown-type",
    "2 unexpected-token",
    "3 unknown-colour",
    "3 unknown-direction",
    "3 missing-semicolon",
    "1 missing-semicolon",
    "2 missing-semicolon",
    "3 unknown-port",
    "3 unknown-port",
  ]);
});

Deno.test("a syntax error excuses only the names that it may have spoilt", () => {
  for (
    const text of [
      "type t y:out; cell a:t; wire w ghost.y a.;",
      "signal clk ?; cell a:clk;",
      'signal "clk"; cell a:clk;',
      "type t y:out; cell a:t; wire v a.q ?; wire w a.q;",
    ]
  ) equal(errors(text).length, 2, text);
});

const MISPLACED = {
  "rot09": /Unknown orientation "rot09"[^]*Did you mean "rot90"/,
  "rot45": /rot0, rot90, rot180 or rot270/,
  "R90": /Unknown orientation/,
  "rot0 flip": /followed by ",flip"/,
  "rot0 spare": /Flags .* follow the box/,
  "virtaul": /Flags .* follow the box/,
  "spore": /has no port "spore"[^]*Did you mean "spork"/,
};

Deno.test("a word before the box that is no port is named for what it was meant as", () => {
  for (const [words, says] of Object.entries(MISPLACED)) {
    const found = diagnose(`type t spork:out @-1,0,0,1; cell a:t ${words} @-1,0,0,1;`);
    equal(found.length, 1, printed(found));
    match(printed(found), says);
  }
  deepEqual(diagnose("type t rot45:out; cell a:t rot45@-1,0;"), []);
});

Deno.test("an alias of a later alias, or of itself, is too early", () => {
  deepEqual(errors("wire w;\nalias wire a -> b;\nalias wire b -> w;"), ["2 alias-too-early"]);
  match(printed(diagnose("alias wire a -> a;")), /"a" is an alias of itself/);
  equal(new NameFinder(["b", "B"]).nearest("b"), "B");
});

Deno.test("other notations for active low are led to the overbar", () => {
  for (const name of ["/rd", "!rd", "\\rd", "¬rd", "rd#", "rd*", "rd'"]) {
    for (const text of [`wire ${name} a.y;\nwire v;`, `cell ${name}:t;`]) {
      const found = diagnose(`type t y:out; cell a:t;\n${text}`);
      equal(found.length, 1, printed(found));
      match(printed(found), /write "~rd"/);
    }
  }
  deepEqual(diagnose("wire ce# a comment\n;"), []);
});

Deno.test("a keyword among ports warns without the lint only where it is laid out as a statement", () => {
  const codes = (text: string) => {
    const { netlist, diagnostics } = readNetlist(text);
    return [brief(diagnostics), brief(lint(netlist!).diagnostics)];
  };
  deepEqual(codes('type t y:out\nSignal clk "Clock";'), [["2 keyword-as-port"], []]);
  deepEqual(codes("type t y:out\n  signal clk;"), [[], ["2 keyword-as-port"]]);
  deepEqual(codes("type t\nsignal:out;"), [[], ["2 keyword-as-port"]]);
  deepEqual(codes("type t y:out signal clk;"), [[], []]);
});

Deno.test("what a condition drops must still parse, and its absence is explained", () => {
  deepEqual(errors("cell:never a:t @1,2,3;"), ["1 invalid-box"]);
  match(printed(diagnose("type:sim t; cell a:t;")), /only with --cond sim/);
});

Deno.test("a type that swallows the next statement is pointed out", () => {
  match(printed(diagnose("type s a\ntype t b;\ncell c:t;")), /lacks its ";" at <input>:1:9/);
});

Deno.test("boxes and points of every wrong shape", () => {
  deepEqual(
    errors(
      'type t p @1,2,3 p@1;\ncell c:t @1,2,3,4 @1,2,3,4;\nlabel "x" @1,2,3,4;\nwire w @1,2,3;',
    ),
    [
      "1 invalid-box",
      "1 invalid-points",
      "2 invalid-box",
      "3 invalid-points",
      "4 invalid-points",
    ],
  );
  deepEqual(errors('label "x" -1 @0,0;\nwire w @1,2 3,4;'), [
    "1 invalid-number",
    "2 unexpected-token",
  ]);
});

const PASTED = {
  "signal s “text”;": /Curly quote "“" \(U\+201C\)[^]*straight quotes/,
  'signal s "text”;': /curly quote does not close it/,
  "signal s 'text';": /double quotes/,
  "wire w @−1,0,1,1;": /dash "−" \(U\+2212\)[^]*plain "-"/,
  "wire w @–1,0,1,1;": /dash "–" \(U\+2013\)/,
  "category a-b; type t; cell c:t -> a–b;": /dash "–"/,
  "category k; type t; cell c:t → k;": /arrow "→"[^]*Type "->"/,
  "wire v; /* wire w;\n */": /starts with "#"/,
  "wire w\u200b;": /Invisible character U\+200B/,
  "\x1b[32mwire\x1b[0m w;": /colour code/,
  "wire w @.5,0,1,1;": /starts with a digit[^]*Write 0\.5/,
  "wire w @0,0,1,-1.5E3;": /no exponent[^]*Write 1500/,
  "define png-scale 1e1;": /Write 10\b/,
  'label "x" .5 @0,0;': /Write 0\.5/,
  "wire w;\n=======\nwire v;\n>>>>>>> theirs": /merge conflict/,
};

for (const [text, message] of Object.entries(PASTED)) {
  Deno.test(`the cause and the cure of ${JSON.stringify(text)}`, () => {
    const found = diagnose(text);
    equal(new Set(found.map((it) => it.code)).size, 1, printed(found));
    match(printed(found), message);
  });
}

Deno.test("the caret stands under the mistake, past tabs and wide letters", () => {
  equal(
    printed(diagnose('signal s;\n\tsignal 名 "\x1b"; wire w:clk;')),
    [
      '<input>:2:23: error: Unknown signal "clk" [unknown-signal]',
      '  2 |     signal 名 "␛"; wire w:clk;',
      "    |                           ^~~",
      '  note: The netlist has "s" and "名"',
    ].join("\n"),
  );
});

Deno.test("colour comes only when asked for, and a record has ranges", () => {
  const [diagnostic] = diagnose("wire w;\nwire w;");
  ok(formatDiagnostic(diagnostic, { colour: true }).includes("\x1b[1;31merror:"));
  const range = (line: number) => ({ start: { line, column: 6 }, end: { line, column: 7 } });
  deepEqual(diagnosticRecord(diagnostic), {
    code: "duplicate-name",
    severity: "error",
    message: 'The wire name "w" is taken',
    file: "<input>",
    range: range(2),
    notes: [{ message: "It was first defined here", file: "<input>", range: range(1) }],
  });
});

Deno.test("an allow comment holds for its own statement only", () => {
  const text = `type t p;
    # nlconv: allow same-box, open-input because it is unfinished
    cell a:t;
    cell b:t;
    cell c:t # nlconv: allow open-input
      ;
    cell d:t; # nlconv: allow open-input
    cell e:t "# nlconv: allow open-input";`;
  deepEqual(brief(diagnose(text)), ["4 open-input", "8 open-input"]);
  deepEqual(brief(diagnose("# nlconv: allow unknown-type\ncell a:t;")), [
    "1 unknown-code",
    "2 unknown-type",
  ]);
});

Deno.test("the nearest name is still found when the exhaustive search has spent its budget", () => {
  const finder = new NameFinder(Array.from({ length: 20_000 }, (_, i) => `cell_${i}_out`));
  for (let i = 10_000; i < 10_200; i++) {
    equal(finder.nearest(`clel_${i}_out`), `cell_${i}_out`);
    equal(finder.nearest(`cell_${i}_otu`), `cell_${i}_out`);
  }
  equal(finder.nearest("unrelated"), undefined);
});
