import { parseRef, REF_KINDS } from "../../../../lib/names/ref.ts";
import type { Finding, Review } from "../../data.ts";
import { type ItemDraft, type ReviewList, reviewList, type ReviewSource } from "./item.ts";

const FINDINGS: ReviewSource = { name: "finding", heading: "Findings", onChoice: "highlight" };

/** The lint's findings, if the netlist was linted. */
export function listFindings({ findings, findingCount }: Review): ReviewList | undefined {
  return findings && reviewList(FINDINGS, findings.map(draftOf), findingCount);
}

function draftOf(finding: Finding): ItemDraft {
  const { message, notes, file, range, code, point, subjects, fixes = [] } = finding;
  // The last note gives the place, which a click shows better.
  const hints = point ? notes.slice(0, -1) : notes;
  return {
    key: JSON.stringify([code, message, subjects, point?.y, point?.x]),
    text: message,
    notes: [...hints.map(noteText), `${file}:${range.start.line} [${code}]`],
    refs: subjects.flatMap((subject) => parseRef(subject.join(":"), REF_KINDS) ?? []),
    shapes: point ? [{ kind: "marker", point }] : [],
    actions: fixes.map(({ title }) => ({ title, change: { kind: "fix", message, title } })),
  };
}

/** A note that points elsewhere ends in "here", and its place follows. */
function noteText({ message, file, range }: Finding["notes"][number]): string {
  return range ? `${message}: ${file}:${range.start.line}` : message;
}
