/** `--adopt`. */

import { adopt } from "../../compare/adopt.ts";
import type { Comparison } from "../../compare/comparison.ts";
import { Failure } from "../../io/failure.ts";
import { shellWord, STANDARD_STREAM, tell } from "../../io/terminal.ts";
import type { Both } from "../../match/graph.ts";
import { listed } from "../../util/messages.ts";
import { type OpenedSide, writeAdoption } from "../../workspace/adoption.ts";
import { type Field, refuse } from "../flags/flag.ts";

/** Its file may be left out. */
export const ADOPT: Field<{ readonly path?: string } | undefined> = {
  initial: undefined,
  flags: [{
    name: "adopt",
    value: "[FILE]",
    help: "Write a new file that gives A the names and the logic of B",
    read: (path) =>
      path === "" || path === STANDARD_STREAM ? refuse("--adopt takes a file", path) : { path },
  }],
};

/** Writes the file, and says what is in it and how to use it. */
export async function adoptInto(
  path: string,
  comparison: Comparison,
  sides: Both<OpenedSide>,
): Promise<void> {
  if (!comparison.isRelated) throw new Failure("Cannot adopt, since A and B are unrelated");
  const [a, b] = sides.map(({ request }) => request.inputs);
  const { text, contents, notes } = adopt(comparison, listed(b, "and"));
  const lines = [...notes];
  if (text === undefined) lines.push("There is nothing to adopt, so no file was written.");
  else {
    const isRead = await writeAdoption(path, text, sides);
    const command = ["nlconv serve", ...[...a, path].map(shellWord)].join(" ");
    lines.push(
      `Wrote "${path}", with ${contents}.`,
      isRead ? "A reads it from now on." : `To use it, name it after A's files: ${command}`,
    );
  }
  tell(lines);
}
