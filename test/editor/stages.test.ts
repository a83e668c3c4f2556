import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, linesOf } from '../support';
import { describeInEditor, useEditor } from './support';

describeInEditor('The stages, each run alone', () => {
  const editor = useEditor(() => ({
    '.vscode/settings.json': JSON.stringify({ 'phrasebench.extract.maxLength': 2 }),
    'tiny.de': 'das haus\ndas buch\nein buch\n',
    'tiny.en': 'the house\nthe book\na book\n',
    'tiny.de-en.align': 'precious\n',
    'raw text/größe.de': 'Das Haus ist klein.\nDas Buch ist klein.\nDas Haus ist alt.\n',
    'raw text/größe.en': 'The house is small.\nThe book is small.\nThe house is old.\n',
    'gold.links': '1-1 2-2\n1-1 2-2\n1-2 2-1\n',
    'forward.align': '0-0 1-1\n',
    'reverse.align': '0-0 1-2\n',
  }));
  const inWorkspace = (commandLine: string, input?: string) =>
    cli(commandLine.split(' '), { cwd: editor.folder, input }).stdout;

  test('Align reads unsaved text, keeps the file that is in its way, and opens the result beside', async () => {
    await editor.open('tiny.de');
    await editor.press('ControlOrMeta+End');
    await editor.type('ein haus');
    await editor.open('tiny.en', 'beside');
    await editor.press('ControlOrMeta+End');
    await editor.type('a house');
    await editor.command('Phrasebench: Align');
    await editor.pick('tiny.de → tiny.en');
    await editor.pick('Keep both');
    await editor.activeTab('tiny.de-en-2.align');

    expect(linesOf(editor.read('tiny.de-en-2.align'))).toEqual(Array(4).fill('0-0 1-1'));
    expect(editor.read('tiny.de-en.align')).toBe('precious\n');
    expect(linesOf(editor.read('tiny.de'))).toHaveLength(3);
    expect(await editor.page.locator('.editor-group-container').count()).toBe(3);
  });

  test('Align measures its links against a gold file that counts from 1', async () => {
    await editor.open('gold.links');
    await editor.open('tiny.de');
    await editor.command('Phrasebench: Align');
    await editor.filter('Gold alignment');
    await editor.pick('Gold alignment');
    await editor.pick('gold.links');
    await editor.row('tiny.de → tiny.en').waitFor();
    await editor.filter('One-based');
    await editor.pick('One-based');
    await editor.pick('tiny.de → tiny.en');
    await editor.pick('Keep both');
    expect(await editor.message('AER')).toBe('AER 33.33 (precision 66.67, recall 66.67) on 3 sentence pairs.');
  });

  test('Extract Phrases offers to tokenise and to align first, and follows the settings', async () => {
    await editor.open('raw text/größe.de');
    await editor.command('Phrasebench: Extract Phrases');
    await editor.pick('größe.de → größe.en');
    await editor.pick('Tokenise first');
    await editor.pick('Align first');
    await editor.activeTab('größe.tok.de-en.phrases');

    expect(editor.read('raw text/größe.tok.en')).toContain('The house is small .\n');
    const files = ['de', 'en', 'de-en.align'].map((ending) => join(editor.folder, `raw text/größe.tok.${ending}`));
    const table = editor.read('raw text/größe.tok.de-en.phrases');
    expect(table).toContain('Das Haus ||| The house |||');
    expect(table).toBe(cli(['extract', ...files, '--max-length', '2']).stdout);
  });

  test('a language model is built with an option typed for the run, and measures perplexity', async () => {
    await editor.open('tiny.en');
    await editor.command('Phrasebench: Build Language Model');
    await editor.pick('Order');
    await editor.answer('longest n-grams', '9');
    await editor.answer('Give a whole number from 1 to 6.', '2');
    await editor.pick('tiny.en');
    await editor.activeTab('tiny.en.arpa');
    expect(editor.read('tiny.en.arpa')).toBe(inWorkspace('lm tiny.en --order 2'));

    await editor.command('Phrasebench: Measure Perplexity');
    await editor.pick('tiny.en');
    const { perplexity } = JSON.parse(inWorkspace('perplexity tiny.en --lm tiny.en.arpa --json'));
    expect(await editor.message(/Perplexity \d/)).toContain(`Perplexity ${perplexity.toFixed(3)}`);
  });

  test('Symmetrize Alignments joins the two files on screen', async () => {
    await editor.open('forward.align');
    await editor.open('reverse.align', 'beside');
    await editor.command('Phrasebench: Symmetrize Alignments');
    await editor.pick('Heuristic');
    await editor.pick(/^intersect/);
    await editor.pick('forward.align with reverse.align');
    await editor.activeTab('forward.symmetrized.align');
    expect(editor.read('forward.symmetrized.align')).toBe('0-0\n');
  });

  test('a stage that fails writes nothing', async () => {
    await editor.open('tiny.en');
    await editor.press('ControlOrMeta+End');
    await editor.type('one line too many');
    await editor.command('Phrasebench: Align');
    await editor.pick('tiny.en → tiny.de');
    expect(await editor.message('drift')).toContain('tiny.en has 4 lines but tiny.de has 3 lines');
    expect(existsSync(join(editor.folder, 'tiny.en-de.align'))).toBe(false);
  });
});
