import { applyPatch } from "npm:diff@9.0.0";
import { countChangedLines, unifiedDiff } from "../../lib/edit/unified_diff.ts";
import { equal, ok } from "../support/assert.ts";
import { times } from "../support/extremes.ts";
import { findProgram, scratch, succeed, testWith } from "../support/programs.ts";
import { Random } from "../support/random.ts";

testWith([findProgram("patch")], "patch finds a file whatever its name holds", async () => {
  for (const name of ["my chip/a b.nl", " a.nl", "a.nl ", '"a".nl', "a\t\\b.nl", "a\nb.nl"]) {
    using folder = scratch({ [name]: "old\n" });
    await succeed(["patch", "-p0", "-f"], {
      ...folder,
      stdin: unifiedDiff(name, "old\n", "new\n"),
    });
    equal(folder.read(name), "new\n", name);
  }
});

Deno.test("texts with too many differences for one search still get a right diff", () => {
  const random = new Random(1);
  for (const kinds of [2, 30, 1000]) {
    const [a, b] = [1500, 900].map((count) => times(count, () => `${random.below(kinds)}`));
    equal(applyPatch(a, unifiedDiff("f", a, b)), b);
  }
});

Deno.test("such texts are cut at a line that both have, so the diff stays short", () => {
  const cells = (ports: string) => times(600, (i) => `cell c${i}\n${ports}\n;`);
  const added = times(900, () => ";");
  const count = countChangedLines(cells("a\nb"), `${added}\n${cells("b\na")}`);
  ok(count < 1.01 * (900 + 600), `${count} lines`);
});
