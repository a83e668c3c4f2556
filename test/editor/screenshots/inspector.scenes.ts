import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'vitest';
import { cli } from '../../support';
import { describeInEditor, useEditor } from '../support';

const SOURCE = [
  'Typanmerkungen können nur in TypeScript-Dateien verwendet werden.',
  'Die Deklaration wurde hier als veraltet markiert.',
  'Überladungssignaturen müssen alle optional oder erforderlich sein.',
];

/** A model trained on the sample, as files for a workspace. */
function sampleModel() {
  const folder = mkdtempSync(join(tmpdir(), 'phrasebench-scene-'));
  cli(['train', 'dist/sample/train.de', 'dist/sample/train.en', '--model', folder, '--no-tune']);
  const names = readdirSync(folder).filter((name) => name !== 'cache');
  const files = Object.fromEntries(names.map((name) => [`model-de-en/${name}`, readFileSync(join(folder, name))]));
  rmSync(folder, { recursive: true });
  return files;
}

describeInEditor('The inspector and suggestions', () => {
  const editor = useEditor(() => ({
    ...sampleModel(),
    'messages.de': `${SOURCE.join('\n')}\n`,
    'messages.en':
      'Type annotations can only be used in TypeScript files.\nThe declaration was marked as deprecated here.\n',
    '.vscode/settings.json': JSON.stringify({
      'phrasebench.model': 'model-de-en',
      'editor.wordWrap': 'on',
      'files.exclude': { '.vscode': true },
    }),
  }));
  const tab = (name: string) => editor.webview.getByRole('tab', { name }).click();

  test('suggestion', async () => {
    await editor.theme('Dark Modern');
    await editor.open('messages.de');
    await editor.open('messages.en', 'beside');
    await editor.command('Phrasebench: Pair with Source File');
    await editor.pick('messages.de');
    await editor.message('Tab accepts it');
    await editor.press('ControlOrMeta+End');
    await editor.page.keyboard.type('Overload sig');
    await editor.page.locator('.view-line', { hasText: 'optional' }).nth(1).waitFor();
    await editor.screenshot('suggestion');
    for (const theme of ['Light Modern', 'Dark High Contrast']) {
      await editor.theme(theme);
      await editor.command('Trigger Inline Suggestion');
      await editor.page.locator('.view-line', { hasText: 'optional' }).nth(1).waitFor();
      await editor.page.screenshot({ path: `.cache/themes/suggestion ${theme}.png` });
    }
    await editor.theme('Dark Modern');
  });

  test('inspector', async () => {
    await editor.open('messages.de');
    await editor.press('ControlOrMeta+Home');
    await editor.press('ArrowDown');
    await editor.command('Phrasebench: Explain Translation');
    await tab('Why not this?');
    await editor.command('View: Toggle Maximize Editor Group');
    await editor.webview.getByRole('textbox').fill('The declaration was marked as out of date here.');
    await editor.webview.getByRole('textbox').press('Enter');
    await editor.webview.getByRole('status').waitFor();
    await editor.screenshot('inspector-why-not');
    await tab('Features');
    await editor.webview.locator('.target .phrase', { hasText: 'marked' }).click();
    await editor.screenshot('inspector');
  });
});
