/** Turns a tracing of Deroute (github.com/emu-russia/Deroute) into the files of a project. */

import { isError } from "../diagnostics/log.ts";
import { uprightPlace } from "../geometry/photo_place.ts";
import { boxAround } from "../geometry/plane.ts";
import { LIMITS } from "../limits.ts";
import { starterFiles } from "../project/starter.ts";
import { readNetlist } from "../read.ts";
import type { CommentedStatement } from "../syntax/plain.ts";
import { printStatements } from "../syntax/print.ts";
import { counted, listed } from "../util/messages.ts";
import { PORT_FIT } from "./cells.ts";
import type { Tracing } from "./deroute_file.ts";
import { statementsOf } from "./design.ts";
import { entitiesOfModule, isCell, isSegment } from "./entities.ts";
import { mapTransformOf, type PhotoSize } from "./map_transform.ts";
import { ImportReport } from "./report.ts";
import { SLACK } from "./nets.ts";
import { ImportError } from "./refusal.ts";

export interface ImportOptions {
  readonly title: string;
  readonly layer?: string;
  /** Its size is in pixels as they are stored, since Deroute ignores EXIF's `orientation`. */
  readonly photo?: PhotoSize & { readonly path: string; readonly orientation?: number };
}

export interface Imported {
  /** Each file's text, by its name. */
  readonly files: ReadonlyMap<string, string>;
  /** Lines that say what came in, and what did not. */
  readonly summary: readonly string[];
}

/** At a `png-scale` of this many for each lambda, a wire is half a lambda wide. */
const SCALE_PER_LAMBDA = 6.4;
/** Rounding may add this many lambdas. */
const ROUNDING = 0.05;
const MAX_MISTAKES_LISTED = 50;

export function importTracing(tracing: Tracing, { title, layer, photo }: ImportOptions): Imported {
  const entities = entitiesOfModule(tracing.entities, layer), report = new ImportReport();
  if (!entities.some((it) => isCell(it) || isSegment(it))) {
    throw new ImportError("it has no cells and no wires");
  }
  const points = entities.flatMap((entity) => entity.points), { maxX, maxY } = boxAround(points);
  const lambda = tracing.lambda ??
    (photo ? Math.min(photo.width / Math.max(1, maxX), photo.height / Math.max(1, maxY)) : 1);
  const transform = mapTransformOf(
    points,
    photo && { width: photo.width / lambda, height: photo.height / lambda },
  );

  const tolerance = ((PORT_FIT + SLACK + ROUNDING) * transform.unit).toPrecision(3);
  const statements = statementsOf(entities, transform, report);
  const wires = statements.filter((it) => it.kind === "wire");
  const textOf = (...kinds: CommentedStatement["kind"][]): string =>
    printStatements(
      kinds.flatMap((kind) =>
        statements.filter((it) =>
          it.kind === kind &&
          (it.kind !== "signal" || wires.some(({ signal }) => signal === it.name))
        )
      ),
    );
  const files = starterFiles({
    title,
    scale: Math.min(LIMITS.scale, Number((SCALE_PER_LAMBDA * transform.unit).toPrecision(2))),
    tolerance: Number(tolerance),
    photos: photo
      ? [{
        path: photo.path,
        place: uprightPlace(transform.photo!, photo.height / photo.width, photo.orientation ?? 1),
      }]
      : [],
    contents: {
      "chip.nl": textOf("define", "signal", "label"),
      "types.nl": textOf("type", "logic"),
      "cells.nl": textOf("cell"),
      "wires.nl": textOf("wire"),
    },
  });
  checkReadable(files);

  const counts = (["type", "cell", "wire", "label"] as const)
    .map((kind) => counted(statements.filter((it) => it.kind === kind).length, kind));
  const guess = photo && !tracing.lambda &&
    'The tracing has no settings, so the photograph\'s scale is a guess: correct its "width" in nlconv.json.';
  return {
    files,
    summary: [`Imported ${listed(counts, "and")}.`, ...guess ? [guess] : [], ...linesOf(report)],
  };
}

/** A tracing can be within its own limits, and past those of a netlist. */
function checkReadable(files: ReadonlyMap<string, string>): void {
  const inputs = [...files].filter(([name]) => name.endsWith(".nl")).map(([name, content]) => ({
    name,
    content,
  }));
  const error = readNetlist(inputs).diagnostics.find(isError);
  if (error) throw new ImportError(`its netlist would have an error: ${error.message}`);
}

function linesOf(report: ImportReport): string[] {
  const { mistakes } = report, noted = report.totals("noted"), leftOut = report.totals("leftOut");
  return [
    ...noted[0] ? [`Kept as drawn: ${listed(noted, "and")}.`] : [],
    leftOut[0]
      ? `Left out: ${listed(leftOut, "and")}.`
      : "Nothing was left out, but Deroute's colours and display settings.",
    ...mistakes[0]
      ? [`The tracing has ${counted(mistakes.length, "mistake")}, marked "MISTAKE" in the files:`]
      : [],
    ...mistakes.slice(0, MAX_MISTAKES_LISTED).map((it) => `  ${it}`),
    ...mistakes.length > MAX_MISTAKES_LISTED
      ? [`  and ${mistakes.length - MAX_MISTAKES_LISTED} more`]
      : [],
  ];
}
