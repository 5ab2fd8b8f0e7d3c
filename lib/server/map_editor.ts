/** Writes what the map asks for. */

import type {
  EditedFiles,
  Editing,
  EditRequest,
  HistoryMove,
  NewEdit,
} from "../../render/site/data.ts";
import type { Analysis } from "../analysis/analyse.ts";
import { applyChange, renamesIn } from "../edit/apply_change.ts";
import { usualDestinations } from "../edit/plan_change.ts";
import { EditError } from "../edit/refusal.ts";
import { revise } from "../edit/revise.ts";
import { ALL_BUT_COMMENTS } from "../edit/scope.ts";
import { Failure } from "../io/failure.ts";
import { changesBetween, type FileChange, saveChanges } from "../io/save.ts";
import { TOP } from "../query/module_ids.ts";
import type { Input } from "../source/decode.ts";
import { quote } from "../util/messages.ts";
import { exceptFilesOf } from "../workspace/changes.ts";
import type { Project } from "../workspace/project.ts";
import { renameElsewhere } from "../workspace/rename.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { enterPhoto, receivePhoto, type Upload } from "./add_photo.ts";
import { planAlignment } from "./align.ts";
import { collectGarbageIfGrown } from "./garbage.ts";
import { guardChip } from "./guard_chip.ts";
import { History } from "./history.ts";
import type { EditOutcome, SiteEditor } from "./live_site.ts";
import { reverse, type Revision } from "./reverse.ts";
import type { Part, Session } from "./session.ts";
import { summaryOf } from "./summary.ts";

export class MapEditor implements SiteEditor {
  readonly #token = crypto.randomUUID();
  readonly #history = new History();
  #blocked: HistoryMove | undefined;

  constructor(readonly session: Session) {}

  get state(): Editing {
    return {
      token: this.#token,
      ...this.filesOf(TOP)!,
      canUndo: this.#history.has("undo"),
      canRedo: this.#history.has("redo"),
      blocked: this.#blocked,
    };
  }

  filesOf(module: string): EditedFiles | undefined {
    const part = this.session.parts.get(module);
    return part && { files: part.workspace.paths, destinations: usualDestinations(part.analysis) };
  }

  edit(request: EditRequest, revision: unknown, module: string): Promise<EditOutcome> {
    const answer = (): Promise<string | undefined> => this.#answer(request, revision, module);
    return this.#outcomeOf(() => this.session.inTurn(answer));
  }

  /** The file arrives outside the session's turn, so that a slow one holds up no save. */
  addPhoto(upload: Upload, module: string): Promise<EditOutcome> {
    const { session } = this;
    return this.#outcomeOf(async () => {
      const { folder } = this.#lastProject(module);
      const photo = await receivePhoto(upload, folder, session.options.listener);
      await session.inTurn(async () => {
        try {
          await session.load();
          const changes = await enterPhoto(photo, this.#lastProject(module));
          this.#history.record({ summary: `adding the photograph ${quote(photo.path)}`, changes });
        } catch (error) {
          Deno.removeSync(folder + photo.path);
          throw error;
        }
        await this.#show(this.#part(module).analysis);
      });
      return `Added ${photo.path} to the project.`;
    });
  }

  /** A new photograph goes here, so that the others keep their numbers. */
  #lastProject(module: string): Project {
    const project = this.#part(module).workspace.projects.at(-1);
    if (!project) {
      throw new Failure("A photograph needs a project: start nlconv with a folder, not its files");
    }
    // A project file made beside a lone netlist would not be that module's.
    if (module === TOP || project.file) return project;
    throw new Failure("A photograph needs a project: give this module a project file of its own");
  }

  #part(module: string): Part {
    const part = this.session.parts.get(module);
    if (part) return part;
    throw new Failure(`The project has no module ${quote(module)}`);
  }

  async #outcomeOf(work: () => Promise<string | undefined>): Promise<EditOutcome> {
    try {
      return { message: await work() };
    } catch (error) {
      // The printer throws a `RangeError` for what the language cannot spell.
      if (error instanceof EditError || error instanceof Failure || error instanceof RangeError) {
        return { refusal: error.message };
      }
      this.session.options.listener.onFailure(error);
      throw error;
    }
  }

  /** Gives what there is to tell. */
  async #answer(
    request: EditRequest,
    revision: unknown,
    module: string,
  ): Promise<string | undefined> {
    // This finds something only if edits come too quickly for the session to collect between them.
    collectGarbageIfGrown();
    await this.session.load();
    switch (request.kind) {
      case "undo":
      case "redo":
        return await this.#go(request.kind);
      case "skip":
        return this.#skip(request.move);
      default:
        await this.#make(request, revision, module);
    }
  }

  async #make(request: NewEdit, revision: unknown, module: string): Promise<void> {
    const { session } = this;
    if (!session.isSound) throw new Failure("The files have errors: mend those first");
    if (revision !== session.site.revision) {
      throw new Failure("The files have just changed. Look at the map, and try again");
    }
    const planned = await this.#plan(request, module), { changes, after } = planned;
    if (changes.length === 0) return;
    await this.#guard(this.#part(module), planned);
    const place = module === TOP ? "" : ` in the module ${quote(module)}`;
    const step = { summary: summaryOf(request) + place, changes };
    await saveChanges(changes);
    this.#history.record(step);
    await this.#show(after);
  }

  async #go(move: HistoryMove): Promise<string> {
    const { summary, changes } = this.#history.next(move);
    const parts = [...this.session.parts.values()];
    // A step starts with the files of the netlist in which it was made.
    const part = parts.find((it) => inputsOf(it).some(({ name }) => name === changes[0].path)) ??
      parts[0];
    let reversal: Revision;
    try {
      reversal = reverse(changes, part.analysis, parts.flatMap(inputsOf));
      await this.#guard(part, reversal);
    } catch (error) {
      if (!(error instanceof EditError)) throw error;
      this.#setBlocked(move);
      throw new Failure(
        `Cannot ${move} ${summary}: ${error.message}. Skip leaves this step as it is, and goes on`,
      );
    }
    await saveChanges(reversal.changes);
    this.#history.moved(move, { summary, changes: reversal.changes });
    await this.#show(reversal.after);
    return `${move === "undo" ? "Undid" : "Redid"} ${summary}.`;
  }

  async #guard(edited: Part, revision: Revision): Promise<void> {
    const { parts, isSound } = this.session;
    if (parts.size > 1 && isSound) await guardChip([...parts.values()], edited, revision);
  }

  #skip(move: HistoryMove): string {
    const { summary } = this.#history.next(move);
    // Otherwise a double click would skip a second step unseen.
    if (move !== this.#blocked) throw new Failure(`Only a refused ${move} can be skipped`);
    this.#history.skip(move);
    this.#setBlocked(undefined);
    return `Skipped ${summary}. No file was changed.`;
  }

  #setBlocked(move: HistoryMove | undefined): void {
    this.#blocked = move;
    this.session.site.showEditing();
  }

  #show(saved: Analysis): Promise<void> {
    this.#blocked = undefined;
    return this.session.refresh(saved);
  }

  async #plan(request: NewEdit, module: string): Promise<Revision> {
    const part = this.#part(module), { analysis, workspace } = part;
    const parts = [...this.session.parts.values()];
    const analysisOf = (wanted: Workspace): Analysis =>
      parts.find((it) => it.workspace === wanted)!.analysis;
    const leadingTo = (after: Analysis, others: FileChange[] = []): Revision => {
      // A file that another netlist reads too is saved once, as this one has changed it.
      const own = changesBetween(analysis.inputs, after.inputs);
      return { changes: own.concat(exceptFilesOf(others, own)), after };
    };
    switch (request.kind) {
      case "align": {
        const photos = this.session.site.photoFiles.get(module)?.photos ?? [];
        return leadingTo(analysis, planAlignment(request, workspace.projects, photos));
      }
      case "fix": {
        const fix = (await this.session.lint(part)).diagnostics
          .flatMap(({ message, fixes = [] }) => message === request.message ? fixes : [])
          .find(({ title }) => title === request.title);
        if (!fix) throw new Failure("That finding is gone");
        return leadingTo(revise(analysis, fix.edits, ALL_BUT_COMMENTS));
      }
      default:
        return leadingTo(
          applyChange(request, analysis),
          renameElsewhere(parts[0].workspace, workspace, renamesIn(request), analysisOf),
        );
    }
  }
}

function inputsOf({ analysis, workspace }: Part): Input[] {
  return analysis.inputs.concat(workspace.projects.flatMap(({ file }) => file ?? []));
}
