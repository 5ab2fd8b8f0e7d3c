/** The protocol's nearest word for each of ours. Editors choose icons and colours by them. */

import { CompletionItemKind, SymbolKind as LspSymbolKind } from "npm:vscode-languageserver@11.0.2";
import type { SymbolKind } from "../analysis/occurrences.ts";
import type { Completion } from "../editor/completion.ts";
import type { Role } from "../editor/highlighting.ts";

export const SYMBOL_KINDS: Readonly<Record<SymbolKind, LspSymbolKind>> = {
  type: LspSymbolKind.Class,
  port: LspSymbolKind.Property,
  signal: LspSymbolKind.Enum,
  category: LspSymbolKind.Namespace,
  cell: LspSymbolKind.Variable,
  wire: LspSymbolKind.Function,
};

export const COMPLETION_KINDS: Readonly<Record<Completion["kind"], CompletionItemKind>> = {
  type: CompletionItemKind.Class,
  port: CompletionItemKind.Property,
  signal: CompletionItemKind.Enum,
  category: CompletionItemKind.Module,
  cell: CompletionItemKind.Variable,
  wire: CompletionItemKind.Function,
  keyword: CompletionItemKind.Keyword,
  colour: CompletionItemKind.Color,
  word: CompletionItemKind.EnumMember,
};

export const TOKEN_TYPES: Readonly<Record<Role, string>> = {
  type: "type",
  port: "property",
  signal: "enum",
  category: "namespace",
  cell: "variable",
  wire: "function",
  keyword: "keyword",
  word: "enumMember",
  number: "number",
  string: "string",
  comment: "comment",
};
