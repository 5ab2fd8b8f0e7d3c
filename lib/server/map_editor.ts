/** Writes what the map asks for. */

import type { Editing, EditRequest } from "../../render/site/data.ts";
import type { Analysis } from "../analysis/analyse.ts";
import { applyEdits } from "../edit/apply.ts";
import { applyChange, renamesIn } from "../edit/apply_change.ts";
import { usualDestinations } from "../edit/plan_change.ts";
import { EditError } from "../edit/refusal.ts";
import { reread } from "../edit/revise.ts";
import { aligned, type Match } from "../geometry/photo_place.ts";
import { placeEdits } from "../project/photos.ts";
import { parseProjectFile } from "../project/project_file.ts";
import type { Input } from "../source/decode.ts";
import type { Edit } from "../source/source.ts";
import { Failure } from "../io/failure.ts";
import { changesBetween, type FileChange, saveChanges } from "../io/save.ts";
import { renameInProjects } from "../workspace/rename.ts";
import { History, type HistoryMove } from "./history.ts";
import type { SiteEditor } from "./live_site.ts";
import type { Session } from "./session.ts";

export class MapEditor implements SiteEditor {
  readonly #token = crypto.randomUUID();
  readonly #history = new History();

  constructor(readonly session: Session) {}

  get state(): Editing {
    const { analysis, workspace } = this.session;
    return {
      token: this.#token,
      files: workspace!.paths,
      destinations: usualDestinations(analysis!),
      canUndo: this.#history.has("undo"),
      canRedo: this.#history.has("redo"),
    };
  }

  edit(request: EditRequest, revision: number): Promise<string | undefined> {
    return this.session.inTurn(() => this.#make(request, revision)).then(
      () => undefined,
      (error) =>
        error instanceof EditError || error instanceof Failure || error instanceof RangeError
          ? error.message
          : `This edit is malformed: ${error}`,
    );
  }

  async #make(request: EditRequest, revision: number): Promise<void> {
    const { session } = this;
    await session.catchUp();
    if (request.kind === "undo" || request.kind === "redo") {
      return await session.load(await this.#history.go(request.kind, (it) => this.#save(it)));
    }
    if (!session.analysis!.netlist) throw new Failure("The files have errors: mend those first");
    if (revision !== session.site.revision) {
      throw new Failure("The files have just changed. Look at the map, and try again");
    }
    const changes = await this.#plan(request);
    if (changes.length === 0) return;
    const after = await this.#save(changes);
    this.#history.record(changes);
    await session.load(after);
  }

  async #plan(request: Exclude<EditRequest, { kind: HistoryMove }>): Promise<FileChange[]> {
    const analysis = this.session.analysis!, { projects } = this.session.workspace!;
    switch (request.kind) {
      case "align":
        return this.#align(request.photo, request.matches);
      case "fix": {
        const fix = (await this.session.check()).diagnostics
          .flatMap(({ message, fixes = [] }) => message === request.message ? fixes : [])
          .find(({ title }) => title === request.title);
        if (!fix) throw new Failure("That finding is gone");
        return changesOf(analysis.inputs, fix.edits);
      }
      default:
        return changesBetween(analysis.inputs, applyChange(request, analysis))
          .concat(renameInProjects(projects, renamesIn(request)));
    }
  }

  #align(photo: number, matches: readonly Match[]): FileChange[] {
    const { workspace, site } = this.session, now = site.photoFiles.photos[photo]?.place;
    if (!now) throw new Failure("Only a project's photograph can be aligned");
    const place = aligned(now, matches);
    if (!place) throw new Failure("These points are too close together to align by");
    const { file, entry } = workspace!.projects
      .flatMap(({ file, settings }) =>
        settings.photos.map((entry) => ({ file: file!, entry }))
      )[photo];
    const [edited] = applyEdits([file], placeEdits(entry, place));
    const error = parseProjectFile(edited).diagnostics.find((it) => it.severity === "error");
    if (error) throw new Failure(`These points put the photograph too far out: ${error.message}`);
    return changesBetween([file], [edited]);
  }

  /** Refuses changes that would add an error, before anything is written. */
  async #save(changes: readonly FileChange[]): Promise<Analysis> {
    const before = this.session.analysis!;
    const inputs = before.inputs.map(({ name, content }) => ({
      name,
      content: changes.find(({ path }) => path === name)?.after ?? content,
    }));
    const after = reread(before, inputs);
    await saveChanges(changes);
    return after;
  }
}

function changesOf(inputs: readonly Input[], edits: readonly Edit[]): FileChange[] {
  return changesBetween(inputs, applyEdits(inputs, edits));
}
