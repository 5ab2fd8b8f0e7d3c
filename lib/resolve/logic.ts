import { suggestion } from "../diagnostics/fix.ts";
import type { Hint, Log } from "../diagnostics/log.ts";
import { LIMITS } from "../limits.ts";
import { namesReadBy } from "../logic/behaviour.ts";
import { isUnsatisfiable } from "../logic/bdd.ts";
import { type Expression, mapLeaves, TRUE } from "../logic/expression.ts";
import type { CellType, Rule } from "../model.ts";
import { nearest } from "../names/nearest.ts";
import { shortName, withoutOverbars } from "../names/overbars.ts";
import { drives, reads } from "../query/pins.ts";
import type { LogicStatement, Name } from "../syntax/ast.ts";
import { plainRule } from "../syntax/parts.ts";
import { postorder } from "../util/graph.ts";
import { listed, quote } from "../util/messages.ts";
import type { Scope, TypeInfo } from "./scope.ts";

type RulesByName = ReadonlyMap<string, readonly Rule<Name>[]>;

/** Gives the types their rules. */
export function defineLogic(statements: readonly LogicStatement[], scope: Scope): void {
  const { log } = scope, described = new Map<TypeInfo, Name>();
  for (const { types, rules, isComplete } of statements) {
    const byName = Map.groupBy(rules, (rule) => rule.target.text), plain = rules.map(plainRule);
    const lengthBefore = log.length;
    for (const own of byName.values()) checkOrder(own, log);
    for (const name of types) {
      const entry = scope.types.find(name), info = entry?.value;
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
      const isSure = isComplete && log.length === lengthBefore && !entry.isAmbiguous &&
        info.hasAllPorts && info.doubtfulPorts.size === 0;
      if (isSure && checkNames(byName, info.type, log)) checkLoops(byName, info.type, log);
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
function checkNames(byName: RulesByName, type: CellType, log: Log): boolean {
  const lengthBefore = log.length;
  for (const { name, direction } of type.ports) {
    const target = byName.get(name)?.[0].target;
    if (!target || drives(direction)) continue;
    const message = `${quote(name)} is "${direction}" in type ${quote(type.name)}`;
    log.report("rule-for-input", target, `${message}, and cannot have a rule`, [
      "A rule is for an output, or for a new name, which is then a helper or a state",
    ]);
  }
  const inputs = type.ports.filter((port) => reads(port.direction)).map((port) => port.name);
  const known = new Set([...inputs, ...byName.keys()]);
  const unknown = [...byName.values()].flat().flatMap(namesReadBy)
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

/** A loop is fine if it passes a name that keeps its value, or a wire. */
function checkLoops(byName: RulesByName, { ports }: CellType, log: Log): void {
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
