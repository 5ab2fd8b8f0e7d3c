import { type Diagnostic, isError, sortByPlace } from "../diagnostics/log.ts";
import type { LintResult } from "../lint/lint.ts";
import { linkModules, type ModuleLink } from "../checks/modules.ts";
import type { Netlist } from "../model.ts";
import type { Chip } from "../query/chip.ts";
import type { ReadResult } from "../read.ts";
import type { Workspace } from "./workspace.ts";

export interface CheckResult extends ReadResult {
  readonly linted?: LintResult;
  /** The netlist with its modules. It is missing if any of them has an error. */
  readonly chip?: Chip;
  /** The result for each module at any depth, once. The diagnostics above are the top's alone. */
  readonly modules?: ReadonlyMap<Workspace, CheckResult>;
}

export interface CheckOptions {
  readonly lint: boolean;
  /** The codes of warnings to leave out. */
  readonly allowed: ReadonlySet<string>;
}

/** Checks a netlist and each of its modules. `read` gives one netlist by itself. */
export function checkChip(
  top: Workspace,
  { lint }: Pick<CheckOptions, "lint">,
  read: (workspace: Workspace) => ReadResult,
): Promise<CheckResult> {
  return linkChip(top, (it) => runChecks(read(it), { lint, allowed: it.settings.allowed }));
}

/** Joins the netlists of a chip, each of which `checkAlone` checks. */
export async function linkChip(
  top: Workspace,
  checkAlone: (workspace: Workspace) => Promise<CheckResult>,
): Promise<CheckResult> {
  const results = new Map<Workspace, CheckResult>();
  const check = async (workspace: Workspace): Promise<CheckResult> => {
    const links: ModuleLink[] = [], { allowed } = workspace.settings;
    for (const { type, workspace: inside } of workspace.modules) {
      if (!results.has(inside)) results.set(inside, await check(inside));
      const module = results.get(inside)!.chip;
      if (module) links.push({ type: type.value, span: type, module });
    }
    const checked = await checkAlone(workspace);
    if (!checked.netlist) return checked;
    const { chip, diagnostics } = linkModules(checked.netlist, links);
    const isWhole = links.length === workspace.modules.length;
    const linted = chip && checked.linted ? await withModuleLint(checked, chip, allowed) : checked;
    return { ...withDiagnostics(linted, diagnostics, allowed), chip: isWhole ? chip : undefined };
  };
  return { ...await check(top), modules: results };
}

/** Adds the findings that need both sides of a module to a result that has been linted. */
async function withModuleLint(
  checked: CheckResult,
  chip: Chip,
  allowed: ReadonlySet<string>,
): Promise<CheckResult> {
  if (chip.modules.size === 0) return checked;
  const { lintModulePorts } = await import("../lint/module_ports.ts");
  const findings = lintModulePorts(chip).filter(({ code }) => !allowed.has(code));
  const linted = { ...checked.linted!, diagnostics: checked.linted!.diagnostics.concat(findings) };
  return withDiagnostics({ ...checked, linted }, findings, allowed);
}

/** The diagnostics of the modules, and then those of the top. */
export function allDiagnostics({ modules, diagnostics }: CheckResult): readonly Diagnostic[] {
  return [...modules?.values() ?? []].flatMap((it) => it.diagnostics).concat(diagnostics);
}

/** The diagnostics of each netlist of a chip that has no errors. */
export function diagnosticsByNetlist(top: CheckResult): Map<Netlist, readonly Diagnostic[]> {
  return new Map([top, ...top.modules?.values() ?? []].map((it) => [it.netlist!, it.diagnostics]));
}

/** Adds the lint's findings to what was read, and leaves out the warnings that are allowed. */
export async function runChecks(
  { netlist, diagnostics }: ReadResult,
  { lint, allowed }: CheckOptions,
): Promise<CheckResult> {
  const linted = netlist && lint
    ? (await import("../lint/lint.ts")).lint(netlist, { allow: allowed })
    : undefined;
  const all = diagnostics.concat(linted?.diagnostics ?? []);
  return withDiagnostics({ netlist, linted, diagnostics: [] }, all, allowed);
}

/** The result with more diagnostics. It loses its netlist if one of them is an error. */
export function withDiagnostics(
  checked: CheckResult,
  more: readonly Diagnostic[],
  allowed: ReadonlySet<string>,
): CheckResult {
  const wanted = more.filter(({ code }) => !allowed.has(code));
  const diagnostics = sortByPlace(checked.diagnostics.concat(wanted));
  return { ...checked, diagnostics, netlist: wanted.some(isError) ? undefined : checked.netlist };
}
