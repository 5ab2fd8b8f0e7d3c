import { deepEqual, equal, match } from "../support/assert.ts";
import { CHROMIUM, drawn, launch } from "../support/browser.ts";
import { commitAll, GIT, git } from "../support/git.ts";
import { DEMO_TEXT, edited } from "../support/netlists.ts";
import { NLCONV, nlconv, scratch, serve, succeed, testWith } from "../support/programs.ts";

const REVISED = edited(
  DEMO_TEXT,
  "sum0.y -> ff0.d",
  "sum0.y",
  "sum0.a cy0.b",
  "sum0.a cy0.b ff0.d",
  "@-247,162,-237,174",
  "@-247,142,-237,154",
);

Deno.test("--diff-json has a line for each difference, and differences are no failure", async () => {
  using folder = scratch({ "old/a.nl": DEMO_TEXT, "more.txt": "wire gone;", "new.nl": REVISED });
  const { code, stdout } = await nlconv([
    "--against",
    "old",
    "--against",
    "more.txt",
    "--diff-json",
    "--",
    "new.nl",
  ], folder);
  const [pin, ...rest] = stdout.trim().split("\n").map((line) => JSON.parse(line));
  deepEqual(
    [code, pin.change, pin.kind, pin.pin, pin.old, pin.new, pin.oldPlace.file, pin.newPlace.file],
    [0, "reconnected", "pin", "ff0.d", "next[0]", "c[0]", "old/a.nl", "new.nl"],
  );
  deepEqual(rest.map((it) => [it.change, it.old, it.new]), [["removed", "gone", null], [
    "moved",
    "fix",
    "fix",
  ]]);
  const overwriting = await nlconv(
    ["--against", "more.txt", "--diff", "more.txt", "new.nl"],
    folder,
  );
  deepEqual([overwriting.code, folder.read("more.txt")], [2, "wire gone;"]);
});

Deno.test("a report links to the published map only if its URL is absolute", async () => {
  using folder = scratch({ "old.nl": DEMO_TEXT, "new.nl": REVISED });
  const maps = { "https://m.example/": "https://m.example/", "/map/": "http://127.0.0.1:8080/" };
  for (const [defined, linked] of Object.entries(maps)) {
    const flags = ["--against", "old.nl", "--define", `map-url=${defined}`, "--diff", "-"];
    const { stdout } = await nlconv([...flags, "new.nl"], folder);
    equal(/\[map\]\((.*?)\?/.exec(stdout)?.[1], linked);
  }
});

Deno.test("errors in the old netlist are shown, and nothing is written", async () => {
  using folder = scratch({ "old.nl": "cell a:t;", "new.nl": "" });
  const { code, stderr } = await nlconv(
    ["--against", "old.nl", "--diff", "out.md", "new.nl"],
    folder,
  );
  match(stderr, /^old.nl:1:8: error[^]*the old netlist has errors/);
  deepEqual([code, folder.list()], [1, ["new.nl", "old.nl"]]);
});

testWith([GIT], "git:REV reads the same inputs as they were", async () => {
  using folder = scratch({
    "chip/nlconv.json": '{"conditions": ["then"]}',
    "chip/a b.nl": "type t y:out; cell c:t; wire:then w c.y;",
    "chip/gone.nl": "wire gone;",
  });
  await commitAll(folder.cwd);
  Deno.removeSync(folder.path("chip/gone.nl"));
  folder.write("chip/nlconv.json", "{}");
  folder.write("chip/new.nl", "cell d:t;");
  const status = await git(folder.cwd, "status", "--short");
  const run = (revision: string, ...inputs: string[]) =>
    nlconv(["--against", `git:${revision}`, "--diff", "--", ...inputs], {
      cwd: folder.path("chip"),
    });

  for (const input of [".", "nlconv.json", "../chip"]) {
    const { stdout } = await run("HEAD", input);
    match(
      stdout,
      /`c.y` was on `w`, and is on no wire \(`HEAD:chip\/a b.nl:1`[^]*Added cell `d`[^]*Removed wire `gone`/,
    );
  }
  match((await run("HEAD", "*.nl")).stdout, /1 cell added. 1 wire removed/);
  match((await run("HEAD", "a b.nl", "new.nl")).stdout, /1 cell added.\n/);
  match((await run("HEAD", "new.nl")).stderr, /git:HEAD has none of these inputs/);
  match((await run("nope", ".")).stderr, /git:nope: there is no such revision/);
  match((await run("--output=x", ".")).stderr, /no such revision/);
  equal(await git(folder.cwd, "status", "--short"), status);
});

/** The report's first line, or else the refusal. */
async function sinceHead(cwd: string, ...inputs: string[]) {
  const { stdout, stderr } = await nlconv(["diff", "git:HEAD", ...inputs], { cwd });
  return stdout.split("\n")[0] || stderr;
}

const ONE_ADDED = "**No pin reconnected.** 1 wire added.";

testWith([GIT], "git:REV reads a submodule as it was, or says that it cannot", async () => {
  using folder = scratch({ "lib/a.nl": "wire a;", "chip/b.nl": "wire b;" });
  const chip = folder.path("chip");
  await commitAll(folder.path("lib"));
  await commitAll(chip);
  await git(chip, "-c", "protocol.file.allow=always", "submodule", "add", "../lib", "lib");
  await commitAll(chip);
  folder.write("chip/lib/a.nl", "wire a; wire c;");
  await commitAll(`${chip}/lib`);
  equal(await sinceHead(chip, "."), ONE_ADDED);
  equal(await sinceHead(chip, "lib/*.nl", "b.nl"), ONE_ADDED);

  Deno.removeSync(`${chip}/lib`, { recursive: true });
  equal(await sinceHead(chip, "."), "**No pin reconnected.** 1 wire removed.");
  Deno.removeSync(`${chip}/.git/modules`, { recursive: true });
  match(await sinceHead(chip, "."), /submodule "lib" was then at a commit that this clone lacks/);
  // This is how a clone without its submodules looks.
  Deno.mkdirSync(`${chip}/lib`);
  equal(await sinceHead(chip, "."), "The netlists do not differ.");
  folder.write("chip/lib/a.nl", "wire a;");
  match(await sinceHead(chip, "."), /submodule "lib"/);
});

testWith(
  [GIT],
  "git:REV follows a link as it was, and refuses one that leads outside",
  async () => {
    using folder = scratch({
      "repo/chip/nlconv.json": '{"files": ["lib/*.nl"]}',
      "repo/v1/a.nl": "wire a;",
      "repo/v2/a.nl": "wire a; wire b;",
      "outside/a.nl": "wire a;",
    });
    const repo = folder.path("repo"), link = `${repo}/chip/lib`;
    const relink = (target: string) => {
      Deno.removeSync(link);
      Deno.symlinkSync(target, link);
    };
    Deno.symlinkSync("v1", `${repo}/latest`);
    Deno.symlinkSync("../latest", link);
    await commitAll(repo);
    relink("../v2");
    for (const input of ["chip", "chip/lib", "chip/lib/a.nl"]) {
      equal(await sinceHead(repo, input), ONE_ADDED, input);
    }
    relink("../../outside");
    match(await sinceHead(repo, "chip"), /"chip\/lib\/a.nl" leads by a link to .* is outside/);
  },
);

testWith([GIT], "git:REV takes no folder's name for a pattern", async () => {
  using folder = scratch({ "br[1]/repo/v[2]/a.nl": "wire a;" });
  await commitAll(folder.path("br[1]/repo"));
  folder.write("br[1]/repo/v[2]/b.nl", "wire b;");
  for (const input of [".", "*.nl"]) {
    equal(await sinceHead(folder.path("br[1]/repo/v[2]"), input), ONE_ADDED, input);
  }
});

Deno.test("many reconnected pins are counted, unless all are asked for", async () => {
  const cells = Array.from({ length: 600 }, (_, i) => `c${i}`);
  const unwired = `type t y:tri; ${cells.map((it) => `cell ${it}:t;`).join("")}`;
  using folder = scratch({
    "old.nl": `${unwired} wire w;`,
    "new.nl": `${unwired} wire w ${cells.map((it) => `${it}.y`).join(" ")};`,
  });
  const report = (...flags) => succeed([...NLCONV, "diff", "old.nl", "new.nl", ...flags], folder);
  const [short, whole] = [await report(), await report("--list-all")];
  match(short, /^\*\*600 pins reconnected[^]*\n- 100 more pins: reconnected\n$/);
  deepEqual([short, whole].map((it) => it.match(/was on/g)!.length), [500, 600]);
});

testWith(
  [CHROMIUM],
  "the map lists the changes, shows the old as a ghost, and follows a save",
  async () => {
    using folder = scratch({ "old.nl": DEMO_TEXT, "new.nl": REVISED });
    await using server = await serve([...NLCONV, "--against", "old.nl", "new.nl"], folder);
    await using browser = await launch();
    const { page, problems } = await browser.open(server.url);
    await page.goto(server.url);
    await drawn(page);
    deepEqual(await page.locator("#changes li").allTextContents(), [
      '"ff0.d" was on "next[0]", and is on "c[0]"',
      'Changed the box of cell "fix" from "-247,162,-237,174" to "-247,142,-237,154"',
    ]);
    await page.click("#changes >> text=fix");
    equal(await page.textContent("#selection h2"), "fix cell");
    const [was, is] = await Promise.all(
      ["was", "is"].map((it) => page.locator(`path.${it}`).boundingBox()),
    );
    equal(Math.round((was!.x - is!.x) / is!.width * 12), 20);
    folder.write("new.nl", DEMO_TEXT);
    await page.waitForSelector("#changes >> text=None.");
    deepEqual([await page.locator("path.was").count(), problems], [0, []]);
  },
);
