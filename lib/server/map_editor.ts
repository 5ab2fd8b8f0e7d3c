/** Writes what the map asks for. */

import type { Editing, EditRequest, HistoryMove, NewEdit } from "../../render/site/data.ts";
import type { Analysis } from "../analysis/analyse.ts";
import { applyChange, renamesIn } from "../edit/apply_change.ts";
import { usualDestinations } from "../edit/plan_change.ts";
import { EditError } from "../edit/refusal.ts";
import { reread, revise } from "../edit/revise.ts";
import { ALL_BUT_COMMENTS } from "../edit/scope.ts";
import { Failure } from "../io/failure.ts";
import { changesBetween, type FileChange, saveChanges } from "../io/save.ts";
import { quote } from "../util/messages.ts";
import type { Project } from "../workspace/project.ts";
import { renameInProjects } from "../workspace/rename.ts";
import { enterPhoto, receivePhoto, type Upload } from "./add_photo.ts";
import { planAlignment } from "./align.ts";
import { History } from "./history.ts";
import type { EditOutcome, SiteEditor } from "./live_site.ts";
import { reverse, type Revision } from "./reverse.ts";
import type { Session } from "./session.ts";
import { summaryOf } from "./summary.ts";

export class MapEditor implements SiteEditor {
  readonly #token = crypto.randomUUID();
  readonly #history = new History();
  #blocked: HistoryMove | undefined;

  constructor(readonly session: Session) {}

  get state(): Editing {
    const { analysis, workspace } = this.session;
    return {
      token: this.#token,
      files: workspace!.paths,
      destinations: usualDestinations(analysis!),
      canUndo: this.#history.has("undo"),
      canRedo: this.#history.has("redo"),
      blocked: this.#blocked,
    };
  }

  edit(request: EditRequest, revision: unknown): Promise<EditOutcome> {
    return this.#outcomeOf(() => this.session.inTurn(() => this.#answer(request, revision)));
  }

  /** The file arrives outside the session's turn, so that a slow one holds up no save. */
  addPhoto(upload: Upload): Promise<EditOutcome> {
    const { session } = this;
    return this.#outcomeOf(async () => {
      const { folder } = this.#lastProject();
      const photo = await receivePhoto(upload, folder, session.options.listener);
      await session.inTurn(async () => {
        try {
          await session.load();
          const changes = await enterPhoto(photo, this.#lastProject());
          this.#history.record({ summary: `adding the photograph ${quote(photo.path)}`, changes });
        } catch (error) {
          Deno.removeSync(folder + photo.path);
          throw error;
        }
        await this.#show(session.analysis!);
      });
      return `Added ${photo.path} to the project.`;
    });
  }

  /** A new photograph goes here, so that the others keep their numbers. */
  #lastProject(): Project {
    const project = this.session.workspace!.projects.at(-1);
    if (project) return project;
    throw new Failure("A photograph needs a project: start nlconv with a folder, not its files");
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
  async #answer(request: EditRequest, revision: unknown): Promise<string | undefined> {
    await this.session.load();
    switch (request.kind) {
      case "undo":
      case "redo":
        return await this.#go(request.kind);
      case "skip":
        return this.#skip(request.move);
      default:
        await this.#make(request, revision);
    }
  }

  async #make(request: NewEdit, revision: unknown): Promise<void> {
    const { session } = this;
    if (!session.analysis!.netlist) throw new Failure("The files have errors: mend those first");
    if (revision !== session.site.revision) {
      throw new Failure("The files have just changed. Look at the map, and try again");
    }
    const { changes, after } = await this.#plan(request);
    if (changes.length === 0) return;
    const step = { summary: summaryOf(request), changes };
    await saveChanges(changes);
    this.#history.record(step);
    await this.#show(after);
  }

  async #go(move: HistoryMove): Promise<string> {
    const { summary, changes } = this.#history.next(move);
    const { analysis, workspace } = this.session;
    const projectFiles = workspace!.projects.flatMap(({ file }) => file ?? []);
    let reversal: Revision;
    try {
      reversal = reverse(changes, analysis!, projectFiles);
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

  async #plan(request: NewEdit): Promise<Revision> {
    const analysis = this.session.analysis!, { projects } = this.session.workspace!;
    const leadingTo = (after: Analysis, projectChanges: FileChange[] = []): Revision => ({
      changes: changesBetween(analysis.inputs, after.inputs).concat(projectChanges),
      after,
    });
    switch (request.kind) {
      case "align":
        return leadingTo(analysis, planAlignment(request, this.session));
      case "fix": {
        const fix = (await this.session.check()).diagnostics
          .flatMap(({ message, fixes = [] }) => message === request.message ? fixes : [])
          .find(({ title }) => title === request.title);
        if (!fix) throw new Failure("That finding is gone");
        return leadingTo(revise(analysis, fix.edits, ALL_BUT_COMMENTS));
      }
      default:
        return leadingTo(
          reread(analysis, applyChange(request, analysis)),
          renameInProjects(projects, renamesIn(request)),
        );
    }
  }
}
