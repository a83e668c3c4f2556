import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, dataPath, describeWithData, linesOf } from '../support';
import { describeInEditor, useEditor } from './support';
import type { Editor } from './support/editor';

const TABLE = 'haus ||| house ||| 0.25 0.5 0.75 0.5\n';
const BLEU = /BLEU ([\d.]+) \(precisions [\d.]+\/[\d.]+\/[\d.]+\/[\d.]+, brevity penalty [\d.]+\)/;

/** Right-clicks `text`, and returns the first row of its translation. */
async function translateAt(editor: Editor, text: string) {
  await editor.rightClick(text, 'Translate Selection');
  await editor.row('Replace').waitFor();
  return (await editor.row(/\S/).innerText()).trim();
}

describeInEditor('The main job, on the sample', () => {
  const editor = useEditor(() => ({
    'note.txt': 'Die Eigenschaft ist im Typ nicht vorhanden.\n',
    'examples/small.txt': TABLE,
  }));
  const model = () => join(editor.folder, 'phrasebench-sample/model-de-en');
  const modelFiles = () =>
    readdirSync(model(), { withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ name }) => [name, readFileSync(join(model(), name), 'utf8')]);

  test('with no model, Translate Selection leads to training one, which ends with BLEU', async () => {
    await editor.open('note.txt');
    await editor.rightClick('Eigenschaft', 'Translate Selection');
    await editor.choose('There is no model', 'Train on Sample');
    // The walkthrough's test trains with the defaults, which takes far longer.
    await editor.pick(/^\s*Tune/);
    await editor.row(/Tune\s*no/).waitFor();
    await editor.filter('Extra features');
    await editor.pick('Extra features');
    await editor.answer('Any of', 'none');
    await editor.pick('train.de → train.en');
    await editor.answer('The folder for the model');
    const report = await editor.message('Trained model-de-en', 360_000);
    expect(Number(BLEU.exec(report)[1])).toBeGreaterThan(25);
    await editor.statusItem('model-de-en').waitFor();
    expect(editor.read('phrasebench-sample/model-de-en/model.json')).toContain('"extraFeatures": []');
  });

  test('a right-click translates as the command line does', async () => {
    await editor.open('note.txt');
    const translation = await translateAt(editor, 'Eigenschaft');
    expect(translation).toMatch(/^[A-Z].*type.*\.$/);
    expect(`${translation}\n`).toBe(cli(['translate', join(editor.folder, 'note.txt'), '--model', model()]).stdout);
  });

  test('Translate File opens the translation, and scores it against the reference beside it', async () => {
    await editor.open('phrasebench-sample/test.de');
    await editor.command('Phrasebench: Translate File');
    await editor.pick('and score it against phrasebench-sample/test.en');
    await editor.activeTab('test.translated.en');
    const cwd = join(editor.folder, 'phrasebench-sample');
    const { bleu } = JSON.parse(cli(['score', 'test.translated.en', 'test.en', '--json'], { cwd }).stdout);
    expect(BLEU.exec(await editor.message('BLEU'))[1]).toBe(bleu.toFixed(2));
    expect(bleu).toBeGreaterThan(25);
  });

  test('hovers and translations answer during a retraining, and a cancel leaves the model whole', async () => {
    const before = modelFiles();
    await editor.open('phrasebench-sample/train.de');
    await editor.command('Phrasebench: Train Model');
    await editor.filter('Align: iterations');
    await editor.pick('Align: iterations');
    await editor.answer('Rounds of EM', '1000');
    await editor.pick('train.de → train.en');
    await editor.answer('This model will be trained again');
    await editor.notification(/Training model-de-en: \w/).waitFor();

    await editor.open('examples/small.txt');
    await editor.statusItem('Phrase Table').waitFor();
    expect(await editor.hover('0.75')).toContain('0.75');
    await editor.open('note.txt');
    expect(await translateAt(editor, 'Eigenschaft')).toMatch(/type/);
    await editor.press('Escape');

    await editor.choose('Training model-de-en', 'Cancel');
    expect(await editor.message('was cancelled')).toContain('The earlier model is unchanged.');
    expect(modelFiles()).toEqual(before);
  });
});

describeWithData('With Multi30k as it was typed', () => {
  describeInEditor('training from the Explorer', () => {
    const editor = useEditor(() => ({
      ...Object.fromEntries(
        ['train.de', 'train.en', 'test.de', 'test.en'].map((name) => [
          name,
          readFileSync(dataPath(`multi30k/raw/${name}`)),
        ]),
      ),
      '.vscode/settings.json': JSON.stringify({ 'phrasebench.train.tune': false }),
      'small.phrases': TABLE,
    }));

    test('gives cased, detokenised English, and hovers answer meanwhile', { timeout: 600_000 }, async () => {
      await editor.open('small.phrases');
      await editor.explorerItem('train.en').click({ modifiers: ['ControlOrMeta'] });
      await editor.explorerItem('train.de').click({ modifiers: ['ControlOrMeta'] });
      await editor.explorerItem('small.phrases').click({ modifiers: ['ControlOrMeta'] });
      await editor.rightClick(editor.explorerItem('train.de'), 'Phrasebench', 'Train Model');
      await editor.pick('train.de → train.en');
      await editor.answer('The folder for the model');

      const progress = editor.notification(/Training model-de-en: \w/);
      await progress.waitFor();
      expect(await editor.hover('0.75')).toContain('0.75');
      expect(await progress.isVisible()).toBe(true);
      expect(await editor.message('Trained model-de-en', 480_000)).toMatch(BLEU);

      await editor.open('test.de');
      await editor.command('Phrasebench: Translate File');
      await editor.pick('and score it against test.en');
      expect(Number(BLEU.exec(await editor.message('test.translated.en against', 240_000))[1])).toBeGreaterThan(36);
      const lines = linesOf(editor.read('test.translated.en'));
      expect(lines).toHaveLength(1000);
      expect(lines.filter((line) => /^\p{Lu}/u.test(line)).length).toBeGreaterThan(970);
      expect(lines.filter((line) => / [.,]( |$)|&\w+;|￭/.test(line))).toEqual([]);
    });
  });
});
