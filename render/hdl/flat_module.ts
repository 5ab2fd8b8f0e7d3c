/**
 * Prints the flat form. One process settles the whole chip, since Verilator is slow with many, and
 * only so do all states act together.
 */

import { type Expression, leaf, mapLeaves } from "../../lib/logic/expression.ts";
import { getOrCreate } from "../../lib/util/collections.ts";
import { quote } from "../../lib/util/messages.ts";
import type { FlatDesign } from "./flat_design.ts";
import type { CellMemory, Variable } from "./flat_logic.ts";
import { type Block, WORD_BITS } from "./flat_schedule.ts";
import { printContents, printWord } from "./memories.ts";
import { spell } from "./names.ts";
import { printFile, printFormula, printHead } from "./printing.ts";

/** After this many passes over the gates, loops are shaken. */
const ORDERLY_PASSES = 100;
/** This many passes, and as many again for each block, are taken for an oscillation. */
const MAX_PASSES = 10_000, PASSES_PER_BLOCK = 32;

const COMMENT =
  `// The whole chip, with two levels and no delays. After a change the gates settle, and then all
// states act together, until nothing changes. A block runs only while its flag in "due$" is set.
// Each wire can be read by its path. No name in a netlist holds a "$".`;

export function printFlatModule(
  design: FlatDesign,
  load: Readonly<Record<string, Uint8Array>>,
): string {
  return new FlatModulePrinter(design).print(load);
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `\t${line}`);
}

function begin(head: string, body: readonly string[]): string[] {
  return [`${head} begin`, ...indent(body), "end"];
}

function byWord(blocks: readonly Block[]): Map<string, Block[]> {
  return Map.groupBy(blocks, ({ index }) => wordOf(index));
}

function wordOf(index: number): string {
  return `due$${Math.floor(index / WORD_BITS)}`;
}

function maskOf(indices: readonly number[]): string {
  const mask = indices.reduce((sum, it) => sum | 1n << BigInt(it % WORD_BITS), 0n);
  return `${WORD_BITS}'h${mask.toString(16)}`;
}

function anyDue(blocks: readonly Block[]): string {
  return `(${[...byWord(blocks).keys()].join(" | ") || "0"}) != 0`;
}

class FlatModulePrinter {
  readonly #identifiers = new Map<Variable, string>();
  readonly #arrays = new Map<CellMemory, string>();

  constructor(readonly design: FlatDesign) {
    const { wires, logic, names, schedule } = design;
    for (const [identifier, variable] of wires) {
      const value = schedule.valueOf(variable);
      if (value.kind === "leaf" && value.leaf === variable) {
        getOrCreate(this.#identifiers, variable, () => spell(identifier));
      }
    }
    for (const it of logic.memories) {
      this.#arrays.set(it, spell(names.take(`${it.cell.name}.words`)));
    }
  }

  print(load: Readonly<Record<string, Uint8Array>>): string {
    const { name, border, schedule, wires } = this.design;
    const process = this.#process(load);
    const views = [...wires].filter(([identifier, it]) =>
      this.#identifiers.get(it) !== spell(identifier)
    )
      .map(([identifier, it]) => `wire ${spell(identifier)} = ${this.#value(it)};`);
    const flags = Array.from(
      byWord([...schedule.gates, ...schedule.states]),
      ([word, blocks]) =>
        `bit [${WORD_BITS - 1}:0] ${word} = ${maskOf(blocks.map((it) => it.index))};`,
    );
    const declarations = [
      ...Array.from(this.#identifiers.values(), (it) => `bit ${it};`),
      ...Array.from(
        this.#arrays,
        ([{ read, address }, array]) =>
          `bit [${read.length - 1}:0] ${array} [0:${2 ** address.length - 1}];`,
      ),
    ];
    return printFile([
      `${COMMENT}\n${printHead("", `module ${spell(name)}`, [], "", border.ports)}`,
      ...[declarations, flags, views].map((lines) => indent(lines).join("\n")),
      border.lines.join("\n"),
      indent(process).join("\n"),
      "endmodule",
    ]);
  }

  #name(variable: Variable): string {
    return getOrCreate(
      this.#identifiers,
      variable,
      () => spell(this.design.names.take(variable.name)),
    );
  }

  #formula(formula: Expression<Variable>): string {
    return printFormula(mapLeaves(formula, (it) => this.#name(it)));
  }

  #value(variable: Variable): string {
    return this.#formula(this.design.schedule.valueOf(variable));
  }

  #process(load: Readonly<Record<string, Uint8Array>>): string[] {
    const { border, outputs, schedule: { gates, states } } = this.design;
    const limit = MAX_PASSES + PASSES_PER_BLOCK * (gates.length + states.length);
    return [
      "bit start$, tick$, level$;",
      "int passes$, gate_passes$;",
      "bit [31:0] chance$ = 1;",
      ...begin("initial", [...this.#loads(load), "start$ = 1;"]),
      "// The nonblocking assignment lets inputs that change together arrive together.",
      `always @(${[...border.triggers, "start$"].join(", ")}) tick$ <= !tick$;`,
      ...begin("always @(tick$)", [
        ...Array.from(border.inputs, ([variable, text]) => this.#assign(variable, text)),
        "passes$ = 0;",
        "gate_passes$ = 0;",
        ...begin(`while (${anyDue([...gates, ...states])} && passes$ < ${limit})`, [
          "passes$++;",
          "gate_passes$++;",
          ...this.#blocks(gates),
          ...begin(`if (!(${anyDue(gates)}))`, ["gate_passes$ = 0;", ...this.#blocks(states)]),
        ]),
        `if (passes$ == ${limit}) $fatal(1, "The chip does not settle");`,
        ...Array.from(outputs, ([output, variable]) => `${output} <= ${this.#value(variable)};`),
      ]),
    ];
  }

  #loads(load: Readonly<Record<string, Uint8Array>>): string[] {
    return Object.entries(load).flatMap(([path, bytes]) => {
      const memory = this.design.logic.memories.find(({ cell }) => cell.name === path);
      if (memory) return this.#load(memory, path, bytes);
      // The user's own model holds what the user puts in it.
      const isSupplied = [...this.design.border.drives.keys()]
        .some(({ name }) => `${path}/`.startsWith(`${name}/`));
      if (isSupplied) return [];
      throw new RangeError(`No cell with a memory has the path ${quote(path)}`);
    });
  }

  /** A memory's address is a state, which starts at 0. So it shows its first word from the start. */
  #load(memory: CellMemory, path: string, bytes: Uint8Array): string[] {
    const array = this.#arrays.get(memory)!;
    return [
      ...printContents(array, memory, path, bytes),
      ...memory.read.map((bit, i) => `${this.#name(bit)} = ${array}[0][${i}];`),
    ];
  }

  #blocks(blocks: readonly Block[]): string[] {
    return [...byWord(blocks)].flatMap(([word, own]) =>
      begin(
        `if (${word} != 0)`,
        own.flatMap(({ index, assignments, memory }) => {
          const flag = `${word}[${index % WORD_BITS}]`;
          return begin(`if (${flag})`, [
            `${flag} = 0;`,
            ...assignments.map(({ target, value }) =>
              this.#assign(target, this.#formula(value), index)
            ),
            ...memory ? this.#access(memory) : [],
          ]);
        }),
      )
    );
  }

  #access(memory: CellMemory): string[] {
    const { read, address, write } = memory,
      name = (it: Variable): string => this.#formula(leaf(it));
    const word = `${this.#arrays.get(memory)}[${printWord(address.map(name))}]`;
    return [
      ...write ? [`if (${name(write.enable)}) ${word} = ${printWord(write.data.map(name))};`] : [],
      ...read.map((bit, i) => this.#assign(bit, `${word}[${i}]`)),
    ];
  }

  /** A fixed order can chase its own tail in a loop that has a state of rest. Chance finds that. */
  #assign(target: Variable, value: string, block?: number): string {
    const { schedule } = this.design,
      name = this.#name(target),
      readers = schedule.readersOf(target);
    if (readers.length === 0) return `${name} = ${value};`;
    const wake = (blocks: readonly number[]): string =>
      Array.from(Map.groupBy(blocks, wordOf), ([word, own]) => `${word} |= ${maskOf(own)};`).join(
        " ",
      );
    const change = `${name} = level$; ${wake(readers)}`;
    const shaken = (): string =>
      `chance$ = chance$ * 1664525 + 1013904223; ` +
      `if (gate_passes$ > ${ORDERLY_PASSES} && chance$[31]) begin ${wake([block!])} end ` +
      `else begin ${change} end`;
    const action = schedule.feedback.has(target) ? shaken() : change;
    return `level$ = ${value}; if (level$ != ${name}) begin ${action} end`;
  }
}
