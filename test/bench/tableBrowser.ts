// How fast the table browser's engine answers on a large table, through a real LSP connection. It needs `npm run build`.
import { mkdtempSync, rmSync, statSync, appendFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startLspClient } from '../support/lspClient';

const sourceOf = (line: number) => `größe${String(Math.floor(line / 3)).padStart(8, '0')} haus`;
/** Every 200th line has the same target, as a common word would. */
const targetOf = (line: number) => (line % 200 === 0 ? 'the' : `the word${(line * 7919) % 1_000_003}`);

export function writeTable(path: string, lineCount: number) {
  for (let from = 0; from < lineCount; from += 100_000) {
    let text = '';
    for (let line = from; line < Math.min(lineCount, from + 100_000); line++) {
      const score = (1 + ((line * 7919) % 33_333)) / 100_000;
      text += `${sourceOf(line)} ||| ${targetOf(line)} ||| 0.005 0.00202 ${score} 3.33787e-05 ||| 0-0 ||| ||| |||\n`;
    }
    appendFileSync(path, text);
  }
}

/** All times are in milliseconds. `firstRows` includes starting the engine, with no index on disk. */
export async function benchmarkTableBrowser({ lineCount = 5_000_000, lookups = 100 } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'phrasebench-bench-'));
  const table = { name: 'phrase-table', path: join(folder, 'phrase-table') };
  writeTable(table.path, lineCount);
  const cache = process.env.PHRASEBENCH_CACHE;
  process.env.PHRASEBENCH_CACHE = join(folder, 'cache');
  const client = await startLspClient();
  const ask = (name: string, params = {}) =>
    client.connection.sendRequest(`phrasebench/browser/${name}`, { table, ...params });
  const rows = async (query: object, indexing = false) => {
    const page = await ask('rows', { query, edits: [], from: 0, count: 160, indexing });
    if (page.rows.length === 0) throw new Error(`${JSON.stringify(query)} should find rows.`);
  };
  const timed = async (work: () => Promise<unknown>) => {
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
  const lookUp = async (queryOf: (line: number) => object) => {
    const times = [];
    for (let i = 0; i < lookups; i++)
      times.push(await timed(() => rows(queryOf(Math.floor((i * lineCount) / lookups) + (i % 10)))));
    times.sort((a, b) => a - b);
    return { median: times[lookups >> 1], p95: times[Math.ceil(0.95 * lookups) - 1] };
  };
  try {
    return {
      lineCount,
      megabytes: statSync(table.path).size / 1e6,
      firstRows: await timed(() => ask('describe').then(() => rows({}, true))),
      index: await timed(() => ask('index')),
      sourceLookup: await lookUp((line) => ({ source: sourceOf(line) })),
      targetLookup: await lookUp((line) => ({ target: targetOf(line) })),
      contains: await timed(() => rows({ target: 'word77', partial: true })),
      sort: await timed(() => rows({ sort: { score: 2, descending: true } })),
      save: await timed(async () => {
        const { stamp } = await ask('describe');
        await ask('save', { stamp, edits: [{ after: 'neu ||| new ||| 1 1 1 1' }], output: table.path });
      }),
    };
  } finally {
    await client.stop();
    if (cache === undefined) delete process.env.PHRASEBENCH_CACHE;
    else process.env.PHRASEBENCH_CACHE = cache;
    rmSync(folder, { recursive: true, force: true });
  }
}
