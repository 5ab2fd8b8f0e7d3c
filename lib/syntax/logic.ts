/** The grammar of `LOGIC`. */

import { LIMITS } from "../limits.ts";
import { type Expression, FALSE, leaf, SIGNS, TRUE } from "../logic/expression.ts";
import type { Rule } from "../model.ts";
import { textIn } from "../source/source.ts";
import { withCommas } from "../util/messages.ts";
import type { LogicStatement, Name } from "./ast.ts";
import type { Parser } from "./parser.ts";

/** The operators are in order of precedence, with the lowest first. */
const BINARY_OPERATORS = ["or", "xor", "and"] as const;

export function parseLogic(parser: Parser): void {
  parser.readsOperators = true;
  const types: Name[] = [], rules: Rule<Name>[] = [], condition = parser.condition();
  parser.keep<LogicStatement>({ kind: "logic", ...parser.base, condition, types, rules });
  while (parser.isAtName && !parser.isFollowedBy("=")) types.push(parser.name("a type"));
  if (types.length === 0) parser.fail("a type");
  parser.expect(":", "and the rules");
  const reader = new RuleReader(parser, LIMITS.logicSize / types.length);
  do rules.push(reader.rule()); while (parser.accept(","));
  if (parser.kind === "name" && parser.isFollowedBy("=")) parser.fail('"," between the rules');
}

class RuleReader {
  #depth = 0;

  /** `room` is how many more names and constants there may be. */
  constructor(readonly parser: Parser, private room: number) {}

  rule(): Rule<Name> {
    const rule = this.#withoutStrength();
    return this.parser.acceptWord(["weak"]) ? { ...rule, isWeak: true } : rule;
  }

  #withoutStrength(): Rule<Name> {
    const { parser } = this, target = parser.name("the name that a rule is for");
    parser.expect("=", "and its value");
    const value = this.#expression();
    if (parser.acceptWord(["if"])) return { target, value, condition: this.#expression() };
    if (!parser.acceptWord(["on"])) return { target, value };
    const isFalling = parser.accept("!"), port = leaf(parser.name("the clock's port"));
    return { target, value, clock: isFalling ? { kind: "not", operands: [port] } : port };
  }

  #expression(): Expression<Name> {
    const select = this.#chain(0);
    if (!this.parser.accept("?")) return select;
    return this.#nested(() => {
      const one = this.#expression();
      this.parser.expect(":", "and the value for 0");
      return { kind: "mux", operands: [select, one, this.#expression()] };
    });
  }

  #chain(level: number): Expression<Name> {
    const kind = BINARY_OPERATORS[level], operands: Expression<Name>[] = [];
    if (!kind) return this.#operand();
    do operands.push(this.#chain(level + 1)); while (this.parser.accept(SIGNS[kind]));
    return operands.length > 1 ? { kind, operands } : operands[0];
  }

  #operand(): Expression<Name> {
    const parser: Parser = this.parser;
    if (parser.accept("!")) return { kind: "not", operands: [this.#nested(() => this.#operand())] };
    if (parser.accept("(")) {
      const inner = this.#nested(() => this.#expression());
      parser.expect(")", "to close the bracket");
      return inner;
    }
    if (--this.room < 0) {
      const limit = withCommas(LIMITS.logicSize);
      this.#exceed(`These rules are too long: the limit is ${limit} names, counted for each type`);
    }
    const written = textIn(parser.span);
    if (written === "0" || written === "1") {
      parser.next();
      return written === "1" ? TRUE : FALSE;
    }
    if (parser.isAtName && written !== "~") return leaf(parser.name("a name"));
    parser.fail('a name, 0, 1, "!" or "("', [
      written === "~" ? 'Negation is "!", since "~" is a part of a name' : undefined,
      /^[&|=]$/.test(written) ? `Write "${written}" once` : undefined,
    ]);
  }

  #nested(read: () => Expression<Name>): Expression<Name> {
    if (++this.#depth > LIMITS.logicDepth) {
      this.#exceed(`This rule is nested too deeply: the limit is ${LIMITS.logicDepth} levels`);
    }
    const inner = read();
    this.#depth--;
    return inner;
  }

  #exceed(message: string): never {
    this.parser.abandon("limit-exceeded", this.parser.span, message, [
      "Give a part of it a name of its own, or split the type",
    ]);
  }
}
