import { expect, test } from 'vitest';
import { describeInEditor, useEditor } from './support';

describeInEditor('In Restricted Mode', () => {
  const files = { 'small.phrases': 'haus ||| house ||| 0.25 0.5 0.75 0.5\n', 'note.txt': 'haus\n' };
  const editor = useEditor(() => files, { restricted: true });

  test('the extension starts, hovers and translates', async () => {
    await editor.statusItem('Restricted Mode').waitFor();
    await editor.open('small.phrases');
    // VS Code does not ask again for a hover that had no answer, so the server must be up first.
    await editor.page.getByText('read as probabilities').waitFor();
    expect(await editor.hover('0.75')).toContain('0.75');
    await editor.open('note.txt');
    await editor.command('Phrasebench: Translate Selection');
    await editor.pick('Replace');
    await expect.poll(() => editor.visibleLines()).toEqual(['house', '']);
  });
});
