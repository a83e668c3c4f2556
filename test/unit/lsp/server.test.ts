import { spawn } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { CancellationTokenSource, createMessageConnection, LSPErrorCodes } from 'vscode-languageserver/node';
import { fileSource, inlineSource } from '../../../server/src/formats/io/textSource';
import { cliScript, scratchFolder } from '../../support';

const patiently = { timeout: 60_000 };

/** `phrasebench lsp --stdio`, with a client that knows only the protocol and claims no capabilities. */
async function startServer() {
  const server = spawn(process.execPath, [cliScript, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = new Promise((resolve) => server.once('exit', resolve));
  const client = createMessageConnection(server.stdout, server.stdin);
  const received = [];
  client.onNotification((method, params) => void received.push({ method, ...params }));
  client.listen();
  onTestFinished(() => {
    client.dispose();
    server.kill();
  });
  const { capabilities } = await client.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  await client.sendNotification('initialized', {});

  const next = (method: string, holds = (_params) => true) =>
    vi.waitUntil(() => received.find((each) => each.method === method && holds(each)), patiently);
  const enginePid = async () =>
    Number(/\d+/.exec((await next('window/logMessage', ({ message }) => /engine, process/.test(message))).message)[0]);
  return { server, exited, client, capabilities, next, enginePid };
}

const perfectScore = { hypothesis: inlineSource('a b c d'), references: [inlineSource('a b c d')] };

/** A job that runs for as long as a test needs, and that would replace the file `links`. */
function endlessJob() {
  const folder = scratchFolder({ links: 'earlier\n' });
  const [source, target] = ['de', 'en'].map((language) =>
    inlineSource(readFileSync(`dist/sample/train.${language}`, 'utf8').repeat(10)),
  );
  const params = { jobId: 7, source, target, options: { iterations: 1000 }, threads: 1, output: join(folder, 'links') };
  const expectUntouched = () => {
    expect(readdirSync(folder)).toEqual(['links']);
    expect(readFileSync(params.output, 'utf8')).toBe('earlier\n');
  };
  return { params, expectUntouched };
}

describe('lsp --stdio', () => {
  test('gives a plain client diagnostics and hovers, and ends cleanly', async () => {
    const { client, capabilities, next, exited } = await startServer();
    expect(capabilities.hoverProvider).toBeTruthy();
    const uri = 'file:///project/phrase-table';
    const text = 'haus ||| house ||| 0.25 0.5 0.75 0.5\nbuch ||| book ||| 0,5 0.5 0.5 0.5\n';
    await client.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId: '', version: 1, text } });

    const { diagnostics } = await next('textDocument/publishDiagnostics', (each) => each.diagnostics.length > 0);
    expect(diagnostics[0].range.start).toEqual({ line: 1, character: 18 });
    const position = { line: 0, character: 20 };
    const hover = await client.sendRequest('textDocument/hover', { textDocument: { uri }, position });
    expect(JSON.stringify(hover)).toContain('0.25');

    await expect(client.sendRequest('other/thing', {})).rejects.toMatchObject({ code: -32601 });
    await client.sendRequest('shutdown');
    await client.sendNotification('exit');
    expect(await exited).toBe(0);
  });

  test('finds model folders, Moses models and lone tables', async () => {
    const { client } = await startServer();
    const names = ['a/model.json', 'a/moses.ini', 'a/phrase-table', 'b/c/moses.ini', 'x.phrases', 'web/model.json'];
    const folder = scratchFolder(Object.fromEntries([...names, 'node_modules/phrase-table'].map((name) => [name, ''])));
    expect(await client.sendRequest('phrasebench/findModels', { folders: [folder, join(folder, 'absent')] })).toEqual([
      { kind: 'table', path: join(folder, 'x.phrases') },
      { kind: 'folder', path: join(folder, 'a') },
      { kind: 'moses', path: join(folder, 'b/c/moses.ini') },
    ]);
  });
});

describe('the engine host', () => {
  test('carries back bad input and bad options as notices', async () => {
    const { client } = await startServer();
    const absent = join(scratchFolder(), 'absent.en');
    await expect(
      client.sendRequest('phrasebench/score', { ...perfectScore, hypothesis: fileSource(absent) }),
    ).rejects.toMatchObject({ data: { notice: { code: 'file/enoent', file: absent } } });
    await expect(
      client.sendRequest('phrasebench/score', { ...perfectScore, options: { tokenize: '14b' } }),
    ).rejects.toMatchObject({ data: { notice: { message: expect.stringContaining('"tokenize" is not valid') } } });
  });

  test('reports progress, runs another job meanwhile, and stops on a cancel', async () => {
    const { client, next } = await startServer();
    const { params, expectUntouched } = endlessJob();
    const cancel = new CancellationTokenSource();
    const aligning = client.sendRequest('phrasebench/align', params, cancel.token);
    expect(await next('phrasebench/progress', ({ stage }) => /align/i.test(stage))).toMatchObject({ jobId: 7 });
    expect(await next('phrasebench/notice')).toMatchObject({ jobId: 7, notice: { code: 'corpus/looks-raw' } });
    expect((await client.sendRequest('phrasebench/score', perfectScore)).bleu).toBe(100);
    cancel.cancel();
    await expect(aligning).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
    expectUntouched();
  });

  test('fails the running job when it dies, and is started again for the next', async () => {
    const { client, next, enginePid } = await startServer();
    const aligning = client.sendRequest('phrasebench/align', endlessJob().params);
    await next('phrasebench/progress');
    process.kill(await enginePid(), 'SIGKILL');
    await expect(aligning).rejects.toMatchObject({ data: { notice: { code: 'engine/stopped' } } });
    expect((await client.sendRequest('phrasebench/score', perfectScore)).bleu).toBe(100);
  });

  test('is reported when it dies with no job running', async () => {
    const { client, next, enginePid } = await startServer();
    await client.sendRequest('phrasebench/score', perfectScore);
    process.kill(await enginePid(), 'SIGKILL');
    expect((await next('window/showMessage')).message).toContain('stopped unexpectedly');
  });

  test('removes its unfinished file when the server is killed', async () => {
    const { server, client, next } = await startServer();
    const { params, expectUntouched } = endlessJob();
    client.sendRequest('phrasebench/align', params).catch(() => undefined);
    await next('phrasebench/progress');
    expect(expectUntouched).toThrow();
    server.kill('SIGKILL');
    await vi.waitFor(expectUntouched, patiently);
  });

  test('translates with a table as it is now, and not as it was loaded', async () => {
    const { client } = await startServer();
    const model = join(scratchFolder({ 'phrase-table': 'haus ||| house ||| 1 1 1 1\n' }), 'phrase-table');
    const translate = () => client.sendRequest('phrasebench/translate', { model, lines: ['haus', 'buch'] });
    const [first, second] = await Promise.all([translate(), translate()]);
    expect(first).toEqual([
      { text: 'house', unknown: [] },
      { text: 'buch', unknown: ['buch'] },
    ]);
    expect(second).toEqual(first);
    writeFileSync(model, 'buch ||| book ||| 1 1 1 1\nhaus ||| home ||| 1 1 1 1\n');
    expect((await translate()).map(({ text }) => text)).toEqual(['home', 'book']);
  });
});
