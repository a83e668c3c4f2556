import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../support';
import { startLspClient } from '../../support/lspClient';

test('the latest unsaved edits of a table outlive the engine, and withdrawn ones do not return', async () => {
  const { connection, stop } = await startLspClient();
  onTestFinished(async () => void (await stop()));
  let enginePid: number;
  connection.onNotification('window/logMessage', ({ message }) => {
    const started = /engine, process (\d+)/.exec(message);
    if (started) enginePid = Number(started[1]);
  });
  const crash = () =>
    new Promise((reported) => {
      connection.onNotification('window/showMessage', reported);
      process.kill(enginePid, 'SIGKILL');
    });

  const entry = (target: string) => `haus ||| ${target} ||| 1 1 1 1`;
  const path = join(scratchFolder({ 'phrase-table': `${entry('house')}\n` }), 'phrase-table');
  const edit = (removed: string[], added: string[]) =>
    connection.sendRequest('phrasebench/editTable', { path, removed: removed.map(entry), added: added.map(entry) });
  const translate = () => connection.sendRequest('phrasebench/translate', { model: path, lines: ['haus'] });

  await edit(['house'], ['hut']);
  await edit(['house'], ['home']);
  await crash();
  expect(await translate()).toMatchObject([{ text: 'home' }]);
  await crash();
  await edit([], []);
  expect(await translate()).toMatchObject([{ text: 'house' }]);
  await crash();
  expect(await translate()).toMatchObject([{ text: 'house' }]);
});
