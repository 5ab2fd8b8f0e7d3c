import { suggestion } from "../diagnostics/fix.ts";
import type { Hint, Log } from "../diagnostics/log.ts";
import { LIMITS } from "../limits.ts";
import { namesReadBy } from "../logic/behaviour.ts";
import { isUnsatisfiable } from "../logic/bdd.ts";
import { type Expression, mapLeaves, TRUE } from "../logic/expression.ts";
import { namesReadByMemory } from "../logic/memory.ts";
import type { CellType, Memory, Rule } from "../model.ts";
import { nearest } from "../names/nearest.ts";
import { shortName, withoutOverbars } from "../names/overbars.ts";
import { drives, reads } from "../query/pins.ts";
import type { LogicStatement, MemoryStatement, Name } from "../syntax/ast.ts";
import { plainRule } from "../syntax/parts.ts";
import { postorder } from "../util/graph.ts";
import { listed, quote } from "../util/messages.ts";
import { checkAddressEnds, checkWordBit, defineMemories } from "./memories.ts";
import type { Scope, TypeInfo } from "./scope.ts";

type RulesByName = ReadonlyMap<string, readonly Rule<Name>[]>;

/** Gives the types their rules and memories. Each may read the names that the other defines. */
export function defineLogic(
  statements: readonly LogicStatement[],
  memoryStatements: readonly MemoryStatement[],
  scope: Scope,
): void {
  const { log } = scope, described = new Map<TypeInfo, Name>();
  const { memories, areAllPlaced } = defineMemories(memoryStatements, scope);
  let areAllRulesPlaced = statements.every((it) => it.isComplete);
  // A memory's other types would mostly repeat an error.
  const doubted = new Set(memories.values().filter((it) => !it.isSure).map((it) => it.clauses));
  const hasSoundNames = (byName: RulesByName, info: TypeInfo): boolean => {
    const memory = memories.get(info)?.clauses;
    if (!hasSurePorts(info) || (memory ? doubted.has(memory) : !areAllPlaced)) return false;
    const isSound = checkNames(byName, memory, info.type, log);
    if (memory && !isSound) doubted.add(memory);
    return isSound;
  };
  for (const { types, rules, isComplete } of statements) {
    const byName = Map.groupBy(rules, (rule) => rule.target.text), plain = rules.map(plainRule);
    const lengthBefore = log.length;
    for (const own of byName.values()) {
      for (const alike of Map.groupBy(own, (it) => it.isWeak).values()) checkOrder(alike, log);
    }
    for (const name of types) {
      const entry = scope.types.find(name), info = entry?.value;
      areAllRulesPlaced &&= info !== undefined;
      if (!info) continue;
      const first = described.get(info);
      if (first) {
        log.report("duplicate-logic", name, `Type ${quote(name.text)} already has logic`, [
          { message: "Put all of its rules in the statement here", span: first },
        ]);
        continue;
      }
      described.set(info, name);
      info.type.logic = plain;
      // The statement's other types would mostly repeat an error.
      const isSure = isComplete && log.length === lengthBefore && !entry.isAmbiguous;
      if (isSure && hasSoundNames(byName, info)) {
        checkWeakRules(rules, info.type, log);
        checkLoops(rules, info.type, log);
      }
    }
  }
  for (const info of memories.keys()) {
    if (areAllRulesPlaced && !described.has(info)) hasSoundNames(new Map(), info);
  }
}

function hasSurePorts({ hasAllPorts, doubtfulPorts }: TypeInfo): boolean {
  return hasAllPorts && doubtfulPorts.size === 0;
}

function checkWeakRules(rules: readonly Rule<Name>[], type: CellType, log: Log): void {
  for (const { target, value, clock } of rules.filter(({ isWeak }) => isWeak)) {
    const direction = type.ports.find(({ name }) => name === target.text)?.direction;
    const message = `This rule for ${quote(target.text)} cannot be WEAK`;
    if (clock) {
      log.report("invalid-weak", target, message, [
        'A rule with "ON" keeps a value, and is strong',
      ]);
    } else if (!direction || direction === "out") {
      log.report("invalid-weak", target, message, [
        `It is ${direction ? 'an "out"' : "no port"} of type ${quote(type.name)}`,
        "Only a port that can let go is weak: a tri, an inout, an out0 or an out1",
      ]);
    } else if (value.kind === "constant" && direction === (value.value ? "out0" : "out1")) {
      log.report("invalid-weak", target, message, [
        `An "${direction}" never pulls ${value.value ? "high" : "low"}. A "tri" pulls both ways`,
      ]);
    }
  }
}

function checkOrder(rules: readonly Rule<Name>[], log: Log): void {
  if (rules.length > LIMITS.logicDepth) {
    const { target } = rules[LIMITS.logicDepth];
    const message = `${quote(target.text)} has too many rules: the limit is ${LIMITS.logicDepth}`;
    return log.report("limit-exceeded", target, message);
  }
  const passedOver: Expression<string>[] = [];
  for (const [index, { target, condition = TRUE }] of rules.entries()) {
    const own = mapLeaves(condition, ({ text }) => text), before = rules[index - 1];
    const reason: Hint = before && !before.condition
      ? {
        message: 'Only the last rule for a name may lack "IF", unlike the one here',
        span: before.target,
      }
      : isUnsatisfiable(own)
      ? "Its condition is never true"
      : isUnsatisfiable({ kind: "and", operands: [own, ...passedOver] })
      ? "Whenever it could, an earlier rule applies, and the first one wins"
      : undefined;
    if (reason) {
      const message = `This rule for ${quote(target.text)} can never apply`;
      return log.report("unreachable-rule", target, message, [reason]);
    }
    passedOver.push({ kind: "not", operands: [own] });
  }
}

/** Reports each wrong name, and returns true if there is none. */
function checkNames(
  byName: RulesByName,
  memory: Memory<Name> | undefined,
  type: CellType,
  log: Log,
): boolean {
  const lengthBefore = log.length, words = memory?.read ?? [];
  for (const word of words) checkWordBit(word, byName.get(word.text)?.[0].target, type, log);
  for (const { name, direction } of type.ports) {
    const target = byName.get(name)?.[0].target;
    if (!target || drives(direction)) continue;
    const message = `${quote(name)} is "${direction}" in type ${quote(type.name)}`;
    log.report("rule-for-input", target, `${message}, and cannot have a rule`, [
      "A rule is for an output, or for a new name, which is then a helper or a state",
    ]);
  }
  const inputs = type.ports.filter((port) => reads(port.direction)).map((port) => port.name);
  const known = new Set([...inputs, ...byName.keys(), ...words.map(({ text }) => text)]);
  if (memory && !checkAddressEnds(memory, known, log)) return false;
  const unknown = [...byName.values()].flat().flatMap(namesReadBy)
    .concat(memory ? namesReadByMemory(memory) : [])
    .filter(({ text }) => !known.has(text));
  for (const [name, places] of Map.groupBy(unknown, ({ text }) => text)) {
    const isPort = type.ports.some((port) => port.name === name), bare = withoutOverbars(name);
    const message = isPort
      ? `${quote(name)} of type ${quote(type.name)} has no rule, so it cannot be read`
      : `Type ${quote(type.name)} has no input or rule called ${quote(name)}`;
    log.report("unknown-name", places[0], message, [
      ...known.has(bare)
        ? [`For its inverse, write "!${shortName(bare)}"`]
        : suggestion(isPort ? undefined : nearest(name, known), places),
      `The rules can read ${listed([...known].map(quote), "and")}`,
    ]);
  }
  return log.length === lengthBefore;
}

/** A loop is fine if it passes a name that keeps its value, or a wire. A weak rule reaches only a wire. */
function checkLoops(rules: readonly Rule<Name>[], { ports }: CellType, log: Log): void {
  const byName = Map.groupBy(rules.filter((it) => !it.isWeak), (it) => it.target.text);
  const directions = new Map(ports.map((port) => [port.name, port.direction]));
  const gates = new Set(
    byName.keys().filter((name) => {
      const { condition, clock } = byName.get(name)!.at(-1)!,
        direction = directions.get(name) ?? "out";
      return !clock && direction !== "inout" && (!condition || direction !== "out");
    }),
  );
  const gatesReadBy = (name: string): Name[] =>
    byName.get(name)!.flatMap(namesReadBy).filter(({ text }) => gates.has(text));
  const done = new Set<string>();
  for (const name of postorder(gates, (it) => gatesReadBy(it).map(({ text }) => text))) {
    const back = gatesReadBy(name).find(({ text }) => !done.has(text));
    done.add(name);
    if (!back) continue;
    const through = back.text === name ? "" : `, through ${quote(name)}`;
    return log.report("logic-loop", back, `${quote(back.text)} depends on itself${through}`, [
      'For a value that is kept, give each of its rules an "IF" or an "ON"',
    ]);
  }
}
