/** These are tokens only in a `LOGIC` or `MEMORY` statement. */
export const OPERATOR_SIGNS = ["=", "!", "&", "^", "|", "?", "(", ")"] as const;

export type Punctuation =
  | ";"
  | ":"
  | ","
  | "."
  | "@"
  | "+"
  | "-"
  | "->"
  | typeof OPERATOR_SIGNS[number];
export type TokenKind = "name" | "number" | "string" | Punctuation | "invalid" | "end";
