// Each page's commands run in a folder of its own, in the order written.

import { deepEqual, match, ok } from "../support/assert.ts";
import { SAMPLE, xmlz } from "../support/deroute.ts";
import { writeDie } from "../support/die.ts";
import { commitAll, git } from "../support/git.ts";
import { blocksOf, PAGES, readPage } from "../support/manual.ts";
import { DEMO_TEXT, ROOT } from "../support/netlists.ts";
import { exists, findProgram, scratchWithCommand, succeed, testWith } from "../support/programs.ts";

type Folder = ReturnType<typeof scratchWithCommand>;

/** guide_test.ts follows the guide. The benchmark needs real chips, and takes many minutes. */
const OTHER_PAGES = ["docs/guide.md", "docs/performance.md"];
/** docs_test.ts runs the first task, and the second is what runs this. */
const TASKS = /^npx --yes deno@\S+ task (demo|test)\b.*\n/gm;

/** A reader stops a server once it has printed its address. */
const READER = `set -e
nlconv() {
  if [[ $1 != serve && $1 != edit ]]; then command nlconv "$@"; return; fi
  local address
  read -r address < <(echo $BASHPID > .pid; exec nlconv "$@" --port 0)
  kill $(< .pid)
  [[ $address == *http://* ]]
}
`;
const PHOTOGRAPH = Deno.readFileSync(`${ROOT}docs/die.jpg`);

interface Needs {
  programs?: string[];
  /** Makes the files that the page takes its reader to have. */
  prepare?(folder: Folder): unknown;
  check?(output: string, folder: Folder, samples: string[]): void;
}

const NEEDS: Record<string, Needs> = {
  "README.md": { prepare: (folder) => folder.write("docs/die.jpg", PHOTOGRAPH) },
  "docs/command-line.md": { check: (_, folder) => ok(exists(folder.path("ff0.png"))) },
  "docs/comparing.md": {
    programs: ["git"],
    async prepare(folder) {
      folder.write("nlconv.json", '{ "files": ["my-chip/*.nl"] }');
      folder.write("my-chip/chip.nl", DEMO_TEXT);
      await commitAll(folder.cwd);
      await git(folder.cwd, "branch", "-M", "main");
      await git(folder.cwd, "update-ref", "refs/remotes/origin/main", "HEAD");
      await git(folder.cwd, "checkout", "-qb", "work");
      folder.write("my-chip/chip.nl", DEMO_TEXT.replaceAll("ob3", "last"));
      await commitAll(folder.cwd);
      Object.assign(folder.env, { GITHUB_BASE_REF: "main", GITHUB_STEP_SUMMARY: "summary.md" });
    },
    check(output, folder) {
      for (const report of [output, folder.read("changes.md"), folder.read("summary.md")]) {
        match(report, /Renamed cell `ob3` to `last`/);
      }
    },
  },
  "docs/finding.md": {
    prepare(folder) {
      Deno.mkdirSync(folder.path("my-chip"));
      return writeDie(folder.path("my-chip"));
    },
    check: (output) => match(output, /sure, like/),
  },
  "docs/importing.md": {
    prepare(folder) {
      folder.write("mmc1.xmlz", xmlz(SAMPLE));
      folder.write("mmc1.jpg", PHOTOGRAPH);
    },
  },
  "docs/logic.md": { check: (output, _, [sample]) => ok(output.includes(sample)) },
  "docs/map.md": { check: (_, folder) => ok(exists(folder.path("site/index.html"))) },
  "docs/simulating.md": {
    check(output, folder, samples) {
      deepEqual([output], samples);
      match(folder.read("cpu.vcd"), /\$scope module cpu /);
    },
  },
  "docs/systemverilog.md": {
    programs: ["iverilog", "verilator", "make", "g++", "yosys", "npx"],
    check(output, folder) {
      match(output, /up q=15 carry=1[^]*counter\/ff3_inst[^]*\b8 objects/);
      match(folder.read(".out/counter.vcd"), /\$var wire 4 .* q \[3:0\]/);
      match(folder.read(".out/schematic.svg"), /cell_ff0_inst/);
    },
  },
  "docs/tracing.md": { prepare: (folder) => folder.write("die.jpg", PHOTOGRAPH) },
  "docs/two-tracings.md": {
    prepare(folder) {
      const theirs = DEMO_TEXT.replaceAll("ob3", "their_name");
      for (const it of ["mine/", "imported/", ""]) folder.write(`${it}chip.nl`, DEMO_TEXT);
      for (const it of ["theirs/chip", "their-chip/chip", "their-cells"]) {
        folder.write(`${it}.nl`, theirs);
      }
      for (const it of ["logic.nl", "their-wires.nl"]) folder.write(it, "# More of the chip.\n");
    },
    check: (output) => match(output, /^ob3\.y/m),
  },
};

const pages = PAGES.filter((it) => !OTHER_PAGES.includes(it));

for (const path of pages) {
  const text = readPage(path), script = blocksOf(text, "sh").join("").replace(TASKS, "");
  const { programs = [], prepare, check } = NEEDS[path] ?? {};
  if (!script && !NEEDS[path]) continue;
  const needed = ["bash", ...programs].map((it) => findProgram(it));
  testWith(needed, `the commands of ${path} run`, async () => {
    ok(script);
    using folder = scratchWithCommand({});
    Deno.symlinkSync(`${ROOT}fixtures`, folder.path("fixtures"));
    await prepare?.(folder);
    const output = await succeed(["bash", "-c", READER + script], folder);
    check?.(output, folder, blocksOf(text, "text"));
  });
}

Deno.test("no command stands in a block that is not run", () => {
  const command = /^ *(\$ )?(nlconv|deno|npx|npm|git|make) (?!\[COMMAND\]).*/gm;
  const unrun = pages.flatMap((path) =>
    blocksOf(readPage(path), "(?!sh$|make$).*").flatMap((it) => it.match(command) ?? [])
  );
  deepEqual(unrun, []);
  // The guide's reader takes these three by their order.
  deepEqual(blocksOf(readPage("docs/guide.md"), "sh").map((it) => it.match(/^\S+ \S+/gm)), [
    ["nlconv init", "nlconv edit"],
    ["nlconv lint"],
    ["nlconv simulate"],
  ]);
});
