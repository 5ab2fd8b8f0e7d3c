/** Prints the body of a type's module, from its logic. */

import {
  behavioursOf,
  type Drive,
  driveOf,
  levelOf,
  namesReadIn,
} from "../../lib/logic/behaviour.ts";
import { type Expression, isConstant, leaf } from "../../lib/logic/expression.ts";
import { mapMemory } from "../../lib/logic/memory.ts";
import { substitute } from "../../lib/logic/simplify.ts";
import type { Interface } from "./interfaces.ts";
import { printMemory } from "./memories.ts";
import { flatName, Identifiers, spell } from "./names.ts";
import { printFormula } from "./printing.ts";
import { printStorage } from "./storage.ts";

/** Returns the lines of the body. A type without logic has none. */
export function printModel(
  { type, ports, lengthParameters, parameters }: Interface,
  portable: boolean,
): string[] {
  const names = new Identifiers();
  for (const name of [...lengthParameters.values(), ...parameters]) names.take(name);
  const portBits = new Map<string, string>(), reals = new Set<string>();
  for (const { claim, width, bits, isReal } of ports) {
    const name = spell(names.take(claim.identifier));
    for (const { index, member } of bits) {
      portBits.set(member.name, width === undefined ? name : `${name}[${index}]`);
      if (isReal) reals.add(member.name);
    }
  }
  const { memory } = type, behaviours = behavioursOf(type), read = namesReadIn(type);
  if ([...behaviours.keys(), ...read].some((it) => reals.has(it))) {
    return ["// Its logic is left out, since it uses a real port."];
  }

  /** The names whose value is not on a port, or not always. */
  const variables = new Map<string, string>();
  for (const [name, { kind, direction }] of behaviours) {
    const isOnPort = direction === "out" || direction === "inout" || direction && !read.has(name);
    if (kind === "gate" && isOnPort) continue;
    variables.set(
      name,
      spell(names.take(`${flatName(name)}_${kind === "gate" ? "level" : "state"}`)),
    );
  }
  const valueOf = (name: string): Expression<string> => {
    const isInout = behaviours.get(name)?.direction === "inout";
    const variable = isInout ? undefined : variables.get(name);
    return leaf(variable ?? portBits.get(name)!);
  };
  const print = (formula: Expression<string>): string => printFormula(substitute(formula, valueOf));

  const declarations: string[] = [], statements: string[] = [];
  for (const [name, behaviour] of behaviours) {
    const { kind, applies, value, rules, weak } = behaviour, variable = variables.get(name);
    if (kind === "memory") {
      declarations.push(`wire ${variable};`);
    } else if (kind !== "gate") {
      const { clock, value: data } = rules.at(-1)!;
      declarations.push(`logic ${variable} = 1'b0;`);
      statements.push(...printStorage({
        stem: flatName(name),
        state: variable!,
        load: isConstant(applies, false)
          ? undefined
          : { when: print(applies), value: print(value) },
        edge: clock && { clock: print(clock), data: print(data) },
      }, names));
    } else if (variable) {
      declarations.push(`wire ${variable};`);
      statements.push(`assign ${variable} = ${print(levelOf(behaviour))};`);
    }
    if (!portBits.has(name)) continue;
    const port = portBits.get(name), state = leaf(variable!);
    if (rules.length > 0 || !weak) {
      statements.push(`assign ${port} = ${printDrive(driveOf(behaviour, valueOf, state))};`);
    }
    // A pull is stronger than a keeper.
    if (weak && !portable) {
      statements.push(
        `assign (pull1, pull0) ${port} = ${printDrive(driveOf(weak, valueOf, state))};`,
      );
    }
  }
  if (memory) {
    const inputs = mapMemory(memory, (name) => print(leaf(name)));
    statements.push(
      ...printMemory({ ...inputs, read: memory.read.map((it) => variables.get(it)!) }, names),
    );
  }
  return [...declarations, ...statements];
}

function printDrive({ data, enable }: Drive<string>): string {
  return isConstant(enable, true)
    ? printFormula(data)
    : `(${printFormula(enable)}) ? ${printFormula(data)} : 1'bz`;
}
