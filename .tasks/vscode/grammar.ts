import { ALIGNMENTS, FLAGS, KEYWORDS, ROTATIONS } from "../../lib/names/vocabulary.ts";

const NAME_CHARACTER = String.raw`[\w~{}\[\]-]`;
const WORDS = [...ROTATIONS, ...FLAGS, ...ALIGNMENTS, "flip", "unchecked", "attrib", "doc"];

function anyOf(words: readonly string[]): string {
  return `(?<!${NAME_CHARACTER}|\\.)(?i:${words.join("|")})(?!${NAME_CHARACTER}|\\.)`;
}

/** A first colouring, for TextMate. The server's semantic tokens then tell the names apart. */
export const GRAMMAR = {
  scopeName: "source.nl",
  patterns: [
    { name: "comment.line.number-sign.nl", match: "#.*" },
    { name: "string.quoted.double.nl", match: String.raw`"(?:[^"\\]|\\.)*"?` },
    { match: `(?:^|;)\\s*(${anyOf(KEYWORDS)})`, captures: { 1: { name: "keyword.control.nl" } } },
    {
      match: String.raw`(?:^|[:,])\s*(${anyOf(["read", "address", "write"])})(?=\s+[\w~])`,
      captures: { 1: { name: "constant.language.nl" } },
    },
    { name: "constant.language.nl", match: String.raw`(?<=[\w)}\]]\s)(?i:weak)(?=\s*[,;])` },
    { name: "keyword.operator.nl", match: "->|[@=!&^|?]" },
    { name: "constant.language.nl", match: anyOf(WORDS) },
    {
      name: "constant.numeric.nl",
      match: String.raw`(?<!${NAME_CHARACTER})[-+]?\d+(?:\.\d*)?(?!${NAME_CHARACTER})`,
    },
  ],
};
