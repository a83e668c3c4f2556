import { expect, test } from 'vitest';
import { trainedFiles, viewOf, goToLine, clickCell } from './corpusViews.support';
import { describeInEditor, useEditor } from './support';

const MARKUP = '<s> <img src=x> $(x) [a](command:x)';
const text = (lines: string[]) => lines.map((line) => `${line}\n`).join('');
const numbers = (count: number, spell: (i: number) => string) => Array.from({ length: count }, (_, i) => spell(i));
const poll = <T>(value: () => T | Promise<T>) => expect.poll(value, { timeout: 60_000 });

const PAIRS = [
  ...Array(60).fill(['das haus ist klein', 'the house is small', '0-0 1-1 2-2 3-3']),
  ['ein haus', 'a building', '0-0 1-1'],
  [`haus ${MARKUP}`, `house ${MARKUP}`, '0-0 1-1 2-2 3-3 4-4 5-5'],
  [(i) => `s${i}`, (i) => `t${i}`, (i) => `${i}-${i}`].map((spell) => numbers(100, spell).join(' ')),
  ...Array(100).fill(['das buch', 'the book', '0-0 1-1']),
];

describeInEditor('The concordance and the alignment view', () => {
  const editor = useEditor(() => ({
    ...trainedFiles(
      Object.fromEntries(['c.de', 'c.en', 'c.align'].map((name, i) => [name, text(PAIRS.map((pair) => pair[i]))])),
      ['c.de', 'c.en', '--tokenized', '--alignment', 'c.align', '--no-tune'],
    ),
    'c.gold': '0-0 1-1 2-2 3?3 3-2\n',
    'lone/own.de': 'mein haus\n',
    'lone/own.en': 'my building\n',
    'lone/own.align': '0-0 1-1\n',
    'lone/other.phrases': 'haus ||| building ||| 0.5\n',
  }));
  const [concordance, alignment] = ['concordance', 'alignment'].map((name) => () => viewOf(editor, name));
  const topLines = () =>
    editor.page
      .locator('.editor-group-container .margin-view-overlays')
      .evaluateAll((margins) =>
        margins.map((margin) =>
          Math.min(...[...margin.querySelectorAll('.line-numbers')].map((n) => Number(n.textContent))),
        ),
      );
  const isScrolledTogether = async () => {
    const [first, second] = await topLines();
    return first > 20 && Math.abs(first - second) <= 1;
  };

  test('leads from a table entry to its sentences, their lines and their alignment', async () => {
    await editor.open('model/phrase-table');
    await goToLine(
      editor,
      editor
        .read('model/phrase-table')
        .split('\n')
        .findIndex((line) => line.startsWith('haus ||| building')) + 1,
    );
    await editor.rightClick('haus ||| building', 'Show Concordance');
    const view = await concordance();
    await poll(() => view.locator('mark').allInnerTexts()).toEqual(['haus', 'building']);

    await view.getByRole('button', { name: 'house 61' }).click();
    await poll(() => view.locator('.lines li').count()).toBe(50);
    await view.getByRole('button', { name: 'Next' }).press('Enter');
    await poll(() => view.locator('.lines .target').last().innerText()).toBe(`house ${MARKUP}`);
    expect(await view.locator('img, a, s').count()).toBe(0);

    await view.getByRole('button', { name: 'c.en:62' }).click();
    await editor.activeTab('c.en');
    await editor.statusItem('Ln 62').waitFor();
    await view.getByRole('button', { name: 'Alignment' }).last().click();
    const pair = await alignment();
    await poll(() => pair.locator('.source.words div').allInnerTexts()).toEqual(`haus ${MARKUP}`.split(' '));
    expect(await pair.locator('img, a, s').count()).toBe(0);
  });

  test('opens from a row of the table browser', async () => {
    await editor.open('model/phrase-table');
    await editor.command('Phrasebench: Open in Table Browser');
    await editor.webview.getByLabel('Source phrase').fill('ein haus');
    await poll(() => editor.webview.locator('.row .phrase:nth-child(3)').allInnerTexts()).toEqual(['a building']);
    const row = editor.webview.locator('.row', { hasText: 'a building' });
    await row.hover();
    await row.getByRole('button', { name: 'Concordance' }).click();
    const view = await concordance();
    await poll(() => view.locator('mark').allInnerTexts()).toEqual(['ein haus', 'a building']);
  });

  test('looks up a selection, and asks for the corpus of a lone table', async () => {
    await editor.open('c.en');
    await goToLine(editor, 61);
    await editor.press('Shift+End');
    await editor.command('Phrasebench: Show Concordance');
    const view = await concordance();
    await poll(() => view.locator('mark').allInnerTexts()).toEqual(['ein haus', 'a building']);

    await editor.page.locator('.tab', { hasText: 'c.en' }).click();
    await editor.open('lone/other.phrases');
    await editor.command('Phrasebench: Show Concordance');
    await view.getByText('does not keep the sentences').waitFor();
    await view.getByRole('button', { name: 'Choose Corpus Files' }).click();
    await editor.pick('own.de');
    await editor.quickInput.getByText('target text').waitFor();
    await editor.pick('own.en');
    await editor.pick('own.de → own.en');
    await poll(() => view.locator('mark').allInnerTexts()).toEqual(['haus', 'building']);
  });

  test('shows layers, and edits links with undo', async () => {
    await editor.open('c.align');
    await goToLine(editor, 1);
    await editor.command('Phrasebench: Show Alignment');
    const view = await alignment();
    const score = () => view.locator('[data-layer=alignment] .number').innerText();
    const drawn = (shape: string) => view.locator(`.matrix ${shape}`).count();
    await poll(score).toBe('AER 12.5');
    expect([await drawn('.gold'), await drawn('.gold.possible'), await drawn('.phrase')]).toEqual([5, 1, 9]);

    await clickCell(view, 3, 2);
    await poll(score).toBe('AER 0.0');
    await poll(async () => (await editor.page.locator('.view-lines').innerText()).replaceAll('\u00a0', ' ')).toContain(
      '3-2 3-3',
    );
    await editor.press('ControlOrMeta+Z');
    await poll(score).toBe('AER 12.5');
    await view.locator('.matrix').press('ArrowUp');
    await view.locator('.matrix').press('Space');
    await poll(() => drawn('.alignment')).toBe(3);
    await view.getByRole('button', { name: 'Save' }).click();
    await poll(() => editor.read('c.align').split('\n')[0]).toBe('0-0 1-1 3-3');

    await view.locator('.source.sentence').getByText('ist').click();
    await view.locator('.target.sentence').getByText('small').click();
    await poll(() => drawn('.alignment')).toBe(4);
    await editor.page.locator('.tab', { hasText: /^c.align/ }).click();
    await editor.press('ControlOrMeta+Z');
    await poll(() => drawn('.alignment')).toBe(3);

    await view.getByRole('checkbox', { name: 'Gold' }).click();
    await poll(() => drawn('.gold')).toBe(0);
    await view.getByRole('button', { name: 'Compute' }).first().click();
    await poll(() => drawn('.symmetrized')).toBe(4);
  });

  test('follows the cursor to a long pair, and scrolls the texts together', async () => {
    await editor.open('c.de');
    await editor.open('c.en', 'beside');
    await editor.command('Phrasebench: Show Alignment');
    const view = await alignment();
    await view.getByRole('checkbox', { name: 'Scroll together' }).click();
    await editor.statusItem('Scrolling together').waitFor();
    await editor.page.locator('.tab', { hasText: 'c.en' }).click();
    await goToLine(editor, 63);
    await poll(() => view.locator('.matrix .alignment').count()).toBe(100);
    await poll(isScrolledTogether).toBe(true);
    await editor.statusItem('Scrolling together').click();
    await poll(() => view.getByRole('checkbox', { name: 'Scroll together' }).isChecked()).toBe(false);

    await view.locator('.matrix').press('End');
    const [word, frame] = await Promise.all(
      [view.locator('.target.words .current'), view.locator('.matrix')].map((each) => each.boundingBox()),
    );
    expect(word.x + word.width).toBeLessThanOrEqual(frame.x + frame.width + 1);
    await view.locator('.matrix').press('PageUp');
    await poll(() => view.locator('.matrix .alignment').count()).toBe(6);
  });

  test('pairs two files to scroll them together', async () => {
    await editor.open('model/corpus.source');
    await editor.open('model/corpus.target', 'beside');
    await editor.command('Phrasebench: Toggle Scrolling Together');
    await editor.pick('corpus.source →');
    await editor.statusItem('Scrolling together').waitFor();
    await goToLine(editor, 100);
    await poll(isScrolledTogether).toBe(true);
  });
});
