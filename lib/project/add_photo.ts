/** Adds a photograph to the text of a project file. */

import { Log } from "../diagnostics/log.ts";
import { insertion } from "../edit/lines.ts";
import { decode, type Input } from "../source/decode.ts";
import type { Edit } from "../source/source.ts";
import { type JsonValue, parseJson } from "./json.ts";
import { type PlacedPhoto, spellPhoto } from "./photos.ts";

/** The file must have no errors. The edits only insert. */
export function photoAddition(file: Input, photo: PlacedPhoto): Edit[] {
  const log = new Log(), root = parseJson(decode(file, 0, log), log)!;
  const photos = root.entries("a project").get("photos"), entry = spellPhoto(photo);
  return photos ? appendMember(photos, entry) : appendMember(root, `"photos": [${entry}]`);
}

/** Puts a member at the end of a list or an object, laid out like the one before it. */
function appendMember({ node, span: { source, start } }: JsonValue, member: string): Edit[] {
  const { text } = source, last = node.children!.at(-1);
  const end = last ? last.offset + last.length : start + 1;
  // A comment on the rest of the line stays with the member that it is about.
  const restOfLine = /^[^\S\n]*(,?)[^\S\n]*(\/\/.*|\/\*(?:(?!\*\/).)*\*\/ *)?(?=\n)/;
  const [rest, comma] = restOfLine.exec(text.slice(end)) ?? [];
  if (rest === undefined) return [insertion(source, end, last ? `, ${member}` : member)];
  const lineStart = text.lastIndexOf("\n", last?.offset ?? start) + 1;
  const indent = /^[^\S\n]*/.exec(text.slice(lineStart))![0] + (last ? "" : "  ");
  return [
    ...last && !comma ? [insertion(source, end, ",")] : [],
    insertion(source, end + rest.length, `\n${indent}${member}${comma}`),
  ];
}
