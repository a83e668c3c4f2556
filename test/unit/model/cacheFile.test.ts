import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readCache, writeCache } from '../../../server/src/model/cacheFile';
import { scratchFolder } from '../../support';

const value = {
  odd: Uint8Array.of(0, 1, 2, 3, 4, 5).subarray(1),
  empty: new Float64Array(0),
  large: Int32Array.from({ length: 2_500_001 }, (_, i) => Math.imul(i, 0x9e3779b1)),
  nested: [{ last: Float32Array.of(0.5), text: 'größe' }],
};

async function written() {
  const path = join(scratchFolder(), 'cache');
  await writeCache(path, 'key', value);
  return path;
}

test('a cache of several blocks reads back whole, under its own key only', async () => {
  const path = await written();
  const { large, odd, empty, nested } = await readCache<typeof value>(path, 'key');
  expect(Buffer.compare(Buffer.from(large.buffer), Buffer.from(value.large.buffer))).toBe(0);
  expect([[...odd], [...empty], [...nested[0].last], nested[0].text]).toEqual([[1, 2, 3, 4, 5], [], [0.5], 'größe']);
  expect(await readCache(path, 'other')).toBeUndefined();
});

test('a cache that is changed or cut anywhere reads as missing', async () => {
  const path = await written();
  const bytes = readFileSync(path);
  for (const at of [0, 20, 1_000_000, 5_000_000, 9_000_000, bytes.length - 1]) {
    for (const damaged of [Buffer.from(bytes).fill(bytes[at] ^ 1, at, at + 1), bytes.subarray(0, at)]) {
      writeFileSync(path, damaged);
      expect((await readCache(path, 'key')) === undefined, `at byte ${at}`).toBe(true);
    }
  }
});
