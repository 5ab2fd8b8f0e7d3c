import { compareSpans } from "../source/source.ts";
import type { AliasStatement } from "../syntax/ast.ts";
import { quote } from "../util/messages.ts";
import type { Namespace } from "./namespace.ts";

/** Gives a cell or wire more names. They join its record once all are known. */
export function defineAliases<T>(
  { aliases, target }: AliasStatement,
  namespace: Namespace<T>,
): void {
  const entry = target && namespace.find(target);
  if (entry && compareSpans(entry.name, target) > 0) {
    const message = `An alias must follow its ${namespace.kind}, but ${
      quote(target.text)
    } comes later`;
    namespace.log.report("alias-too-early", target, message, [
      { message: "Move the alias below the definition", span: entry.name },
    ]);
  }
  for (const alias of aliases) namespace.define(alias, entry?.value, true);
}
