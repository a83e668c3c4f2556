import { test } from 'vitest';
import { smallFst } from '../fst.support';
import { describeInEditor, useEditor } from '../support';

describeInEditor('The FST viewer', () => {
  const editor = useEditor(() => ({ 'phrases.fst.txt': smallFst }));

  test('fst-viewer', async () => {
    await editor.open('phrases.fst.txt');
    await editor.command('View: Toggle Primary Side Bar Visibility');
    await editor.command('Phrasebench: Run Input Through FST');
    await editor.answer('The input for', 'das haus ist klein');
    await editor.webview.locator('.arc.on-path').first().waitFor();
    for (let step = 0; step < 3; step++) await editor.command('Decrease Editor Width');
    await editor.webview.getByRole('button', { name: 'Line 8' }).click();
    await editor.webview.getByRole('button', { name: 'Fit' }).click();
    for (const theme of ['Light Modern', 'Dark Modern', 'Dark High Contrast']) {
      await editor.theme(theme);
      // Nothing tells when the webview has taken the new colours.
      await editor.page.waitForTimeout(2500);
      if (theme === 'Dark Modern') await editor.screenshot('fst-viewer');
      else await editor.page.screenshot({ path: `.cache/themes/fst-viewer ${theme}.png` });
    }
  });
});
