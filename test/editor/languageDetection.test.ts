import { expect, test } from 'vitest';
import { describeInEditor, useEditor } from './support';

const TABLE = ['das ||| the', 'haus ||| house', 'buch ||| book']
  .map((pair) => `${pair} ||| 0.25 0.5 0.75 0.5\n`)
  .join('');

describeInEditor('A phrase table in a plain-text file', () => {
  const editor = useEditor(() => ({
    '.vscode/settings.json': JSON.stringify({ 'files.associations': { '*.mine': 'plaintext' } }),
    'first.txt': TABLE,
    'second.txt': TABLE,
    'third.mine': TABLE,
  }));
  const language = () => editor.page.locator('[id="status.editor.mode"]').innerText();

  test("gets its language, but not against the user's choice", async () => {
    await editor.open('third.mine');
    await editor.open('first.txt');
    await expect.poll(language).toContain('Phrase Table');
    await editor.command('Change Language Mode');
    await editor.filter('Plain Text');
    await editor.pick('Plain Text');
    await expect.poll(language).toContain('Plain Text');

    // The server takes documents in order, so by the time it has recognised this one it has seen the other two.
    await editor.open('second.txt');
    await expect.poll(language).toContain('Phrase Table');
    for (const name of ['first.txt', 'third.mine']) {
      await editor.open(name);
      await expect.poll(language).toContain('Plain Text');
    }
  });
});
