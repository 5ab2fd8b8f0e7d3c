/** Writes the logic of one of B's types for the type of A that corresponds to it. */

import { isError } from "../diagnostics/log.ts";
import { namesReadBy } from "../logic/behaviour.ts";
import { leaf, mapLeaves } from "../logic/expression.ts";
import { mapMemory, namesReadByMemory } from "../logic/memory.ts";
import type { Port } from "../match/graph.ts";
import type { PortMap } from "../match/port_map.ts";
import type { Rule } from "../model.ts";
import type { CircuitCell, CircuitType } from "../query/circuit.ts";
import { drives } from "../query/pins.ts";
import { readNetlist } from "../read.ts";
import type { PlainStatement } from "../syntax/plain.ts";
import { printStatements } from "../syntax/print.ts";
import { getOrCreate } from "../util/collections.ts";
import { quote } from "../util/messages.ts";

/** Its message says why the logic would not be right for A's type. */
export class Misfit extends Error {}

/** `cells` are all that have A's type. Throws a {@linkcode Misfit}. */
export function translateLogic(entry: PortMap, cells: readonly CircuitCell[]): PlainStatement[] {
  const [own, theirs] = entry.types, terminals = entry.terminals(0);
  const idle = own.ports.find((port, i) =>
    port.direction === "in" && !terminals.flat().includes(port) &&
    cells.some(({ pins }) => pins[i].wire)
  );
  if (idle) throw new Misfit(`its input ${quote(idle.name)} has no counterpart in B`);

  // The names in B's logic, and what they become. `copies` are the outputs that get B's rules.
  const names = new Map<string, string>(), copies = new Map<string, Port[]>(), relays: Rule[] = [];
  const taken = new Set(own.ports.map(({ name }) => name));
  const nameOf = (name: string): string => getOrCreate(names, name, () => freshName(name, taken));
  const shown = new Set<string>();
  entry.terminals(1).forEach((ports, i) => {
    if (!drives(ports[0].direction)) {
      for (const { name } of ports) names.set(name, inputAmong(terminals[i], cells).name);
      return;
    }
    const [{ name }] = ports;
    shown.add(name);
    if (terminals[i].map((port) => takesRules(port, ports[0], theirs)).every(Boolean)) {
      names.set(name, terminals[i][0].name);
      copies.set(name, terminals[i]);
    } else {
      relays.push(...terminals[i].map((it) => ({ target: it.name, value: leaf(nameOf(name)) })));
    }
  });

  const needed = namesBehind(shown, theirs);
  for (const { name, direction } of theirs.ports) {
    // An output that A lacks lives on as a helper.
    if (!needed.has(name) || names.has(name) || direction === "out") continue;
    throw new Misfit(`B's port ${quote(name)} has no counterpart in A`);
  }
  const rules = theirs.logic.filter(({ target }) => needed.has(target)).flatMap((rule) =>
    (copies.get(rule.target)?.map(({ name }) => name) ?? [nameOf(rule.target)])
      .map((target) => renamed(rule, target, nameOf))
  ).concat(relays);
  const types = [own.name], { memory } = theirs, statements: PlainStatement[] = [];
  if (memory?.read.some((bit) => needed.has(bit))) {
    statements.push({ kind: "memory", types, memory: mapMemory(memory, nameOf) });
  }
  if (rules.length > 0) statements.push({ kind: "logic", types, rules });
  if (statements.length === 0) throw new Misfit("B has no rule for any of its outputs");
  requireValid(own, statements);
  return statements;
}

/** Of a pin that is drawn twice, one port is read. It must speak for the others in every cell. */
function inputAmong(ports: readonly Port[], cells: readonly CircuitCell[]): Port {
  const dissenter = (port: Port): CircuitCell | undefined =>
    cells.find(({ pins }) => {
      const own = pins.find((pin) => pin.port === port)!;
      return pins.some((pin) => ports.includes(pin.port) && pin.wire && pin.wire !== own.wire);
    });
  const input = ports.find((port) => !dissenter(port));
  if (input) return input;
  const both = ports.map(({ name }) => quote(name)).join(" and ");
  throw new Misfit(`${both} are one pin in B, but differ in ${quote(dissenter(ports[0])!.name)}`);
}

/**
 * What a rule means depends on its port's direction. Returns true if B's rules can stand as they
 * are, and false if they need a helper, which keeps its value as an `out` does.
 */
function takesRules(own: Port, theirs: Port, type: CircuitType): boolean {
  if (own.direction === theirs.direction) return true;
  const rules = type.logic.filter(({ target }) => target === theirs.name);
  const isRead = [...type.logic.flatMap(namesReadBy), ...memoryInputs(type)].includes(theirs.name);
  const canLetGo = ({ direction }: Port): boolean => direction === "tri" || direction === "inout";
  if (theirs.direction === "out" && canLetGo(own)) {
    const isStored = type.memory?.read.includes(theirs.name);
    return !isStored && (rules.length === 0 || !isRead && !rules.at(-1)!.condition);
  }
  if (!isRead && (rules.length === 0 || canLetGo(own) && canLetGo(theirs))) return true;
  throw new Misfit(
    `its port ${quote(own.name)} is "${own.direction}", but B's is "${theirs.direction}"`,
  );
}

/** These names, and all that their rules read, at any depth. */
function namesBehind(outputs: ReadonlySet<string>, type: CircuitType): Set<string> {
  const names = new Set(outputs), rulesOf = Map.groupBy(type.logic, ({ target }) => target);
  for (const name of names) {
    const read = type.memory?.read.includes(name)
      ? memoryInputs(type)
      : rulesOf.get(name)?.flatMap(namesReadBy) ?? [];
    for (const it of read) names.add(it);
  }
  return names;
}

function memoryInputs({ memory }: CircuitType): string[] {
  return memory ? namesReadByMemory(memory) : [];
}

/** A helper must not take the name of one of A's ports. */
function freshName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let i = 2; taken.has(name); i++) name = `${wanted}_${i}`;
  taken.add(name);
  return name;
}

function renamed(rule: Rule, target: string, nameOf: (name: string) => string): Rule {
  const { value, condition, clock, isWeak } = rule;
  return {
    target,
    value: mapLeaves(value, nameOf),
    condition: condition && mapLeaves(condition, nameOf),
    clock: clock && mapLeaves(clock, nameOf),
    isWeak,
  };
}

/** Where two of B's inputs have become one, a rule may be left that can never apply. */
function requireValid({ name, ports }: CircuitType, statements: readonly PlainStatement[]): void {
  const text = printStatements([{ kind: "type", name, ports }, ...statements]);
  const error = readNetlist(text).diagnostics.find(isError);
  if (error) throw new Misfit(`the result would have an error: ${error.message}`);
}
