/** Text that is valid, and silently does not do what it seems to. */

import { suggestion } from "../diagnostics/fix.ts";
import { missingGlyphs } from "../names/glyphs.ts";
import { didYouMean, isOneSlipApart, nearest } from "../names/nearest.ts";
import { capitals, withoutOverbars } from "../names/overbars.ts";
import { DEFINES } from "../names/vocabulary.ts";
import type { Attribute } from "../model.ts";
import type { Span } from "../source/source.ts";
import { listed, quote } from "../util/messages.ts";
import type { LintContext } from "./context.ts";

export function findUnusedConditions(context: LintContext): void {
  const { given, tested } = context.netlist.conditions;
  for (const tag of given.filter((tag) => !tested.includes(tag))) {
    const source = { name: "<cond>", text: tag, index: -1 };
    const span = { source, start: 0, end: tag.length };
    const choices = listed(tested.map(quote), "and");
    context.report("unused-condition", span, `Nothing tests the tag ${quote(tag)}`, [
      didYouMean(nearest(tag, tested)) ?? `The netlist tests ${choices || "no tags"}`,
    ]);
  }
}

/** Any name may be defined, so only one that is very near to a known one is taken for a slip. */
export function findMisspeltDefines(context: LintContext): void {
  for (const [name, define] of Object.entries(context.netlist.defines)) {
    if (DEFINES.includes(name)) continue;
    const meant = DEFINES.find((known) => isOneSlipApart(name.replaceAll("_", "-"), known));
    if (!meant) continue;
    const message = `The define ${quote(name)} has no effect`;
    context.report("misspelt-define", define!.span, message, suggestion(meant, define!.span));
  }
}

export function findRepeatedAttributes(context: LintContext): void {
  for (const { name, attributes } of context.netlist.cells) {
    if (attributes.length < 2) continue;
    const earlier = new Map<string, Attribute>();
    for (const attribute of attributes) {
      const { key, span } = attribute, first = earlier.get(key);
      earlier.set(key, attribute);
      if (!first) continue;
      context.report("repeated-attribute", span, `Cell ${quote(name)} sets "${key}" twice`, [
        { message: "This overrides the value that is set here", span: first.span },
      ]);
    }
  }
}

export function findMissingGlyphs(context: LintContext): void {
  const check = (text: string, span: Span): void => {
    const missing = missingGlyphs(withoutOverbars(text)).map((char) => `"${char}"`);
    if (missing.length === 0) return;
    context.report("missing-glyph", span, `The font of pictures lacks ${listed(missing, "and")}`, [
      "A PNG shows empty boxes there. An SVG and the map take them from the viewer's fonts",
    ]);
  };
  for (const { text, span } of context.netlist.labels) check(text, span);
  for (const { name, box, orientation, span } of context.cells) {
    if (box && orientation) check(capitals(name), span);
  }
}
