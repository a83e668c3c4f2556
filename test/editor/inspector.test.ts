import { expect, test } from 'vitest';
import { exampleFiles } from '../unit/inspector/support';
import { describeInEditor, useEditor } from './support';

const MARKUP = '<s> <img src=x> $(zap) [a](command:x)';
const patiently = { timeout: 60_000 };

describeInEditor('The inspector, live editing and suggestions', () => {
  const editor = useEditor(() => ({
    ...Object.fromEntries(Object.entries(exampleFiles()).map(([name, text]) => [`model/${name}`, text])),
    'model/glossary.tsv': `zeichen\t${MARKUP}\n`,
    '.vscode/settings.json': JSON.stringify({ 'phrasebench.model': 'model' }),
    'text.de': 'Das Haus ist klein.\nzeichen <b>alt</b>\nIch habe das Buch gelesen.\n',
    'text.en': '\n\n\n',
  }));
  const translate = async () => {
    await editor.press('ControlOrMeta+K');
    await editor.press('T');
    await editor.row('Replace').waitFor();
  };
  const button = (name: string | RegExp) => editor.webview.getByRole('button', { name }).first();
  const tab = (name: string) => editor.webview.getByRole('tab', { name }).click();
  const translationIs = (text: string) => editor.webview.getByRole('heading', { name: text, exact: true }).waitFor();

  test('goes from a translation to its table line, and follows an unsaved edit of it', async () => {
    await editor.open('text.de');
    await translate();
    await editor.pick('Explain Translation');
    await translationIs('The house is small.');

    await tab('Options');
    await editor.webview.locator('.option', { hasText: /^building -?\S+$/ }).click();
    await button('Go to phrase-table, line 24').click();
    await editor.activeTab('phrase-table');
    await editor.statusItem('Ln 24').waitFor();
    await editor.press('ControlOrMeta+End');
    await editor.type('das haus ist klein ||| the hut is tiny ||| 1 1 1 1');
    await editor.page.locator('.tab', { hasText: 'Translation Inspector' }).click();
    await translationIs('The hut is tiny.');
    await editor.webview.locator('.target .phrase').first().click();
    await editor.webview.getByText('From an unsaved line').waitFor();

    await editor.page.locator('.tab', { hasText: 'phrase-table' }).click();
    await editor.command('File: Revert File');
    await editor.page.locator('.tab', { hasText: 'Translation Inspector' }).click();
    await translationIs('The house is small.');
  });

  test('translates again as a weight moves, answers "Why not this?" and remembers the correction', async () => {
    await editor.open('text.de');
    await editor.command('Phrasebench: Explain Translation');
    await editor.webview.getByRole('slider', { name: 'Weight of Phrase table: lex(target | source)' }).press('Home');
    await editor.webview.getByRole('heading', { name: /building/ }).waitFor();
    await button('Reset Weights').click();
    await translationIs('The house is small.');

    await editor.webview.getByRole('slider', { name: 'Weight of Distortion' }).press('End');
    await button('Save to Model').click();
    await editor.message('Saved the weights');
    expect(JSON.parse(editor.read('model/model.json')).features[3].weights).toEqual([2]);
    await editor.command('Notifications: Clear All Notifications');

    await editor.webview.getByRole('tab', { name: 'Features' }).press('ArrowRight');
    await editor.press('ArrowRight');
    await button('The building is small.').click();
    await translationIs('The building is small.');
    await button('Back to its translation').click();
    await tab('Stacks');
    await button('Stack 2').click();
    await button(/recombined/).click();
    await editor.webview.getByText('↳').first().waitFor();

    await tab('Why not this?');
    const whyNot = async (text: string, verdict: string) => {
      await editor.webview.getByRole('textbox').fill(text);
      await editor.webview.getByRole('textbox').press('Enter');
      await editor.webview.getByRole('heading', { name: verdict }).waitFor();
    };
    await whyNot('The building is small.', 'The model scores it lower');
    await whyNot('The house is wee.', 'A phrase pair is missing');
    await editor.webview.getByText('“klein” → “wee”').waitFor();
    await button('Remember This Translation').click();
    await translationIs('The house is wee.');
    expect(editor.read('model/corrections.tsv')).toBe('Das Haus ist klein.\tThe house is wee.\n');
  });

  test('shows markup as typed, and learns a term from the result of a translation', async () => {
    await editor.open('text.de');
    await editor.press('ControlOrMeta+Home');
    await editor.press('ArrowDown');
    await editor.command('Phrasebench: Explain Translation');
    await translationIs(`${MARKUP} <b>alt</b>`);
    for (const name of ['Options', 'N-best', 'Stacks']) {
      await tab(name);
      expect(await editor.webview.getByRole('tabpanel').innerText()).toContain('<b>alt</b>');
      expect(await editor.webview.locator('img, s, a').count()).toBe(0);
    }

    await editor.page.locator('.view-line', { hasText: 'zeichen' }).click();
    await editor.press('Home');
    for (let letter = 0; letter < 'zeichen'.length; letter++) await editor.press('Shift+ArrowRight');
    await translate();
    await editor.pick('Remember This Translation');
    await editor.answer('The right translation of', 'sign');
    await editor.pick('As a glossary term');
    await editor.message('Remembered in glossary.tsv');
    await translationIs('sign <b>alt</b>');
  });

  test('continues a line from the middle of a word, while the files are paired', async () => {
    const ghost = editor.page.locator('.ghost-text-decoration, .ghost-text');
    await editor.open('text.en');
    await editor.command('Phrasebench: Pair with Source File');
    await editor.pick('text.de');
    await editor.statusItem('text.de → text.en').waitFor();
    await editor.press('ArrowDown');
    await editor.press('ArrowDown');
    await editor.page.keyboard.type('I have re');
    await expect.poll(async () => (await editor.visibleLines())[2], patiently).toBe('I have read the book.');
    await editor.press('Tab');
    await ghost.first().waitFor({ state: 'hidden' });
    await editor.press('ControlOrMeta+S');
    await expect.poll(() => editor.read('text.en'), patiently).toBe('\n\nI have read the book.\n');

    await editor.statusItem('text.de → text.en').click();
    await editor.statusItem('text.de → text.en').waitFor({ state: 'hidden' });
  });
});
