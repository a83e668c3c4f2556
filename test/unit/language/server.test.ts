import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { scratchFolder } from '../../support';
import { startLspClient } from '../../support/lspClient';
import { applied } from './support';

describe('lsp --stdio', () => {
  let client;
  beforeAll(async () => {
    client = await startLspClient({ workspace: { applyEdit: true, codeLens: { refreshSupport: true } } });
  });
  afterAll(async () => expect(await client.stop()).toBe(0));

  /** The codes of the diagnostics that follow `action`. */
  async function after(uri: string, action: () => unknown) {
    const diagnostics = client.diagnostics(uri);
    await action();
    return (await diagnostics).map(({ code }) => code);
  }

  test('recognises plain text, follows edits after emoji, hovers, and clears on close', async () => {
    const uri = 'untitled:one';
    const detected = client.next('phrasebench/languageDetected', uri);
    expect(await after(uri, () => client.open(uri, '😀 ||| 家 ||| 0,5\n'))).toEqual(['phrase-table/bad-number']);
    expect(await detected).toEqual({ uri, languageId: 'phrasebench-phrase-table' });
    expect(await after(uri, () => client.replace(uri, 0, 14, 15, '.'))).toEqual([]);
    expect((await client.hover(uri, 0, 14)).range).toEqual({
      start: { line: 0, character: 13 },
      end: { line: 0, character: 16 },
    });
    expect(await after(uri, () => client.replace(uri, 1, 0, 0, 'x'))).toEqual(['phrase-table/field-count']);
    expect(await after(uri, () => client.close(uri))).toEqual([]);
  });

  test('sees through a wrong name, but not a language that the user then picks', async () => {
    const [uri, text] = ['untitled:a.phrases', '0 ||| a ||| LM0= -2 ||| -1\n'];
    const detected = client.next('phrasebench/languageDetected', uri);
    expect(await after(uri, () => client.open(uri, text, 'phrasebench-phrase-table'))).toEqual([]);
    expect((await detected).languageId).toBe('phrasebench-nbest');
    await after(uri, () => client.close(uri));
    expect(await after(uri, () => client.open(uri, text, 'phrasebench-bitext'))).toContain('bitext/extra-separator');
  });

  test('checks a machine again when its symbol table changes, on disk or in the editor', async () => {
    const folder = scratchFolder();
    const [uri, symbols] = ['m.att', 'm.syms'].map((name) => pathToFileURL(join(folder, name)).toString());
    writeFileSync(join(folder, 'm.syms'), 'z 1\n');
    expect(await after(uri, () => client.open(uri, '0 1 a\n1\n'))).toEqual(['fst/unknown-label']);
    // The server's watch starts a moment after its answer, so the file is written until the change is seen.
    const writing = setInterval(() => writeFileSync(join(folder, 'm.syms'), 'a 1', { flag: 'r+' }), 200);
    expect(await after(uri, () => undefined).finally(() => clearInterval(writing))).toEqual([]);
    expect(await after(uri, () => client.open(symbols, 'b 1\n'))).toEqual(['fst/unknown-label']);
  });

  test('runs the command of a code action, and explains one that it cannot run', async () => {
    const [uri, text] = ['untitled:two', 'b ||| y ||| 1\na ||| x ||| 1\n'];
    await after(uri, () => client.open(uri, text));
    const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
    const actions = (triggerKind: number) =>
      client.connection.sendRequest('textDocument/codeAction', {
        textDocument: { uri },
        range,
        context: { diagnostics: [], triggerKind },
      });
    expect(await actions(2)).toEqual([]);
    let edited;
    client.connection.onRequest('workspace/applyEdit', ({ edit }) => {
      edited = applied(text, edit.documentChanges[0].edits);
      return { applied: true };
    });
    const refreshed = new Promise((done) =>
      client.connection.onRequest('workspace/codeLens/refresh', () => done(true)),
    );
    const { command } = (await actions(1)).find(({ title }) => title.startsWith('Sort'));
    expect(client.initialized.capabilities.executeCommandProvider.commands).toContain(command.command);
    expect(await client.connection.sendRequest('workspace/executeCommand', command)).toEqual({ changed: true });
    expect([edited, await refreshed]).toEqual(['a ||| x ||| 1\nb ||| y ||| 1\n', true]);
    await expect(
      client.connection.sendRequest('workspace/executeCommand', { command: command.command }),
    ).rejects.toThrow('Bad argument');
  });

  test('follows the settings', async () => {
    const uri = 'untitled:three';
    await after(uri, () => client.open(uri, 'a ||| x ||| 0.5\n'));
    const configure = (phrasebench) =>
      client.connection.sendNotification('workspace/didChangeConfiguration', { settings: { phrasebench } });
    expect(await after(uri, () => configure({ table: { scale: 'ln' } }))).toEqual(['phrase-table/out-of-scale']);
    expect(await after(uri, () => configure(null))).toEqual([]);
  });
});
