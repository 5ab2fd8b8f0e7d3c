import { Buffer } from "node:buffer";
import { pathToFileURL } from "node:url";
import { NLCONV, until } from "./programs.ts";

/** A small client of the language server. Unlike a real one, it can send anything. */
export async function openEditor(folder: string, command = NLCONV) {
  const [program, ...args] = [...command, "--lsp"];
  const child = new Deno.Command(program, { args, cwd: folder, stdin: "piped", stdout: "piped" })
    .spawn();
  const writer = child.stdin.getWriter(), waiting = new Map(), diagnostics = new Map();
  let nextId = 0, onPublish = (_uri: string) => {};

  const reading = (async () => {
    let pending = Buffer.alloc(0);
    for await (const chunk of child.stdout) {
      pending = Buffer.concat([pending, chunk]);
      for (
        let head;
        (head = /^Content-Length: (\d+)\r\n\r\n/.exec(`${pending.subarray(0, 40)}`));
      ) {
        const end = head[0].length + Number(head[1]);
        if (pending.length < end) break;
        const message = JSON.parse(`${pending.subarray(head[0].length, end)}`);
        pending = pending.subarray(end);
        if (message.method === "textDocument/publishDiagnostics") {
          diagnostics.set(message.params.uri, message.params.diagnostics);
          onPublish(message.params.uri);
        } else if (!message.method) waiting.get(message.id)?.(message);
      }
    }
  })();

  const uri = (name: string) => /^\w+:/.test(name) ? name : pathToFileURL(`${folder}/${name}`).href;
  const sendText = (body: string) =>
    writer.write(Buffer.from(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`));
  const notify = (method: string, params?: unknown) =>
    sendText(JSON.stringify({ jsonrpc: "2.0", method, params }));
  const request = (method: string, params?: unknown) => {
    const { promise, resolve } = Promise.withResolvers(), id = nextId++;
    waiting.set(id, resolve);
    sendText(JSON.stringify({ jsonrpc: "2.0", id, method, params }));
    return promise;
  };
  const found = (name: string) => diagnostics.get(uri(name)) ?? [];
  const codes = (name: string) => found(name).map(({ code }) => code).join();

  await request("initialize", { rootUri: pathToFileURL(folder).href, capabilities: {} });
  await notify("initialized", {});
  return {
    pid: child.pid,
    uri,
    sendText,
    notify,
    request,
    found,
    /** Waits until a file's diagnostics have just these codes. */
    shows: (name: string, wanted: string) => until(() => codes(name) === wanted),
    /** Resolves at the message that makes a file's codes pass a test. */
    published: (name: string, isWanted: (codes: string) => boolean) =>
      new Promise<void>((resolve) => onPublish = () => isWanted(codes(name)) && resolve()),
    open: (name: string, text = Deno.readTextFileSync(`${folder}/${name}`)) =>
      notify("textDocument/didOpen", { textDocument: { uri: uri(name), version: 0, text } }),
    change: (name: string, text: string, range?: unknown) =>
      notify("textDocument/didChange", {
        textDocument: { uri: uri(name), version: nextId++ },
        contentChanges: [{ text, range }],
      }),
    close: (name: string) => notify("textDocument/didClose", { textDocument: { uri: uri(name) } }),
    async ask(method: string, name: string, line = 0, character = 0, more = {}) {
      const position = { line, character }, range = { start: position, end: position };
      const params = { textDocument: { uri: uri(name) }, position, range, ...more };
      const { result, error } = await request(`textDocument/${method}`, params);
      return error ?? result;
    },
    async [Symbol.asyncDispose]() {
      await request("shutdown");
      await notify("exit");
      const [{ code }] = await Promise.all([child.status, reading, writer.close().catch(() => {})]);
      if (code !== 0) throw new Error(`The server ended with ${code}`);
    },
  };
}
