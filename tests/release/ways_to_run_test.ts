// Each way to run nlconv must find its workers, its WASM, its font and its bundles from another
// folder.

import { tmpdir } from "node:os";
import { ENTRY_POINTS } from "../../.tasks/bundle.ts";
import { MODULES_LOADED_BY_URL } from "../../.tasks/run.ts";
import { deepEqual, doesNotMatch, equal, match, ok } from "../support/assert.ts";
import { CHROMIUM, drawn, launch } from "../support/browser.ts";
import { SAMPLE, xmlz } from "../support/deroute.ts";
import { writeDie } from "../support/die.ts";
import { utf8 } from "../support/encodings.ts";
import { DEMO_TEXT, read, ROOT } from "../support/netlists.ts";
import { quartered } from "../support/photos.ts";
import { decodePng, pngBytes } from "../support/pictures.ts";
import {
  exists,
  findProgram,
  MAIN,
  NLCONV,
  run,
  scratch,
  serve,
  succeed,
  testWith,
} from "../support/programs.ts";

const DENO = Deno.execPath(), NPM = findProgram("npm");
/** Large enough to start workers. */
const LABELS = await pngBytes(read(DEMO_TEXT), { layers: ["labels"], size: 2100 });
const task = (
  ...args: string[]
) => [DENO, "task", "--quiet", "--config", `${ROOT}deno.json`, ...args];

async function assertDoesEveryJob(nlconv: string[], folder: ReturnType<typeof scratch>) {
  folder.write("chip.nl", DEMO_TEXT);
  await succeed([
    ...nlconv,
    "--png-labels",
    "labels.png",
    "--size",
    "2100",
    "--jobs",
    "2",
    "--site",
    "site",
    "chip.nl",
  ], folder);
  ok(LABELS.equals(folder.bytes("labels.png")) && decodePng(LABELS).data.some(Boolean));
  await succeed([...NLCONV, "--site", "expected", "chip.nl"], folder);
  deepEqual(folder.list("site"), folder.list("expected"));
  for (const page of folder.list("expected")) {
    ok(folder.read(`site/${page}`) === folder.read(`expected/${page}`), `${page} differs`);
  }
  await using server = await serve([...nlconv, "chip.nl"], folder);
  match(await (await fetch(server.url)).text(), /<title>Demo counter<[^]*Leaflet 1\.9/);
  match(await (await fetch(`${server.url}elk.js`)).text(), /^\/\*! elkjs/);

  const output = (line: string) => succeed([...nlconv, ...line.split(" ")], folder);
  folder.write("tracing.xmlz", xmlz(SAMPLE));
  await output("--init new tracing.xmlz");
  await output("--rename c:g10=tenth new");
  match(await output("--against chip.nl --diff - new"), /Added cell `tenth`/);
  match(await output("--explain w:phi chip.nl"), /^phi = clk/);
  match(await output("simulate --clock clk --edges 1 chip.nl"), /^clk=1/);
  match(await output("--schematic --around c:ff0 chip.nl"), /data-symbol="flip-flop"/);
  await using editing = await serve([...nlconv, "--edit", "new"], folder);
  match(await (await fetch(editing.url)).text(), /"token"/);
  await assertAnswersAnEditor(nlconv, folder);
}

/** This needs `sharp`, which a binary lacks. */
async function findCells(nlconv: string[], folder: ReturnType<typeof scratch>) {
  Deno.mkdirSync(folder.path("die"), { recursive: true });
  await writeDie(folder.path("die"));
  const { stdout, stderr } = await run([...nlconv, "find", "die", "--type", "dff"], folder);
  return stdout + stderr;
}

async function assertAnswersAnEditor(nlconv: string[], { cwd }: { cwd: string }) {
  const [program, ...args] = nlconv;
  const child = new Deno.Command(program, {
    args: [...args, "--lsp"],
    cwd,
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const request = '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}';
  const writer = child.stdin.getWriter();
  await writer.write(utf8(`Content-Length: ${request.length}\r\n\r\n${request}`));
  let answer = "";
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
    if ((answer += text).includes("serverInfo")) break;
  }
  await Promise.all([writer.close(), child.status]);
  match(answer, /hoverProvider/);
}

testWith([CHROMIUM], "the site that every way must write works from a disk", async () => {
  using folder = scratch({ "chip.nl": DEMO_TEXT });
  await succeed([...NLCONV, "--site", "site", "chip.nl"], folder);
  await using browser = await launch();
  const { page, problems } = await browser.open("file:");
  await page.goto(`file://${folder.cwd}/site/index.html?view=c:ff0`);
  await drawn(page);
  await page.click("#selection >> text=reference");
  await page.fill("#search", "sysclk");
  deepEqual([await page.textContent("#results b"), problems], ["phi", []]);
});

testWith([], "from a URL, with no checkout and no deno.json", async () => {
  await using repository = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async (request) => {
      const file = await Deno.readFile(ROOT + new URL(request.url).pathname).catch(() => undefined);
      return new Response(file, {
        status: file ? 200 : 404,
        headers: { "content-type": "text/plain" },
      });
    },
  );
  using folder = scratch();
  const origin = `http://127.0.0.1:${repository.addr.port}`;
  const nlconv = [DENO, "run", "-A", `--reload=${origin}`, `${origin}/main.ts`];
  await assertDoesEveryJob(nlconv, folder);
  match(await findCells(nlconv, folder), /^dff +rot/);
});

testWith([], "installed by its task", async () => {
  using folder = scratch();
  await succeed(task("install"), { env: { DENO_INSTALL_ROOT: folder.path("root") } });
  const path = `PATH=${folder.path("root/bin")}:${DENO.replace(/\/[^/]*$/, "")}:${
    Deno.env.get("PATH")
  }`;
  await assertDoesEveryJob(["env", path, "nlconv"], folder);
});

testWith([NPM], "as a package, both the command and the library", async () => {
  using folder = scratch({
    "package.json": "{}",
    "use.ts": `import { readNetlist } from "nlconv"; import { renderJs } from "nlconv/render";
      console.log(renderJs(readNetlist("define js-wire-scale 7;").netlist!));`,
  });
  const tarball = (await succeed(task("pack", folder.cwd))).trim();
  const install = [NPM!, "install", "--no-audit", "--no-fund", "--prefer-offline"];
  await succeed([...install, tarball], folder);
  const nlconv = [DENO, "run", "-A", "npm:nlconv"];
  await assertDoesEveryJob(nlconv, folder);
  match(await findCells(nlconv, folder), /^nlconv: Cannot look for cells.*"npm install sharp"/);
  const { peerDependencies } = JSON.parse(folder.read("node_modules/nlconv/package.json"));
  await succeed([...install, "--save-prod", `sharp@${peerDependencies.sharp}`], folder);
  match(await findCells(nlconv, folder), /^dff +rot/);
  match(await succeed([DENO, "run", "-A", "use.ts"], folder), /^var wire_width=7;/);
  folder.write(
    "bench.ts",
    `import { Simulation } from "nlconv"; import { openSimulation } from "nlconv/project";
    const demo: Simulation = await openSimulation("${ROOT}fixtures/demo");
    demo.step(8);
    console.log(demo instanceof Simulation, demo.get("q"));`,
  );
  equal(
    await succeed([DENO, "run", "--no-prompt", "--allow-read", "bench.ts"], folder),
    "true 3\n",
  );
  const underNode = await run(["node", "node_modules/nlconv/main.js", "--help"], folder);
  equal(underNode.code, 1);
  match(underNode.stderr, /^nlconv: This runs on Deno.*\n$/);

  folder.write(
    "wrong.ts",
    `import { readNetlist } from "nlconv"; import { renderSite } from "nlconv/render";
    const name: number = readNetlist("").netlist!.cells[0].type.name;
    renderSite(readNetlist("").netlist!, { schematics: name });`,
  );
  await succeed([DENO, "check", "--all", "use.ts", "bench.ts"], folder);
  match(
    (await run([DENO, "check", "wrong.ts"], folder)).stderr,
    /TS2322[^]*TS2322[^]*Found 2 errors/,
  );
});

testWith([], "as a library, with only the permission to read", async () => {
  using folder = scratch({
    "use.ts": `import { readNetlist } from "${ROOT}lib/mod.ts";
      import { renderPng, renderSite } from "${ROOT}render/mod.ts";
      const { netlist } = readNetlist(${JSON.stringify(DEMO_TEXT)});
      readNetlist("broken");
      const png = await Array.fromAsync(renderPng(netlist!, { layers: ["labels"], size: 2100, jobs: 2 }));
      console.log(new Blob(png).size, (await renderSite(netlist!)).length);`,
  });
  const { stdout, stderr } = await run([
    DENO,
    "run",
    "--quiet",
    "--no-prompt",
    "--allow-read",
    "use.ts",
  ], folder);
  deepEqual([stdout, stderr], [`${LABELS.length} 2\n`, ""]);
});

Deno.test("a binary would embed the worker and every asset, and nothing of the tests", async () => {
  using folder = scratch();
  // With Deno itself for a runtime, nothing is downloaded. The result does not run, but is complete.
  await succeed(task("compile", "--output", folder.path("nlconv")), { env: { DENORT_BIN: DENO } });
  const embedded = new TextDecoder("latin1").decode(folder.bytes("nlconv"));
  for (
    const file of [
      "await (rasteriser = startRasteriser(data))",
      "new Jobs()",
      "index_bg.wasm",
      "DejaVuSansMono.ttf",
      "leaflet.css",
      "elk.bundled.js",
      "it is a library of cells",
      ...Object.values(ENTRY_POINTS).map((entry) => `Generated from ${entry}`),
    ]
  ) {
    ok(embedded.includes(file), file);
  }
  doesNotMatch(embedded, /playwright-core@|fast-check@/);
});

/** Whether `deno compile` has its runtime at hand. Without it, compiling would download it. */
async function hasRuntime() {
  const { denoDir } = JSON.parse(await succeed([DENO, "info", "--json"]));
  const cached = `${denoDir}/dl/release/v${Deno.version.deno}/denort-${Deno.build.target}.zip`;
  return exists(Deno.env.get("DENORT_BIN") ?? cached);
}

Deno.test({
  name: "as a standalone binary",
  ignore: !await hasRuntime(),
  sanitizeOps: false,
  sanitizeResources: false,
}, async () => {
  using folder = scratch();
  await succeed(task("compile", "--output", folder.path("nlconv")));
  await assertDoesEveryJob(
    ["env", `DENO_DIR=${folder.path("no-cache")}`, folder.path("nlconv")],
    folder,
  );
});

testWith(
  [findProgram("git")],
  "each job runs with just the permissions that the manual gives, and no network",
  async () => {
    using folder = scratch({ "src/chip.nl": DEMO_TEXT, "out/old.txt": "" });
    const deno = (
      ...permissions: string[]
    ) => [DENO, "run", "--no-prompt", "--cached-only", ...permissions, MAIN];
    await succeed([DENO, "cache", MAIN, ...MODULES_LOADED_BY_URL.map((path) => ROOT + path)]);
    match(
      await succeed([...deno(), "--lint", "--html"], { stdin: DEMO_TEXT }),
      /<title>Demo counter/,
    );
    await succeed([...deno("--allow-read=src"), "--lint", "src/chip.nl"], folder);
    const texts = ["html", "js", "svg", "sv", "sv-cells", "json"].flatMap((
      flag,
    ) => [`--${flag}`, `out/${flag}`]);
    await succeed(
      [...deno("--allow-read=src,out", "--allow-write=out"), ...texts, "src/chip.nl"],
      folder,
    );
    const drawing = [
      "--png",
      "out/png",
      "--size",
      "2100",
      "--site",
      "out/site",
      "--tiles",
      "out/map",
    ];
    await succeed(
      [...deno("--allow-read", "--allow-write=out"), ...drawing, "src/chip.nl"],
      folder,
    );
    await using server = await serve([
      ...deno("--allow-read", "--allow-net=127.0.0.1"),
      "src/chip.nl",
    ], folder);
    match(await (await fetch(server.url)).text(), /<title>Demo counter/);

    folder.write("die.tif", await quartered(600, 400).tiff().toBuffer());
    const tiling = ["--allow-ffi", "--allow-env", "--allow-sys"];
    const writing = ["--allow-read", "--allow-write=new"];
    await succeed([...deno(...writing, ...tiling), "--init", "new", "die.tif"], folder);
    await succeed([...deno(...writing), "--fix", "new"], folder);
    await using editor = await serve(
      [...deno(...writing, "--allow-net=127.0.0.1"), "--edit", "new"],
      folder,
    );
    match(await (await fetch(editor.url)).text(), /"token"/);

    Deno.mkdirSync(folder.path("die"));
    await writeDie(folder.path("die"));
    await succeed([...deno("--allow-read", ...tiling), "find", "die", "--check"], folder);
    await succeed(
      [...deno("--allow-read", "--allow-write=die", ...tiling), "find", "die", "--write"],
      folder,
    );

    folder.write("chip.xmlz", xmlz(SAMPLE));
    await succeed([
      ...deno("--allow-read", "--allow-write=imported"),
      "--init",
      "imported",
      "chip.xmlz",
    ], folder);
    for (
      const question of [
        "--explain w:phi",
        "--schematic --around c:ff0",
        "--against imported --diff",
        "--compare --other imported",
      ]
    ) await succeed([...deno("--allow-read"), ...question.split(" "), "--", "src"], folder);
    folder.write("alias.nl", `${DEMO_TEXT}alias cell first -> ff0;`);
    await succeed(
      [...deno("--allow-read", "--allow-write=src"), "--compare", "src", "alias.nl", "--adopt"],
      folder,
    );
    await succeed([
      "sh",
      "-c",
      "git init -q && git add src && git -c user.name=t -c user.email=t@t commit -qm a",
    ], folder);
    const withGit = deno("--allow-read", "--allow-run=git", `--allow-write=${tmpdir()}`);
    match(
      await succeed([...withGit, "--against", "git:HEAD", "--diff", "-", "src"], folder),
      /do not differ/,
    );

    const { code, stderr } = await run(
      [...deno("--allow-read"), "--js", "out/js", "src/chip.nl"],
      folder,
    );
    equal(code, 1);
    match(stderr, /^nlconv: Cannot write "out\/js": requires write access.*--allow-write.*\n$/);
  },
);
