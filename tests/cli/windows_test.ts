// Windows, as its manuals and Deno's describe it. These tests put stand-ins in Deno's place.

import { openDestination, withCleanUp } from "../../lib/io/destination.ts";
import { checkInputs } from "../../lib/io/inputs.ts";
import { changesBetween, saveChanges } from "../../lib/io/save.ts";
import { readRevision } from "../../lib/workspace/revision.ts";
import { deepEqual, equal, rejects, throws } from "../support/assert.ts";
import { commitAll, GIT } from "../support/git.ts";
import { scratch, testWith } from "../support/programs.ts";

/** Until the end of the `using` block. */
function onWindows(standIns: Partial<typeof Deno>) {
  const real = Object.getOwnPropertyDescriptors(Deno);
  const all = {
    build: { ...Deno.build, os: "windows" },
    addSignalListener() {},
    removeSignalListener() {},
    ...standIns,
  };
  for (const [name, value] of Object.entries(all)) Object.defineProperty(Deno, name, { value });
  return { [Symbol.dispose]: () => void Object.defineProperties(Deno, real) };
}

Deno.test("file ids that are rounded or missing do not make two files one", () => {
  using folder = scratch({ "a.nl": "", "b.nl": "" });
  const { statSync } = Deno;
  for (const ino of [2 ** 53, 2 ** 60, 0, -1, null]) {
    using _ = onWindows({ statSync: (path) => ({ ...statSync(path), ino }) });
    equal(checkInputs(["a.nl", "b.nl"].map(folder.path)).size, 2);
    throws(() => checkInputs(["a.nl", "./a.nl"].map(folder.path)), /given twice/);
  }
});

testWith([GIT], "a pattern is expanded, though the system calls it an invalid name", async () => {
  using folder = scratch({ "a.nl": "", "nlconv.json": '{"files": ["*.nl"]}' });
  await commitAll(folder.cwd);
  const refusingWildcards = (stat) => (path) => {
    if (path.includes("*")) throw new Error("The filename is incorrect. (os error 123)");
    return stat(path);
  };
  using _ = onWindows({
    statSync: refusingWildcards(Deno.statSync),
    lstatSync: refusingWildcards(Deno.lstatSync),
  });
  for (const input of ["*.nl", "nlconv.json"].map(folder.path)) {
    const request = { inputs: [input], conditions: [], defines: {}, allowed: new Set<string>() };
    const { inputs, workspace } = await readRevision("HEAD", request);
    deepEqual(inputs.get(workspace).map((it) => it.name), ["HEAD:a.nl"]);
  }
});

Deno.test("every signal to stop that the system has is heard", async () => {
  const heard = new Set<string>();
  using _ = onWindows({
    addSignalListener(signal) {
      if (signal === "SIGXFSZ" || signal === "SIGQUIT") throw new TypeError("Not supported");
      heard.add(signal);
    },
  });
  await withCleanUp(() => deepEqual([...heard], ["SIGHUP", "SIGINT", "SIGTERM", "SIGBREAK"]));
});

/** Saves "new" over a.nl, while another program holds the file for the first `tries`. */
async function saveWhileHeld(folder: ReturnType<typeof scratch>, tries: number, held = () => {}) {
  const { openSync } = Deno, name = folder.path("a.nl");
  using _ = onWindows({
    openSync(path, options) {
      if (path !== name || tries-- <= 0) return openSync(path, options);
      held();
      throw new Error("The file is in use. (os error 32): open");
    },
  });
  await saveChanges(changesBetween([{ name, content: "old" }], [{ name, content: "new" }]));
}

Deno.test("a save waits for a scanner, but not for ever", async () => {
  using folder = scratch({ "a.nl": "old" });
  await rejects(saveWhileHeld(folder, Infinity), /a\.nl": the file is in use/);
  deepEqual([folder.list(), folder.read("a.nl")], [["a.nl"], "old"]);
  await saveWhileHeld(folder, 3);
  deepEqual([folder.list(), folder.read("a.nl")], [["a.nl"], "new"]);
});

Deno.test("what an editor saves during that wait is kept", async () => {
  using folder = scratch({ "a.nl": "old" });
  await rejects(saveWhileHeld(folder, 1, () => folder.write("a.nl", "typed")), /has changed/);
  deepEqual([folder.list(), folder.read("a.nl")], [["a.nl"], "typed"]);
});

Deno.test("an output's rename waits for a scanner too", () => {
  using folder = scratch({ "a.html": "old" });
  const { renameSync } = Deno, destination = openDestination(folder.path("a.html"));
  let tries = 2;
  using _ = onWindows({
    renameSync(from, to) {
      if (tries-- > 0) throw new Error("Access is denied. (os error 5): rename");
      renameSync(from, to);
    },
  });
  destination.write("new");
  destination.commit();
  equal(folder.read("a.html"), "new");
});
