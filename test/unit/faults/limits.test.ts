import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { SequenceSorter } from '../../../server/src/engine/phrases/sequenceSorter';
import { FREE_EXPANSION_BYTES, readBytes } from '../../../server/src/formats/io/bytes';
import { MAX_LINE_LENGTH } from '../../../server/src/formats/io/lines';
import { fileSource } from '../../../server/src/formats/io/textSource';
import { scratchFolder } from '../../support';
import { start } from './support';

/** Ten gigabytes of `text`, in about ten megabytes. */
const bomb = (text: string) => Buffer.concat(Array(1000).fill(gzipSync(text.repeat(1e7 / text.length))));
const ENTRY = 'a ||| b ||| 1\n';

test.each([
  [
    'a line',
    'tokenize big --language en',
    () => `a\n${'b'.repeat(MAX_LINE_LENGTH + 1)}\n`,
    /^big:2: .*16,777,216 characters/,
  ],
  ['an endless line', 'lm big', () => bomb('a'), /^big:1: .*16,777,216 characters/],
  ['a corpus', 'lm big', () => bomb('a few words of text\n'), /^big: .*200 times its size/],
  ['a table', 'translate small --model big', () => bomb(`${'word '.repeat(50)}${ENTRY}`), /^big: .*200 times its size/],
  ['a test set', 'score big small', () => bomb('\n'), /^big: .*5,000,000 lines/],
  ['a sentence', 'translate big --model t.phrases', () => `a\n${'a '.repeat(10_001)}\n`, /^big:2: .*10,000 words/],
  [
    'a line to translate',
    'translate big --model t.phrases',
    () => `a\n${'a '.repeat(5e6)}\n`,
    /^big:2: .*1,000,000 char/,
  ],
])('%s past its limit is refused, under a cap on memory', async (_, command, content, message) => {
  const cwd = scratchFolder({ big: content(), small: 'a\n', 't.phrases': ENTRY });
  const env = { ...process.env, PHRASEBENCH_CACHE: join(cwd, 'cache') };
  const { status, stderr } = await start(command.split(' '), { cwd, env, node: ['--max-old-space-size=200'] }).ended;
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(readdirSync(cwd, { recursive: true }).join()).not.toMatch(/\.text|\.tmp/);
});

test('the suffixes of a line that repeats itself are sorted in a bounded number of steps each', () => {
  const [length, depth] = [5000, 20];
  let steps = 0;
  const symbolAt = (item: number, at: number) => (steps++, item + at < length ? 1 + ((item + at) % 2) : 0);
  const items = Int32Array.from({ length }, (_, i) => i);
  new SequenceSorter({ terminator: 0, symbolAt }, depth).sort(items, 0, length, 0);
  expect(steps).toBeLessThan(2 * length * depth);
  expect(Array.from(items, (item) => item % 2)).toEqual([...Array(length / 2).fill(0), ...Array(length / 2).fill(1)]);
});

test('gzip that expands as tables do has no limit', async () => {
  const part = Array.from({ length: 20_000 }, (_, i) => `wort${i} ||| word ||| 0.2 0.2 0.6 0.6 0.2 0.2\n`).join('');
  const count = Math.ceil((2 * FREE_EXPANSION_BYTES) / part.length);
  const folder = scratchFolder({ table: Buffer.concat(Array(count).fill(gzipSync(part))) });
  let size = 0;
  for await (const block of readBytes(fileSource(join(folder, 'table')))) size += block.length;
  expect(size).toBe(count * part.length);
});
