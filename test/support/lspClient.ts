import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';

/** A plain client of `phrasebench lsp --stdio`, which knows only what LSP defines. */
export async function startLspClient(capabilities = {}) {
  const server = spawn(process.execPath, [resolve('dist/cli.js'), 'lsp', '--stdio'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const connection = createProtocolConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const waiting = new Set<(method: string, params) => void>();
  for (const method of ['textDocument/publishDiagnostics', 'phrasebench/languageDetected']) {
    connection.onNotification(method, (params) => waiting.forEach((offer) => offer(method, params)));
  }
  connection.listen();
  const initialized = await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: null,
    capabilities,
  });
  await connection.sendNotification('initialized', {});

  /** The next such notification. Ask before sending what causes it. */
  const next = (method: string, uri: string) =>
    new Promise((found) => {
      const offer = (sent: string, params) =>
        sent === method && params.uri === uri && waiting.delete(offer) && found(params);
      waiting.add(offer);
    });
  const diagnostics = (uri: string) =>
    next('textDocument/publishDiagnostics', uri).then((params) => params['diagnostics']);
  let version = 0;
  return {
    connection,
    initialized,
    pid: server.pid,
    next,
    diagnostics,
    open: (uri: string, text: string, languageId = 'plaintext') =>
      connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId, version: ++version, text },
      }),
    close: (uri: string) => connection.sendNotification('textDocument/didClose', { textDocument: { uri } }),
    replace: (uri: string, line: number, start: number, end: number, text: string) =>
      connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: ++version },
        contentChanges: [{ range: { start: { line, character: start }, end: { line, character: end } }, text }],
      }),
    hover: (uri: string, line: number, character: number) =>
      connection.sendRequest('textDocument/hover', { textDocument: { uri }, position: { line, character } }),
    async stop() {
      const exited = new Promise((done) => server.once('exit', done));
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      const code = await exited;
      connection.dispose();
      return code;
    },
  };
}
