/** Finishes a save from its journals. */

import { Buffer } from "node:buffer";
import { basename, join, resolve } from "node:path";
import { isSameContent } from "../source/decode.ts";
import { counted } from "../util/messages.ts";
import { attempt } from "./failure.ts";
import { Journal, type JournalEntry } from "./journal.ts";
import { exists } from "./paths.ts";
import { overwrite } from "./save.ts";

/** Gives a sentence for each thing that it did. */
export function recover(folder: string): string[] {
  return attempt(`Cannot finish the save that was cut short in "${folder || "."}"`, () => {
    const home = Deno.realPathSync(resolve(folder));
    const own = recordIn(home);
    if (own === "gone") return [];
    // Journals are always locked in one order, so two runs never wait for each other.
    using open = new DisposableStack();
    const journals = (own?.folders ?? ["."]).flatMap((it) => openIfThere(resolve(home, it)) ?? [])
      .map((journal) => ({ journal: open.use(journal), record: journal.read() }))
      .filter(({ journal, record }) => !journal.isGone && (!record || record.id === own?.id));
    if (journals.length === 0) return [];
    const hadBegun = journals.filter(({ record }) => record).length === own?.folders.length;
    const files = journals.flatMap(({ journal, record }) =>
      hadBegun ? record!.files.map((entry) => ({ folder: journal.folder, entry })) : []
    );
    const exceptions = files.flatMap(({ folder, entry }) => finish(folder, entry) ?? []);
    for (const { journal } of journals) journal.remove();
    return [
      hadBegun
        ? `Finished a save of ${counted(files.length, "file")} that was cut short`
        : "Cleared away a save that was cut short. It had changed all of its files or none",
      ...exceptions,
    ];
  });
}

function recordIn(folder: string): ReturnType<Journal["read"]> | "gone" {
  using journal = openIfThere(folder);
  return !journal || journal.isGone ? "gone" : journal.read();
}

function openIfThere(folder: string): Journal | undefined {
  try {
    return new Journal(folder, { createNew: false });
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

/** Gives a sentence if the file has to be left as it is. */
function finish(folder: string, { name, before, after }: JournalEntry): string | undefined {
  // A journal may have come with someone else's files, so it reaches nothing outside its folder.
  const path = join(folder, basename(name));
  const now = exists(path) && Deno.lstatSync(path).isFile ? Deno.readFileSync(path) : undefined;
  if (now && (isPartWay(now, before, after) || isPartWay(now, after, before))) {
    overwrite(path, after);
    return undefined;
  }
  const copy = `${path}.${Date.now()}.unsaved`;
  Deno.writeFileSync(copy, after, { createNew: true });
  return `"${path}" has changed since, and was left alone. What was to be saved is in "${copy}"`;
}

/** Whether writing `to` over `from` passes through `now`. */
function isPartWay(now: Uint8Array, from: Uint8Array, to: Uint8Array): boolean {
  let written = 0;
  while (written < to.length && now[written] === to[written]) written++;
  return isSameContent(now, Buffer.concat([to.subarray(0, written), from.subarray(written)]));
}
