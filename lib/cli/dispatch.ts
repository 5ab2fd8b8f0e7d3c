/** Works out what a command line asks for. */

import { UsageError, withHint } from "../io/failure.ts";
import { exists } from "../io/paths.ts";
import { didYouMean, isOneSlipApart, nearest } from "../names/nearest.ts";
import { COMMANDS, CONVERT, loadCommand, type LoadedCommand } from "./commands.ts";
import type { Command } from "./flags/command.ts";
import { type Fields, flagsOf, type RequestOf } from "./flags/flag.ts";
import { flagNamesIn, ForeignFlag, parseRequest, unmetNeed } from "./flags/parse.ts";

export type Invocation =
  | { readonly kind: "version" }
  | { readonly kind: "help"; readonly topic?: LoadedCommand }
  | {
    readonly kind: "command";
    readonly command: Command;
    readonly request: RequestOf<Fields>;
    /** A command's name that was taken for the file or folder of that name. */
    readonly shadowed?: string;
  };

const WORDS = ["help", ...COMMANDS.map(({ name }) => name)];
const GLOBAL_FLAGS = ["help", "version"];

export async function dispatch(given: readonly string[]): Promise<Invocation> {
  const [first = "", ...rest] = given;
  // A path was an input before there were commands, so it stays one.
  const shadowed = WORDS.includes(first) && exists(first) ? first : undefined;
  const word = WORDS.includes(first) && !shadowed ? first : undefined;
  if (word === "help") return { kind: "help", topic: await findTopic(rest[0]) };
  if (!word) refuseMistypedCommand(first);

  const args = word ? [`--${word}`, ...rest] : given, names = flagNamesIn(args);
  const named = await Promise.all(
    [...new Set(names)].flatMap((name) => COMMANDS.filter((row) => row.name === name))
      .map(loadCommand),
  );
  if (names.some((name) => GLOBAL_FLAGS.includes(name))) return await helpOrVersion(names, named);

  // Some commands are also flags of others, as `--lint` is of `--fix`.
  const chosen = named.find((it) => named.every(({ name }) => takes(it, name))) ??
    named.find(({ command }) => command.limit) ?? await loadCommand(CONVERT);
  const { command } = chosen;
  try {
    const request = parseRequest(command.fields, args);
    command.validate?.(request);
    return { kind: "command", command, request, shadowed };
  } catch (error) {
    throw error instanceof ForeignFlag ? await whyNotTaken(error.written, chosen) : error;
  }
}

async function helpOrVersion(
  names: readonly string[],
  named: readonly LoadedCommand[],
): Promise<Invocation> {
  const others = names.filter((name) => !GLOBAL_FLAGS.includes(name));
  const all = others.length > 0 ? await loadAll() : [];
  const unknown = others.find((name) => !all.some((it) => takes(it, name)));
  if (unknown !== undefined) throw unknownFlag(`--${unknown}`, all);
  if (!names.includes("help")) return { kind: "version" };
  return { kind: "help", topic: named[0] ?? all.find((it) => takes(it, others[0])) };
}

async function findTopic(name: string | undefined): Promise<LoadedCommand | undefined> {
  if (name === undefined || /^(-h|(--)?help)$/.test(name)) return undefined;
  const rows = [CONVERT, ...COMMANDS], bare = name.replace(/^--/, "");
  const row = rows.find((it) => it.name === bare);
  if (row) return await loadCommand(row);
  const hint = didYouMean(nearest(bare, rows.map((it) => it.name))) ?? "See nlconv --help";
  throw new UsageError(withHint(`Unknown command "${name}"`, hint));
}

function refuseMistypedCommand(word: string): void {
  const meant = /^[a-z]+$/i.test(word) && WORDS.find((it) => isOneSlipApart(word, it));
  if (!meant || exists(word)) return;
  throw new UsageError(withHint(`"${word}" is neither a command nor a file`, didYouMean(meant)));
}

async function whyNotTaken(written: string, chosen: LoadedCommand): Promise<UsageError> {
  const all = await loadAll(), name = written.replace(/^--/, "");
  const owners = all.filter((it) => takes(it, name));
  if (owners.length === 0) return unknownFlag(written, all);
  const { limit } = chosen.command;
  if (!limit) return unmetNeed({ name, needs: owners.map((owner) => owner.name) });
  const advice = WORDS.includes(name) ? `run ${written} on its own` : `leave out ${written}`;
  return new UsageError(`--${chosen.name} ${limit}: ${advice}`);
}

function unknownFlag(written: string, all: readonly LoadedCommand[]): UsageError {
  const names = all.flatMap(({ command }) => flagsOf(command.fields).map(({ name }) => name))
    .concat(GLOBAL_FLAGS);
  const bare = written.replace(/^-+/, "");
  const meant = names.find((name) => name === bare) ?? nearest(bare, names) ??
    names.find((name) => bare.length > 2 && name.startsWith(bare));
  const hint = meant ? didYouMean(`--${meant}`) : "See nlconv --help";
  return new UsageError(withHint(`Unknown flag "${written}"`, hint));
}

/** It leaves out those that may not be loaded, since they serve only to word a message. */
async function loadAll(): Promise<LoadedCommand[]> {
  const results = await Promise.allSettled([CONVERT, ...COMMANDS].map(loadCommand));
  return results.flatMap((result) => result.status === "fulfilled" ? result.value : []);
}

function takes({ command }: LoadedCommand, flag: string): boolean {
  return flagsOf(command.fields).some(({ name }) => name === flag);
}
