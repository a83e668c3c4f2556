import { test } from 'vitest';
import { describeInEditor, useEditor } from '../support';
import { sampleFiles } from '../support/sample';

describeInEditor('Training and translating', () => {
  const editor = useEditor(() => ({
    ...sampleFiles(),
    '.vscode/settings.json': JSON.stringify({ 'editor.wordWrap': 'on', 'files.exclude': { '.vscode': true } }),
  }));

  test('train', async () => {
    await editor.theme('Dark Modern');
    await editor.open('train.de');
    await editor.open('train.en', 'beside');
    await editor.command('Phrasebench: Train Model');
    await editor.row('train.de → train.en').waitFor();
    await editor.screenshot('train');
    await editor.pick('train.de → train.en');
    await editor.answer('The folder for the model');
    await editor.message('Trained', 170_000);
  });

  test('translate', async () => {
    await editor.open('test.de');
    await editor.command('Phrasebench: Translate File');
    await editor.pick('and score it');
    await editor.message('BLEU');
    await editor.open('model-de-en/phrase-table');
    await editor.command('View: Focus First Editor Group');
    await editor.press('ControlOrMeta+K');
    await editor.press('T');
    await editor.row('Replace').waitFor();
    await editor.screenshot('translate');
  });
});
