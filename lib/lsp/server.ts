import { TextDocument } from "npm:vscode-languageserver-textdocument@1.0.16";
import {
  CodeActionKind,
  type Connection,
  type ServerCapabilities,
  TextDocuments,
  TextDocumentSyncKind,
} from "npm:vscode-languageserver@11.0.2";
import { isProjectFile } from "../project/name.ts";
import type { Host } from "./host.ts";
import { TOKEN_TYPES } from "./kinds.ts";
import { Publisher } from "./publisher.ts";
import { answerRequests } from "./requests.ts";
import { Workspace } from "./workspace.ts";

/** Not every editor reports changes to files that it does not have open, so the server looks. */
const POLL_MILLISECONDS = 1000;

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  definitionProvider: true,
  referencesProvider: true,
  hoverProvider: true,
  renameProvider: { prepareProvider: true },
  completionProvider: { triggerCharacters: [".", ":"] },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  semanticTokensProvider: {
    legend: { tokenTypes: Object.values(TOKEN_TYPES), tokenModifiers: ["declaration"] },
    full: true,
  },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Answers an editor for as long as the process lives. */
export function startServer(connection: Connection, host: Host): void {
  const workspace = new Workspace(host), publisher = new Publisher(connection, workspace);
  const followDisk = (): void => {
    if (workspace.followDisk()) publisher.schedule();
  };
  const pathsOf = (folders: readonly { uri: string }[]): string[] =>
    folders.map(({ uri }) => host.pathOf(uri));

  connection.onInitialize(({ workspaceFolders, rootUri, capabilities }) => {
    workspace.folders = pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
    connection.onInitialized(() => {
      if (!capabilities?.workspace?.workspaceFolders) return;
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const gone = pathsOf(removed);
        workspace.folders = workspace.folders.filter((it) => !gone.includes(it))
          .concat(pathsOf(added));
        followDisk();
      });
    });
    return { capabilities: CAPABILITIES, serverInfo: { name: "nlconv" } };
  });

  const documents = new TextDocuments(TextDocument);
  const setBuffer = (uri: string, text: string | undefined): void => {
    if (isProjectFile(uri)) return;
    workspace.setBuffer(uri, text);
    publisher.schedule();
  };
  documents.onDidChangeContent(({ document }) => {
    const text: unknown = document.getText();
    setBuffer(document.uri, typeof text === "string" ? text : undefined);
  });
  documents.onDidClose(({ document }) => setBuffer(document.uri, undefined));
  documents.onDidSave(followDisk);
  connection.onDidChangeWatchedFiles(followDisk);
  setInterval(followDisk, POLL_MILLISECONDS);

  answerRequests(connection, workspace);
  documents.listen(connection);
  connection.listen();
}
