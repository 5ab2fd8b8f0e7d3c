import type { Log } from "../diagnostics/log.ts";
import { tidy } from "../geometry/plane.ts";
import { LIMITS } from "../limits.ts";
import type { Define, Netlist, Settings } from "../model.ts";
import type { DefineStatement, Statement } from "../syntax/ast.ts";
import { numberIn } from "../util/numbers.ts";

/** The share of `js-wire-scale` within which real chips' wires meet their ports. */
const TOLERANCE_PER_SCALE = 0.1;

/**
 * Each override becomes a statement in a source of its own, so that a diagnostic can point at one.
 */
export function overridesAsStatements(
  overrides: Readonly<Record<string, string>>,
): DefineStatement[] {
  return Object.entries(overrides).map(([text, value]) => {
    const source = Object.freeze({ name: "<define>", text: `${text}=${value}`, index: -1 });
    const span = { source, start: 0, end: source.text.length };
    return {
      kind: "define",
      span,
      keyword: { ...span, end: 0 },
      isComplete: true,
      name: { ...span, end: text.length, text },
      value: { ...span, start: text.length + 1, value },
    };
  });
}

export function collectDefines(statements: readonly Statement[]): Netlist["defines"] {
  const defines: Record<string, Define> = Object.create(null);
  for (const statement of statements) {
    if (statement.kind !== "define") continue;
    defines[statement.name.text] = { value: statement.value?.value ?? "", span: statement.name };
  }
  return defines;
}

export function readSettings(defines: Netlist["defines"], log: Log): Settings {
  const scale = (name: string, fallback: number): number => {
    const define = defines[name];
    if (!define) return fallback;
    const value = numberIn(define.value);
    if (value > LIMITS.scale) {
      log.report(
        "limit-exceeded",
        define.span,
        `"${name}" is too large: the limit is ${LIMITS.scale}`,
      );
    } else if (value > 0) {
      return value;
    } else {
      const message = `"${name}" is not a positive number: using ${fallback}`;
      log.report("invalid-scale", define.span, message);
    }
    return fallback;
  };
  const wireScale = scale("js-wire-scale", 1);
  return {
    pngScale: scale("png-scale", 1),
    wireScale,
    lintTolerance: scale("lint-tolerance", tidy(TOLERANCE_PER_SCALE * wireScale)),
  };
}
