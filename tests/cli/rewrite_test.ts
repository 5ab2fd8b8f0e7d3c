import { deepEqual, equal, match } from "../support/assert.ts";
import { DEMO_TEXT, edited } from "../support/netlists.ts";
import { findProgram, nlconv, scratch, succeed, testWith } from "../support/programs.ts";

Deno.test("--fix mends slips, says so, and leaves guesses and the exit status to the check", async () => {
  using folder = scratch({ "a.nl": "signal s “x” // y\r\nwire w:z @.5,0,1,1;" });
  const { code, stderr } = await nlconv(["--fix", "."], folder);
  equal(folder.read("a.nl"), 'signal s "x"; # y\r\nwire w:z @0.5,0,1,1;');
  match(stderr, /^a.nl:1:10: fix: Use straight[^]*Changed 2 lines in 1 file\.\n.*unknown-signal/);
  equal(code, 1);
});

Deno.test("only with --lint does the text follow the drawing, and only once", async () => {
  const wrong = edited(
    DEMO_TEXT,
    "ff0.q -> tu0.in",
    "ff0.~q -> tu0.in",
    "ff0.~q -> td0",
    "ff0.q -> td0",
  );
  using folder = scratch({ "a.nl": wrong });
  match((await nlconv(["--fix", "a.nl"], folder)).stderr, /^No file needs a change/);
  equal((await nlconv(["--lint", "--fix", "--strict", "a.nl"], folder)).code, 0);
  equal(folder.read("a.nl"), DEMO_TEXT);
  match((await nlconv(["--lint", "--fix", "a.nl"], folder)).stderr, /^No file needs a change/);
});

const FILES = {
  "a.nl": Uint8Array.from("type t y:out;\r\ncell u:t; # \xe9\r\n", (it) => it.charCodeAt(0)),
  "sub/b.nl": "wire w u.y;",
  "nlconv.json": '{ "defines": { "hdl-port": "u" } } // u\n',
};

testWith(
  [findProgram("patch")],
  "--dry-run writes nothing, and its diff does the same",
  async () => {
    using real = scratch(FILES), dry = scratch(FILES);
    const contents = (folder) => Object.keys(FILES).map(folder.bytes), before = contents(dry);
    const args = ["--rename", "c:u=pins", "--keep-alias", "."];
    match((await nlconv(args, real)).stderr, /Renaming 1 cell\.\nChanged 4 lines in 3 files/);
    equal(real.read("nlconv.json"), '{ "defines": { "hdl-port": "pins" } } // u\n');
    const { bytes } = await nlconv([...args, "--dry-run"], dry);
    deepEqual(contents(dry), before);
    await succeed(["patch", "-p0", "--binary"], { ...dry, stdin: bytes });
    deepEqual(contents(dry), contents(real));
  },
);

Deno.test("a rename that one file cannot hold changes none", async () => {
  using folder = scratch(FILES);
  const { code, stderr } = await nlconv(["--rename", "c:u=φ", "."], folder);
  match(stderr, /^nlconv: a.nl:2:6: This file is in Windows-1252/);
  deepEqual([code, folder.read("sub/b.nl")], [1, FILES["sub/b.nl"]]);
});
