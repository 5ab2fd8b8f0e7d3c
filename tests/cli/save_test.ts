import { changesBetween, saveChanges } from "../../lib/io/save.ts";
import { deepEqual, equal, rejects } from "../support/assert.ts";
import { scratch } from "../support/programs.ts";

const OLD = { "a.nl": "wire a;", "b.nl": "wire b;", "c.nl": "wire c;" };
// The handler for an exceeded file quota stays for as long as the process.
const test = (name: string, fn: () => Promise<void>) =>
  Deno.test({ name, fn, sanitizeOps: false, sanitizeResources: false });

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

test("a file that cannot be put back is named, and the rest are put back", async () => {
  using folder = scratch(OLD);
  const { renameSync } = Deno;
  let count = 0;
  Deno.renameSync = (from, to) => {
    if ([3, 4].includes(++count)) throw new Error("Disk on fire");
    renameSync(from, to);
  };
  try {
    await rejects(saveChanges(shouting(folder)), /fire\. The change to "[^"]*a\.nl" could not be/);
  } finally {
    Deno.renameSync = renameSync;
  }
  deepEqual(contents(folder), { ...OLD, "a.nl": "WIRE A;" });
});

test("if the last file cannot be put in place, the others are put back", async () => {
  using folder = scratch(OLD);
  const { renameSync } = Deno;
  Deno.renameSync = (from, to) => {
    if (String(to).endsWith("c.nl")) throw new Error("Disk on fire");
    renameSync(from, to);
  };
  try {
    await rejects(saveChanges(shouting(folder)), /Cannot write ".*c\.nl": disk on fire/);
  } finally {
    Deno.renameSync = renameSync;
  }
  deepEqual(contents(folder), OLD);
});
