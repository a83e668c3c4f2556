import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeInEditor, useEditor } from './support';

const examples = Object.fromEntries(
  readdirSync('examples').map((name) => [name, readFileSync(`examples/${name}`, 'utf8')]),
);

describeInEditor('Editing model files', () => {
  const editor = useEditor(() => ({
    ...examples,
    '.vscode/settings.json': JSON.stringify({ 'phrasebench.table.inlayHints': false, 'files.autoSave': 'off' }),
    'emoji.phrases': '😀 家 ||| <s> ||| 1 1 0,25 1\n😀 家 ||| home ||| 1 1 0.75 1\n',
    'emoji.fst.txt': '0 1 😀 haus\n1 2 家 haus\n2\n',
    'emoji.syms': '<eps> 0\n😀 1\n家 2\nhaus 3\n',
    'misnamed.phrases': examples['translations.nbest'],
    'model.json': examples['model.json'].replace('"moses"', '"sideways"').replace('lm.arpa', 'gone.arpa'),
  }));
  const language = () => editor.page.locator('[id="status.editor.mode"]').innerText();
  const problems = async () =>
    (await editor.page.locator('[id="status.problems"]').innerText()).match(/\d+/g).map(Number);

  test.each([
    ['phrase-table', 'Phrase Table', 'buch ist klein', 'book is little'],
    ['reordering-table', 'Reordering Table', '0.714286', 'P(monotone)'],
    ['phrases.fst.txt', 'Text FST', '0.2231', '0.8'],
    ['lm.arpa', 'ARPA', '-0.8611255', 'P(is)'],
    ['corpus.align', 'Word Alignment', '4-2', 'gelesen'],
    ['corpus.bitext', 'Bitext', 'gelesen', '4'],
    ['misnamed.phrases', 'N-best List', 'little', 'small'],
    ['moses.ini', 'Moses Configuration', '-1', 'number of words'],
  ])('%s is read as %s, with colours and hovers', async (name, title, text, explanation) => {
    await editor.open(name);
    await expect.poll(language).toContain(title);
    const colours = () =>
      editor.activeGroup
        .locator('.view-line span[class^=mtk]')
        .evaluateAll((spans) => new Set(spans.map((span) => span.classList[0])).size);
    await expect.poll(colours).toBeGreaterThan(1);
    // VS Code does not ask again for a hover that had no answer, so the server must be up first.
    if (name === 'phrase-table') await editor.page.getByText('read as probabilities').waitFor();
    expect(await editor.hover(text)).toContain(explanation);
  });

  test('a quick fix mends a score after emoji, and the palette sorts and prunes', async () => {
    await editor.open('emoji.phrases');
    await expect.poll(problems).toEqual([1, 0]);
    await editor.press('F8');
    await editor.press('Escape');
    await editor.command('Quick Fix...');
    await editor.page.locator('.action-widget .monaco-list-row', { hasText: '0.25' }).waitFor();
    await editor.press('Enter');
    await expect.poll(() => editor.visibleLines()).toContain('😀 家 ||| <s> ||| 1 1 0.25 1');
    expect(await editor.hover('家')).toContain('<s>');

    await editor.command('Phrasebench: Sort Table');
    await editor.pick('Score');
    await expect.poll(async () => (await editor.visibleLines())[0]).toContain('home');
    await editor.command('Phrasebench: Merge Duplicate Entries');
    await editor.message('No pair has more than one entry');
    await editor.command('Phrasebench: Prune Table');
    await editor.pick('The best translations');
    await editor.answer('How many', '1');
    await expect.poll(() => editor.visibleLines()).toEqual(['😀 家 ||| home ||| 1 1 0.75 1', '']);
  });

  test('renaming a symbol after emoji changes the machine and its table', async () => {
    await editor.open('emoji.fst.txt');
    await editor.press('End');
    await editor.press('F2');
    await editor.page.locator('.rename-box input:focus').fill('house');
    await editor.press('Enter');
    await expect.poll(() => editor.visibleLines()).toEqual(['0 1 😀 house', '1 2 家 house', '2', '']);
    await editor.open('emoji.syms');
    await expect.poll(language).toContain('Symbol Table');
    await expect.poll(() => editor.visibleLines()).toContain('house 3');
  });

  test('model.json has each mistake marked once, and its weights explained', async () => {
    await editor.open('model.json');
    // One warning from the schema and one for the missing file; the server's own schema error is left out.
    await expect.poll(problems).toEqual([0, 2]);
    expect(await editor.hover('0.2,')).toContain('Inverse phrase probability');
  });
});
