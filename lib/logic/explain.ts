/** Says what drives a wire, or what a cell does. */

import type { Memory, Rule } from "../model.ts";
import { shortName } from "../names/overbars.ts";
import { formatPath } from "../names/ref.ts";
import type { CircuitCell, CircuitPin, CircuitWire } from "../query/circuit.ts";
import type { Instance } from "../query/flatten.ts";
import { drives } from "../query/pins.ts";
import { counted } from "../util/messages.ts";
import { type Behaviour, behavioursOf, type Drive, isAlwaysOn } from "./behaviour.ts";
import { asLiteral, type Expression, leaf, leavesOf, wordsOf } from "./expression.ts";
import { Formulas } from "./formulas.ts";
import { describeMemory, hasLogic } from "./memory.ts";
import { not, withFewerSigns } from "./simplify.ts";
import {
  activeDriveOf,
  gateOf,
  inCell,
  type Inner,
  isWire,
  originOf,
  type Term,
  termOf,
  weakDriveOf,
} from "./terms.ts";

/** Choices for an explanation. */
export interface ExplainOptions {
  /** How many cells to look through, the first included. By default, there is no limit. */
  readonly depth?: number;
}

/** A name in an explanation. */
export interface Mention {
  /** What it names. */
  readonly kind: "cell" | "wire" | "type";
  /** The canonical name. */
  readonly name: string;
  /** For `cell.port`, the port or the helper. */
  readonly port?: string;
}

/** One line of an explanation. */
export interface ExplanationLine {
  /** Whether it stands under the last line that is not indented. */
  readonly isIndented: boolean;
  /** Text and names, to be joined without spaces. */
  readonly words: readonly (string | Mention)[];
}

/** A line whose expressions have not yet been written out. */
interface Outline {
  readonly isIndented: boolean;
  readonly parts: readonly (string | Mention | Expression<Term>)[];
}

/**
 * What drives a wire, or what a cell does, as formulas of the types' `LOGIC`.
 *
 * ```ts
 * import { strictEqual } from "node:assert/strict";
 * import { readNetlist } from "../mod.ts";
 *
 * const { netlist } = readNetlist(`type nand a b y:out; logic nand: y = !(a & b);
 *   cell u1:nand; cell u2:nand; wire p -> u1.a; wire q -> u1.b;
 *   wire n u1.y -> u2.a u2.b; wire z u2.y;`);
 * strictEqual(formatExplanation(explain(netlist!.wires[3])), "z = p & q\n");
 * ```
 */
export function explain(
  thing: CircuitCell | CircuitWire,
  { depth = Infinity }: ExplainOptions = {},
): ExplanationLine[] {
  const outlines = "pins" in thing ? outlineCell(thing) : outlineWire(thing, depth);
  const wire = "pins" in thing ? undefined : thing;
  const expressions = outlines.flatMap(({ parts }) => parts.filter(isExpression));
  const formulas = new Formulas(expressions.flatMap(leavesOf), depth - 1, wire);
  const named = new Set<Term>();
  const write = (formula: Expression<Term>): ExplanationLine["words"] => {
    for (const term of leavesOf(formula)) if (formulas.of(term)) named.add(term);
    return wordsOfFormula(formula);
  };
  const lines = outlines.map(({ isIndented, parts }) => ({
    isIndented,
    words: parts.flatMap((it) => isExpression(it) ? write(formulas.expand(it)) : it),
  }));

  // Writing one of these may name more.
  const intermediates: ExplanationLine[] = [];
  for (const term of named) {
    intermediates.push({
      isIndented: true,
      words: [mentionOf(term), " = ", ...write(formulas.of(term)!)],
    });
  }
  if (intermediates.length === 0) return lines;
  return [...lines, { isIndented: false, words: ["where"] }, ...intermediates];
}

/** Explains a thing of one use of a module, and looks through the modules' borders. */
export function explainAt(
  instance: Instance,
  thing: CircuitCell | CircuitWire,
  options: ExplainOptions,
): ExplanationLine[] {
  const name = formatPath({ path: instance.path, name: thing.name });
  if (!("pins" in thing)) {
    const wire = instance.wires.get(thing)!, lines = explain(wire, options);
    if (wire.name === name) return lines;
    const words = [{ kind: "wire", name }, " is the same wire as ", mentionOf(wire)] as const;
    return [{ isIndented: false, words }, ...lines];
  }
  const cell = instance.cells.get(thing);
  if (cell) return explain(cell, options);
  // A cell on a module's border does nothing of its own.
  const role = instance.children.has(thing) ? " holds a module" : " stands for the module's ports";
  return [
    { isIndented: false, words: [{ kind: "cell", name }, role] },
    ...thing.pins.flatMap(({ port, wire }): ExplanationLine[] => {
      if (!wire) return [];
      const net = mentionOf(instance.wires.get(wire)!);
      return [{
        isIndented: true,
        words: [{ kind: "cell", name, port: port.name }, " is on ", net],
      }];
    }),
  ];
}

/** An explanation as `--explain` prints it. */
export function formatExplanation(lines: readonly ExplanationLine[]): string {
  return lines.map(({ isIndented, words }) => `${isIndented ? "  " : ""}${spellWords(words)}\n`)
    .join("");
}

export function spellWords(words: ExplanationLine["words"]): string {
  return words.map((word) =>
    typeof word === "string"
      ? word
      : shortName(word.name) + (word.port ? `.${shortName(word.port)}` : "")
  ).join("");
}

export function wordsOfFormula(formula: Expression<Term>): ExplanationLine["words"] {
  return wordsOf(withFewerSigns(formula)).map((it) => typeof it === "string" ? it : mentionOf(it));
}

export function mentionOf(term: Term): Mention {
  return isWire(term)
    ? { kind: "wire", name: term.name }
    : { kind: "cell", name: term.cell.name, port: term.name };
}

function outlineWire(wire: CircuitWire, depth: number): Outline[] {
  const gate = gateOf(wire);
  if (!gate) return outlineCutPoint(wire);
  // Where it is only a copy or an inverse, the answer lies in the original.
  const formulas = new Formulas(leavesOf(gate), depth - 1, wire);
  const original = asLiteral(formulas.expand(gate))?.leaf;
  const more = original && !gateOf(original) && depth === Infinity ? outlineCutPoint(original) : [];
  return [line(mentionOf(wire), " = ", gate), ...more];
}

function outlineCutPoint(term: Term): Outline[] {
  const name = mentionOf(term), origin = originOf(term);
  if (origin) {
    const { cell } = origin, behaviour = behavioursOf(cell.type).get(origin.name);
    const pin = cell.pins.find(({ port }) => port.name === origin.name);
    const subject = isWire(term) ? [name, " is ", mentionOf(origin), ","] : [name, " is"];
    if (behaviour?.kind === "memory") return outlineMemoryBit(subject, origin);
    if (behaviour && behaviour.direction !== "inout") return outlineState(subject, cell, behaviour);
    return pin?.wire
      ? [line(...subject, " an output of ", ...withoutLogic(cell))]
      : [line(name, " is on no wire")];
  }
  const { sources } = term as CircuitWire;
  return sources.length === 0 ? [line(name, " has no source")] : [
    line(name, ` is a bus with ${counted(sources.length, "driver")}`),
    ...sources.flatMap(outlineDriver).map((parts) => detail(...parts)),
  ];
}

function outlineCell(cell: CircuitCell): Outline[] {
  const behaviours = behavioursOf(cell.type);
  if (behaviours.size === 0) {
    const inputs = cell.pins.filter(({ port, wire }) => wire && !drives(port.direction));
    return [
      line({ kind: "cell", name: cell.name }, " is of ", ...withoutLogic(cell)),
      ...inputs.map((pin) => detail(mentionOfPin(pin), " = ", leaf(pin.wire!))),
    ];
  }
  const { memory } = cell.type;
  const states = [...behaviours].filter(([, { kind }]) => kind === "latch" || kind === "flip-flop");
  const outputs = cell.pins.filter(({ port }) => drives(port.direction)).flatMap((pin) => {
    const isGate = (behaviours.get(pin.port.name)?.kind ?? "gate") === "gate";
    return isGate ? outlineDriver(pin) : outlineWeakDriver(pin);
  });
  return [
    ...memory ? outlineMemory(cell, memory) : [],
    ...states.flatMap(([name, behaviour]) => {
      const term = termOf(cell, name), own = mentionOf({ cell, name });
      const subject = isWire(term) ? [own, ", on ", mentionOf(term), ", is"] : [own, " is"];
      return outlineState(subject, cell, behaviour);
    }),
    ...outputs.map((parts) => line(...parts)),
  ];
}

function outlineState(subject: Outline["parts"], cell: CircuitCell, it: Behaviour): Outline[] {
  const outlineRule = ({ value, condition, clock }: Rule): Outline[] => {
    const data = inCell(cell, value);
    if (clock) {
      const isFalling = clock.kind === "not", port = inCell(cell, clock);
      const edge = `clock: ${isFalling ? "falling" : "rising"} edge of `;
      return [detail(edge, isFalling ? not(port) : port), detail("data: ", data)];
    }
    const when = inCell(cell, condition!);
    if (value.kind === "constant") return [detail(value.value ? "set: " : "reset: ", when)];
    return it.kind === "latch"
      ? [detail("enable: ", when), detail("data: ", data)]
      : [detail("load: ", data, " while ", when)];
  };
  return [line(...subject, ` a ${it.kind} of `, ...typeOf(cell)), ...it.rules.flatMap(outlineRule)];
}

function outlineMemory(cell: CircuitCell, memory: Memory): Outline[] {
  const word = memory.read.flatMap((name) => [", ", mentionOf(termOf(cell, name))]).slice(1);
  return [
    line(
      { kind: "cell", name: cell.name },
      ` has a ${describeMemory(memory)}, of `,
      ...typeOf(cell),
    ),
    detail("read: ", ...word),
    ...outlineAccess(cell, memory, memory.write?.data),
  ];
}

function outlineMemoryBit(subject: Outline["parts"], { cell, name }: Inner): Outline[] {
  const memory = cell.type.memory!, bit = memory.read.indexOf(name);
  return [
    line(...subject, ` bit ${bit} of a ${describeMemory(memory)}, of `, ...typeOf(cell)),
    ...outlineAccess(cell, memory, memory.write?.data.slice(bit, bit + 1)),
  ];
}

/** `data` are the written bits that are of interest. */
function outlineAccess(
  cell: CircuitCell,
  { address, write }: Memory,
  data: readonly string[] = [],
): Outline[] {
  const list = (names: readonly string[]): Outline["parts"] =>
    names.flatMap((name) => [", ", leaf(termOf(cell, name))]).slice(1);
  return [
    detail("address: ", ...list(address)),
    ...write ? [detail("write: ", ...list(data), " while ", ...list([write.enable]))] : [],
  ];
}

/** A port has a line for its strong rules, and one for its weak ones. */
function outlineDriver(pin: CircuitPin): Outline["parts"][] {
  const drive = activeDriveOf(pin), name = mentionOfPin(pin);
  if (!drive) return [[name, " is unknown: ", ...typeOf(pin.cell), " has no rule for it"]];
  const { kind, rules, weak } = behavioursOf(pin.cell.type).get(pin.port.name)!;
  const strong = [...outlineDrive(pin, drive), ...kind === "latch" ? [", and keeps that"] : []];
  return [...weak && rules.length === 0 ? [] : [strong], ...outlineWeakDriver(pin)];
}

function outlineWeakDriver(pin: CircuitPin): Outline["parts"][] {
  const drive = weakDriveOf(pin);
  return drive ? [[...outlineDrive(pin, drive), ", weakly"]] : [];
}

function outlineDrive(pin: CircuitPin, drive: Drive<Term>): Outline["parts"] {
  const when = isAlwaysOn(drive) ? [] : [" while ", drive.enable];
  return [mentionOfPin(pin), " = ", drive.data, ...when];
}

function withoutLogic(cell: CircuitCell): Outline["parts"] {
  return [...typeOf(cell), `, which has no ${hasLogic(cell.type) ? "rule for it" : "logic"}`];
}

function typeOf({ type }: CircuitCell): Outline["parts"] {
  return ["type ", { kind: "type", name: type.name }];
}

function mentionOfPin({ cell, port }: CircuitPin): Mention {
  return mentionOf({ cell, name: port.name });
}

function line(...parts: Outline["parts"]): Outline {
  return { isIndented: false, parts };
}

function detail(...parts: Outline["parts"]): Outline {
  return { isIndented: true, parts };
}

function isExpression(part: Outline["parts"][number]): part is Expression<Term> {
  return typeof part !== "string" && !("name" in part);
}
