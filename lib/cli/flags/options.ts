/** The flags that are not outputs: their help, and what each does with its value. */

import { parseColour } from "../../../render/colours.ts";
import { whyNotAllowed } from "../../diagnostics/allow.ts";
import { LIMITS } from "../../limits.ts";
import { didYouMean, nearest } from "../../names/nearest.ts";
import { COLOURS } from "../../names/vocabulary.ts";
import { withCommas } from "../../util/messages.ts";
import { UsageError, withHint } from "../io/failure.ts";
import type { Command } from "./command.ts";
import { parseRegion } from "./region.ts";
import { parseRename } from "./rename.ts";
import { parseSubject, parseThing } from "./subject.ts";

export interface Option {
  readonly flag: string;
  /** The value's name in the help, for a flag that takes one. */
  readonly value?: string;
  readonly help: string;
  readonly apply: (command: Command, value: string) => void;
}

export const DEFAULT_PORT = 8080, SERVED_MAP = `http://127.0.0.1:${DEFAULT_PORT}/`;
const MAX_DEPTH = 1000;

export const OPTIONS: readonly Option[] = [
  {
    flag: "lint",
    help: "Also compare the connections with the drawing, and with the LOGIC",
    apply: (command) => command.lint = true,
  },
  {
    flag: "strict",
    help: "Fail on any warning, and write nothing",
    apply: (command) => command.strict = true,
  },
  {
    flag: "allow",
    value: "CODE",
    help: "Silence a warning (repeatable)",
    apply(command, code): void {
      const problem = whyNotAllowed(code);
      if (problem) {
        throw new UsageError(withHint(`--allow: ${problem.message}`, didYouMean(problem.meant)));
      }
      command.allowed.add(code);
    },
  },
  {
    flag: "all-warnings",
    help: "Show every warning, not only the first few",
    apply: (command) => command.allWarnings = true,
  },
  {
    flag: "diagnostics",
    value: "text|json",
    help: "Write errors and warnings as text (the default) or as JSON Lines",
    apply(command, format): void {
      if (format !== "text" && format !== "json") {
        throw new UsageError(`--diagnostics is "text" or "json", not "${format}"`);
      }
      command.jsonDiagnostics = format === "json";
    },
  },
  {
    flag: "cond",
    value: "TAG",
    help: "Keep what is marked :TAG, drop what is marked :-TAG (repeatable)",
    apply: (command, tag) => command.conditions.push(tag),
  },
  {
    flag: "define",
    value: "NAME=VALUE",
    help: "Override a DEFINE of the netlist (repeatable)",
    apply(command, pair): void {
      const [name, value] = splitPair("--define takes NAME=VALUE", pair);
      command.defines[name] = value;
    },
  },
  {
    flag: "against",
    value: "OLD",
    help: "The earlier netlist: a file or a folder (repeatable), or git:REV",
    apply: (command, old) =>
      command.against.push(
        /^(git:)?$/.test(old) ? refuse("--against takes a path or git:REV", old) : old,
      ),
  },
  {
    flag: "fix",
    help: "Mend slips of typing; with --lint, also make the text follow the drawing",
    apply: (command) => command.fix = true,
  },
  {
    flag: "rename",
    value: "c:OLD=NEW",
    help: "Rename a cell; w: a wire, t: a type, p:TYPE.OLD=NEW a port (repeatable)",
    apply: (command, text) => command.renames.push(parseRename(text)),
  },
  {
    flag: "keep-alias",
    help: "Leave the old name of a renamed cell or wire as an alias",
    apply: (command) => command.keepAlias = true,
  },
  {
    flag: "dry-run",
    help: "Print the changes as a diff, and write nothing",
    apply: (command) => command.dryRun = true,
  },
  {
    flag: "lsp",
    help: "Be an editor's language server, on standard input and output",
    apply: (command) => command.lsp = true,
  },
  {
    flag: "explain",
    value: "w:NAME",
    help: "Print what drives a wire, or what the cell c:NAME does, as formulas",
    apply: (command, text) =>
      command.explained.push(parseThing(text) ?? refuse("--explain takes w:NAME or c:NAME", text)),
  },
  {
    flag: "around",
    value: "c:NAME",
    help: "The middle of --schematic: a cell, the wire w:NAME or the category f:NAME",
    apply: (command, text) =>
      command.around = parseSubject(text) ??
        refuse("--around takes c:NAME, w:NAME or f:CATEGORY", text),
  },
  {
    flag: "depth",
    value: "N",
    help: "The levels of cells to look through or to draw",
    apply: (command, text) => command.depth = wholeNumber("--depth", text, 0, MAX_DEPTH),
  },
  {
    flag: "region",
    value: "REGION",
    help: "Crop to the box Y,X,Y,X, the cell c:NAME or the wire w:NAME",
    apply: (command, text) => command.region = parseRegion(text),
  },
  {
    flag: "size",
    value: "PIXELS",
    help: "The longer side (default: 64 per map unit, so 16384 for the whole map)",
    apply: (command, text) => command.size = wholeNumber("--size", text, 1, LIMITS.pictureSize),
  },
  {
    flag: "background",
    value: "COLOUR",
    help: "A colour name, #rgb or #rrggbb (default: transparent)",
    apply(command, colour): void {
      if (parseColour(colour) === undefined) {
        const hint = didYouMean(nearest(colour, COLOURS)) ??
          "Give a name such as white, or #rrggbb";
        throw new UsageError(withHint(`--background: Unknown colour "${colour}"`, hint));
      }
      command.background = colour;
    },
  },
  {
    flag: "jobs",
    value: "N",
    help: "The number of drawing threads (default: one for each core, up to 8)",
    apply: (command, text) => command.jobs = wholeNumber("--jobs", text, 1, LIMITS.jobs),
  },
  {
    flag: "serve",
    help: "Serve the map with --lint, and update it whenever a file is saved",
    apply: (command) => command.serve = command.lint = true,
  },
  {
    flag: "edit",
    help: "Serve a map that writes what you trace into the files",
    apply: (command) => command.edit = command.serve = command.lint = true,
  },
  {
    flag: "init",
    value: "DIR",
    help: "Make a project of photographs, or of a Deroute tracing and its photograph",
    apply(command, folder): void {
      if (folder === "") throw new UsageError("--init needs a folder, as in --init my-chip");
      command.init = folder;
    },
  },
  {
    flag: "layer",
    value: "NAME",
    help: "Import only this layer of the tracing",
    apply: (command, name) => command.layer = name,
  },
  {
    flag: "port",
    value: "N",
    help: `The port to serve on (default: ${DEFAULT_PORT}; 0 picks a free one)`,
    apply: (command, text) => command.port = wholeNumber("--port", text, 0, 65_535),
  },
  {
    flag: "photo",
    value: "NAME=PATH",
    help: "Add a die photograph: an image, a tile folder or a URL (repeatable)",
    apply(command, pair): void {
      const [name, path] = splitPair("--photo takes NAME=PATH", pair);
      if (command.photos.has(name)) throw new UsageError(`--photo "${name}" is given twice`);
      command.photos.set(name, path);
    },
  },
  {
    flag: "sv-portable",
    help: "Use only what Icarus, Verilator and Yosys all accept",
    apply: (command) => command.svPortable = true,
  },
  {
    flag: "help",
    help: "Show this help",
    apply: (command) => command.help = true,
  },
  {
    flag: "version",
    help: "Show the version",
    apply: (command) => command.version = true,
  },
];

function wholeNumber(flag: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  refuse(`${flag} takes a whole number from ${least} to ${withCommas(most)}`, text);
}

function splitPair(rule: string, pair: string): [name: string, value: string] {
  const equals = pair.indexOf("=");
  if (equals < 1) refuse(rule, pair);
  return [pair.slice(0, equals), pair.slice(equals + 1)];
}

function refuse(rule: string, given: string): never {
  throw new UsageError(`${rule}, not "${given}"`);
}
