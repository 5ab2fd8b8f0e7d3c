/**
 * Reads and checks chip netlists. Nothing here prints, exits or touches a file.
 *
 * ```ts
 * import { strictEqual as equal } from "node:assert/strict";
 * import { formatDiagnostic, lint, readNetlist } from "./mod.ts";
 *
 * const text = "type inv a y:out; cell u1:inv; wire w -> u1.a;";
 * const { netlist } = readNetlist([{ name: "chip.nl", content: text }]);
 * const [finding] = lint(netlist!).diagnostics;
 * equal(
 *   formatDiagnostic(finding).split("\n")[0],
 *   'chip.nl:1:37: warning: Wire "w" has drains and no source [no-source]',
 * );
 * ```
 *
 * @module
 */

export { analyse, type Analysis } from "./analysis/analyse.ts";
export type { Occurrence, SymbolKind } from "./analysis/occurrences.ts";
export type { Symbols } from "./analysis/symbols.ts";
export { compareNetlists, type CompareOptions } from "./compare/netlists.ts";
export type {
  ChoiceRecord,
  ComparisonRecord,
  DisagreementRecord,
  OnlyRecord,
  PairRecord,
  Sides,
  SummaryRecord,
  TypeRecord,
  Whereabouts,
  WireRecord,
} from "./compare/record.ts";
export type { Allowance } from "./diagnostics/allow.ts";
export { CATALOGUE, type Code, type Severity } from "./diagnostics/catalogue.ts";
export {
  type DiagnosticRecord,
  diagnosticRecord,
  type FixRecord,
  formatDiagnostic,
  type Place,
} from "./diagnostics/format.ts";
export type { Fix, Safety } from "./diagnostics/fix.ts";
export type { Diagnostic, Note } from "./diagnostics/log.ts";
export { diffNetlists } from "./diff/diff.ts";
export type * from "./diff/difference.ts";
export {
  type DifferenceRecord,
  differenceRecord,
  type DiffOptions,
  type SourceLine,
} from "./diff/record.ts";
export { formatDiff } from "./diff/report.ts";
export { applyEdits } from "./edit/apply.ts";
export { type AppliedFix, applyFixes, type FixOptions, type FixResult } from "./edit/fix.ts";
export { EditError } from "./edit/refusal.ts";
export { applyRenames, type RenameOptions } from "./edit/rename.ts";
export type { Rename } from "./edit/rename_table.ts";
export type { Box, Orientation, Point, Polyline } from "./geometry/plane.ts";
export { lint, type LintOptions, type LintResult } from "./lint/lint.ts";
export {
  explain,
  type ExplainOptions,
  type ExplanationLine,
  formatExplanation,
  type Mention,
} from "./logic/explain.ts";
export type { Expression, Operator } from "./logic/expression.ts";
export type * from "./model.ts";
export { anchor, type AnchorPrefix } from "./names/links.ts";
export { canonicalName, parseBars, type Run } from "./names/overbars.ts";
export {
  type Alignment,
  type Colour,
  COLOURS,
  type Direction,
  type Flag,
} from "./names/vocabulary.ts";
export type { Chip } from "./query/chip.ts";
export type * from "./query/circuit.ts";
export {
  type FlatCell,
  type FlatCircuit,
  type FlatPin,
  flatten,
  type FlatWire,
  type Instance,
} from "./query/flatten.ts";
export { type ChipResult, type ChipSource, readChip } from "./read_chip.ts";
export type { Cause } from "./simulate/causes.ts";
export type { DataSource, StoredData } from "./simulate/stored_data.ts";
export type { Conflict } from "./simulate/conflicts.ts";
export type { Bus } from "./simulate/directory.ts";
export { SimulationError } from "./simulate/error.ts";
export type { MemoryContents } from "./simulate/memory_array.ts";
export type { Probe } from "./simulate/probe.ts";
export {
  type InputValue,
  Simulation,
  type SimulationOptions,
  type SimulationState,
} from "./simulate/simulation.ts";
export type { Value } from "./simulate/values.ts";
export { readNetlist, type ReadOptions, type ReadResult } from "./read.ts";
export type { Input } from "./source/decode.ts";
export { type Edit, type Position, positionAt, type Source, type Span } from "./source/source.ts";
export type * from "./syntax/ast.ts";
export type { Doubts } from "./syntax/doubts.ts";
export type { ParsedFile } from "./syntax/parse.ts";
export type * from "./syntax/plain.ts";
export { toPlain } from "./syntax/plain.ts";
export { printStatements } from "./syntax/print.ts";
export { numberSpans } from "./syntax/rescan.ts";
