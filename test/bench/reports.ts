// How smoothly a large score report scrolls: its built page, in a headless Chromium. It needs `npm run build`.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { inlineSource } from '../../server/src/formats/io/textSource';
import { runJob } from '../../server/src/model/job';
import { buildReport } from '../../server/src/model/report/buildReport';
import { setWorkerScript } from '../../server/src/model/workers/pool';
import { findChromium } from '../editor/support/browser';
import { WINDOW_SIZE } from '../editor/support/machine';

/** The sample's lines over and over, less every `gap`-th word, so that sentences differ in length and in score. */
function textOf(name: string, count: number, gap = Infinity) {
  const lines = readFileSync(`dist/sample/${name}`, 'utf8').trimEnd().split('\n');
  const line = (i: number) => lines[i % lines.length].split(' ').filter((_, word) => (i + word + 1) % gap !== 0);
  return inlineSource(Array.from({ length: count }, (_, i) => `${line(i).join(' ')}\n`).join(''), `${name}-${gap}`);
}

function spread(times: number[]) {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number) => sorted[Math.ceil(share * sorted.length) - 1];
  return { median: at(0.5), p95: at(0.95), longest: at(1) };
}

/** Runs in the page. It scrolls by `step` pixels a frame, and gives each frame's time and how many showed a gap. */
async function scroll({ step, frames }) {
  const list = document.querySelector('.list');
  const nextFrame = () => new Promise<number>(requestAnimationFrame);
  const times = [];
  let blankFrames = 0;
  list.scrollTop = 0;
  for (let last = await nextFrame(); times.length < frames;) {
    list.scrollTop += step ?? (list.scrollHeight - list.clientHeight) / frames;
    const now = await nextFrame();
    times.push(now - last);
    last = now;
    const [box, rows] = [list, list.querySelector('[data-first]')].map((element) => element.getBoundingClientRect());
    if (rows.top > box.top + 1 || rows.bottom < box.bottom - 1) blankFrames++;
  }
  return { times, blankFrames };
}

/** Two systems with a source and a reference. Times are in milliseconds; at 60 Hz a frame is 16.7. */
export async function benchmarkReports({ sentences = 10_000, frames = 600 } = {}) {
  setWorkerScript(resolve('dist/worker.js'));
  const request = {
    source: textOf('train.de', sentences),
    references: [textOf('train.en', sentences)],
    hypothesis: textOf('train.en', sentences, 5),
    compare: [textOf('train.en', sentences, 7)],
  };
  const started = performance.now();
  const report = await runJob({}, (job) => buildReport(request, job));
  const build = performance.now() - started;

  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage({ viewport: WINDOW_SIZE });
    await page.setContent(
      '<!DOCTYPE html><style>:root{--vscode-font-size:13px;--vscode-font-family:sans-serif;--vscode-charts-green:green}</style><div id="root"></div>',
    );
    await page.evaluate(
      'window.ready = new Promise((postMessage) => (window.acquireVsCodeApi = () => ({ postMessage }))); 0',
    );
    await page.addStyleTag({ path: 'dist/webviews/scoreReport.css' });
    await page.addScriptTag({ path: 'dist/webviews/scoreReport.js' });
    await page.evaluate('window.ready');
    const firstPaint = await page.evaluate(async (json) => {
      const start = performance.now();
      window.postMessage(JSON.parse(json), '*');
      while (!document.querySelector('.sentence')) await new Promise(requestAnimationFrame);
      return performance.now() - start;
    }, JSON.stringify({ report }));
    const devTools = await page.context().newCDPSession(page);
    await devTools.send('Performance.enable', { timeDomain: 'threadTicks' });
    const busyTime = async () =>
      1000 * (await devTools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
    const measure = async (step?: number) => {
      const before = await busyTime();
      const { times, blankFrames } = await page.evaluate(scroll, { step, frames });
      return { ...spread(times), blankFrames, meanPageCpu: ((await busyTime()) - before) / frames };
    };
    // A fast wheel, and then the scroll bar dragged from top to bottom, which replaces every row in every frame.
    return { sentences, build, firstPaint, wheelFrame: await measure(60), dragFrame: await measure() };
  } finally {
    await browser.close();
  }
}
