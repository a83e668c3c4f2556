import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { cli } from '../../support';
import { describeInEditor, useEditor } from '../support';
import { pageOf, sideBarRow } from '../support/reports';

describeInEditor('The walkthrough, the score report and the side bar', () => {
  const editor = useEditor(() => ({ 'notes.txt': '' }));

  /** The docs show the dark theme. The others are left in .cache/themes, to be looked at. */
  async function inEachTheme(name: string) {
    await editor.command('Notifications: Clear All Notifications');
    for (const theme of ['Light Modern', 'Dark High Contrast', 'Dark Modern']) {
      await editor.theme(theme);
      // Nothing tells when the webviews have taken the new colours.
      await editor.page.waitForTimeout(2500);
      if (theme === 'Dark Modern') await editor.screenshot(name);
      else await editor.page.screenshot({ path: `.cache/themes/${name} ${theme}.png` });
    }
  }

  test('walkthrough', async () => {
    await editor.page.getByRole('tab', { name: 'Phrasebench' }).click();
    await editor.command('Phrasebench: Get Started');
    await editor.page.getByText('There is no model here yet').waitFor();
    await inEachTheme('walkthrough');
    await editor.command('Phrasebench: Train on Sample');
    await editor.message('Trained', 360_000);
  });

  test('report', { timeout: 600_000 }, async () => {
    const cwd = join(editor.folder, 'phrasebench-sample');
    cli('translate test.de --model model-de-en --monotone --stack-size 1 --output greedy.en'.split(' '), { cwd });
    await editor.command('Phrasebench: Score Model');
    await editor.pick('test.de → test.en');
    const report = await pageOf(editor, '.scoreboard');
    await report.getByRole('button', { name: 'Compare with' }).click();
    await editor.pick('greedy.en');
    await report.getByLabel('Order').selectOption('loss');
    appendFileSync(join(cwd, 'dev.de'), 'Fertig.\n');
    appendFileSync(join(cwd, 'dev.en'), 'Done.\n');
    await editor.command('Phrasebench: Refresh Models and Corpora');
    await sideBarRow(editor, 'stale').waitFor();
    await inEachTheme('report');
    for (const name of ['Details', 'Unknown words']) {
      await report.getByRole('tab', { name }).click();
      await editor.page.screenshot({ path: `.cache/themes/report ${name}.png` });
    }
  });
});
