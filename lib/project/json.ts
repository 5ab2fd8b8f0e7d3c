/** JSON whose values know their places, so that a message can point and an edit can be exact. */

import { type Node, type ParseError, parseTree, printParseErrorCode } from "npm:jsonc-parser@3.3.1";
import { suggestion } from "../diagnostics/fix.ts";
import type { Hint, Log } from "../diagnostics/log.ts";
import { nearest } from "../names/nearest.ts";
import type { Source, Span } from "../source/source.ts";
import type { Located } from "../syntax/ast.ts";
import { listed } from "../util/messages.ts";

const SYNTAX_MESSAGES: Readonly<Record<string, string>> = {
  InvalidSymbol: "Expected a JSON value, with any text in double quotes",
  PropertyNameExpected: "Expected a key in double quotes",
  ValueExpected: "Expected a value",
  ColonExpected: 'Expected ":"',
  CommaExpected: 'Expected ","',
  CloseBraceExpected: 'Expected "}"',
  CloseBracketExpected: 'Expected "]"',
  EndOfFileExpected: "Expected the end of the file",
  UnexpectedEndOfString: "This string has no closing quote",
  UnexpectedEndOfComment: 'This comment has no closing "*/"',
  InvalidEscapeCharacter: 'A "\\" starts an escape in JSON: write "/" in a path',
};

/** The outermost value, unless the syntax is wrong. Comments and trailing commas are allowed. */
export function parseJson(source: Source, log: Log): JsonValue | undefined {
  const errors: ParseError[] = [];
  const refuse = (start: number, end: number, message: string): undefined => {
    log.report("invalid-project", { source, start, end }, message);
  };
  try {
    const root = parseTree(source.text, errors, { allowTrailingComma: true });
    if (errors.length === 0) return new JsonValue(root!, source, log);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return refuse(0, 0, "This JSON is nested too deeply");
  }
  // The errors after the first mostly follow from it.
  const [{ error, offset, length }] = errors;
  const message = SYNTAX_MESSAGES[printParseErrorCode(error)] ?? "This is not valid JSON";
  // The library ends an unclosed comment one past the text.
  return refuse(offset, Math.min(offset + length, source.text.length), message);
}

/** Each method reads the value as one kind of thing. If it is another, that is reported. */
export class JsonValue {
  readonly span: Span;

  constructor(readonly node: Node, source: Source, readonly log: Log) {
    this.span = { source, start: node.offset, end: node.offset + node.length };
  }

  /** The key that it stands under, if it is in an object. */
  get key(): Located<string> | undefined {
    const { parent } = this.node;
    return parent?.type === "property" ? this.#child(parent.children![0]).text("a key") : undefined;
  }

  refuse(message: string, hints: readonly Hint[] = []): undefined {
    this.log.report("invalid-project", this.span, message, hints);
  }

  /** A string. Its span leaves out the quotes. */
  text(what: string): Located<string> | undefined {
    const { type, value } = this.node, { source, start, end } = this.span;
    if (type !== "string" || value === "") return this.refuse(`Expected ${what} in double quotes`);
    return { source, start: start + 1, end: end - 1, value };
  }

  number(what: string, isValid: (value: number) => boolean): number | undefined {
    const { type, value } = this.node;
    return type === "number" && isValid(value) ? value : this.refuse(`Expected ${what}`);
  }

  boolean(): boolean | undefined {
    return this.node.type === "boolean" ? this.node.value : this.refuse("Expected true or false");
  }

  /** The items that `read` accepts. */
  list<T>(what: string, read: (item: JsonValue) => T | undefined): T[] {
    if (this.node.type !== "array") {
      this.refuse(`Expected a list of ${what}: [...]`);
      return [];
    }
    return this.node.children!.map((child) => read(this.#child(child)))
      .filter((item) => item !== undefined);
  }

  /** An object's values by their keys. If `known` is given, no other key is allowed. */
  entries(what: string, known?: readonly string[]): Map<string, JsonValue> {
    const entries = new Map<string, JsonValue>();
    if (this.node.type !== "object") {
      this.refuse(`Expected ${what}: {...}`);
      return entries;
    }
    for (const property of this.node.children!) {
      const [key, value] = property.children!.map((child) => this.#child(child));
      const name = key.text("a key");
      if (!name) continue;
      if (entries.has(name.value)) key.refuse(`The key "${name.value}" is given twice`);
      else if (!known || known.includes(name.value)) entries.set(name.value, value);
      else {
        key.refuse(`Unknown key "${name.value}"`, [
          ...suggestion(nearest(name.value, known), name),
          `The keys are ${listed(known.map((it) => `"${it}"`), "and")}`,
        ]);
      }
    }
    return entries;
  }

  #child(node: Node): JsonValue {
    return new JsonValue(node, this.span.source, this.log);
  }
}
