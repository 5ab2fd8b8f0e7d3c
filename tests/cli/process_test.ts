import { renderHtml, renderJs } from "../../render/mod.ts";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { times } from "../support/extremes.ts";
import { DEMO_FILES, DEMO_TEXT, fixture, read } from "../support/netlists.ts";
import { decodePng } from "../support/pictures.ts";
import {
  findProgram,
  MAIN,
  NLCONV,
  nlconv,
  run,
  scratch,
  SHELL_NLCONV,
  start,
  succeed,
  testWith,
  until,
} from "../support/programs.ts";
import { generate } from "../tools/generate.ts";

const BASH = findProgram("bash"),
  PRLIMIT = findProgram("prlimit"),
  SCRIPT = Deno.build.os === "linux" ? findProgram("script") : undefined;

Deno.test("a check says that all is well, with counts, on standard error", async () => {
  const { code, stdout, stderr } = await nlconv(DEMO_FILES);
  deepEqual([code, stdout, stderr], [0, "", "The netlist is fine: 9 types, 40 cells, 43 wires.\n"]);
});

Deno.test("standard input to standard output, and several outputs from one reading", async () => {
  equal((await nlconv(["--html"], { stdin: DEMO_TEXT })).stdout, renderHtml(read(DEMO_TEXT)));
  using folder = scratch({ "mes données/puce é.nl": DEMO_TEXT });
  const { stdout, stderr } = await nlconv(
    [
      "--js",
      "-",
      "--png-cells",
      "c.png.part",
      "--svg-wires=w é.svg",
      "--sv",
      "/dev/null",
      "--size",
      "64",
      "--",
      "mes données/puce é.nl",
    ],
    { ...folder, env: { LC_ALL: "tr_TR.UTF-8", LANG: "tr_TR.UTF-8" } },
  );
  deepEqual([stdout, stderr], [renderJs(read(DEMO_TEXT)), ""]);
  deepEqual(folder.list(), ["c.png.part", "mes données", "w é.svg"]);
  equal(decodePng(folder.bytes("c.png.part")).width, 64);
  deepEqual(folder.read("w é.svg").match(/<g id="\w+"/g), ['<g id="wires"']);
});

Deno.test("a pattern is expanded where the shell has not done it", async () => {
  using folder = scratch({ "src/b.nl": "cell c:t;", "src/a.nl": "type t;" });
  const limited = [Deno.execPath(), "run", "--no-prompt", "--allow-read=src", MAIN];
  match((await run([...limited, "src/*.nl"], folder)).stderr, /fine: 1 type, 1 cell/);
});

Deno.test("a Deno that is too old is told the version needed", async () => {
  for (const deno of ["1.46.3", "2.7.14", "2.8.1+abc", "2.8.2", "2.10.0", "3.0.0-rc.1"]) {
    const script = `Object.defineProperty(Deno, "version", { value: { deno: "${deno}" } });
      await import("${MAIN}");`;
    const { code, stderr } = await run([Deno.execPath(), "eval", script]);
    const isOld = /^(1|2\.7|2\.8\.1)/.test(deno);
    deepEqual([code, stderr.includes("Deno 2.8.2 or later is needed")], [Number(isOld), isOld]);
  }
});

Deno.test("--cond and --define reach the reader", async () => {
  const { stdout } = await nlconv(["--html", "--cond", "test", "--define", "html-title=Mine"], {
    stdin: fixture("every_statement.nl"),
  });
  match(stdout, /<title>Mine<[^]*id="c_spy"/);
});

Deno.test("errors give exit 1, and leave every output as it was", async () => {
  using folder = scratch({ "old.html": "old" });
  for (const [stdin, flag] of [["cell a:nope;", "--js"], ['define hdl-port "x";', "--sv"]]) {
    const { code, stderr } = await nlconv(["--html", "old.html", flag, "new", "--tiles", "map"], {
      ...folder,
      stdin,
    });
    equal(code, 1);
    match(stderr, /^<stdin>:1:8: error: [^]*\n1 error. Nothing was written.\n$/);
    deepEqual([folder.list(), folder.read("old.html")], [["old.html"], "old"]);
  }
});

Deno.test("errors stop at 50 and open inputs at 5, with a count of the rest", async () => {
  const errors =
    (await nlconv(["--all-warnings"], { stdin: times(60, (i) => `cell c${i}:t${i};`) })).stderr;
  deepEqual([errors.match(/error:/g)!.length, errors.split("\n").slice(-3)], [50, [
    "... and 10 more errors",
    "60 errors.",
    "",
  ]]);
  const stdin = `type t a; ${times(8, (i) => `cell c${i}:t;`)}`;
  const warnings = async (...flags: string[]) =>
    (await nlconv(flags, { stdin })).stderr.match(/warning:|3 more open inputs/g);
  deepEqual(await warnings(), [...Array(5).fill("warning:"), "3 more open inputs"]);
  deepEqual(await warnings("--all-warnings"), Array(8).fill("warning:"));
  equal(await warnings("--allow", "open-input", "--strict"), null);
});

Deno.test("--lint --strict passes the demo chip, and writes nothing for a finding unless it is allowed", async () => {
  match(
    (await nlconv(["--lint", "--strict", ...DEMO_FILES])).stderr,
    /^Compared 95 connections with the drawing; 20 could not/,
  );
  using folder = scratch({ "cut.nl": "type t y:out; cell a:t; wire w a.y @-1,1,-1,2 @-1,3,-1,4;" });
  const args = ["--lint", "--strict", "--js", "out.js", "cut.nl"];
  deepEqual([(await nlconv(args, folder)).code, folder.list()], [1, ["cut.nl"]]);
  deepEqual([(await nlconv([...args, "--allow", "wire-in-pieces"], folder)).code, folder.list()], [
    0,
    ["cut.nl", "out.js"],
  ]);
});

Deno.test("--diagnostics json writes nothing but JSON Lines, uncapped", async () => {
  const lines = async (args: string[], stdin?: string) =>
    (await nlconv(["--diagnostics", "json", ...args], { stdin })).stderr.trimEnd().split("\n").map((
      line,
    ) => JSON.parse(line));
  equal((await lines([], times(60, (i) => `cell c${i}:t${i};`))).length, 60);
  const [finding] = await lines(["--lint"], 'label "x" @5,5;');
  deepEqual([finding.code, finding.file, finding.range.start, finding.point], [
    "off-map",
    "<stdin>",
    { line: 1, column: 7 },
    { y: 5, x: 5 },
  ]);
  equal((await lines(["missing.nl"]))[0].code, "failure");
});

const REFUSALS: [args: string, code: number, message: RegExp][] = [
  ["missing.nl", 1, /Cannot read "missing.nl": no such file/],
  ["*.nll", 1, /Cannot read "\*.nll": no file matches it/],
  ["a.nl *.nl", 2, /"a.nl" is given twice/],
  ["--js b.txt b.*", 2, /would overwrite the netlist/],
  ["folder", 1, /"folder" has no \.nl files/],
  ["a.nl ./a.nl", 2, /"\.\/a.nl" is given twice, first as "a.nl"/],
  [
    "--html a.nl",
    2,
    /would overwrite the netlist "a.nl". Did you mean: nlconv --html netlist.html -- a.nl$/,
  ],
  ["--js ./b.txt b.txt", 2, /would overwrite the netlist/],
  ["--js link.js b.txt", 2, /would overwrite the netlist/],
  ["--js x --html ./x a.nl", 2, /--js and --html both write/],
  ["--png nowhere/x.png broken.txt", 1, /Cannot write "nowhere\/x.png": no such file/],
  ["--html folder broken.txt", 1, /Cannot write "folder": it is a folder/],
  ["--html folder", 1, /it is a folder. If it is the netlist, write --html netlist.html folder$/],
  ["--tiles b.txt broken.txt", 1, /not a folder/],
  ["--site folder broken.txt", 1, /"folder\/index.html" is not a map that nlconv wrote/],
  ["--site s --photo p=none.jpg broken.txt", 1, /Cannot read the photograph "none.jpg"/],
  ["--site s --photo p=b.txt a.nl", 1, /A browser cannot show/],
  ["--site s --photo p=folder a.nl", 1, /has no tiles/],
  ["--site s --photo p=x/{z}/{row} a.nl", 2, /template with \{z\}, \{y\} and \{x\}/],
  ["--svg x --region c:f0f a.nl", 2, /Unknown cell "f0f". Did you mean "ff0"\?/],
  ["--svg x --region c:port a.nl", 2, /"port" has no box/],
  ["--svg x --region w:clk a.nl", 2, /"clk" has no points/],
  ["--svg x --region 0,0,-2000,1 a.nl", 2, /1 to 65,536 pixels/],
  ["--wat", 2, /Unknown flag/],
];

for (const [args, exitCode, message] of REFUSALS) {
  Deno.test(`${args}: one line, and nothing is touched`, async () => {
    using folder = scratch({
      "a.nl": DEMO_TEXT,
      "b.txt": "wire w;",
      "broken.txt": "?",
      "folder/index.html": "mine",
    });
    Deno.symlinkSync("a.nl", folder.path("link.js"));
    const before = folder.list();
    const { code, stderr } = await nlconv(args.split(" "), folder);
    match(stderr, /^nlconv: .*\n$/);
    match(stderr.trimEnd(), message);
    deepEqual([code, folder.list(), folder.read("a.nl"), folder.read("folder/index.html")], [
      exitCode,
      before,
      DEMO_TEXT,
      "mine",
    ]);
  });
}

Deno.test("a figure of a cell, by its alias", async () => {
  const { bytes } = await nlconv([
    "--png",
    "--region",
    "c:lsb",
    "--size",
    "380",
    "--background",
    "white",
    ...DEMO_FILES,
  ]);
  const { width, height, data } = decodePng(bytes);
  deepEqual([width, height, [...data.subarray(0, 4)]], [380, 340, [255, 255, 255, 255]]);
});

Deno.test("replacing a file keeps its mode, and a link to it", async () => {
  using folder = scratch({ "real.js": "old" });
  Deno.chmodSync(folder.path("real.js"), 0o640);
  Deno.symlinkSync("real.js", folder.path("link.js"));
  await succeed([...NLCONV, "--js", "link.js", ...DEMO_FILES], folder);
  match(folder.read("real.js"), /^var wire_width/);
  deepEqual([
    Deno.statSync(folder.path("real.js")).mode! & 0o777,
    Deno.lstatSync(folder.path("link.js")).isSymlink,
  ], [0o640, true]);
});

Deno.test("a second run of --tiles touches only what changed, and deletes nothing", async () => {
  using folder = scratch({ "map/wires/6/mine.txt": "mine" });
  const tiles = (stdin: string) => succeed([...NLCONV, "--tiles", "map"], { ...folder, stdin });
  const inodes = () =>
    ["6/0/0", "0/0/0", "6/63/63"].map((tile) =>
      Deno.statSync(folder.path(`map/wires/${tile}.png`)).ino
    );
  await tiles("wire w @-1,1,-1,2;");
  const before = inodes();
  await tiles("wire w @-1,1,-1,3;");
  deepEqual(inodes().map((inode, i) => inode === before[i]), [false, false, true]);
  deepEqual([
    folder.read("map/wires/6/mine.txt"),
    folder.list("map"),
    folder.list("map/cells/6/9").length,
  ], ["mine", ["cells", "floorplan", "labels", "wires"], 64]);
});

Deno.test("--site replaces its own pages, and leaves other files", async () => {
  using folder = scratch({ "site/notes.txt": "mine" });
  for (const title of ["One", "Two"]) {
    await succeed(
      [...NLCONV, "--site", "site", "--define", `html-title=${title}`, ...DEMO_FILES],
      folder,
    );
  }
  deepEqual(folder.list("site"), ["elk.js", "index.html", "netlist.html", "notes.txt", "run.js"]);
  match(folder.read("site/index.html"), /<title>Two</);
});

/** How many outputs have begun to be written beside their places. */
async function draftsUnderWay(folder: ReturnType<typeof scratch>) {
  const sizeOf = (name: string) => Deno.stat(folder.path(name)).then((info) => info.size, () => 0);
  const sizes = await Promise.all(
    folder.list().filter((name) => name.endsWith(".part")).map(sizeOf),
  );
  return sizes.filter((size) => size > 1000).length;
}

for (const [signal, exitCode] of [["SIGINT", 130], ["SIGQUIT", 131], ["SIGTERM", 143]] as const) {
  Deno.test(`${signal} in mid-picture leaves the old file whole, and no other`, async () => {
    using folder = scratch({ "a.nl": generate(), "all.png": "old" });
    const child = start([...NLCONV, "--png", "all.png", "--size", "65536", "a.nl"], folder);
    await until(() => draftsUnderWay(folder));
    child.kill(signal);
    const { code, stderr } = await child.output();
    deepEqual([code, stderr.length, folder.list(), folder.read("all.png")], [exitCode, 0, [
      "a.nl",
      "all.png",
    ], "old"]);
  });
}

testWith(
  [PRLIMIT],
  "running out of room in mid-picture leaves all old files whole, and no other",
  async () => {
    using folder = scratch({ "a.nl": generate(), "all.png": "old", "c.js": "old" });
    const child = start(
      [...NLCONV, "--js", "c.js", "--png", "all.png", "--size", "65536", "a.nl"],
      folder,
    );
    // Set from the start, the limit would hit Deno's own caches too.
    await until(async () => await draftsUnderWay(folder) === 2);
    await succeed([PRLIMIT!, `--pid=${child.pid}`, "--fsize=1000"]);
    const { code, stderr } = await child.output();
    deepEqual([code, new TextDecoder().decode(stderr)], [
      1,
      'nlconv: Cannot write "all.png": file too large\n',
    ]);
    deepEqual([folder.list(), folder.read("all.png"), folder.read("c.js")], [
      ["a.nl", "all.png", "c.js"],
      "old",
      "old",
    ]);
  },
);

testWith(
  [BASH],
  "pipes: a closed one ends quietly, a named one is written directly, an endless one is refused",
  async () => {
    using folder = scratch({ "a.nl": generate() });
    const shell = (command: string) => run([BASH!, "-o", "pipefail", "-c", command], folder);
    for (const flag of ["--html", "--png"]) {
      const { code, stderr } = await shell(`${SHELL_NLCONV} ${flag} -- a.nl | head -c 10`);
      deepEqual([code, stderr], [0, ""]);
    }
    match(
      (await shell(
        `mkfifo pipe; cat pipe & ${SHELL_NLCONV} --js pipe <(echo 'wire w;'); wait; test -p pipe && echo kept`,
      )).stdout,
      /^var [^]*kept/,
    );
    match(
      (await shell(`yes 'wire w;' | ${SHELL_NLCONV}`)).stderr,
      /too large: the limit is 64 MiB/,
    );
  },
);

testWith(
  [SCRIPT],
  "on a terminal: the usage instead of waiting, colour, and progress",
  async () => {
    using folder = scratch({ "bad.nl": "cell a:t;" });
    const onTerminal = (args: string, before = "") =>
      run([SCRIPT!, "-qec", `${before} ${SHELL_NLCONV} ${args}`, "/dev/null"], {
        ...folder,
        env: { TERM: "xterm" },
      });
    const usage = await onTerminal("");
    deepEqual([usage.code, usage.stdout.includes("nlconv help")], [2, true]);
    ok((await onTerminal("bad.nl", "env -u NO_COLOR")).stdout.includes("\x1b[1;31merror:"));
    ok(!(await onTerminal("bad.nl")).stdout.includes("\x1b"));
    match(
      (await onTerminal(`--png x.png --size 999 ${DEMO_FILES[0]}`)).stdout,
      /Drawing \[#+\] 100%/,
    );
    for (const args of ["bad.nl", `--png x.png --size 99 ${DEMO_FILES[0]}`]) {
      ok(!(await onTerminal(args, "env -u NO_COLOR TERM=dumb")).stdout.includes("\x1b"), args);
    }
    match((await onTerminal(`--png -- ${DEMO_FILES[0]}`)).stdout, /would garble the terminal/);
  },
);

Deno.test("a signal that comes as a write ends still stops the process", async () => {
  using folder = scratch({
    "late.ts": `import { withCleanUp } from "${new URL(
      "../../lib/io/destination.ts",
      import.meta.url,
    )}";
      await withCleanUp(() => {
        Deno.kill(Deno.pid, "SIGTERM");
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
      });
      await new Promise((resolve) => setTimeout(resolve, 5000));`,
  });
  equal((await run([Deno.execPath(), "run", "-A", "late.ts"], folder)).code, 143);
});
