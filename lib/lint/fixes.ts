/** The edits that make the text follow the drawing. */

import { type Fix, replacement } from "../diagnostics/fix.ts";
import { formatOrientation, type Orientation } from "../geometry/plane.ts";
import type { Cell, Pin, Wire } from "../model.ts";
import { drives, quotePin } from "../query/pins.ts";
import { type Edit, textIn } from "../source/source.ts";
import { replaceTokens } from "../syntax/comments.ts";
import { tokensAfter } from "../syntax/rescan.ts";
import { spellName } from "../syntax/spell.ts";
import { listed } from "../util/messages.ts";

/** Each pin's wire lists the other pin instead. */
export function relist(pairs: readonly (readonly [Pin, Pin])[], isSure: boolean): Fix {
  const changes = pairs.map(([pin, other]) => `${quotePin(other)} for ${quotePin(pin)}`);
  return {
    title: `Write ${listed(changes, "and")}`,
    safety: isSure ? "drawing" : "guess",
    edits: pairs.map(([pin, other]) => replaceTokens(pin.span!, spellPin(other))),
  };
}

/** Writes a cell's orientation, in place of the one that it has or after its type. */
export function turn(cell: Cell, orientation: Orientation, isSure: boolean): Fix {
  const [, type, rotation, , flip] = tokensAfter(cell.span, ({ kind }) => kind === "@"),
    text = formatOrientation(orientation);
  const last = cell.orientation?.flipped ? flip : rotation;
  const edit: Edit = cell.orientation
    ? replaceTokens({ ...rotation, end: last.end }, text)
    : { span: { ...type, start: type.end }, text: ` ${text}` };
  const title = `Turn "${textIn(cell.span)}" to ${text}`;
  return { title, safety: isSure ? "drawing" : "guess", edits: [edit] };
}

/** Adds a pin to its side of a wire's arrow. */
export function list(pin: Pin, wire: Wire): Fix {
  const isDrain = !drives(pin.port.direction);
  const ends = [...isDrain ? [] : ["->"], "@", "string", ";"];
  const tokens = tokensAfter(wire.span, ({ kind }) => ends.includes(kind));
  const { source, end } = tokens.at(-1) ?? wire.span;
  const arrow = isDrain && !tokens.some(({ kind }) => kind === "->") ? " ->" : "";
  const text = `${arrow} ${spellPin(pin)}`;
  return replacement("guess", `List ${quotePin(pin)}`, { source, start: end, end }, text);
}

function spellPin({ cell, port }: Pin): string {
  return `${spellName(cell.name)}.${spellName(port.name)}`;
}
