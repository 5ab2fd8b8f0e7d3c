import { applyPatch } from "npm:diff@9.0.0";
import * as fc from "npm:fast-check@5.0.1";
import { parseRename } from "../../lib/cli/flags/rename.ts";
import { busesSplitBy } from "../../lib/edit/buses.ts";
import { unifiedDiff } from "../../lib/edit/unified_diff.ts";
import { LIMITS } from "../../lib/limits.ts";
import { analyse, applyRenames } from "../../lib/mod.ts";
import { equal, throws } from "../support/assert.ts";

const rename = (content: string, renames: string, keepAlias = false) =>
  applyRenames([{ name: "a.nl", content }], renames.split(" ").map(parseRename), { keepAlias })[0]
    .content;

const CHIP = "type t a b ~y:out; cell u:t; cell v:t; wire u u.~y -> v.a u.b; # u v";

Deno.test("renames happen at once, each in its own namespace", () => {
  equal(
    rename(CHIP, "c:u=v c:v=u t:t=s p:t.a=b p:t.b=a"),
    "type s b a ~y:out; cell v:s; cell u:s; wire u v.~y -> u.b v.a; # u v",
  );
});

Deno.test("a rename reaches every spelling, dropped conditions and defines", () => {
  equal(
    rename(
      'type t ~y:out; cell ~u:t ~{y}@0,0; wire:x w ~{u}.~y~; define hdl-port "~u"; # ~u',
      "c:~{u}=n p:t.~y=z",
    ),
    'type t z:out; cell n:t z@0,0; wire:x w n.z; define hdl-port "n"; # ~u',
  );
});

Deno.test("the old name can stay as an alias, after its statement's comment", () => {
  equal(
    rename("wire a; # first\r\nwire b; wire c;", "w:a=x w:b=y", true),
    "wire x; # first\r\nalias wire a -> x;\r\nwire y;\r\nalias wire b -> y; wire c;",
  );
  equal(
    rename("wire:x a;\nwire:-x a;", "w:a=b", true),
    "wire:x b;\nwire:-x b;\nalias wire a -> b;",
  );
});

const REFUSALS = [
  [CHIP, "c:u=v", /^EditError: a.nl:1:35: Cannot rename the cell "u" to "v": that name is taken/],
  [CHIP, "c:u=x c:v=x", /"u" would get that name too/],
  [CHIP, "c:u=x c:u=y", /renamed twice/],
  [CHIP, "c:uu=x", /Unknown cell "uu". Did you mean "u"/],
  [CHIP, "p:t.y=x", /Type "t" has no port "y". Did you mean "~y"/],
  [CHIP, "p:s.a=x", /Unknown type "s"/],
  [CHIP, "p:t.a=b", /taken/],
  [CHIP, "w:u=a/b", /cannot hold "\/"/],
  [CHIP, "c:u=v c:v=u", /would stay as an alias/, true],
  ["wire a; wire:x b;", "w:a=b", /taken/],
  ["wire:x a;", "w:a=b", /has a condition/, true],
  ['type t a "text";', "p:t.a=doc", /read as a keyword/],
  ["type s a; type t a; cell:x c:s; cell:-x c:t; wire w -> c.a;", "p:s.a=b", /port of "s" and "t"/],
] as const;

for (const [text, renames, message, keepAlias] of REFUSALS) {
  Deno.test(`${renames} is refused: ${message.source}`, () => {
    throws(() => rename(text, renames, keepAlias), message);
  });
}

Deno.test("a diff, applied, gives the new text", () => {
  const text = fc.string({
    unit: fc.constantFrom("a\n", "b\n", "\n", "c"),
    maxLength: 40,
    size: "max",
  });
  fc.assert(
    fc.property(text, text, (a, b) => equal(applyPatch(a, unifiedDiff("f", a, b)), b)),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("a name that ends in [] renames each bit of a bus", () => {
  equal(
    rename("type t a[0] a[1]; wire ~d[0]; wire ~{d}[10]; wire d[0];", "w:~d[]=e[] p:t.a[]=b[]"),
    "type t b[0] b[1]; wire e[0]; wire e[10]; wire d[0];",
  );
  throws(() => rename("wire d[0];", "w:d[]=e"), /ends in "\[\]"/);
  throws(() => rename("wire d[0];", "w:x[]=e[]"), /Unknown wire "x\[\]"/);
});

Deno.test("a rename that splits a bus is told from one that does not", () => {
  const { symbols } = analyse("wire d[0]; wire d[1]; wire one[0];");
  const split = (renames: string) => busesSplitBy(renames.split(" ").map(parseRename), symbols);
  equal(
    split("w:d[0]=e[0]").join(),
    'This splits the bus "d[]", which has 2 bits. To rename them all, write "d[]=NEW[]".',
  );
  equal(split("w:d[0]=e[0] w:d[1]=f[1]").length, 1);
  for (const whole of ["w:d[0]=e[0] w:d[1]=e[1]", "w:d[0]=d[2]", "w:one[0]=x"]) {
    equal(split(whole).length, 0);
  }
});

Deno.test("a rename is refused while some of the text cannot be read", () => {
  throws(
    () =>
      rename(
        "wire w;\n<<<<<<< a\nalias wire x -> w;\n=======\nalias wire y -> w;\n>>>>>>> b\n",
        "w:w=v",
      ),
    /a.nl:2:1: Cannot rename .* merge conflict/,
  );
  throws(() => rename("wire w;".padEnd(LIMITS.inputBytes + 1), "w:w=v"), /the limit is 64 MiB/);
});
