import { Failure } from "../../io/failure.ts";
import { writeUnlessClosed } from "../../io/terminal.ts";
import { DEFAULT_PORT } from "../../names/local_server.ts";
import { importOnDemand } from "../../on_demand.ts";
import { PortInUse, startServer } from "../../server/serve.ts";
import { readBaseline } from "../../workspace/baseline.ts";
import { defineCommand } from "../flags/command.ts";
import { otherField, sameField } from "../flags/comparing.ts";
import { type RequestOf, toggle, unlisted, wholeNumber } from "../flags/flag.ts";
import {
  AGAINST,
  JOBS,
  LINT,
  PHOTOS,
  READING,
  REPORTING,
  requireFiles,
  validateAgainst,
} from "../flags/shared.ts";
import { PHOTO_LISTENER, report, reportFailure } from "../outputs/report.ts";

export const SERVE_FIELDS = {
  serve: toggle({ name: "serve" }),
  port: wholeNumber(
    { name: "port", help: `The port to serve on (default: ${DEFAULT_PORT}; 0 picks a free one)` },
    0,
    65_535,
  ),
  photos: PHOTOS,
  against: AGAINST,
  others: otherField("Another tracing, whose disagreements the map lists (repeatable)"),
  same: sameField(["other"]),
  ...READING,
  ...REPORTING,
  // These change nothing here, but released command lines may have them.
  strict: unlisted(REPORTING.strict),
  lint: unlisted(LINT),
  jobs: unlisted(JOBS),
};

export default defineCommand({
  usage: "serve [FLAGS] [--] FILES...",
  description: "Serves the map and the reference page on this computer, with the lint's " +
    "findings, and updates them whenever a file is saved.",
  examples: [
    ["serve my-chip", "Browse a chip as you type it"],
    ["serve --against git:main my-chip", "Also show what has changed"],
    ["serve my-chip --other their-chip", "Also show where another tracing disagrees"],
  ],
  fields: SERVE_FIELDS,
  limit: "writes no files",
  validate({ inputs, against }): void {
    requireFiles(inputs, "--serve watches files");
    validateAgainst(against, inputs);
  },
  run: (request) => serve(request, { canEdit: false }),
});

/** Runs until it is interrupted. */
export async function serve(
  request: RequestOf<typeof SERVE_FIELDS>,
  { canEdit }: { canEdit: boolean },
): Promise<never> {
  const { against, others, same, photos, port = DEFAULT_PORT } = request;
  const other = others.length > 0
    ? await (await importOnDemand<typeof import("../../workspace/other_tracing.ts")>(
      "lib/workspace/other_tracing.ts",
    )).readOtherTracing({ ...request, inputs: others }, same)
    : undefined;
  const server = await startServer({
    workspace: request,
    photos,
    baseline: against.length > 0 ? await readBaseline(against, request) : undefined,
    other,
    canEdit,
    port,
    listener: {
      ...PHOTO_LISTENER,
      onChecked: (checked) => report(checked, request, "check"),
      onFailure: (error) => reportFailure(error, request),
    },
  }).catch((error) => {
    if (!(error instanceof PortInUse)) throw error;
    throw new Failure(
      `${error.message}: choose another with --port N, or any free one with --port 0`,
    );
  });
  writeUnlessClosed(Deno.stdout, `Serving the map at ${server.url} (Ctrl-C stops)\n`);
  return await server.followSaves();
}
