import { analyse, type Analysis } from "../analysis/analyse.ts";
import { linkModules } from "../checks/modules.ts";
import type { Diagnostic } from "../diagnostics/log.ts";
import { lint } from "../lint/lint.ts";
import { lintModulePorts } from "../lint/module_ports.ts";
import type { ProjectSettings } from "../project/project_file.ts";
import type { NetlistTree } from "../project/tree.ts";
import { asChip } from "../query/chip.ts";
import type { Input } from "../source/decode.ts";
import type { Source, Span } from "../source/source.ts";
import type { Located } from "../syntax/ast.ts";
import { getOrCreate } from "../util/collections.ts";
import type { Host, Snapshot } from "./host.ts";
import { Positions } from "./positions.ts";

/** One netlist that the editor has files of: those on the disk, beneath the unsaved buffers. */
export class OpenProject implements NetlistTree {
  #snapshot: Snapshot;
  #analysis: Analysis | undefined;
  #isCurrent = false;
  #isLinted = false;
  #findings: readonly Diagnostic[] = [];
  readonly #positions = new WeakMap<Source, Positions>();

  /** A `stray` is an open file that the root does not list. It is read after the root's files. */
  constructor(
    readonly host: Host,
    readonly buffers: ReadonlyMap<string, string>,
    readonly projectAt: (root: string) => OpenProject,
    readonly root: string | undefined,
    readonly stray?: string,
  ) {
    this.#snapshot = host.read(root);
  }

  get snapshot(): Snapshot {
    return this.#snapshot;
  }

  get identities(): string[] {
    return this.#snapshot.inputs.map(({ name }) => name).concat(this.stray ?? []);
  }

  get settings(): ProjectSettings[] {
    return this.#snapshot.projectFile ? [this.#snapshot.projectFile.settings] : [];
  }

  get modules(): { type: Located<string>; tree: OpenProject }[] {
    return this.#snapshot.modules.map(({ type, root }) => ({ type, tree: this.projectAt(root) }));
  }

  lists(path: string): boolean {
    return this.#snapshot.inputs.some(({ name }) => name === path);
  }

  /** Call this when a buffer has changed. The work waits until something is asked. */
  invalidate(): void {
    this.#isCurrent = false;
  }

  /** Reads the files again if any has changed on the disk, and returns whether it did. */
  followDisk(): boolean {
    if (!this.#snapshot.isStale()) return false;
    this.#snapshot = this.host.read(this.root);
    this.invalidate();
    return true;
  }

  get analysis(): Analysis {
    if (this.#isCurrent) return this.#analysis!;
    const { inputs, options } = this.#snapshot;
    const all = inputs.concat(this.stray ? { name: this.stray, content: "" } : [])
      .map(({ name, content }) => ({ name, content: this.buffers.get(name) ?? content }));
    this.#analysis = analyse(all, options, this.#analysis);
    // While errors keep the lint from running, what it said of untouched files still stands.
    this.#findings = this.#findings.filter((finding) =>
      spansOf(finding).every((span) => this.#isRead(span))
    );
    this.#isLinted = false;
    this.#isCurrent = true;
    return this.#analysis;
  }

  lint(): void {
    const { netlist } = this.analysis;
    if (!netlist || this.#isLinted) return;
    this.#findings = lint(netlist, { allow: this.#snapshot.allowed }).diagnostics;
    this.#isLinted = true;
  }

  /**
   * Returns the diagnostics that the editor should show. A stray's project speaks only of that
   * file, and of the project file, whose mistake may be why the file is a stray.
   */
  get diagnostics(): Diagnostic[] {
    const { allowed, projectFile } = this.#snapshot;
    return [...this.analysis.diagnostics, ...this.#findings]
      .filter(({ span: { source } }) =>
        source.index >= 0 && (this.stray ?? source.name) === source.name
      )
      .concat(projectFile?.diagnostics ?? [], this.#misfitsOfModules())
      .filter(({ code }) => !allowed.has(code));
  }

  positionsIn(source: Source): Positions {
    return getOrCreate(this.#positions, source, () => new Positions(source, this.#inputOf(source)));
  }

  /** These are quick to find, and depend on other projects, so they are not kept. */
  #misfitsOfModules(): readonly Diagnostic[] {
    const { netlist } = this.analysis;
    if (!netlist || this.stray) return [];
    const links = this.modules.flatMap(({ type, tree: { analysis: { netlist } } }) =>
      netlist ? { type: type.value, span: type, module: asChip(netlist) } : []
    );
    const { chip, diagnostics } = linkModules(netlist, links);
    return chip ? lintModulePorts(chip) : diagnostics;
  }

  /** A note may point into a module's file, for which the text that was read is near enough. */
  #inputOf({ name, index, text }: Source): Input {
    const projectFile = this.#snapshot.projectFile?.input;
    const own = [projectFile, this.analysis.inputs[index]].find((it) => it?.name === name);
    return own ?? { name, content: text };
  }

  #isRead({ source }: Span): boolean {
    return this.#analysis!.files[source.index]?.source === source;
  }
}

function spansOf({ span, notes, fixes = [] }: Diagnostic): Span[] {
  const edits = fixes.flatMap((fix) => fix.edits);
  return [span, ...[...notes, ...edits].flatMap((it) => it.span ?? [])];
}
