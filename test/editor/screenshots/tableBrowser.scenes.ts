import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { test } from 'vitest';
import { describeInEditor, useEditor } from '../support';

describeInEditor('The table browser', () => {
  const editor = useEditor(() => ({
    'phrase-table.gz': gzipSync(readFileSync('examples/phrase-table')),
    '.vscode/settings.json': JSON.stringify({ 'files.autoSave': 'off', 'files.exclude': { '.vscode': true } }),
  }));

  test('table-browser', async () => {
    await editor.theme('Dark Modern');
    await editor.explorerItem('phrase-table.gz').dblclick();
    const row = (line: number) => editor.webview.locator(`#row${line - 1}`);
    await row(3).getByText('book is').click();
    await editor.press('Delete');
    await editor.webview.locator('.row.deleted').waitFor();
    await row(7).locator('.line').dblclick();
    await editor.webview.locator('form').waitFor();
    await editor.screenshot('table-browser');
  });
});
