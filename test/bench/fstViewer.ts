// How soon the FST viewer draws its first picture, in a real VS Code. It needs `npm run build` and Chromium.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Page } from 'playwright-core';
import { findChromium, openInBrowser, startInBrowser } from '../editor/support/browser';
import { Editor } from '../editor/support/editor';

/** When VS Code had a frame for our page, and when the page drew its picture, in milliseconds since 1970. */
async function firstPicture(page: Page) {
  for (const deadline = Date.now() + 120_000; Date.now() < deadline;) {
    // Seldom, since asking takes time from what is measured.
    await page.waitForTimeout(1500);
    for (const frame of page.frames().slice(1)) {
      const times = await frame
        .evaluate(() =>
          performance.getEntriesByName('first-picture').flatMap(({ startTime }) => {
            const [{ responseEnd }] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
            return [responseEnd, startTime].map((time) => performance.timeOrigin + time);
          }),
        )
        .catch(() => []);
      if (times.length > 0) return times;
    }
  }
  throw new Error('The viewer drew nothing.');
}

/**
 * Milliseconds from the last key of the command to the picture, with the text open for `settle` milliseconds.
 * `first` is the window's first webview of any kind; `again` is the median of opening the viewer anew.
 * `webview` is the part that passes before VS Code has a frame to load our page into.
 */
export async function benchmarkFstViewer({
  file = resolve(process.env.PHRASEBENCH_DATA ?? '', 'expected/course-fst/phrase-fst.txt'),
  runs = 5,
  settle = 5000,
} = {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'phrasebench-bench-')));
  const [vsix, folder] = [join(home, 'phrasebench.vsix'), join(home, 'workspace')];
  mkdirSync(folder);
  copyFileSync(file, join(folder, 'phrase-fst.txt'));
  execFileSync(process.execPath, ['scripts/package.mjs', vsix], { stdio: 'ignore' });
  const { vscode, stop } = await startInBrowser(findChromium(), home, vsix);
  try {
    const { page, close } = await openInBrowser(vscode, folder);
    const editor = new Editor();
    await editor.attach(page, folder);
    const times = [];
    for (let run = 0; run <= runs; run++) {
      await editor.open('phrase-fst.txt');
      await page.getByRole('button', { name: 'Open FST Viewer' }).waitFor();
      await page.waitForTimeout(settle);
      await editor.press('ControlOrMeta+k');
      const start = Date.now();
      await editor.press('v');
      const [webview, picture] = (await firstPicture(page)).map((time) => Math.round(time - start));
      times.push({ picture, webview });
      await editor.webview.locator('.arc[data-line="1"]').waitFor();
      await editor.reset();
    }
    await close();
    return { first: times[0], again: times.slice(1).sort((a, b) => a.picture - b.picture)[runs >> 1] };
  } finally {
    await stop();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}
