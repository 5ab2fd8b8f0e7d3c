import { compareSpans } from "../source/source.ts";
import type { AliasStatement, Name } from "../syntax/ast.ts";
import { quote } from "../util/messages.ts";
import type { Namespace } from "./namespace.ts";

/** Gives cells or wires more names. They join their records once all are known. */
export function defineAliases<T>(all: readonly AliasStatement[], namespace: Namespace<T>): void {
  const { kind, log } = namespace, statements = all.filter(({ of }) => of.value === kind);
  const aliasNames = new Map(statements.flatMap((it) => it.aliases).map((it) => [it.text, it]));
  const findTarget = (target: Name): T | undefined => {
    const later = aliasNames.get(target.text);
    const entry = later ? namespace.use(target.text) : namespace.find(target);
    const definition = entry?.name ?? later;
    if (definition && compareSpans(definition, target) > 0) {
      const message = `An alias must follow its ${kind}, but ${quote(target.text)} comes later`;
      log.report("alias-too-early", target, message, [
        { message: "Move the alias below the definition here", span: definition },
      ]);
    } else if (later && !entry) {
      log.report("alias-too-early", target, `${quote(target.text)} is an alias of itself`);
    }
    return entry?.value;
  };
  for (const { aliases, target } of statements) {
    const value = target && findTarget(target);
    for (const alias of aliases) namespace.define(alias, value, true);
  }
}
