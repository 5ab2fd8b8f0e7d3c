import { expandPattern } from "../../lib/io/glob.ts";
import { expandInput } from "../../lib/io/inputs.ts";
import { deepEqual, throws } from "../support/assert.ts";
import { scratch } from "../support/programs.ts";

const expandInputs = (paths: string[]) => paths.flatMap((path) => expandInput(path, {}));
const FILES = "b.nl a.nl Z.nl a+nl .hidden.nl dir.nl/x sub/c.nl sub/deep/d.nl .git/e.nl 𝒙.nl";
const MATCHES = {
  "*.nl": "Z.nl a.nl b.nl 𝒙.nl",
  "?.nl": "Z.nl a.nl b.nl 𝒙.nl",
  "[a-b].nl": "a.nl b.nl",
  "[!a].nl": "Z.nl b.nl 𝒙.nl",
  "a+*": "a+nl",
  ".*.nl": ".hidden.nl",
  "*/c.nl": "loop/c.nl sub/c.nl",
  "**/[a-e].nl": "a.nl b.nl sub/c.nl sub/deep/d.nl",
  "**/**/d.nl": "sub/deep/d.nl",
  "sub/**": "sub/c.nl sub/deep/d.nl",
  "sub/../a.*": "sub/../a.nl",
  "none/*.nl": "",
  "a.nl/*": "",
};

Deno.test("a pattern gives its files in order, from a folder whose name is no pattern", () => {
  using folder = scratch(Object.fromEntries(FILES.split(" ").map((name) => [`[x]/${name}`, ""])));
  const base = folder.path("[x]");
  Deno.symlinkSync("sub", `${base}/loop`);
  for (const [pattern, names] of Object.entries(MATCHES)) {
    const expected = names.split(" ").filter(Boolean).map((name) => `${base}/${name}`);
    deepEqual(expandPattern(pattern, base), expected, pattern);
  }
  deepEqual(expandPattern(folder.path("*/a.nl"), "elsewhere"), [`${base}/a.nl`]);
  throws(() => expandPattern("[z-a]", base), /Cannot expand "\[z-a\]"/);
});

Deno.test("an input that names a file is not a pattern", () => {
  using folder = scratch({ "bus[0].nl": "", "bus0.nl": "", "bus1.nl": "" });
  deepEqual(
    expandInputs(["bus[0].nl", "bus[1].nl"].map(folder.path)),
    ["bus[0].nl", "bus1.nl"].map(folder.path),
  );
});
