import { UsageError } from "../../io/failure.ts";
import { shellWord, tell } from "../../io/terminal.ts";
import { counted } from "../../util/messages.ts";
import { makeProject } from "../../workspace/new_project.ts";
import { defineCommand } from "../flags/command.ts";
import { single } from "../flags/flag.ts";
import { REPORTING } from "../flags/shared.ts";
import { PHOTO_LISTENER } from "../outputs/report.ts";

export default defineCommand({
  usage: "init DIR [FLAGS] [--] [PHOTOGRAPHS...]\n       nlconv init DIR TRACING [PHOTOGRAPH]",
  description: "Makes a project in a new folder, of die photographs or of a Deroute tracing.",
  examples: [
    ["init my-chip die.jpg", "Start from a photograph"],
    ["init my-chip chip.xmlz die.jpg", "Import a tracing with its photograph"],
  ],
  fields: {
    folder: single({ name: "init", value: "DIR" }, (folder) => {
      if (folder === "") throw new UsageError("--init needs a folder, as in --init my-chip");
      return folder;
    }),
    layer: single(
      { name: "layer", value: "NAME", help: "Import only this layer of the tracing" },
      (name) => name,
    ),
    jsonDiagnostics: REPORTING.jsonDiagnostics,
  },
  limit: "only makes a project",
  validate({ inputs, layer }): void {
    const [tracing, other] = inputs.filter(isTracing);
    if (tracing && (other || inputs.length > 2)) {
      throw new UsageError("--init takes one tracing, and at most one photograph with it");
    }
    if (layer !== undefined && !tracing) {
      throw new UsageError("--layer needs a tracing, such as chip.xmlz");
    }
  },
  async run(request): Promise<number> {
    const { inputs, layer } = request, folder = request.folder!;
    const tracing = inputs.find(isTracing), photos = inputs.filter((it) => it !== tracing);
    const summary = await makeProject({ folder, photos, tracing, layer }, PHOTO_LISTENER);
    tell([
      ...summary,
      `Made a project in "${folder}", with ${counted(photos.length, "photograph")}. To trace, run:`,
      `  nlconv edit ${shellWord(folder)}`,
    ]);
    return 0;
  },
});

/** Whether an input is one of Deroute's files. */
function isTracing(path: string): boolean {
  return /\.xmlz?$/i.test(path);
}
