// Times whole processes, ours beside the peers.
//   deno task bench [--runs N] [--only SECTION,...] [--cell NAME] [--peer-page FILE] [--tracing FILE]
//     [--project DIR] [--verilator PROGRAM] [--in MODULE] [--earlier CHECKOUT] [--other FILE]...
//     [FILES...]

import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { LAYERS } from "../../render/scene/shapes.ts";
import { CHROMIUM } from "../support/browser.ts";
import { EXTREMES } from "../support/extremes.ts";
import { ROOT } from "../support/netlists.ts";
import { exists, findProgram, NLCONV, scratch, succeed } from "../support/programs.ts";
import { generate } from "../tools/generate.ts";
import { benchCompare } from "./compare.ts";
import { benchCosts } from "./costs.ts";
import { benchFinding } from "./finding.ts";
import { benchMemory } from "./memory.ts";
import { benchBrowser } from "./in_browser.ts";
import { benchEditor } from "./in_editor.ts";
import { GNU_TIME, measureInTurn, median, printRow, ratio } from "./measure.ts";
import { benchQuestions } from "./questions.ts";
import { benchReviewing } from "./reviewing.ts";
import { benchRunning } from "./running.ts";
import { benchSimulation } from "./simulation.ts";
import { benchDragging, benchMoving, benchPhoto } from "./tracing.ts";

const { values, positionals } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    only: { type: "string" },
    tracing: { type: "string" },
    cell: { type: "string" },
    project: { type: "string", default: `${ROOT}fixtures/computer` },
    verilator: { type: "string" },
    in: { type: "string" },
    other: { type: "string", multiple: true },
    earlier: { type: "string" },
    "peer-page": { type: "string" },
  },
});
const runs = Number(values.runs);
/** Short processes are noisier, and cheap to repeat. */
const shortRuns = 5 * runs;

using folder = scratch({ "empty.ts": "", "1x.nl": generate(1), "10x.nl": generate(10) });
const files = positionals.length > 0 ? positionals : [folder.path("1x.nl")];
const ours = (flags: string[], inputs = files) => [...NLCONV, ...flags, "--", ...inputs];
const to = (flag: string) => [`--${flag}`, folder.path(`out.${flag}`)];
const sizeOf = (name: string) =>
  `${(Deno.statSync(folder.path(name)).size / 1e6).toFixed(1)} MB file`;

const TEXT_JOBS: Record<string, string[]> = {
  "check": [],
  "--lint": ["--lint"],
  ...Object.fromEntries(
    ["js", "html", "sv", "sv-cells", "json"].map((flag) => [`--${flag}`, to(flag)]),
  ),
};

const SECTIONS: Record<string, () => Promise<void>> = {
  async text() {
    const commands = Object.fromEntries(
      Object.entries(TEXT_JOBS).map(([name, flags]) => [name, ours(flags)]),
    );
    for (const command of Object.values(commands)) await succeed(command);
    const empty = [Deno.execPath(), "run", "-A", folder.path("empty.ts")];
    const results = await measureInTurn({ "empty deno run": empty, ...commands }, shortRuns);
    for (const [name, it] of Object.entries(results)) {
      const { "empty deno run": base, check } = results;
      printRow(
        name,
        it,
        it === base
          ? ""
          : `${ratio(it.seconds, base.seconds)} empty, ${ratio(it.seconds, check.seconds)} check`,
      );
    }
  },

  async scaling() {
    const pictures = { "--png": to("png"), "--size 1024": [...to("png"), "--size", "1024"] };
    for (const [name, flags] of Object.entries({ ...TEXT_JOBS, ...pictures })) {
      const [small, large] = ["1x.nl", "10x.nl"].map((input) => ours(flags, [folder.path(input)]));
      const results = await measureInTurn({ small, large }, runs);
      const growth = (key: "seconds" | "megabytes") =>
        ratio(results.large[key], results.small[key]);
      printRow(
        `${name}, generated, ten times`,
        results.large,
        `${growth("seconds")} the time, ${growth("megabytes")} the memory`,
      );
    }
  },

  costs: () => benchCosts(runs),

  memory: () => benchMemory(positionals),

  async extremes() {
    const jobs = {
      "check": [],
      "lint and all text": Object.values(TEXT_JOBS).flat(),
      "--png": to("png"),
    };
    for (const [name, make] of Object.entries(EXTREMES)) {
      folder.write("extreme.nl", make());
      const isValid = !/unknown|missing/.test(name),
        wanted = Object.entries(jobs).slice(0, isValid ? 3 : 1);
      const commands = Object.fromEntries(
        wanted.map(([job, flags]) => [job, ours(flags, [folder.path("extreme.nl")])]),
      );
      console.log(`  ${name}`);
      const results = await measureInTurn(commands, 1, { exitCode: isValid ? 0 : 1 });
      for (const [job, it] of Object.entries(results)) printRow(`  ${job}`, it);
    }
  },

  async pictures() {
    await succeed(ours(to("svg")));
    const rsvg = peer("rsvg-convert", "librsvg2-bin");
    const { one, five, theirs } = await measureInTurn({
      one: ours(to("png")),
      five: ours(["png", ...LAYERS.map((layer) => `png-${layer}`)].flatMap(to)),
      ...rsvg && { theirs: [rsvg, folder.path("out.svg"), "-o", folder.path("peer.png")] },
    }, runs);
    if (theirs) printRow("rsvg-convert on our --svg", theirs, sizeOf("peer.png"));
    printRow(
      "--png",
      one,
      sizeOf("out.png") + (theirs ? `, ${ratio(theirs.seconds, one.seconds)} as fast` : ""),
    );
    printRow("all five pictures", five, `${ratio(five.seconds, one.seconds)} --png`);
  },

  async variants() {
    const variants = ["--size 8192", "--size 4096", "--size 1024", "--define png-scale=0.5"];
    const { full, ...results } = await measureInTurn({
      full: ours(to("png")),
      ...Object.fromEntries(variants.map((it) => [it, ours([...to("png"), ...it.split(" ")])])),
    }, runs);
    printRow("--png", full);
    for (const [name, it] of Object.entries(results)) {
      printRow(name, it, `${ratio(it.seconds, full.seconds)} --png`);
    }
  },

  async tiles() {
    const wires = folder.path("wires.png"),
      tiles = folder.path("out.tiles"),
      vips = peer("vips", "libvips-tools");
    await succeed(ours(["--png-wires", wires]));
    const { theirs, first } = await measureInTurn(
      {
        ...vips &&
          { theirs: [vips, "dzsave", wires, tiles, "--layout", "google", "--suffix", ".png"] },
        first: ours(to("tiles")),
      },
      runs,
      { beforeEach: () => exists(tiles) && Deno.removeSync(tiles, { recursive: true }) },
    );
    const { again } = await measureInTurn({ again: ours(to("tiles")) }, runs);
    if (theirs) printRow("vips dzsave, wires alone", theirs);
    printRow(
      "--tiles, four layers",
      first,
      theirs ? `${ratio(first.seconds, theirs.seconds)} the time` : "",
    );
    printRow("--tiles again, unchanged", again);
  },

  async phases() {
    const samples: Record<string, number>[] = [];
    while (samples.length < runs) {
      samples.push(
        JSON.parse(
          await succeed([Deno.execPath(), "run", "-A", `${ROOT}tests/bench/phases.ts`, ...files]),
        ),
      );
    }
    for (const phase in samples[0]) {
      printRow(phase, { seconds: median(samples.map((it) => it[phase])) });
    }
  },

  questions: () => benchQuestions(files, runs, shortRuns, values.tracing),

  compare: () => benchCompare(files, values.other, shortRuns),

  simulation: () =>
    benchSimulation(
      values.project,
      files,
      runs,
      values.verilator ?? peer("verilator", "verilator"),
    ),

  async running() {
    if (CHROMIUM) await benchRunning(values.project, files, runs, values.in, values.earlier);
    else console.log("  Chromium is missing, so nothing is measured in it.");
  },

  editor: () => benchEditor(files),

  dragging: () => benchDragging(files),

  moving: () => benchMoving(files),

  finding: () => benchFinding(values.project, files, shortRuns),

  reviewing: benchReviewing,

  async photograph() {
    const vips = peer("vips", "libvips-tools");
    if (vips) await benchPhoto(files, vips, runs);
  },

  async browser() {
    if (CHROMIUM) await benchBrowser(files, runs, values.cell, values["peer-page"]);
    else console.log("  Chromium is missing, so nothing is measured in it.");
  },
};

function peer(program: string, debianPackage: string) {
  const path = findProgram(program);
  if (!path) {
    console.log(`  ${program} is missing (Debian: ${debianPackage}), so there is no ratio.`);
  }
  return path;
}

console.log(
  `Deno ${Deno.version.deno}, ${navigator.hardwareConcurrency} cores of ${cpus()[0].model}.`,
);
console.log(
  `Medians of ${runs} runs (${shortRuns} for text and questions), on ${
    positionals.length ? "the files given" : "a generated netlist"
  }.`,
);
if (!GNU_TIME) console.log("GNU time is missing, so memory is not measured.");
for (const name of values.only?.split(",") ?? Object.keys(SECTIONS)) {
  if (!SECTIONS[name]) throw new Error(`The sections are ${Object.keys(SECTIONS).join(", ")}`);
  console.log(`\n${name}`);
  await SECTIONS[name]();
}
