import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, inject, test } from 'vitest';
import { describeInEditor, useEditor } from './support';

const textOf = (lines: string[]) => lines.map((line) => `${line}\r\n`).join('');
const MARKUP = '<img src=x> $(x) [a](command:x)';
const TABLE = [
  `${MARKUP} ||| <s> ||| 1 1 1 1`,
  'das ||| that ||| 0.5 0.5 0.25 0.5',
  'das ||| the ||| 0.5 0.5 0.75 0.5',
  'haus ||| 家 😀 ||| 0.5 0.5 0.5 0.5',
];
/** Over 50 MB, and longer than a browser can scroll pixel for pixel. */
const LARGE_LINES = 400_000;

/** Whether the deletion of the second entry is among the files that the extension keeps for a workspace. */
function hasBackup() {
  const { home } = inject('vscode');
  return readdirSync(home, { recursive: true, encoding: 'utf8' })
    .filter((path) => /workspaceStorage.+phrasebench\.phrasebench.+/.test(path))
    .some((path) => readFileSync(join(home, path), 'utf8').includes(`"before":"${TABLE[1]}","line":2`));
}

describeInEditor('The table browser', () => {
  const editor = useEditor(() => ({
    '.vscode/settings.json': JSON.stringify({
      'workbench.editorLargeFileConfirmation': 1024,
      'files.autoSave': 'off',
      'phrasebench.model': 'model.phrases.gz',
    }),
    'model.phrases.gz': gzipSync(textOf(TABLE)),
    'input.txt': 'das\n',
    'phrase-table.gz': gzipSync(textOf(TABLE)),
    'other.phrases': textOf(TABLE),
    'table.bin.gz': gzipSync(textOf(TABLE)),
    'long.phrases': Array.from({ length: 300_001 }, (_, i) => `w${i} ||| t ||| 1\n`).join(''),
    'short.phrases': 'das ||| the ||| 0.1\ndas ||| that ||| 0.3\nhaus ||| house ||| 1\n',
    'large.txt': Array.from(
      { length: LARGE_LINES },
      (_, i) => `w${i + 1} ||| t${i + 1} ||| 1 1 1 1 ||| ||| ||| ||| ${'{{Note long}}'.repeat(8)}\n`,
    ).join(''),
  }));
  const page = () => editor.webview;
  const row = (text: string | RegExp) => page().locator('.row', { hasText: text });
  const targets = () => page().locator('.row .phrase:nth-child(3)').allInnerTexts();
  const form = () => page().locator('form');
  const dirtyTab = () => editor.page.locator('.tab.dirty');
  const act = async (text: string, action: string) => {
    await row(text).hover();
    await row(text).getByRole('button', { name: action }).click();
  };
  const saved = () => gunzipSync(readFileSync(join(editor.folder, 'phrase-table.gz'))).toString();

  test('opens a gzipped table, searches, sorts, edits, undoes and saves', async () => {
    // A new window takes a moment to learn which editors the extension has.
    await editor.open('other.phrases');
    await editor.statusItem('Phrase Table').waitFor();
    await editor.explorerItem('phrase-table.gz').dblclick();
    await expect.poll(targets).toEqual(['<s>', 'that', 'the', '家 😀']);
    await row(MARKUP).waitFor();
    await page().getByLabel('Source phrase').fill('das');
    await expect.poll(targets).toEqual(['that', 'the']);
    await page().getByRole('button', { name: 'φ(t|s)' }).click();
    await expect.poll(targets).toEqual(['the', 'that']);

    await act('that', 'Edit');
    await form().getByLabel('φ(t|s)').fill('0,2');
    await editor.press('Enter');
    await form().getByText('Write it as 0.2').waitFor();
    await form().getByLabel('φ(t|s)').fill('0.2');
    await editor.press('Enter');
    await page().locator('.row.edited').waitFor();
    await page().getByRole('button', { name: 'Add Entry' }).click();
    await form().getByLabel('Target').fill('this');
    await editor.press('Enter');
    await expect.poll(targets).toEqual(['this', 'the', 'that']);
    await editor.press('ArrowDown');
    await editor.press('Delete');
    await page().locator('.row.deleted', { hasText: 'the' }).waitFor();
    await editor.press('ControlOrMeta+Z');
    await page().locator('.row.deleted').waitFor({ state: 'hidden' });

    await editor.press('ControlOrMeta+S');
    const edited = [TABLE[0], TABLE[1].replace('0.25', '0.2'), TABLE[2], 'das ||| this ||| 1 1 1 1', TABLE[3]];
    await expect.poll(saved).toBe(textOf(edited));
    await dirtyTab().waitFor({ state: 'hidden' });
    await editor.press('ControlOrMeta+Z');
    await page().locator('.row.deleted', { hasText: 'this' }).waitFor();
  });

  test('keeps unsaved edits over a reload, and does not save them over a changed file unasked', async () => {
    await editor.open('other.phrases');
    await editor.command('Phrasebench: Open in Table Browser');
    await act('that', 'Delete');
    await dirtyTab().waitFor();
    // VS Code asks for a backup a while after an edit, and in a browser a reload does not wait for one.
    await expect.poll(hasBackup, { interval: 500 }).toBe(true);
    const changed = ['alt ||| old ||| 1 1 1 1', ...TABLE];
    writeFileSync(join(editor.folder, 'other.phrases'), textOf(changed));
    await page().getByText('Another program has changed this file').waitFor();
    await page().getByRole('button', { name: 'Save 1 Edit' }).click();
    await editor.message('changed by another program');
    expect(editor.read('other.phrases')).toBe(textOf(changed));

    await Promise.all([editor.page.waitForEvent('load'), editor.command('Developer: Reload Window')]);
    await page().locator('.row.deleted', { hasText: 'that' }).waitFor({ timeout: 180_000 });
    await page().getByRole('button', { name: 'Keep My Edits' }).click();
    await page().getByRole('button', { name: 'Save 1 Edit' }).click();
    await expect.poll(() => editor.read('other.phrases')).toBe(textOf(changed.toSpliced(2, 1)));
    await dirtyTab().waitFor({ state: 'hidden' });
  });

  test('puts an unsaved edit into effect in the next translation', async () => {
    await editor.explorerItem('model.phrases.gz').dblclick();
    await act('0.75', 'Delete');
    await dirtyTab().waitFor();
    await editor.open('input.txt');
    await editor.command('Phrasebench: Translate Selection');
    await editor.pick('Replace');
    await expect.poll(() => editor.visibleLines()).toEqual(['that', '']);
  });

  test('reveals an entry as text where it can, and in the browser otherwise', async () => {
    const binding = (key: string, name: string) => ({
      key,
      command: 'phrasebench.revealTableEntry',
      args: { path: join(editor.folder, name), line: 3 },
    });
    await editor.command('Preferences: Open Keyboard Shortcuts (JSON)');
    await editor.activeTab('keybindings.json');
    await editor.press('ControlOrMeta+A');
    const bindings = JSON.stringify([binding('alt+f7', 'other.phrases'), binding('alt+f6', 'model.phrases.gz')]);
    await editor.page.evaluate((text) => navigator.clipboard.writeText(text), bindings);
    await editor.press('ControlOrMeta+V');
    await dirtyTab().waitFor();
    await editor.press('ControlOrMeta+S');
    // The shortcuts are read some time after they are saved.
    const tab = editor.page.locator('.tab', { hasText: 'other.phrases' });
    await expect.poll(() => editor.press('Alt+F7').then(() => tab.count()), { interval: 1000 }).toBeGreaterThan(0);
    await editor.statusItem('Ln 3,').waitFor();
    await editor.press('Alt+F6');
    await page().locator('.row[aria-selected=true]', { hasText: '0.75' }).waitFor();
  });

  test('the palette filters, renormalises and converts a table, and reads it in another scale', async () => {
    const scores = async () =>
      (await editor.visibleLines()).filter(Boolean).map((line) => Number(/-?[\d.]+$/.exec(line)));
    const run = async (command: string, choice: string) => {
      await editor.command(`Phrasebench: ${command}`);
      await editor.pick(choice);
    };
    await editor.open('input.txt');
    await editor.open('short.phrases');
    await run('Filter Table to a Text', 'input.txt');
    await expect.poll(scores).toEqual([0.1, 0.3]);
    await run('Renormalize Table', 'Every source phrase');
    await expect.poll(scores).toEqual([0.25, 0.75]);
    await run('Convert Scale', 'Base-10 logs');
    await expect.poll(scores).toEqual([0.25, 0.75].map((p) => expect.closeTo(Math.log10(p))));
    await run('Read Scores As', 'Natural logs');
    await run('Convert Scale', 'Probabilities');
    await expect.poll(scores).toEqual([0.25, 0.75].map((p) => expect.closeTo(Math.exp(Math.log10(p)))));
  });

  test.each([
    ['long.phrases', 'too large for the text editor to colour', '300,001 lines'],
    ['table.bin.gz', 'is gzipped', '4 lines'],
  ])('is offered for %s, which is beyond the text editor', async (name, reason, size) => {
    await editor.explorerItem(name).click();
    await editor.choose(reason, 'Open in Table Browser');
    await page().getByText(size).waitFor();
  });

  test('is offered for a table that VS Code keeps from extensions, and reaches all of it', async () => {
    await editor.explorerItem('large.txt').click();
    expect(await editor.message('over 50 MB', 180_000)).toContain('phrase table large.txt');
    await editor.choose('over 50 MB', 'Open in Table Browser');
    await page().getByText('400,000 lines').waitFor();
    await page()
      .locator('.scroller')
      .evaluate((list) => list.scrollTo(0, list.scrollHeight));
    await row(`t${LARGE_LINES}`).waitFor();
    await page().getByLabel('Target phrase').fill('t333333');
    await expect.poll(targets).toEqual(['t333333']);
    await page().getByLabel('Go to line').fill('250,000');
    await editor.press('Enter');
    await page().locator('.row[aria-selected=true]', { hasText: 'w250000' }).waitFor();
  });
});
