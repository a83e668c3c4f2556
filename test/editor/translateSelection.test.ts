import { expect, test } from 'vitest';
import { describeInEditor, useEditor } from './support';

const table = (pairs: Record<string, string>) =>
  Object.entries(pairs)
    .map(([source, target]) => `${source} ||| ${target} ||| 1 1 1 1\n`)
    .join('');

describeInEditor('Translate Selection, with phrase tables alone in a workspace of two folders', () => {
  const editor = useEditor(() => ({
    'both.code-workspace': JSON.stringify({ folders: [{ path: 'german' }, { path: 'french' }] }),
    'german/.vscode/settings.json': JSON.stringify({ 'phrasebench.model': 'german.phrases' }),
    'german/german.phrases': table({ buch: 'book', das: 'the', haus: 'house', zeichen: '<s> $(zap) <img src=x>' }),
    'german/lines.txt': '  das haus\n\ndas buch\nleave this\n',
    'german/markup.txt': 'zeichen xyzzy\n',
    'french/.vscode/settings.json': JSON.stringify({ 'phrasebench.model': 'french.phrases' }),
    'french/french.phrases': table({ la: 'the', maison: 'house' }),
    'french/line.txt': 'la maison\n',
  }));
  const translate = async () => {
    await editor.press('ControlOrMeta+K');
    await editor.press('T');
    await editor.row('Replace').waitFor();
  };

  test('replaces several lines, keeping their layout, as one step of Undo', async () => {
    await editor.open('german/lines.txt');
    await editor.statusItem('german.phrases').waitFor();
    for (let line = 0; line < 3; line++) await editor.press('Shift+ArrowDown');
    await translate();
    await editor.press('Enter');
    await expect.poll(() => editor.visibleLines()).toEqual(['  the house', '', 'the book', 'leave this', '']);
    await editor.press('ControlOrMeta+Z');
    await expect.poll(() => editor.visibleLines()).toEqual(['  das haus', '', 'das buch', 'leave this', '']);
  });

  test('inserts below each of several selections, in an untitled document', async () => {
    await editor.command('File: New Untitled Text File');
    await editor.activeTab('Untitled-1');
    await editor.type('haus\nbuch');
    await editor.press('ControlOrMeta+A');
    await editor.command('Add Cursors to Line Ends');
    await editor.press('Shift+Home');
    await translate();
    await editor.pick('Insert Below');
    await expect.poll(() => editor.visibleLines()).toEqual(['haus', 'house', 'buch', 'book']);
  });

  test("uses each folder's own model, and copies", async () => {
    await editor.open('french/line.txt');
    await editor.statusItem('french.phrases').waitFor();
    await translate();
    await editor.pick('Copy');
    await expect.poll(() => editor.page.evaluate(() => navigator.clipboard.readText())).toBe('the house');
  });

  test('shows markup as it was typed, and names unknown words', async () => {
    await editor.open('german/markup.txt');
    await translate();
    const shown = await editor.row('xyzzy').innerText();
    expect(shown.replaceAll('\u200b', '').trim()).toBe('<s> $(zap) <img src=x> xyzzy');
    expect(await editor.quickInput.locator('input:focus').getAttribute('placeholder')).toBe(
      'Unknown to the model: xyzzy',
    );
  });

  test('the status bar selects another model', async () => {
    await editor.open('german/lines.txt');
    await editor.statusItem('german.phrases').click();
    await editor.pick('french.phrases');
    await editor.statusItem('french.phrases').waitFor();
  });
});
