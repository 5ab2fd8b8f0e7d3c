import type { Code } from "../../lib/mod.ts";

const INV = "type t in y:out; cell a:t;";
const LOGIC = "type s a:out b:out c:out; cell s:s; type t in y:out; logic t: y = !in; " +
  "cell i:t; cell j:t;";
const DRAWN =
  "type g a b y:out z:out @-6,0,0,4 a@-1,0 b@-2,0 y@-1,4 z@-2,4; cell c:g rot0 @-16,10,-10,14;";

/** These need a project file, a photograph or another file, and have tests of their own. */
export const PROJECT_CODES = [
  "looks-like-type",
  "looks-turned",
  "invalid-project",
  "invalid-module",
  "unknown-module-port",
  "module-direction",
  "invalid-hex",
] as const;

/**
 * For each code, a netlist whose second line has that mistake, and what the message or its notes
 * must say.
 */
export const MISTAKES: Record<
  Exclude<Code, typeof PROJECT_CODES[number]>,
  [text: string | Uint8Array, says: string]
> = {
  "not-a-netlist": ["\nmodule top(input a);\n  assign y = !a;\nendmodule\n", "Verilog"],
  "guessed-encoding": [Uint8Array.of(10, 35, 0xe9, 10), "Windows-1252"],
  "merge-conflict": [
    "\n<<<<<<< ours\nwire w;\n||||||| base\nwire w;\n=======\nwire w;\n>>>>>>> theirs\n",
    "Keep one side",
  ],
  "invalid-character": ["\nwire w = ;", '"="'],
  "invalid-comment": ["\nwire w; // it's; a wire", '"#"'],
  "invalid-number": ["\nwire w @1e-3,0,1,1;", "Write 0.001"],
  "unterminated-string": ['\nsignal s "oops;\nwire w:s;', "no closing quote"],
  "limit-exceeded": ["\nwire w @0,0,0,100001;", "100,000"],
  "unexpected-token": ["type t;\ncell a:t rot09;", 'Did you mean "rot90"?'],
  "missing-semicolon": ["type t;\ncell a:t\ncell b:t;", 'Missing ";"'],
  "unknown-statement": ["type t y:out;\ncel a:t; wire w a.y;", 'Did you mean "cell"?'],
  "unknown-colour": ["\ntype t:grey;", 'Did you mean "gray"?'],
  "unknown-direction": [
    "\ntype t y:output; cell a:t; wire w a.y;",
    "in, out, tri, inout, out0, out1 or nc",
  ],
  "invalid-box": ["type t;\ncell a:t rot0 @-1,0,1;", "found 3 numbers"],
  "invalid-points": ["\nwire w @-1,0;", "two or more pairs"],
  "unknown-code": ["\n# nlconv: allow open-imput\nwire w;", 'Did you mean "open-input"?'],
  "duplicate-name": ["type t; cell ~a:t;\ncell ~{a}:t;", "first defined at <input>:1:14"],
  "duplicate-port": ["type t a\n a;", "first declared at <input>:1:8"],
  "unknown-type": ["type nand2;\ncell c:nadn2;", 'Did you mean "nand2"?'],
  "unknown-signal": ["signal clock; signal data;\nwire w:power;", '"clock" and "data"'],
  "unknown-category": ["type t; category apu;\ncell a:t -> APU;", 'Did you mean "apu"?'],
  "unknown-cell": ["type t y:out; cell temu:t;\nwire w tume.y;", 'Did you mean "temu"?'],
  "unknown-wire": ["wire ~reset;\nalias wire r -> reset;", 'Did you mean "~reset"?'],
  "unknown-port": [`${INV}\nwire w a.y -> a.clock;`, '"in" and "y"'],
  "alias-too-early": [
    "type t;\nalias cell old -> late;\ncell late:t;",
    "below the definition at <input>:3:6",
  ],
  "alias-in-wire": [`${INV} alias cell b -> a;\nwire w b.y;`, 'Write "a"'],
  "stray-points": ["type t ~q:out @-1,0,0,1\nq@-1,0;", 'Did you mean "~q"?'],
  "invalid-scale": ['\ndefine png-scale "big";', "using 1"],
  "unknown-name": [`${INV}\nlogic t: y = ~in;`, 'write "!in"'],
  "rule-for-input": [`${INV}\nlogic t: in = 0;`, "for an output"],
  "duplicate-logic": [`${INV} logic t: y = in;\nlogic t: y = !in;`, "statement at <input>:1:34"],
  "unreachable-rule": [`${INV} logic t: y = 0 if in,\ny = 1 if !!in;`, "earlier rule"],
  "logic-loop": [`${INV} logic t: y = h,\nh = y & in;`, 'itself, through "h"'],
  "invalid-weak": [`${INV}\nlogic t: y = 1 weak;`, "Only a port that can let go"],
  "invalid-memory": [`${INV}\nmemory t: read y, address in, write in in if in;`, "whole word"],
  "same-signal": [
    `${LOGIC} wire x s.a -> i.in; wire m i.y -> j.in;\nwire ~x j.y;`,
    '~x = !m, by the "t"',
  ],
  "opposite-output": [
    `type f q:out ~q:out; logic f: q = 1, ~q = 0; ${
      [..."abcdefghij"].map((it) => `cell ${it}:f; wire ${it} ${it}.q;`).join("")
    }\ncell z:f; wire z z.~q;`,
    "10 of the 11",
  ],
  "bus-conflict": [
    `${LOGIC} type z in on y:tri; logic z: y = in if on; cell p:z; cell q:z; ` +
    "wire a s.a -> p.in; wire b s.b -> q.in; wire e s.c -> p.on i.in; wire m i.y -> j.in; " +
    "wire f j.y -> q.on;\nwire bus p.y q.y;",
    '"q.y" drives b while f',
  ],
  "outputs-differ": [
    `${LOGIC} type b in y:out; logic b: y = in; cell k:b; wire a s.a -> i.in k.in;\nwire w i.y k.y;`,
    '"i.y" drives !a',
  ],
  "out-as-tri": [
    "type s a:out b:out; cell s:s; logic t: y = 1 if en; cell i:t; cell j:t;\ntype t en y:out; " +
    "wire a s.a -> i.en; wire b s.b -> j.en; wire w unchecked i.y j.y;",
    '"i.y" fights "j.y" on wire "w"',
  ],
  "odd-bit": [
    "type s a:out; type h en y:tri; type l en y:tri; logic h: y = 1 if en; logic l: y = 1 if !en; " +
    "cell s:s; cell i:h; cell j:h; cell k:l; wire a s.a -> i.en j.en k.en; " +
    "wire d[0] i.y; wire d[1] j.y;\nwire d[2] k.y;",
    'the enable of "k.y" is inverted, unlike that of 2 other bits',
  ],
  "input-as-source": [`${INV}\nwire w a.in;`, 'after "->"'],
  "output-as-drain": ["type t p:inout; cell a:t;\nwire w -> a.p;", "counts as both"],
  "nc-connected": ["type t x:nc; cell a:t;\nwire w a.x;", '"a.x"'],
  "port-connected-twice": [`${INV} wire v a.y;\nwire w a.y;`, 'two wires: "v" and "w"'],
  "mixed-sources": [
    "type t l:out0 h:tri; cell a:t;\nwire w a.l a.h;",
    '"a.l" (out0) and "a.h" (tri)',
  ],
  "multiple-outputs": ["type t y:out z:tri; cell a:t;\nwire w a.z a.y;", "UNCHECKED"],
  "open-input": ["type t p:inout;\ncell a:t;", '"a.p"'],
  "inverter-inputs-differ": [
    `${INV} cell b:t; wire v -> a.in;\nwire w a.y b.y -> b.in;`,
    '"b.in" is on "w"',
  ],
  "missed-port": [`${DRAWN}\nwire w c.y @-12,14,-12,20;`, 'It is drawn to "c.z"'],
  "swapped-ports": [
    `${DRAWN}\nwire v c.y @-12,14,-12,20;\nwire w c.z @-11,14,-11,20;`,
    '"c.y" and "c.z" are swapped',
  ],
  "wrong-orientation": [
    `${DRAWN.replace("cell", "\ncell")}\nwire w c.y @-11,10,-11,5;`,
    "its wires fit rot0,flip",
  ],
  "unlisted-port": [
    `${DRAWN}\nwire w c.y @-11,14,-11,16,-8,16,-8,8,-12,8,-12,10;`,
    'ends on "c.b"',
  ],
  "foreign-port": [
    `${DRAWN} wire v c.z @-12,14,-12,15;\nwire w c.y @-11,14,-11,20,-20,20,-20,14,-12,14;`,
    'ends on "c.z", which is on another wire',
  ],
  "floating-wire": ["\nwire w @-1,1,-1,5;", "lists no port"],
  "missing-orientation": [
    `${DRAWN.replace("cell c:g rot0", "\ncell c:g")} wire w c.y @-11,10,-11,5;`,
    "write rot0,flip",
  ],
  "keyword-as-port": ['type vdd y:out\ndefine hdl-module "chip";', "missing at <input>:1:15"],
  "unused-condition": ["\nwire:debug w;", 'Did you mean "debug"?'],
  "misspelt-define": ["\ndefine png-scael 6;", 'Did you mean "png-scale"?'],
  "repeated-attribute": ['type t; cell c:t attrib "sv:N=1"\n"sv:N=2";', "set at <input>:1:25"],
  "missing-glyph": ['\nlabel "時計 clk é" 4 @-26,4;', 'lacks "時" and "計"'],
  "wire-in-pieces": ["type t y:out; cell c:t;\nwire w c.y @-1,1,-1,5 @-1,5.5,-1,9;", "gap of 0.5"],
  "box-size": ["type s @-1,0,0,1; type l @-1,0,0,2;\ncell c:s rot0 @-5,5,-4,7;", 'would fit "l"'],
  "same-box": ["type t; cell a:t rot0 @-2,1,-1,2;\ncell b:t rot0 @-1,2,-2,1.05;", '"b" and "a"'],
  "no-source": [`${INV}\nwire w -> a.in;`, "drains and no source"],
  "off-map": ['\nlabel "x" @20,-30;', "swapped: Y comes first. Did you mean -30,20?"],
  "hdl-name-clash": ["wire a2~a1;\nwire ~a2a1;", "\\~{a2a1}"],
  "hdl-wide-vector": ["wire d[0];\nwire d[65536];", "scalar"],
  "hdl-no-keeper": ["type p io:inout; cell port:p;\nwire w port.io;", "test bench"],
  "hdl-real-sources": [
    'define hdl-real-signals "s"; signal s; type t a:tri b:tri; cell c:t;\nwire w:s c.a c.b;',
    "several",
  ],
  "hdl-unknown-name": ['type macro;\ndefine hdl-noprefix-cells "marco";', 'Did you mean "macro"?'],
  "hdl-left-out": ['define hdl-real-signals "s"; signal s;\nwire w:s;', "stay open"],
  "hdl-bus-not-held": ["type t y:tri; cell c:t;\nwire w c.y;", "0 in Verilator"],
  "hdl-real-inout": [
    'define hdl-real-signals "s"; signal s; type p io:inout; cell port:p;\nwire w:s port.io;',
    '"port.io"',
  ],
  "hdl-invalid-define": ['type t; cell pins:t;\ndefine hdl-port "pisn";', 'Did you mean "pins"?'],
  "hdl-invalid-parameter": ['type t;\ncell a:t attrib "sv:two words=1";', '"two words"'],
};
