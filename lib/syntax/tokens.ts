export type Punctuation = ";" | ":" | "," | "." | "@" | "+" | "-" | "->";
export type TokenKind = "name" | "number" | "string" | Punctuation | "invalid" | "end";
