/** Every diagnostic's code. Codes are promised: people name them in `--allow` and in comments. */

/** An error stops the conversion; a warning does not, except under `--strict`. */
export type Severity = "error" | "warning";

/** The severity of each code. */
export const CATALOGUE = {
  // Files and tokens
  "not-a-netlist": "error",
  "guessed-encoding": "warning",
  "merge-conflict": "error",
  "invalid-character": "error",
  "invalid-comment": "error",
  "invalid-number": "error",
  "unterminated-string": "error",
  "limit-exceeded": "error",
  "invalid-project": "error",
  "invalid-hex": "error",

  // Statements
  "unexpected-token": "error",
  "missing-semicolon": "error",
  "unknown-statement": "error",
  "unknown-colour": "error",
  "unknown-direction": "error",
  "invalid-box": "error",
  "invalid-points": "error",
  "unknown-code": "warning",

  // Names
  "duplicate-name": "error",
  "duplicate-port": "error",
  "unknown-type": "error",
  "unknown-signal": "error",
  "unknown-category": "error",
  "unknown-cell": "error",
  "unknown-wire": "error",
  "unknown-port": "error",
  "alias-too-early": "error",
  "alias-in-wire": "error",
  "stray-points": "warning",
  "invalid-scale": "warning",

  // Modules
  "invalid-module": "error",
  "unknown-module-port": "error",

  // LOGIC and MEMORY
  "unknown-name": "error",
  "rule-for-input": "error",
  "duplicate-logic": "error",
  "unreachable-rule": "error",
  "logic-loop": "error",
  "invalid-weak": "error",
  "invalid-memory": "error",

  // Connections
  "input-as-source": "error",
  "output-as-drain": "error",
  "nc-connected": "error",
  "port-connected-twice": "error",
  "mixed-sources": "error",
  "multiple-outputs": "error",
  "open-input": "warning",
  "inverter-inputs-differ": "warning",

  // What was typed against what was drawn
  "missed-port": "warning",
  "swapped-ports": "warning",
  "wrong-orientation": "warning",
  "unlisted-port": "warning",
  "wire-in-pieces": "warning",
  "box-size": "warning",
  "same-box": "warning",
  "no-source": "warning",
  "off-map": "warning",
  "floating-wire": "warning",
  "foreign-port": "warning",
  "missing-orientation": "warning",

  // What was traced against the photograph
  "looks-like-type": "warning",
  "looks-turned": "warning",

  // What the types' logic shows
  "same-signal": "warning",
  "opposite-output": "warning",
  "bus-conflict": "warning",
  "outputs-differ": "warning",
  "out-as-tri": "warning",
  "odd-bit": "warning",
  "module-direction": "warning",

  // Valid, but probably not meant
  "keyword-as-port": "warning",
  "unused-condition": "warning",
  "misspelt-define": "warning",
  "repeated-attribute": "warning",
  "missing-glyph": "warning",

  // SystemVerilog
  "hdl-name-clash": "warning",
  "hdl-wide-vector": "warning",
  "hdl-no-keeper": "warning",
  "hdl-real-sources": "warning",
  "hdl-unknown-name": "warning",
  "hdl-left-out": "warning",
  "hdl-bus-not-held": "warning",
  "hdl-real-inout": "error",
  "hdl-invalid-define": "error",
  "hdl-invalid-parameter": "error",
} as const;
Object.freeze(CATALOGUE);

/** The stable name of a kind of diagnostic. */
export type Code = keyof typeof CATALOGUE;

export const WARNING_CODES: readonly Code[] = (Object.keys(CATALOGUE) as Code[])
  .filter((code) => CATALOGUE[code] === "warning");

export function isCode(word: string): word is Code {
  return Object.hasOwn(CATALOGUE, word);
}
