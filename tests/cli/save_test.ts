import { changesBetween, saveChanges } from "../../lib/io/save.ts";
import { deepEqual, equal, match, ok, rejects } from "../support/assert.ts";
import { findProgram, MAIN, nlconv, run, scratch, succeed } from "../support/programs.ts";

const OLD = { "a.nl": "wire a;", "b.nl": "wire b;", "c.nl": "wire c;" };
// The handler for an exceeded file quota stays for as long as the process.
const LEAKY = { sanitizeOps: false, sanitizeResources: false };
const test = (name: string, fn: () => Promise<void>) => Deno.test(name, LEAKY, fn);

/** Changes that put each of these files in capitals. */
function shouting(folder: ReturnType<typeof scratch>, names = Object.keys(OLD)) {
  const inputs = names.map((name) => ({ name: folder.path(name), content: folder.read(name) }));
  return changesBetween(inputs, inputs.map((it) => ({ ...it, content: it.content.toUpperCase() })));
}

const contents = (folder: ReturnType<typeof scratch>) =>
  Object.fromEntries(folder.list().map((name) => [name, folder.read(name)]));

test("a saved file keeps its permissions, and a link to it stays a link", async () => {
  using folder = scratch(OLD);
  Deno.chmodSync(folder.path("a.nl"), 0o640);
  Deno.symlinkSync("a.nl", folder.path("link.nl"));
  await saveChanges(shouting(folder, ["link.nl", "b.nl"]));
  deepEqual(contents(folder), {
    ...OLD,
    "a.nl": "WIRE A;",
    "link.nl": "WIRE A;",
    "b.nl": "WIRE B;",
  });
  equal(Deno.readLinkSync(folder.path("link.nl")), "a.nl");
  equal(Deno.statSync(folder.path("a.nl")).mode! & 0o777, 0o640);
});

test("if one file has changed since it was read, none is saved", async () => {
  using folder = scratch(OLD);
  const changes = shouting(folder);
  folder.write("c.nl", "wire typed;");
  await rejects(saveChanges(changes), /c\.nl" has changed since it was read/);
  deepEqual(contents(folder), { ...OLD, "c.nl": "wire typed;" });
});

test("a saved file keeps its hard links, its owner and its group", async () => {
  using folder = scratch(OLD);
  const path = folder.path("a.nl"),
    owners = () => [Deno.statSync(path).uid, Deno.statSync(path).gid];
  Deno.linkSync(path, folder.path("twin.nl"));
  if (Deno.uid() === 0) Deno.chownSync(path, 1234, 5678);
  const before = owners();
  await saveChanges(shouting(folder, ["a.nl"]));
  deepEqual([folder.read("twin.nl"), owners()], ["WIRE A;", before]);
});

const [SETFATTR, GETFATTR] = ["setfattr", "getfattr"].map((name) => findProgram(name));
Deno.test(
  "a saved file keeps its extended attributes",
  { ignore: !SETFATTR, ...LEAKY },
  async () => {
    using folder = scratch(OLD);
    await succeed([SETFATTR!, "-n", "user.die", "-v", "B", "a.nl"], folder);
    await saveChanges(shouting(folder));
    equal(await succeed([GETFATTR!, "--only-values", "-n", "user.die", "a.nl"], folder), "B");
  },
);

/** Until the end of the `using` block, the writes with these numbers fail at their last step. */
function failingWrites(...numbers: number[]) {
  const { prototype } = Deno.FsFile, { truncateSync } = prototype;
  let count = 0;
  prototype.truncateSync = function (length) {
    if (numbers.includes(++count)) throw new Error("Disk on fire");
    truncateSync.call(this, length);
  };
  return { [Symbol.dispose]: () => void (prototype.truncateSync = truncateSync) };
}

test("if the last file cannot be written, all are put back", async () => {
  using folder = scratch(OLD), _ = failingWrites(3);
  await rejects(saveChanges(shouting(folder)), /Cannot write ".*c\.nl": disk on fire/);
  deepEqual(contents(folder), OLD);
});

test("a file that cannot be put back is named, and the next run finishes the save", async () => {
  using folder = scratch(OLD), _ = failingWrites(3, 4);
  await rejects(saveChanges(shouting(folder)), /fire\. The change to "[^"]*a\.nl" could not be/);
  match((await nlconv(["."], folder)).stderr, /Finished a save of 3 files/);
  deepEqual(contents(folder), { "a.nl": "WIRE A;", "b.nl": "WIRE B;", "c.nl": "WIRE C;" });
});

const CHIP = {
  "a.nl": "type inverter a y:out; cell u1:inverter;",
  "b.nl": "cell u2:inverter; # Mine",
  "more/c.nl": "cell u3:inverter;",
};
const RENAME = ["--rename", "t:inverter=inv", "."];
const RENAMED = Object.values(CHIP).map((text) => text.replaceAll("inverter", "inv"));
const chipIn = (folder: ReturnType<typeof scratch>) => Object.keys(CHIP).map(folder.read);
const namesIn = (folder: ReturnType<typeof scratch>) => [...folder.list(), ...folder.list("more")];
const NAMES = ["a.nl", "b.nl", "more", "c.nl"];

/** Runs nlconv, which sends itself a signal just before the given call of a method of a file. */
function signalled(signal: string, method: string, call: number) {
  const code = `const { prototype } = Deno.FsFile, real = prototype.${method};
    let count = 0;
    prototype.${method} = function (...args) {
      if (++count === ${call}) Deno.kill(Deno.pid, "${signal}");
      return real.apply(this, args);
    };`;
  const preload = `--preload=data:text/javascript,${encodeURIComponent(code)}`;
  return [Deno.execPath(), "run", "--quiet", "-A", preload, MAIN];
}

test("the next run finishes a save that was killed in the middle of a file", async () => {
  using folder = scratch(CHIP);
  await run([...signalled("SIGKILL", "truncateSync", 2), ...RENAME], folder);
  deepEqual(chipIn(folder), [RENAMED[0], `${RENAMED[1]} Mine`, CHIP["more/c.nl"]]);
  // Any one file of the save leads to all the rest.
  match((await nlconv(["more/c.nl"], folder)).stderr, /Finished a save of 3 files that was cut/);
  deepEqual([chipIn(folder), namesIn(folder)], [RENAMED, NAMES]);
});

test("a save that was killed before its journals were whole has changed nothing", async () => {
  using folder = scratch(CHIP);
  await run([...signalled("SIGKILL", "lockSync", 2), ...RENAME], folder);
  deepEqual(chipIn(folder), Object.values(CHIP));
  const { code, stderr } = await nlconv(RENAME, folder);
  match(stderr, /Cleared away a save that was cut short/);
  deepEqual([code, chipIn(folder), namesIn(folder)], [0, RENAMED, NAMES]);
});

test("what was typed after a killed save stays", async () => {
  using folder = scratch(CHIP);
  await run([...signalled("SIGKILL", "truncateSync", 1), ...RENAME], folder);
  folder.write("b.nl", "wire typed;");
  const copy = /b\.nl" has changed since.* is in "(.*)"/.exec((await nlconv(["."], folder)).stderr);
  ok(copy);
  deepEqual(chipIn(folder), RENAMED.with(1, "wire typed;"));
  equal(Deno.readTextFileSync(copy[1]), RENAMED[1]);
});

test("SIGTERM during a save ends the process after it", async () => {
  using folder = scratch(CHIP);
  const { code } = await run([...signalled("SIGTERM", "truncateSync", 1), ...RENAME], folder);
  deepEqual([code, chipIn(folder), namesIn(folder)], [143, RENAMED, NAMES]);
});
