// Every job of nlconv as a command line, for the tests that try each way to run it.

import { TOKEN_HEADER } from "../../render/site/data.ts";
import { deepEqual } from "./assert.ts";
import { COMPUTER } from "./computer.ts";
import { SAMPLE, xmlz } from "./deroute.ts";
import { madeUpDie, writeDie } from "./die.ts";
import { utf8 } from "./encodings.ts";
import { DEMO_TEXT } from "./netlists.ts";
import { quartered } from "./photos.ts";
import { run, scratch, serve, succeed } from "./programs.ts";

type Folder = ReturnType<typeof scratch>;

export interface Job {
  /** The arguments, with a space between each two. */
  readonly line: string;
  /** Words that are in just one row of the manual's table of permissions. */
  readonly row: string;
  /** What it must say, on either stream or through its server. */
  readonly says: RegExp;
  /** Runs a job that does not end by itself, or that reads standard input. */
  readonly drive?: (command: string[], folder: Folder) => Promise<string>;
  readonly needsSharp?: true;
}

const SILENT = /^$/;

/** They run in this order, in one folder. */
export const JOBS: readonly Job[] = [
  { line: "--version", row: "`--version`", says: /^nlconv \d+\.\d+\.\d+\n$/ },
  { line: "help", row: "`--version`", says: /^ +simulate +Run the chip/m },
  { line: "help find", row: "`help COMMAND`", says: /^Usage: nlconv find/ },
  { line: "--lint --html", row: "Standard input", says: /<title>Demo counter/, drive: piped },
  { line: "--sv-flat --sv", row: "Standard input", says: /^module /m, drive: piped },
  { line: "lint src/demo.nl", row: "`lint`", says: /The netlist is fine/ },
  { line: "lint src/computer", row: "A folder", says: /counting 1 module/ },
  {
    line: "--html out/a.html --js out/a.js --svg out/a.svg --sv out/a.sv " +
      "--sv-cells out/cells.sv --json out/a.json src/demo.nl",
    row: "`--html`",
    says: SILENT,
  },
  { line: "--sv - src/computer", row: "A folder", says: /^module computer/m },
  {
    // The picture is large enough to start workers.
    line: "--png-labels out/labels.png --size 2100 --jobs 2 src/demo.nl",
    row: "`--png`",
    says: SILENT,
  },
  { line: "--tiles out/map src/dot.nl", row: "`--tiles`", says: SILENT },
  { line: "--site out/site src/computer", row: "`--site`", says: /copy of .*fibonacci.hex/ },
  { line: "--schematic --around c:ff0 src/demo.nl", row: "`--schematic`", says: /"flip-flop"/ },
  { line: "explain w:phi src/demo.nl", row: "`explain`", says: /^phi = clk/ },
  { line: "simulate src/computer --edges 80", row: "`simulate`", says: /^out=f$/m },
  {
    line: "simulate src/computer --edges 80 --watch cpu/* --table out/run.tsv --vcd out/run.vcd",
    row: "`--vcd`",
    says: SILENT,
  },
  { line: "fix src/slip.nl", row: "`fix`", says: /Changed 1 line/ },
  { line: "init src/new src/chip.xmlz", row: "`init`", says: /^Imported / },
  { line: "rename c:g10=tenth src/new", row: "`rename`", says: /^Renaming 1 cell/ },
  { line: "diff src/demo.nl src/new", row: "`diff`", says: /Added cell `tenth`/ },
  { line: "--against git:HEAD --diff - src/new", row: "`git:REV`", says: /Added cell `tenth`/ },
  {
    line: "--against src/demo.nl --diff-json - src/other.nl",
    row: "`diff`",
    says: /"reconnected"/,
  },
  { line: "compare src/computer src/computer", row: "`compare`", says: /Paired 53 of A's 53/ },
  {
    line: "compare src/demo.nl src/other.nl --site out/compared",
    row: "`--site`",
    says: /1 disagreement/,
  },
  {
    line: "compare src/demo.nl src/other.nl --adopt src/adopted.nl",
    row: "`--adopt`",
    says: /Wrote "src\/adopted.nl", with 1 name for cells/,
  },
  {
    line: "serve src/computer",
    row: "`serve`",
    says: /<title>A small computer<[^]*Leaflet 1\.9[^]*\/\*! elkjs[^]*"worker":/,
    drive: fetching("", "elk.js", "run.js"),
  },
  {
    line: "serve src/demo.nl --other src/other.nl",
    row: "`serve`",
    says: /"comparison":\{/,
    drive: fetching("data.json"),
  },
  {
    line: "edit src/demo.nl --other src/other.nl",
    row: "`edit`",
    says: /"comparison":\{[^]*"token":/,
    drive: fetching("data.json"),
  },
  { line: "lsp", row: "`lsp`", says: /hoverProvider/, drive: asAnEditor },
  { line: "init src/tiled src/die.tif", row: "Tiling", says: /^Made a project/, needsSharp: true },
  { line: "find src/die --type dff --jobs 2", row: "`find`", says: /^dff +rot/, needsSharp: true },
  { line: "find src/die --check", row: "`find`", says: /6 cells/, needsSharp: true },
  {
    line: "edit src/die",
    row: "**Find**",
    says: /"kind":"found".*"type":"dff"[^]*image\/jpeg$/,
    drive: findingOnTheMap,
    needsSharp: true,
  },
  { line: "find src/die --type dff --write", row: "`--write`", says: /Added/, needsSharp: true },
];

/** A folder with the inputs of all jobs in `src`, where one commit holds the demo as `src/new`. */
export async function folderForJobs() {
  const folder = scratch({
    "src/demo.nl": DEMO_TEXT,
    "src/other.nl": `${DEMO_TEXT.replace(" ff3.~r", "")}alias cell first -> ff0;`,
    "src/dot.nl": "define png-scale 1; wire w @-1,1,-1,2;",
    "src/slip.nl": "wire a\nwire b;\n",
    "src/chip.xmlz": xmlz(SAMPLE),
    "src/die.tif": await quartered(600, 400).tiff().toBuffer(),
    "src/die/chip.nl": "",
    "src/new/chip.nl": DEMO_TEXT,
    "out/old.txt": "",
  });
  for (const { name } of Deno.readDirSync(COMPUTER)) {
    folder.write(`src/computer/${name}`, Deno.readFileSync(`${COMPUTER}/${name}`));
  }
  await writeDie(folder.path("src/die"), madeUpDie({ rows: 2 }));
  const commit = "git -c user.name=t -c user.email=t@t commit -qm a";
  await succeed(
    ["sh", "-c", `git init -q && git add src/new && ${commit} && rm -r src/new`],
    folder,
  );
  return folder;
}

/** Gives all that a job says, and whether it has failed. */
export async function runJob({ line, drive }: Job, nlconv: string[], folder: Folder) {
  const command = [...nlconv, ...line.split(" ")];
  if (drive) return { said: await drive(command, folder), hasFailed: false };
  const { code, stdout, stderr } = await run(command, folder);
  return { said: stdout + stderr, hasFailed: code !== 0 };
}

/** `nlconv` gives the words that start a job's command. */
export async function assertDoes(
  jobs: readonly Job[],
  nlconv: (job: Job) => string[],
  folder: Folder,
) {
  const complaints: string[] = [];
  for (const job of jobs) {
    const { said, hasFailed } = await runJob(job, nlconv(job), folder);
    if (hasFailed || !job.says.test(said)) complaints.push(`${job.line}: ${said.slice(0, 900)}`);
  }
  deepEqual(complaints, []);
}

function piped(command: string[], { cwd }: Folder) {
  return succeed(command, { cwd, stdin: DEMO_TEXT });
}

function fetching(...paths: string[]) {
  return async (command: string[], folder: Folder) => {
    await using server = await serve(command, folder);
    let text = "";
    for (const path of paths) text += await (await fetch(server.url + path)).text();
    return text;
  };
}

/** Gives the reports of a search, and the type of a picture from the sheet that reviews it. */
async function findingOnTheMap(command: string[], folder: Folder) {
  await using server = await serve(command, folder);
  const { live } = await (await fetch(`${server.url}data.json`)).json();
  const search = await fetch(`${server.url}find`, {
    method: "POST",
    headers: { origin: new URL(server.url).origin, [TOKEN_HEADER]: live.editing.token },
    body: JSON.stringify({ module: "", photo: 0, type: "dff" }),
  });
  const reports = await search.text();
  const picture = await fetch(`${server.url}cutout?photo=0&box=-20,10,-10,20`);
  return reports + (await picture.blob()).type;
}

async function asAnEditor([program, ...args]: string[], { cwd }: Folder) {
  const child = new Deno.Command(program, { args, cwd, stdin: "piped", stdout: "piped" }).spawn();
  const request = '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}';
  const writer = child.stdin.getWriter();
  await writer.write(utf8(`Content-Length: ${request.length}\r\n\r\n${request}`));
  let answer = "";
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
    if ((answer += text).includes("serverInfo")) break;
  }
  await Promise.all([writer.close(), child.status]);
  return answer;
}
