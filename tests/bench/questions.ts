import { partAround } from "../../render/schematic/part.ts";
import { readFiles } from "../support/netlists.ts";
import { exists, NLCONV, scratch } from "../support/programs.ts";
import { generate } from "../tools/generate.ts";
import { revise } from "../tools/revisions.ts";
import { measureInTurn, printRow, ratio } from "./measure.ts";

/** Times the commands that answer a question, each beside a check. */
export async function benchQuestions(
  files: string[],
  runs: number,
  shortRuns: number,
  tracing?: string,
) {
  const netlist = readFiles(files), recipe = { renamed: { cell: 1, wire: 1 }, movedPins: 5 };
  const centre = netlist.cells.find((cell) => partAround(cell, 3).cells.size === 30) ??
    netlist.cells[0];
  const inputs = files.map((name) => ({ name, content: Deno.readFileSync(name) }));
  const revisions = { given: inputs, "1x": generate(1), "10x": generate(10) };
  using folder = scratch(Object.fromEntries(
    Object.entries(revisions).flatMap(([name, source]) => {
      const { old, text } = revise(source, recipe, 1);
      return [[`${name}-old.nl`, old], [`${name}-new.nl`, text]];
    }),
  ));
  const ours = (...flags: string[]) => [...NLCONV, ...flags, "--", ...files];
  const diffOf = (
    name: string,
  ) => [
    ...NLCONV,
    "--diff",
    "--against",
    ...["old", "new"].map((it) => folder.path(`${name}-${it}.nl`)),
  ];
  const project = folder.path("project");
  const { check, ...results } = await measureInTurn(
    {
      check: ours(),
      "--explain": ours("--explain", `c:${centre.name}`),
      [`--schematic, ${partAround(centre, 3).cells.size} cells`]: ours(
        "--schematic",
        "--around",
        `c:${centre.name}`,
        "--depth",
        "3",
      ),
      "--diff, nothing changed": ours("--diff", ...files.flatMap((it) => ["--against", it])),
      "--diff, all renamed": diffOf("given"),
      ...tracing && { "--init with the tracing": [...NLCONV, "--init", project, tracing] },
    },
    shortRuns,
    { beforeEach: () => exists(project) && Deno.removeSync(project, { recursive: true }) },
  );
  printRow("a cold check", check);
  for (const [name, it] of Object.entries(results)) {
    printRow(name, it, `${ratio(it.seconds, check.seconds)} check`);
  }
  const { small, large } = await measureInTurn({ small: diffOf("1x"), large: diffOf("10x") }, runs);
  printRow(
    "--diff, generated, ten times",
    large,
    `${ratio(large.seconds, small.seconds)} the time`,
  );
}
