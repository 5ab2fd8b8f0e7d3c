/** Each request is a call into `editor/` or `edit/`, and a change of units. */

import {
  type CodeAction,
  CodeActionKind,
  type Connection,
  type DocumentSymbol,
  LSPErrorCodes,
  ResponseError,
  SemanticTokensBuilder,
  type TextDocumentPositionParams,
} from "npm:vscode-languageserver@11.0.2";
import type { Occurrence } from "../analysis/occurrences.ts";
import { allowFix } from "../edit/lines.ts";
import { EditError } from "../edit/refusal.ts";
import { renamesOf } from "../edit/rename.ts";
import { passesGuard } from "../edit/revise.ts";
import { completionsAt } from "../editor/completion.ts";
import { highlightsOf } from "../editor/highlighting.ts";
import { hoverText } from "../editor/hover.ts";
import { findDefinitions, outlineOf, summaryOf } from "../editor/outline.ts";
import { shortName } from "../names/overbars.ts";
import { planChipRenames } from "../project/rename_in_chip.ts";
import { moduleOfType } from "../project/tree.ts";
import { portCellOf } from "../query/chip.ts";
import type { Span } from "../source/source.ts";
import type { OpenProject } from "./open_project.ts";
import { COMPLETION_KINDS, SYMBOL_KINDS, TOKEN_TYPES } from "./kinds.ts";
import { toLspDiagnostic } from "./publisher.ts";
import type { Workspace } from "./workspace.ts";

export function answerRequests(connection: Connection, workspace: Workspace): void {
  answerAboutNames(connection, workspace);
  answerAboutText(connection, workspace);
  answerWithLists(connection, workspace);
}

function answerAboutNames(connection: Connection, workspace: Workspace): void {
  const atName = <Params extends TextDocumentPositionParams, Result>(
    answer: (occurrence: Occurrence, project: OpenProject, params: Params) => Result,
  ): (params: Params) => Result | null =>
  (params) => {
    const found = workspace.find(params.textDocument.uri);
    if (!found) return null;
    const { project, file: { source } } = found;
    const offset = project.positionsIn(source).offsetAt(params.position);
    const occurrence = project.analysis.symbols.at(source, offset);
    return occurrence ? answer(occurrence, project, params) : null;
  };

  connection.onDefinition(
    atName((occurrence, project) =>
      (portInModule(occurrence, project) ??
        project.analysis.symbols.definitionsOf(occurrence).map(({ name }) => name))
        .map((span) => workspace.locationOf(project, span))
    ),
  );
  connection.onReferences(
    atName((occurrence, project, { context }) =>
      project.analysis.symbols.occurrencesOf(occurrence)
        .filter(({ isDefinition }) => !isDefinition || context?.includeDeclaration)
        .map(({ name }) => workspace.locationOf(project, name))
    ),
  );
  connection.onHover(atName((occurrence, project) => {
    const value = hoverText(project.analysis, occurrence, workspace.host.servedMap);
    const { range } = workspace.locationOf(project, occurrence.name);
    return value ? { contents: { kind: "markdown", value }, range } : null;
  }));
  connection.onPrepareRename(
    atName(({ name }, project) => workspace.locationOf(project, name).range),
  );
  connection.onRenameRequest(atName((occurrence, project, { newName }) => {
    try {
      // An edit to a closed file must fit that file as it is now.
      workspace.followDisk();
      const renames = renamesOf(occurrence, newName, project.analysis.symbols);
      const all = workspace.around(project);
      const plans = planChipRenames(all, new Map([[project, renames]]));
      // Netlists that share a file have the same edits for it.
      const changes = all.flatMap((it) => {
        const { edits, projectEdits } = plans.get(it)!;
        return Object.entries(workspace.editOf(it, edits.concat(...projectEdits)).changes!);
      });
      return { changes: Object.fromEntries(changes) };
    } catch (error) {
      if (!(error instanceof EditError)) throw error;
      return new ResponseError<void>(LSPErrorCodes.RequestFailed, error.message);
    }
  }));
}

/** Where a type declares a port, its definition is the port of the type's module. */
function portInModule(
  { kind, isDefinition, name, owner }: Occurrence,
  project: OpenProject,
): Span[] | undefined {
  if (kind !== "port" || !isDefinition || !owner) return undefined;
  const inside = moduleOfType(project, owner.name)?.analysis.netlist;
  const port = inside && portCellOf(inside)?.type.ports.find((it) => it.name === name.text);
  return port && [port.span];
}

function answerAboutText(connection: Connection, workspace: Workspace): void {
  connection.onCompletion(({ textDocument, position }) => {
    const found = workspace.find(textDocument.uri);
    if (!found) return null;
    const { project, file: { source } } = found, positions = project.positionsIn(source);
    const completions = completionsAt(project.analysis, source, positions.offsetAt(position));
    if (!completions) return null;
    const range = positions.rangeOf(completions.span);
    const items = completions.items.map(({ text, kind, detail }, index) => ({
      label: text,
      kind: COMPLETION_KINDS[kind],
      detail,
      sortText: String(index).padStart(4, "0"),
      textEdit: { range, newText: text },
    }));
    return { isIncomplete: completions.isIncomplete, items };
  });

  connection.onCodeAction(({ textDocument, range }) => {
    const found = workspace.find(textDocument.uri);
    if (!found) return null;
    const { project, file } = found, positions = project.positionsIn(file.source);
    const start = positions.offsetAt(range.start), end = positions.offsetAt(range.end);
    project.lint();
    return project.diagnostics
      .filter(({ span }) => span.source === file.source && span.start <= end && start <= span.end)
      .flatMap((diagnostic) =>
        (diagnostic.fixes ?? []).concat(allowFix(diagnostic, file) ?? [])
          .filter((fix) => passesGuard(project.analysis, fix)).map((
            fix,
          ): CodeAction => ({
            title: fix.title,
            kind: CodeActionKind.QuickFix,
            isPreferred: fix.safety !== "guess",
            diagnostics: [toLspDiagnostic(diagnostic, project, workspace)],
            edit: workspace.editOf(project, fix.edits),
          }))
      );
  });

  connection.languages.semanticTokens.on(({ textDocument }) => {
    const found = workspace.find(textDocument.uri), builder = new SemanticTokensBuilder();
    const roles = Object.keys(TOKEN_TYPES);
    for (const { span, role, isDefinition } of found ? highlightsOf(found.file) : []) {
      const { start, end } = found!.project.positionsIn(span.source).rangeOf(span);
      const length = end.character - start.character;
      builder.push(start.line, start.character, length, roles.indexOf(role), isDefinition ? 1 : 0);
    }
    return builder.build();
  });
}

function answerWithLists(connection: Connection, workspace: Workspace): void {
  connection.onDocumentSymbol(({ textDocument }) => {
    const found = workspace.find(textDocument.uri);
    if (!found) return null;
    const positions = found.project.positionsIn(found.file.source);
    const symbolOf = ({ kind, name, statement }: Occurrence): DocumentSymbol => ({
      name: shortName(name.text),
      kind: SYMBOL_KINDS[kind],
      detail: kind === "port" ? undefined : summaryOf(statement),
      range: positions.rangeOf(kind === "port" ? name : statement.span),
      selectionRange: positions.rangeOf(name),
    });
    return outlineOf(found.file).map(({ definition, children }) => ({
      ...symbolOf(definition),
      children: children.map(symbolOf),
    }));
  });

  connection.onWorkspaceSymbol(({ query }) =>
    workspace.projects.flatMap((project) =>
      findDefinitions(project.analysis, query)
        .filter(({ name }) => !project.stray || name.source.name === project.stray)
        .map(({ kind, name, owner }) => ({
          name: shortName(name.text),
          kind: SYMBOL_KINDS[kind],
          containerName: owner && shortName(owner.name),
          location: workspace.locationOf(project, name),
        }))
    )
  );
}
