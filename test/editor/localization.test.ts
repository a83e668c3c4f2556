import { expect, test } from 'vitest';
import { describeInEditor, useEditor } from './support';

const MEMORY = `English\tGerman
The dog sleeps.\tDer Hund schläft.
The cat eats.\tDie Katze frisst.
The dog eats.\tDer Hund frisst.
<s> $(zap)\t[a](command:x)
`;
const CATALOGUE = 'msgid "The dog sleeps."\nmsgstr ""\n\nmsgid "The cat eats."\nmsgstr ""\n';

describeInEditor("Translators' files", () => {
  const editor = useEditor(() => ({
    'memory.tsv': MEMORY,
    'de.po': CATALOGUE.replaceAll('\n', '\r\n'),
    'letter.txt': '  The dog sleeps.  The cat\n  eats.\n',
    'corpus.en': 'Open the <b>door</b>.\nThe cat eats.\nThe dog sleeps.\n',
    'corpus.de': 'Öffne die Tür.\n\nDer Hund schläft.\n',
  }));
  const problem = (text: string) => editor.page.locator('.markers-panel .monaco-list-row', { hasText: text });

  test('Train Model takes one file, and shows each direction with a pair', async () => {
    await editor.open('memory.tsv');
    await editor.command('Phrasebench: Train Model');
    expect(await editor.row('de → en').innerText()).toMatch(/Der Hund schläft\.\s+→\s+The dog sleeps\./);
    await editor.pick('en → de');
    await editor.answer('The folder for the model');
    expect(await editor.message('Trained')).toContain('model-en-de on 4 sentence pairs');
  });

  test('Fill Untranslated Entries is one step of Undo', async () => {
    await editor.open('de.po');
    await editor.command('Phrasebench: Fill Untranslated Entries');
    await editor.message('Filled 2 entries');
    const entry = (source: string, target: string) => ['#, fuzzy', `msgid "${source}"`, `msgstr "${target}"`, ''];
    await expect
      .poll(() => editor.visibleLines())
      .toEqual([...entry('The dog sleeps.', 'Der Hund schläft.'), ...entry('The cat eats.', 'Die Katze frisst.')]);
    await editor.press('ControlOrMeta+Z');
    await expect.poll(() => editor.visibleLines()).toEqual(CATALOGUE.split('\n'));
  });

  test('a wrapped paragraph is translated by the sentence, and keeps its spacing', async () => {
    await editor.open('letter.txt');
    await editor.press('ControlOrMeta+A');
    await editor.command('Phrasebench: Translate Selection');
    await editor.pick('Replace');
    await expect.poll(() => editor.visibleLines()).toEqual(['  Der Hund schläft.  Die Katze', '  frisst.', '']);
    await editor.press('ControlOrMeta+S');
  });

  test('Check Corpus marks the lines, and looks again after a save', async () => {
    await editor.open('corpus.de');
    await editor.command('Phrasebench: Check Corpus');
    await editor.pick('corpus.en → corpus.de');
    await editor.choose('Checked 3 pairs: 2 problems', 'Show Problems');
    expect(await problem('The target is empty').innerText()).toContain('Ln 2');
    expect(await problem('placeholders differ').innerText()).toContain('</b> <b>');
    await editor.open('corpus.de');
    await editor.press('ArrowDown');
    await editor.statusItem('Ln 2').waitFor();
    await editor.type('Die Katze frisst.');
    await editor.press('ControlOrMeta+S');
    await problem('The target is empty').waitFor({ state: 'detached' });
    await problem('placeholders differ').waitFor();
  });
});
