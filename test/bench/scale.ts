// How the time and memory of untuned training grow with the corpus. It needs `npm run build`.
import { execFile } from 'node:child_process';
import { appendFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { hashBytes, hashPair } from '../../server/src/engine/base/hash';

/** Each with its `--memory`, in megabytes. Hansards has 360,042 pairs; beyond that the text is synthetic. */
export const SCALES = [
  { pairs: 36_000, memory: 1024 },
  { pairs: 360_000, memory: 1024 },
  { pairs: 3_600_000, memory: 2560 },
];

/** The commonest words of a language are the same in all its texts. */
const FUNCTION_WORDS = 100;

const RECORD_USAGE = `if (require('node:worker_threads').isMainThread) process.on('exit', () =>
  require('node:fs').writeFileSync(__dirname + '/usage.json', JSON.stringify(process.resourceUsage())));`;

/**
 * Writes the first `count` of `lines`, and goes round them again if there are too few. Each further copy respells a
 * random set of words, so large that the vocabulary follows Heaps's law, V ∝ n^β, with the β between a tenth of the real
 * text and all of it. A respelled word keeps its translations, and the phrases that hold it are new.
 * Returns the size of the vocabulary.
 */
export function writeGrownText(path: string, lines: string[], count: number) {
  const real = lines.slice(0, count);
  const counts = new Map<string, number>();
  let wordsInTenth = 0;
  real.forEach((line, i) => {
    for (const word of line.match(/\S+/g) ?? []) counts.set(word, (counts.get(word) ?? 0) + 1);
    if (i < real.length / 10) wordsInTenth = counts.size;
  });
  const beta = Math.log10(counts.size / wordsInTenth);
  const contentWords = [...counts].sort((a, b) => b[1] - a[1]).slice(FUNCTION_WORDS);
  const vocabulary = new Set(counts.keys());
  writeFileSync(path, `${real.join('\n')}\n`);
  for (let copy = 1; copy * real.length < count; copy++) {
    const share = (copy + 1) ** beta - copy ** beta;
    // By hash, so that a name or number is respelled on both sides or on neither.
    const draw = (bytes: Buffer) => (hashPair(hashBytes(bytes, 0, bytes.length), copy) >>> 0) / 2 ** 32;
    const chosen = new Set(contentWords.flatMap(([word]) => (draw(Buffer.from(word)) < share ? [word] : [])));
    const respell = (word: string) => (chosen.has(word) ? (vocabulary.add(copy + word), copy + word) : word);
    const copied = real.slice(0, count - copy * real.length).map((line) => line.replace(/\S+/g, respell));
    appendFileSync(path, `${copied.join('\n')}\n`);
  }
  return vocabulary.size;
}

/** Times the whole `train` process once at each scale. `flags` are added to it, and `folder` takes the models. */
export async function benchmarkScale({
  data = process.env.PHRASEBENCH_DATA,
  scales = SCALES,
  flags = [] as string[],
  folder = tmpdir(),
} = {}) {
  if (data === undefined) throw new Error('Set PHRASEBENCH_DATA to the folder of corpora.');
  const texts = ['fr', 'en'].map((language) => {
    const text = gunzipSync(readFileSync(join(data, 'hansards', `train.${language}.gz`))).toString();
    return { name: `train.${language}`, lines: text.replace(/\n$/, '').split('\n') };
  });
  const results = [];
  for (const { pairs, memory } of scales) {
    const cwd = mkdtempSync(join(folder, 'phrasebench-bench-'));
    try {
      const vocabularies = texts.map(({ name, lines }) => writeGrownText(join(cwd, name), lines, pairs));
      writeFileSync(join(cwd, 'usage.cjs'), RECORD_USAGE);
      const train = [
        'train',
        ...texts.map(({ name }) => name),
        '--model',
        'model',
        '--tokenized',
        '--no-tune',
        '--json',
      ];
      const args = ['--require', './usage.cjs', resolve('dist/cli.js'), ...train, '--memory', `${memory}`, ...flags];
      const start = performance.now();
      const { stdout } = await promisify(execFile)(process.execPath, args, { cwd, maxBuffer: 1 << 26 });
      const seconds = (performance.now() - start) / 1000;
      const usage = JSON.parse(readFileSync(join(cwd, 'usage.json'), 'utf8'));
      const files = readdirSync(join(cwd, 'model'), { recursive: true, encoding: 'utf8' });
      results.push({
        pairs,
        corpus: pairs > texts[0].lines.length ? 'synthetic, from hansards' : 'hansards',
        vocabularies,
        budgetMegabytes: memory,
        seconds,
        cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
        peakMegabytes: usage.maxRSS / 1024,
        modelMegabytes: files.reduce((sum, file) => sum + statSync(join(cwd, 'model', file)).size, 0) / 2 ** 20,
        phrasePairs: JSON.parse(stdout).phrasePairs,
      });
    } finally {
      rmSync(cwd, { recursive: true, force: true });
    }
  }
  return results;
}
