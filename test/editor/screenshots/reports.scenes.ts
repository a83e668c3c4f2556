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
      await editor.command('Preferences: Color Theme');
      // The list opens at the present theme, so which rows are in sight varies.
      await editor.row(/Light Modern|Dark High Contrast/).waitFor();
      await editor.filter(theme);
      await editor.pick(theme);
      await editor.page.mouse.move(0, 0);
      // Nothing tells when the webviews have taken the new colours.
      await editor.page.waitForTimeout(2500);
      if (theme === 'Dark Modern') await editor.screenshot(name);
      else await editor.page.screenshot({ path: `.cache/themes/${name} ${theme}.png` });
    }
  }

  test('walkthrough', async () => {
    await editor.command('View: Toggle Primary Side Bar Visibility');
    await editor.command('Phrasebench: Get Started');
    await editor.page.getByRole('button', { name: 'Train on Sample' }).waitFor();
    await inEachTheme('walkthrough');
    await editor.page.getByRole('tab', { name: 'Phrasebench', exact: true }).click();
    await editor.page.getByText('There is no model here yet').waitFor();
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

    // Tall enough for all four views.
    await editor.page.setViewportSize({ width: 1280, height: 1060 });
    await editor.page.getByRole('button', { name: 'Corpora Section' }).click();
    await sideBarRow(editor, 'phrasebench-sample').waitFor();
    for (const [name, top] of [
      ['Corpora', 365],
      ['Scores', 510],
      ['Charts', 655],
    ] as const) {
      // The edge above a view's header is what resizes it.
      const { x, y } = await editor.page.locator('.sidebar .pane-header', { hasText: name }).boundingBox();
      await editor.page.mouse.move(x + 100, y);
      await editor.page.mouse.down();
      await editor.page.mouse.move(x + 100, top, { steps: 3 });
      await editor.page.mouse.up();
    }
    await editor.page.mouse.move(1000, 0);
    await editor.page.waitForTimeout(2500);
    await editor.page.locator('.part.sidebar').screenshot({ path: 'docs/images/side-bar.png' });
  });
});
