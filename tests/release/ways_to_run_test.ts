// Each way to run nlconv must find its workers, its WASM, its font and its bundles from another
// folder.

import { tmpdir } from "node:os";
import { ENTRY_POINTS } from "../../.tasks/bundle.ts";
import { MODULES_LOADED_BY_URL } from "../../.tasks/run.ts";
import { COMMANDS } from "../../lib/cli/commands.ts";
import { OUTPUTS } from "../../lib/cli/outputs/table.ts";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { CHROMIUM, drawn, launch } from "../support/browser.ts";
import { assertDoes, folderForJobs, type Job, JOBS, runJob } from "../support/jobs.ts";
import { DEMO_TEXT, read, ROOT } from "../support/netlists.ts";
import { decodePng, pngBytes } from "../support/pictures.ts";
import {
  exists,
  findProgram,
  MAIN,
  NLCONV,
  run,
  scratch,
  succeed,
  testWith,
} from "../support/programs.ts";

type Folder = ReturnType<typeof scratch>;

const DENO = Deno.execPath(), NPM = findProgram("npm"), GIT = findProgram("git");
const DENO_RUN = [DENO, "run", "--quiet", "--no-prompt"];
/** Large enough to start workers. */
const LABELS = await pngBytes(read(DEMO_TEXT), { layers: ["labels"], size: 2100 });
const task = (
  ...args: string[]
) => [DENO, "task", "--quiet", "--config", `${ROOT}deno.json`, ...args];

/** The rows of the manual's table: which jobs, and the flags of Deno that they need. */
const PERMISSIONS = Array.from(
  Deno.readTextFileSync(`${ROOT}docs/running.md`)
    .matchAll(/^\|(.*)\| (?:None|`(--allow-[^`]*)`) +\|$/gm),
  ([, jobs, flags]) => ({ jobs, flags: flags?.replace("/tmp", tmpdir()).split(" ") ?? [] }),
);

function rowOf({ row }: Job) {
  const rows = PERMISSIONS.filter(({ jobs }) => jobs.includes(row));
  equal(rows.length, 1, `Just one row of the table of permissions should have ${row}`);
  return rows[0];
}

Deno.test("every command, output and row of permissions has a job to try", () => {
  const lines = JOBS.map(({ line }) => line.split(" "));
  deepEqual(COMMANDS.filter(({ name }) => !lines.some(([first]) => first === name)), []);
  // The pictures of single layers share their code with the whole one.
  const flags = lines.flat().map((word) => word.replace(/^(--png)-.*/, "$1"));
  const outputs = OUTPUTS.map(({ flag }) => `--${flag.replace(/^(png|svg)-.*/, "$1")}`);
  deepEqual(outputs.filter((flag) => !flags.includes(flag)), []);
  deepEqual(new Set(JOBS.map(rowOf)), new Set(PERMISSIONS));
});

/** The digest of each file beneath a folder. */
async function digestsIn({ cwd }: Folder, name: string) {
  return await succeed(["sh", "-c", `find ${name} -type f -exec cksum {} + | sort -k 3`], { cwd });
}

let outputsOfCheckout: Promise<string> | undefined;

/** Runs the jobs from this checkout, only once, and gives the digests of what they write. */
function fromCheckout() {
  return outputsOfCheckout ??= (async () => {
    using folder = await folderForJobs();
    await succeed([DENO, "cache", MAIN, ...MODULES_LOADED_BY_URL.map((path) => ROOT + path)]);
    const nlconv = (job: Job) => [...DENO_RUN, "--cached-only", ...rowOf(job).flags, MAIN];
    await assertDoes(JOBS, nlconv, folder);
    ok(LABELS.equals(folder.bytes("out/labels.png")) && decodePng(LABELS).data.some(Boolean));
    return await digestsIn(folder, "out");
  })();
}

async function assertDoesJobs(
  jobs: readonly Job[],
  nlconv: (job: Job) => string[],
  folder: Folder,
) {
  await assertDoes(jobs, nlconv, folder);
  equal(await digestsIn(folder, "out"), await fromCheckout());
}

const WITH_SHARP = JOBS.filter((job) => job.needsSharp);
const WITHOUT_SHARP = JOBS.filter((job) => !job.needsSharp);

async function assertMissesSharp(nlconv: string[], folder: Folder) {
  for (const job of WITH_SHARP) {
    const { said } = await runJob(job, nlconv, folder);
    match(said, /Cannot .*, because the package sharp does not load/);
  }
}

testWith(
  [GIT],
  "from a checkout, with just the permissions that the manual gives, and no network",
  fromCheckout,
);

testWith([], "a missing permission is named", async () => {
  using folder = scratch({ "chip.nl": DEMO_TEXT });
  const command = [...DENO_RUN, "--allow-read", MAIN, "--js", "a.js", "chip.nl"];
  const { code, stderr } = await run(command, folder);
  equal(code, 1);
  match(stderr, /^nlconv: Cannot write "a.js": requires write access.*--allow-write.*\n$/);
});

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

testWith([GIT], "from a URL, with no deno.json and those permissions", async () => {
  await using repository = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async (request) => {
      const path = new URL(request.url).pathname.replace(/^\/[^/]*\//, "");
      const file = await Deno.readFile(ROOT + path).catch(() => undefined);
      return new Response(file, {
        status: file ? 200 : 404,
        headers: { "content-type": "text/plain" },
      });
    },
  );
  using folder = await folderForJobs();
  // Deno's cache may hold older code from this port, so each run has a folder of its own.
  const main = `http://127.0.0.1:${repository.addr.port}/${crypto.randomUUID()}/main.ts`;
  await assertDoesJobs(
    JOBS,
    (job) => [...DENO_RUN, "--allow-import", ...rowOf(job).flags, main],
    folder,
  );
});

testWith([GIT], "installed by its task", async () => {
  using folder = await folderForJobs();
  await succeed(task("install"), { env: { DENO_INSTALL_ROOT: folder.path("root") } });
  const path = [folder.path("root/bin"), DENO.replace(/\/[^/]*$/, ""), Deno.env.get("PATH")];
  await assertDoesJobs(JOBS, () => ["env", `PATH=${path.join(":")}`, "nlconv"], folder);
});

testWith([NPM, GIT], "as a package", async (t) => {
  using folder = await folderForJobs();
  folder.write("package.json", '{ "type": "module" }');
  const install = (name: string) =>
    succeed([NPM!, "install", "--no-audit", "--no-fund", "--prefer-offline", "-P", name], folder);
  await install((await succeed(task("pack", folder.cwd))).trim());
  const nlconv = [...DENO_RUN, "-A", "npm:nlconv"];

  await t.step("the command does every job, those with photographs once it has sharp", async () => {
    await assertDoesJobs(WITHOUT_SHARP, () => nlconv, folder);
    await assertMissesSharp(nlconv, folder);
    const { peerDependencies } = JSON.parse(folder.read("node_modules/nlconv/package.json"));
    await install(`sharp@${peerDependencies.sharp}`);
    await assertDoesJobs(WITH_SHARP, () => nlconv, folder);
  });

  await t.step("under Node, it says that it needs Deno", async () => {
    const { code, stderr } = await run(["node", "node_modules/nlconv/main.js", "--help"], folder);
    equal(code, 1);
    match(stderr, /^nlconv: This runs on Deno.*\n$/);
  });

  await t.step("a strict program uses the library, and its mistakes are caught", async () => {
    const program = Deno.readTextFileSync(`${ROOT}tests/support/package_user.ts`);
    folder.write("use.ts", program);
    await succeed([DENO, "check", "--all", "use.ts"], folder);
    equal(await succeed([...DENO_RUN, "--allow-read", "use.ts"], folder), "Done\n");
  });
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

Deno.test("a binary would embed every command, worker and asset, and nothing that it cannot use", async () => {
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
      "class Simulation ",
      "function printFlatModule(",
      "function prepareComparedSite(",
      "function readOtherTracing(",
      "function linkModules(",
      ...await Promise.all(COMMANDS.map(async (row) => (await row.load()).default.description))
        .then((all) => all.map((description) => description.slice(0, 30))),
      ...Object.values(ENTRY_POINTS).map((entry) => `Generated from ${entry}`),
    ]
  ) {
    ok(embedded.includes(file), file);
  }
  equal(/playwright-core@|fast-check@|sharp-libvips/.exec(embedded)?.[0], undefined);
});

/** Whether `deno compile` has its runtime at hand. Without it, compiling would download it. */
async function hasRuntime() {
  const { denoDir } = JSON.parse(await succeed([DENO, "info", "--json"]));
  const cached = `${denoDir}/dl/release/v${Deno.version.deno}/denort-${Deno.build.target}.zip`;
  return exists(Deno.env.get("DENORT_BIN") ?? cached);
}

Deno.test({
  name: "as a standalone binary",
  ignore: !GIT || !await hasRuntime(),
  sanitizeOps: false,
  sanitizeResources: false,
}, async () => {
  using folder = await folderForJobs();
  await succeed(task("compile", "--output", folder.path("nlconv")));
  const nlconv = ["env", `DENO_DIR=${folder.path("no-cache")}`, folder.path("nlconv")];
  await assertDoesJobs(WITHOUT_SHARP, () => nlconv, folder);
  await assertMissesSharp(nlconv, folder);
});
