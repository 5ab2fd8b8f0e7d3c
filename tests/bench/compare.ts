import { disguise, sketchOf } from "../support/disguise.ts";
import { readFiles } from "../support/netlists.ts";
import { NLCONV, scratch, succeed } from "../support/programs.ts";
import { Random } from "../support/random.ts";
import { measureInTurn, printRow, ratio } from "./measure.ts";

const MAX_CHECKS = 10;

/** Times `compare` beside a check. Without `others`, B is a copy with every name changed. */
export async function benchCompare(files: string[], others: string[] | undefined, runs: number) {
  using folder = scratch();
  if (!others) folder.write("copy.nl", disguise(sketchOf(readFiles(files)), new Random(1)).text);
  const b = (others ?? [folder.path("copy.nl")]).flatMap((it) => ["--other", it]);
  const ours = (...flags: string[]) => [...NLCONV, ...flags, "--", ...files];
  // A quick run that pairs nothing would be no result.
  const verdict = (await succeed(ours("--compare", ...b))).trim().split("\n").slice(-2).join(" ");
  const { check, compare } = await measureInTurn(
    { check: ours(), compare: ours("--compare", ...b) },
    runs,
  );
  printRow("a cold check", check);
  printRow(
    "--compare",
    compare,
    `${ratio(compare.seconds, check.seconds)} check, where the limit is ${MAX_CHECKS}`,
  );
  console.log(`  ${verdict}`);
}
