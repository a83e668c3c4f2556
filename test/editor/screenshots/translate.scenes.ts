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
    await editor.message('Trained', 360_000);
  });

  test('translate', async () => {
    await editor.explorerItem('model-de-en').click();
    await editor.open('test.de');
    await editor.command('Phrasebench: Translate File');
    await editor.pick('and score it');
    // The mouse keeps the message from fading.
    await editor.notification('BLEU').hover();
    await editor.activeTab('test.translated.en');
    await editor.press('ControlOrMeta+1');
    await editor.activeTab('test.de');
    await editor.press('Control+G');
    await editor.filter(':5');
    await editor.press('Enter');
    await editor.statusItem('Ln 5').waitFor();
    await editor.press('ControlOrMeta+L');
    await editor.press('ControlOrMeta+L');
    await editor.press('ControlOrMeta+K');
    await editor.press('T');
    await editor.row('Replace').waitFor();
    await editor.notification('Translating').waitFor({ state: 'hidden' });
    await editor.screenshot('translate');
  });
});
