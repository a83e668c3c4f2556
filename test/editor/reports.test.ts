import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { linesOf } from '../support';
import { describeInEditor, useEditor } from './support';
import { pageOf, sideBarRow } from './support/reports';

const HOSTILE = '<s> <img src=x> $(zap) [a](command:x)';
const ODD_NAME = '$(zap) [a](x) _b_.phrases';
const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join('');

describeInEditor('The walkthrough, the side bar, tuning and the score report', () => {
  const editor = useEditor(() => ({
    'ref.en': lines(2000, (i) => (i === 1500 ? HOSTILE : `the cat number ${i} sat on the mat`)),
    'old.en': lines(2000, (i) => (i === 1500 ? HOSTILE : i === 700 ? '=1+1' : `a cat number ${i} sat on mat`)),
    'new.en': lines(2000, (i) => `the cat number ${i} sat on a mat`),
    'beginning.txt': '\n\nThe\n',
    'words.txt': 'Eigenschaft\nEigenschaft\n',
    'forced.txt': 'property\nxyzzy\n',
    [ODD_NAME]: 'haus ||| house ||| 1 1 1 1\n',
  }));
  const row = (text) => sideBarRow(editor, text);
  const sample = (name) => editor.read(`phrasebench-sample/${name}`);
  const step = async (title, button) => {
    await editor.command('Phrasebench: Get Started');
    const link = editor.page.locator('.getting-started-step.expanded').getByRole('button', { name: button });
    await editor.page.locator('.getting-started-step', { hasText: title }).waitFor();
    if (!(await link.isVisible())) await editor.page.locator('.getting-started-step', { hasText: title }).click();
    await link.click();
  };

  test('the side bar shows a name as typed, in its row and its hover', async () => {
    await editor.page.getByRole('tab', { name: 'Phrasebench' }).click();
    await row(ODD_NAME).locator('.label-name').hover();
    expect(await editor.page.locator('.workbench-hover', { hasText: '.phrases' }).innerText()).toContain(ODD_NAME);
  });

  test('Get Started takes the place of another walkthrough', async () => {
    await editor.command('Welcome: Open Walkthrough...');
    await editor.pick('Learn the Fundamentals');
    await editor.page.locator('.getting-started-step.expanded').waitFor();
    await editor.command('Phrasebench: Get Started');
    await editor.page.locator('.getting-started-step', { hasText: 'Train a model on the sample' }).waitFor();
    expect(await editor.page.locator('.tab').allInnerTexts()).toEqual(['Walkthrough: Phrasebench']);
  });

  test('the walkthrough trains on the sample, while the side bar shows it running, and translates', async () => {
    await step('Train a model on the sample', 'Train on Sample');
    await row(/model-de-en\s*training/).waitFor();
    await editor.message('Trained model-de-en', 360_000);
    await editor.choose('Trained model-de-en', 'Score Model');
    await editor.row('test.de → test.en').waitFor();
    await editor.press('Escape');
    await step('Translate a sentence', 'Translate a Sentence');
    await editor.row('Replace').waitFor();
    expect(await editor.row(/\S/).innerText()).toMatch(
      /^\s*This expression can only be used in an async function\.\s*$/,
    );
    expect(sample('train.de')).not.toContain(linesOf(sample('try.txt'))[0]);
  });

  test('its next step explains that translation', async () => {
    await step('See why', 'Explain the Translation');

    const inspector = await pageOf(editor, '#root :text("asynchronen")');
    await inspector.locator('#root :text("expression")').first().waitFor();
    expect(await editor.page.locator('.editor-group-container').count()).toBe(2);
  });

  test('its scoring step opens a report whose unknown words lead to their sentences', async () => {
    await step('Score it', 'Open the Score Report');
    const report = await pageOf(editor, '.scoreboard');
    await report.getByRole('tab', { name: 'Unknown words' }).click();
    const word = await report.locator('.unknown bdi').first().innerText();
    await report.getByRole('button', { name: word, exact: true }).click();
    expect((await report.locator('.sentence').first().innerText()).toLowerCase()).toContain(word.toLowerCase());
    await row(/\d\d\.\d\d\s+test\.translated\.en/).waitFor();
    const charts = await pageOf(editor, 'figure');
    expect(await charts.locator('figcaption').allInnerTexts()).toEqual([
      'Dev BLEU in tuning',
      'Log likelihood in alignment',
    ]);
  });

  test('Translate File writes an n-best list, which Rerank tunes on', async () => {
    await editor.open('phrasebench-sample/dev.de');
    await editor.command('Phrasebench: Translate File');
    await editor.pick('N-best list');
    await editor.answer('How many', '5');
    await editor.pick(/^\s*dev\.de\s*$/);
    await editor.activeTab('dev.translated.nbest');
    expect(sample('dev.translated.nbest')).toMatch(/^(0 \|\|\| .*LM0= .*\n){2}/);

    await editor.open('phrasebench-sample/dev.en');
    await editor.open('phrasebench-sample/dev.translated.nbest');
    await editor.command('Phrasebench: Rerank N-best List');
    await editor.pick('References');
    await editor.pick(/^\s*dev\.en/);
    await editor.quickInput.getByRole('button', { name: 'OK' }).click();
    await editor.pick('dev.translated.nbest');
    expect(await editor.message('Reranked')).toMatch(/BLEU was [\d.]+ and is [\d.]+/);
    expect(linesOf(sample('dev.translated.reranked.en'))).toHaveLength(150);
    expect(sample('dev.translated.weights.txt')).toContain('LM0= ');
  });

  test('Translate File continues given beginnings, and shows the segments', async () => {
    await editor.open('beginning.txt');
    await editor.open('phrasebench-sample/try.txt');
    await editor.command('Phrasebench: Translate File');
    await editor.pick('Also write');
    await editor.pick('The source words that each phrase');
    await editor.quickInput.getByRole('button', { name: 'OK' }).click();
    await editor.pick('Prefix or forced');
    await editor.pick('Each translation begins');
    await editor.pick('beginning.txt');
    await editor.row('prefix beginning.txt').waitFor();
    await editor.pick(/^\s*try\.txt\s*$/);
    await editor.activeTab('try.translated.txt');
    expect(linesOf(sample('try.translated.txt'))[2]).toMatch(/^the .* \|\d+-\d+\|$/i);
  });

  test('Translate File scores forced translations, and marks those that it cannot reach', async () => {
    await editor.open('forced.txt');
    await editor.open('words.txt');
    await editor.command('Phrasebench: Translate File');
    await editor.pick('Also write');
    await editor.pick('The model score and a tab');
    await editor.quickInput.getByRole('button', { name: 'OK' }).click();
    await editor.pick('Prefix or forced');
    await editor.pick('Find the best derivation');
    await editor.pick('forced.txt');
    await editor.row('force forced.txt').waitFor();
    await editor.pick(/^\s*words\.txt\s*$/);
    await editor.activeTab('words.forced.txt');
    const [reached, unreached] = linesOf(editor.read('words.forced.txt'));
    expect(reached).toMatch(/^-?[\d.]+\tproperty$/i);
    expect(unreached).toMatch(/^-inf/i);
  });

  test('a missing file makes its stage stale, and only that stage runs again', async () => {
    const path = join(editor.folder, 'phrasebench-sample/model-de-en/lm.arpa');
    const before = readFileSync(path);
    rmSync(path);
    await editor.command('Phrasebench: Refresh Models and Corpora');
    await row(/Language model\s*stale: lm.arpa is missing/).waitFor();
    await row(/Word alignment\s*done/).waitFor();
    await row(/model-de-en\s*1 stale/).hover();
    await row(/model-de-en\s*1 stale/)
      .getByRole('button', { name: 'Re-run Stale Stages' })
      .click();
    await editor.message('Trained model-de-en');
    await row(/Language model\s*done/).waitFor();
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  test('Cancel stops Tune Model with the best weights so far', async () => {
    // Weights that any round of tuning improves on.
    const manifest = JSON.parse(sample('model-de-en/model.json'));
    manifest.features.find(({ type }) => type === 'wordPenalty').weights = [2];
    writeFileSync(join(editor.folder, 'phrasebench-sample/model-de-en/model.json'), JSON.stringify(manifest));
    await editor.command('Phrasebench: Tune Model');
    await editor.pick('dev.de → dev.en');
    await editor.choose(/Tuning model-de-en: .*dev BLEU [\d.]+ → /, 'Cancel');
    expect(await editor.message('Stopped tuning')).toMatch(
      /Dev BLEU rose from [\d.]+ to [\d.]+, and the weights are saved/,
    );
    expect(JSON.parse(sample('model-de-en/model.json')).features).not.toEqual(manifest.features);
    await (await pageOf(editor, 'figure')).getByText('tuning 1').waitFor();
  });

  test('a report sorts, jumps to a line, compares and exports, and shows markup as typed', async () => {
    await editor.open('ref.en');
    await editor.open('old.en', 'beside');
    await editor.command('Phrasebench: Score Translation');
    await editor.pick('old.en against ref.en');
    await editor.choose('old.en against ref.en', 'Open Report');
    const report = await pageOf(editor, '.scoreboard');
    expect(await report.locator('.translation').first().innerText()).toBe(HOSTILE);
    expect(await report.locator('img, s, a').count()).toBe(0);
    expect(await report.locator('.sentence').count()).toBeLessThan(40);

    await report.getByRole('grid').press('End');
    const worst = report.locator('[role=row][aria-selected=true]');
    await expect.poll(() => worst.innerText()).toContain('=1+1');
    await report.getByRole('grid').press('Enter');
    await editor.activeTab('old.en');
    await editor.statusItem('Ln 701, Col 1').waitFor();

    await report.getByRole('button', { name: 'Compare with' }).click();
    await editor.pick('new.en');
    expect(await report.locator('.difference').first().innerText()).toMatch(/^\+[\d.]+\s+better, p = 0\.001/);

    await report.getByRole('button', { name: 'Export CSV' }).click();
    await editor.quickInput.getByRole('button', { name: 'OK' }).click();
    await editor.message('Exported the report');
    expect(editor.read('old.report.csv')).toContain(`701,"the cat number 700 sat on the mat","'=1+1",0.00`);
  });
});
