// `nlconv find`, on a made-up photograph.

import {
  boxAround,
  centreOf,
  distance,
  formatOrientation,
  pointsFrom,
} from "../../lib/geometry/plane.ts";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { examplesOf, imageOfDie, madeUpDie, netlistOfDie, writeDie } from "../support/die.ts";
import { read } from "../support/netlists.ts";
import { findProgram, nlconv, scratch, SHELL_NLCONV, testWith } from "../support/programs.ts";

const DIE = madeUpDie(), UNTRACED = DIE.cells.slice(examplesOf(DIE).length);
const SCRIPT = Deno.build.os === "linux" ? findProgram("script") : undefined;

async function project(traced = examplesOf(DIE)) {
  const folder = scratch();
  await writeDie(folder.cwd, DIE, traced);
  return { ...folder, find: (...flags: string[]) => nlconv(["find", ".", ...flags], folder) };
}

const recordsIn = (text: string) => text.split("\n").filter(Boolean).map((it) => JSON.parse(it));
const spell = (box: number[]) => `@${box.map((it) => it.toFixed(2))}`;
const truthOf = ({ type, orientation, box }) =>
  UNTRACED.find((it) =>
    it.type === type && formatOrientation(it.orientation) === orientation &&
    distance(centreOf(it.box), centreOf(boxAround(pointsFrom(box)))) < 1
  );

Deno.test("find lists the untraced cells, in words and as JSON, and writes nothing", async () => {
  using folder = await project();
  const before = folder.read("chip.nl");
  const records = recordsIn((await folder.find("--format", "json")).stdout);
  deepEqual(records.filter((it) => !truthOf(it)), []);
  ok(records.length >= 0.9 * UNTRACED.length, String(records.length));
  ok(records.every(({ score }) => score > 0 && score <= 1));

  const { code, stdout, stderr } = await nlconv(["--find", "."], folder);
  deepEqual(
    stdout.split("\n").filter((it) => it.includes("like")).map((it) => it.split(/ +/).slice(0, 3)),
    records.map(({ type, orientation, box }) => [type, orientation, spell(box)]),
  );
  match(stderr, new RegExp(`^Found ${records.length} new cells .*\nNothing was written.*--sure`));
  deepEqual([code, folder.read("chip.nl")], [0, before]);
});

Deno.test("a type and a region narrow the search, and a photograph is chosen by name", async () => {
  using folder = await project();
  const photos = JSON.parse(folder.read("nlconv.json")).photos;
  await imageOfDie({ ...DIE, pixels: DIE.pixels.map(() => 128) }).toFile(folder.path("blank.png"));
  folder.write(
    "nlconv.json",
    JSON.stringify({ files: ["*.nl"], photos: [{ ...photos[0], path: "blank.png" }, ...photos] }),
  );
  const flags = ["--format=json", "--type", "nand", "--type", "t:dff", "--region", "-60,0,-36,200"];
  const wanted = UNTRACED.filter(({ type, box }) => /nand|dff/.test(type) && box.maxY === -40);
  ok(wanted.length > 1);
  deepEqual(recordsIn((await folder.find(...flags, "--photo", "die")).stdout).map(truthOf), wanted);
  const blank = await folder.find(...flags);
  equal(blank.stdout, "");
  match(blank.stderr, /^Found no new cells.* in "blank\.png"/);
});

Deno.test("--write adds the proposals under free names, and keeps every byte", async () => {
  using folder = await project();
  const before = "# Mine\r\ncell nand1:nand virtual;\r\nalias cell nand2 -> nand1;\r\n";
  folder.write("more_cells.nl", before);
  const chip = folder.read("chip.nl");
  const { code, stdout, stderr } = await folder.find("--write", "--format", "json");
  const records = recordsIn(stdout), after = folder.read("more_cells.nl");
  match(stderr, new RegExp(`Added ${records.length} cells to "more_cells.nl"`));
  deepEqual([code, after.slice(0, before.length), folder.read("chip.nl")], [0, before, chip]);
  deepEqual(
    after.slice(before.length).trim().split("\r\n").map((it) => it.replace(/^cell \w+:/, "")),
    records.map(({ type, orientation, box }) => `${type} ${orientation} ${spell(box)};`),
  );
  match(after, /cell nand3:nand /);
  equal(read(chip + after).cells.length, examplesOf(DIE).length + 1 + records.length);
  match((await folder.find("--write")).stderr, /^Found no new cells/);
  equal(folder.read("more_cells.nl"), after);
});

Deno.test("find says why it cannot look", async () => {
  using folder = await project();
  const refuses = async (args: string, code: number, message: RegExp) => {
    const result = await nlconv(["find", ...args.split(" ")], folder);
    match(result.stderr, message);
    deepEqual([result.code, result.stdout], [code, ""], args);
  };
  await refuses(". --type nadn", 2, /--type: Unknown type "nadn".*Did you mean "nand"/);
  await refuses(". --photo metal", 2, /Unknown photograph "metal". The project has "die"/);
  await refuses(". --region -900,0,-800,9", 1, /region lies outside the photograph/);
  await refuses(". --check --write", 2, /leave out --write/);
  await refuses("--write", 2, /cannot read standard input/);
  await refuses("chip.nl", 1, /no photograph.*Name the project's folder/);

  folder.write("chip.nl", netlistOfDie(examplesOf(DIE).slice(0, 1)));
  await refuses(". --type dff", 1, /no example of the type "dff"/);
  await imageOfDie(DIE).resize(DIE.width / 8).toFile(folder.path("die.png"));
  await refuses(".", 1, /too small to tell apart/);
  await refuses(". --check", 1, /too small to tell apart/);
  folder.write("chip.nl", netlistOfDie([]));
  await refuses(".", 1, /no example/);
  folder.write("chip.nl", "\ncell u1:lost;");
  await refuses(". --write", 1, /^chip\.nl:2:9: error: [^]*since the netlist has errors\n$/);
  folder.write("chip.nl", netlistOfDie([]));
  folder.write("nlconv.json", "{}");
  await refuses(".", 1, /no photograph.*"photos" in nlconv\.json/);
});

testWith(
  [SCRIPT],
  "a terminal shows progress, and Ctrl-C clears it and writes nothing",
  async () => {
    using folder = scratch();
    await writeDie(folder.cwd, madeUpDie({ rows: 60 }));
    const before = folder.read("chip.nl");
    const child = new Deno.Command(SCRIPT!, {
      args: ["-qec", `exec ${SHELL_NLCONV} find . --write --jobs 1`, "/dev/null"],
      cwd: folder.cwd,
      env: { TERM: "xterm" },
      stdin: "piped",
      stdout: "piped",
    }).spawn();
    const keys = child.stdin.getWriter();
    let shown = "";
    for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
      const wasRunning = shown.includes("Searching");
      shown += text;
      if (!wasRunning && shown.includes("Searching")) await keys.write(Uint8Array.of(3));
    }
    await keys.close();
    match(shown, /Searching die\.png \[[#-]+\] \d+%/);
    ok(shown.endsWith("\r\x1b[K"), JSON.stringify(shown.slice(-80)));
    deepEqual([(await child.status).code, folder.read("chip.nl")], [130, before]);
  },
);

Deno.test("--check passes a right tracing, and says which cells it could not judge", async () => {
  const far = { minY: -16, minX: 300, maxY: 0, maxX: 306 };
  using folder = await project([...DIE.cells, { ...DIE.cells[0], name: "far", box: far }]);
  const { code, stderr } = await folder.find("--check", "--strict");
  match(stderr, new RegExp(`^Compared ${DIE.cells.length} cells in "die.png": no warnings.\n`));
  match(stderr, /1 cell was left out/);
  equal(code, 0);
});

Deno.test("--check reports wrong types and mirrored cells, at their lines", async () => {
  const [nand, nor, dff] = ["nand", "nor", "dff"].map((type) =>
    DIE.cells.findLast((it) => it.type === type)!
  );
  const mirrored = { ...dff.orientation, flipped: !dff.orientation.flipped };
  const wrong = new Map([
    [nand, { ...nand, type: "nor" }],
    [nor, { ...nor, type: "mux" }],
    [dff, { ...dff, orientation: mirrored }],
  ]);
  using folder = await project(DIE.cells.map((it) => wrong.get(it) ?? it));
  const text = folder.read("chip.nl");
  const lineOf = ({ name }) => text.split("\n").findIndex((it) => it.includes(` ${name}:`)) + 1;

  const { code, stderr } = await folder.find("--check");
  deepEqual(
    stderr.match(/^.*warning:.*/gm)!.sort(),
    [
      [nand, 'has the type "nor", but looks more like "nand" [looks-like-type]'],
      [nor, 'has the type "mux", but looks more like "nor" [looks-like-type]'],
      [
        dff,
        `is ${formatOrientation(mirrored)}, but looks more like ` +
        `${formatOrientation(dff.orientation)} [looks-turned]`,
      ],
    ].map(([cell, says]) => `chip.nl:${lineOf(cell)}:6: warning: Cell "${cell.name}" ${says}`)
      .sort(),
  );
  equal(code, 0);

  const json = await folder.find("--check", "--strict", "--format", "json", "--type", "dff");
  deepEqual(
    [json.code, recordsIn(json.stdout).map((it) => [it.code, it.fixes[0].edits[0].text])],
    [1, [["looks-turned", formatOrientation(dff.orientation)]]],
  );

  const allowing = `# nlconv: allow looks-like-type\ncell ${nand.name}:`;
  folder.write("chip.nl", text.replace(`cell ${nand.name}:`, allowing));
  const rest = await folder.find("--check", "--allow", "looks-turned", "--diagnostics", "json");
  deepEqual(recordsIn(rest.stderr).map((it) => it.message.split('"')[1]), [nor.name]);
});
