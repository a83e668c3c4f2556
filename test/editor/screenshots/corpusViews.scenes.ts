import { test } from 'vitest';
import { viewOf, trainedFiles } from '../corpusViews.support';
import { describeInEditor, useEditor } from '../support';
import { sampleFiles } from '../support/sample';

describeInEditor('The concordance and the alignment view', () => {
  const editor = useEditor(() => ({
    ...trainedFiles(sampleFiles(), ['train.de', 'train.en', '--no-tune']),
    // Model-labelled links for the sample's first pair.
    'model/corpus.gold': '0-0 1-1 2-2 3-5 4?10 5-10 6-6 7-7 8-8 9-9 10-3 11-4 12-11\n',
    '.vscode/settings.json': JSON.stringify({ 'editor.minimap.enabled': false }),
  }));

  test('concordance', async () => {
    await editor.theme('Dark Modern');
    await editor.open('train.de');
    await editor.command('View: Toggle Primary Side Bar Visibility');
    await editor.command('Phrasebench: Show Concordance');
    await editor.page.mouse.move(0, 0);
    const view = await viewOf(editor, 'concordance');
    await view.getByLabel('Phrase').fill('zulässig');
    await editor.press('Enter');
    await view.locator('h1', { hasText: 'zulässig' }).waitFor();
    await editor.screenshot('concordance');
  });

  test('alignment', async () => {
    await editor.page.setViewportSize({ width: 1280, height: 900 });
    await editor.open('model/corpus.align');
    await editor.command('Phrasebench: Show Alignment');
    await editor.page.mouse.move(0, 0);
    const view = await viewOf(editor, 'alignment');
    await view.locator('.matrix .symmetrized').first().waitFor({ state: 'attached' });
    await editor.screenshot('alignment-view');
  });
});
