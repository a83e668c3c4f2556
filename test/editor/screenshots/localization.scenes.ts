import { test } from 'vitest';
import { describeInEditor, useEditor } from '../support';
import { sampleFiles } from '../support/sample';

/** The sample with some slips put into it, and the same pairs as a table. */
function files() {
  const [german, english] = ['train.de', 'train.en'].map((name) => String(sampleFiles()[name]).trimEnd().split('\n'));
  const table = english.map((line, i) => `${line}\t${german[i]}`);
  german[2] = '';
  german[5] = english[5];
  german.splice(30, 0, ...german.splice(9, 1));
  return {
    'corpus.de': `${german.join('\n')}\n`,
    'corpus.en': `${english.join('\n')}\n`,
    'memory.tsv': `English\tGerman\n${table.join('\n')}\n`,
  };
}

describeInEditor("Translators' files", () => {
  const editor = useEditor(files);

  test('train', async () => {
    await editor.theme('Light Modern');
    await editor.open('memory.tsv');
    await editor.command('Phrasebench: Train Model');
    await editor.row('de → en').waitFor();
    await editor.screenshot('train-bitext');
    await editor.press('Escape');
  });

  test('check', async () => {
    await editor.theme('Dark Modern');
    await editor.open('corpus.en');
    await editor.open('corpus.de', 'beside');
    await editor.command('Phrasebench: Check Corpus');
    await editor.pick('corpus.en → corpus.de');
    await editor.choose('Checked', 'Show Problems');
    await editor.page.locator('.markers-panel .monaco-list-row').first().waitFor();
    await editor.screenshot('check-corpus');
  });
});
