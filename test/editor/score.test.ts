import { expect, test } from 'vitest';
import { describeInEditor, useEditor } from './support';

describeInEditor('Score Translation', () => {
  const editor = useEditor(() => ({
    'reference.en': 'the cat sat on the mat\n',
    'output.en': 'the cat sat on the\n',
    'longer.en': 'the cat sat on the mat\nand slept\n',
  }));

  test('shows BLEU with its precisions and brevity penalty, for the two files on screen', async () => {
    await editor.open('reference.en');
    await editor.open('output.en', 'beside');
    await editor.command('Phrasebench: Score Translation');
    await editor.pick('output.en against reference.en');
    // Every n-gram matches, so BLEU is the penalty alone: exp(1 - 6/5).
    expect(await editor.message('BLEU')).toContain(
      'BLEU 81.87 (precisions 100.0/100.0/100.0/100.0, brevity penalty 0.819)',
    );
  });

  test('reads an untitled document, with an option changed for the run', async () => {
    await editor.open('reference.en');
    await editor.command('View: New Editor Group to the Right');
    await editor.command('File: New Untitled Text File');
    await editor.activeTab('Untitled-1');
    await editor.type('THE CAT SAT ON THE MAT');
    await editor.command('Phrasebench: Score Translation');
    await editor.pick('Lowercase');
    await editor.row(/Lowercase\s*yes/).waitFor();
    await editor.pick('Untitled-1 against reference.en');
    expect(await editor.message('BLEU')).toContain('BLEU 100.00');
  });

  test('refuses files of unequal length, picked in the Explorer, and opens the line where they part', async () => {
    await editor.explorerItem('output.en').click();
    await editor.explorerItem('longer.en').click({ modifiers: ['ControlOrMeta'] });
    await editor.rightClick(editor.explorerItem('longer.en'), 'Phrasebench', 'Score Translation');
    await editor.pick('output.en against longer.en');
    expect(await editor.message('drift')).toContain('output.en has 1 line but longer.en has 2 lines');
    await editor.choose('drift', 'Open');
    await editor.activeTab('longer.en');
    await editor.statusItem('Ln 2, Col 1').waitFor();
  });
});
