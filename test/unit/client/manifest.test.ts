import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { activationEvents, contributes } from '../../../package.json';

test('each of our languages wakes the extension', () => {
  expect(activationEvents).toEqual(expect.arrayContaining(contributes.languages.map(({ id }) => `onLanguage:${id}`)));
});

test('each command in the manifest is registered, by the client or the server', () => {
  const source = ['client/src', 'server/src']
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)))
    .filter((path) => path.endsWith('.ts'))
    .map((path) => readFileSync(path, 'utf8'))
    .join('\n');
  const ids = contributes.commands.map(({ command }) => command);
  expect(ids.filter((id) => !source.includes(`'${id}'`))).toEqual([]);
});
