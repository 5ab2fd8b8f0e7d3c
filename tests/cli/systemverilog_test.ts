// `--sv` on projects with modules and memories.

import { equal, match, ok } from "../support/assert.ts";
import { ROOT } from "../support/netlists.ts";
import { nlconv, scratch } from "../support/programs.ts";

Deno.test("--sv writes a project with a module flat, with its memory loaded", async () => {
  const { stdout, code } = await nlconv([`${ROOT}fixtures/computer`, "--sv", "-"]);
  equal(code, 0);
  match(stdout, /\\rom\.words \[\d+\] = \d+'h/);
  match(stdout, /bit \\cpu\//);
});

Deno.test("--sv-flat writes any netlist flat", async () => {
  const { stdout } = await nlconv([`${ROOT}fixtures/demo`, "--sv-flat", "--sv", "-"]);
  ok(stdout.includes("always @(tick$)") && !stdout.includes("_inst"));
});

Deno.test("--sv does not overwrite a file that fills a memory", async () => {
  using folder = scratch({
    "chip.nl": "type rom a y:out; memory rom: read y, address a; cell m:rom;",
    "nlconv.json": '{ "files": ["chip.nl"], "simulation": { "load": { "m": "rom.hex" } } }',
    "rom.hex": "1 0",
  });
  const { stderr } = await nlconv([folder.path("nlconv.json"), "--sv", folder.path("rom.hex")]);
  match(stderr, /fills a memory/);
  equal(Deno.readTextFileSync(folder.path("rom.hex")), "1 0");
});
