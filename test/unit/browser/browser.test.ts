import fc from 'fast-check';
import iconv from 'iconv-lite';
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { reversed, withStep } from '../../../client/src/tableBrowser/pendingEdits';
import { BrowsedTable } from '../../../server/src/language/browser/browsedTable';
import { saveTable } from '../../../server/src/model/browse/saveTable';
import { fileStamp } from '../../../server/src/model/cacheFile';
import { cachePathOf } from '../../../server/src/model/folder/caches';
import { Job } from '../../../server/src/model/job';
import { WorkerPool } from '../../../server/src/model/workers/pool';
import { scratchFolder } from '../../support';

const pool = new WorkerPool(1);
const job = new Job(pool, {});
afterAll(() => pool.close());

const textOf = (lines: string[], end = '\n') => lines.map((line) => line + end).join('');
const TABLE = [
  'das haus ||| the house ||| 0.5 0.5 0.8 0.5 ||| 0-0 1-1',
  'das ||| that ||| 0.5 0.5 0.25 0.5 ||| 0-0',
  'das ||| the ||| 0.5 0.5 0.75 0.5 ||| 0-0',
  'größe ||| size ||| 0.5 0.5 1e-05 0.5 ||| 0-0',
  'haus ||| the house ||| 0.5 0.5 0.1 0.5 ||| 0-1',
];

async function reopen(path: string, encoding = undefined) {
  const source = { name: 'table', path, encoding };
  const stamp = await fileStamp(path);
  const table = await BrowsedTable.open(source, stamp);
  const page = (query = {}, edits = [], from = 0, count = 10_000) => table.rows({ query, edits, from, count }, job);
  return {
    path,
    table,
    page,
    lines: async (query = {}, edits = []) => (await page(query, edits)).rows.map(({ line }) => line),
    /** What the form makes of changes to the fields of a line, or of a new entry. */
    async compose(changes, line = undefined, edits = []) {
      const original = line && (await page()).rows[line - 1];
      const blank = { source: '', target: '', scores: table.describe().newScores, links: '', counts: '' };
      return table.compose({ edits, original, entry: { ...(original?.fields ?? blank), ...changes } }, job);
    },
    async save(edits, output = path) {
      await saveTable({ source, index: await table.file.index(job), stamp, edits, output }, job);
      return readFileSync(output);
    },
  };
}

const browse = (content: string | Uint8Array = textOf(TABLE), name = 'table', encoding = undefined) =>
  reopen(join(scratchFolder({ [name]: content }), name), encoding);

describe('listing', () => {
  test('shows the first rows without an index, as it does with one', async () => {
    const { table, page } = await browse();
    const first = table.firstRows({ query: {}, edits: [], from: 0, count: 10 });
    expect(first.rows[0].fields).toMatchObject({ source: 'das haus', target: 'the house', links: '0-0 1-1' });
    expect(first.rows).toEqual((await page()).rows);
  });

  test('finds whole phrases and parts, on either side', async () => {
    const { lines } = await browse();
    expect(await lines({ source: 'das' })).toEqual([2, 3]);
    expect(await lines({ source: ' das   haus ' })).toEqual([1]);
    expect(await lines({ source: 'dashaus' })).toEqual([]);
    expect(await lines({ source: 'größe'.normalize('NFD') })).toEqual([4]);
    expect(await lines({ target: 'the house' })).toEqual([1, 5]);
    expect(await lines({ source: 'haus', target: 'the house' })).toEqual([5]);
    expect(await lines({ source: 'HAUS', partial: true })).toEqual([1, 5]);
    expect(await lines({ target: 'das', partial: true })).toEqual([]);
    expect(await lines({ source: 'das', sort: { score: 2, descending: true } })).toEqual([3, 2]);
  });

  test('pages, searches and sorts a table of several blocks as a plain reading of it does', async () => {
    const entries = Array.from({ length: 70_000 }, (_, i) => ({
      line: i + 1,
      target: `家${i % 911}`,
      score: ((i * 7919) % 1000) / 1000,
    }));
    const all = entries.map(({ line, target, score }) => `😀${line} ||| ${target} ||| ${score}`);
    const { page, lines } = await browse(gzipSync(textOf(all)));
    expect((await page({}, [], 65_500, 100)).rows.map(({ text }) => text)).toEqual(all.slice(65_500, 65_600));
    const linesOf = (some) => some.map(({ line }) => line);
    expect(await lines({ target: '家7' })).toEqual(linesOf(entries.filter(({ target }) => target === '家7')));
    expect(await lines({ target: '家77', partial: true })).toEqual(
      linesOf(entries.filter(({ target }) => target.includes('家77'))),
    );
    expect(await lines({ sort: { score: 0, descending: true } })).toEqual(
      linesOf(entries.toSorted((a, b) => b.score - a.score).slice(0, 10_000)),
    );
  });

  test('keeps broken lines, lists them on request, and sorts them last', async () => {
    const { page, lines } = await browse(textOf(['a ||| x ||| 0,5 1 1 1', '', ...TABLE]));
    expect((await page({ faulty: true })).rows).toMatchObject([
      { line: 1, problems: [{ severity: 'error', message: expect.stringContaining('Write it as 0.5') }] },
    ]);
    expect((await lines({ sort: { score: 0, descending: false } })).slice(-2)).toEqual([1, 2]);
  });

  test('reads cost and reordering tables, and refuses other files', async () => {
    expect((await browse('a b\tx\t0.6931\nc\ty\t2.5\n')).table.describe().lowIsLikely).toBe(true);
    const reordering = await browse('a ||| 0.6 0.2 0.2\nb ||| 0.2 0.6 0.2\n', 'reordering-table');
    expect(reordering.table.describe().hasTarget).toBe(false);
    expect(await reordering.compose({ source: 'c' })).toEqual({ text: 'c ||| 0.333333 0.333333 0.333333' });
    await expect(browse('just some words\n')).rejects.toThrow('not a phrase or reordering table');
    await expect(browse(gzipSync(textOf(TABLE)).subarray(0, 40))).rejects.toThrow('truncated');
  });

  test('builds a damaged index again', async () => {
    const { path, lines } = await browse(gzipSync(textOf(TABLE)));
    await lines();
    for (const ending of ['.lines', '.lines.text']) {
      writeFileSync((await cachePathOf(path)) + ending, 'damaged');
      expect(await (await reopen(path)).lines({ source: 'das' })).toEqual([2, 3]);
    }
  });
});

describe('editing', () => {
  test('changes only the fields that were changed', async () => {
    const { compose } = await browse('a  b|||x |||  0.50 1 1 1 ||| ||| 2 1 1 ||| ||| {{Key v}}\nc ||| y ||| 1 1 1 1\n');
    expect(await compose({ target: ' y  z', links: '0-1' }, 1)).toEqual({
      text: 'a  b|||y z |||  0.50 1 1 1 ||| 0-1 ||| 2 1 1 ||| ||| {{Key v}}',
    });
    expect(await compose({ links: '0-0' }, 2)).toEqual({ text: 'c ||| y ||| 1 1 1 1 ||| 0-0' });
  });

  test.each([
    [{ scores: ['0,5', '1', '1', '1'] }, 'Write it as 0.5'],
    [{ scores: ['', '1 1', '1', '1'] }, 'one number for each score'],
    [{ target: ' ' }, 'target phrase is empty'],
    [{ target: 'a ||| b' }, 'separates the fields'],
    [{ links: '0-4' }, 'outside this pair'],
    [{ target: 'the' }, 'on line 3'],
  ])('refuses %j', async (changes, mistake) => {
    expect(await (await browse()).compose(changes, 2)).toEqual({ mistake: expect.stringContaining(mistake) });
  });

  test('counts unsaved edits when it looks for a duplicate or a phrase', async () => {
    const { compose, lines } = await browse();
    const edits = [{ before: TABLE[2], after: 'dies ||| this ||| 1 1 1 1', line: 3 }];
    expect(await compose({ source: 'das', target: 'the' }, undefined, edits)).toHaveProperty('text');
    expect(await compose({ source: 'dies', target: 'this' }, undefined, edits)).toHaveProperty('mistake');
    expect(await lines({ source: 'dies' }, edits)).toEqual([3]);
  });
});

describe('saving', () => {
  const changed = TABLE[0].replace('0.8', '0.9');
  const [first, rival, last] = ['alt ||| old', 'das ||| thé', 'zug ||| train'].map((pair) => `${pair} ||| 1 1 1 1`);
  const EDITS = [
    { after: last },
    { before: TABLE[0], after: changed },
    { before: TABLE[3] },
    { after: rival },
    { after: first },
  ];
  const SAVED = [first, changed, TABLE[1], TABLE[2], rival, TABLE[4], last];

  test.each<[string, (lines: string[]) => Buffer]>([
    ['UTF-8', (lines) => Buffer.from(textOf(lines))],
    ['a mark and CRLF', (lines) => Buffer.from(`\ufeff${textOf(lines, '\r\n')}`)],
    ['CR', (lines) => Buffer.from(textOf(lines, '\r'))],
    ['UTF-16 with a mark', (lines) => iconv.encode(textOf(lines, '\r\n'), 'utf-16be', { addBOM: true })],
    ['UTF-16 without', (lines) => iconv.encode(textOf(lines), 'utf-16le')],
    ['Windows-1252', (lines) => iconv.encode(textOf(lines), 'windows-1252')],
  ])('keeps %s, gzip under any name, and the order', async (_, spell) => {
    expect(await (await browse(spell(TABLE))).save(EDITS)).toEqual(spell(SAVED));
    for (const name of ['table.gz', 'table']) {
      expect(gunzipSync(await (await browse(gzipSync(spell(TABLE)), name)).save(EDITS))).toEqual(spell(SAVED));
    }
  });

  test('keeps a legacy encoding that shows only far into the file, and refuses what it cannot write', async () => {
    const spell = (lines) => iconv.encode(textOf([...Array(9000).fill(TABLE[1]), ...lines]), 'windows-1252');
    const { save, compose } = await browse(spell([TABLE[3], TABLE[4]]));
    expect(await compose({ source: '家', target: 'house' })).toEqual({ mistake: expect.stringContaining('encoding') });
    expect((await save([{ before: TABLE[4] }])).equals(spell([TABLE[3]]))).toBe(true);
  });

  test('leaves other lines their bytes, and ends a last line that has no end', async () => {
    const odd = `${TABLE[3].normalize('NFD')}  \r\n${TABLE[0]}`;
    expect(String(await (await browse(odd)).save([{ after: first }]))).toBe(`${odd}\r\n${first}\r\n`);
  });

  test('moves an entry whose source phrase changed, and writes a copy by its name', async () => {
    const { path, save } = await browse();
    const copy = await save([{ before: TABLE[1], after: last }], `${path}.gz`);
    expect(String(gunzipSync(copy))).toBe(textOf([...TABLE.toSpliced(1, 1), last]));
    expect(readFileSync(path, 'utf8')).toBe(textOf(TABLE));
  });

  test('refuses a file that changed, and an edit whose entry is gone; other edits follow their entries', async () => {
    const { path, lines, save } = await browse();
    await lines();
    appendFileSync(path, textOf([last]));
    await expect(save([{ before: TABLE[1] }])).rejects.toThrow('changed by another program');
    writeFileSync(path, textOf(TABLE.slice(1)));
    const again = await reopen(path);
    await expect(again.save([{ before: TABLE[0], line: 1 }])).rejects.toThrow('no longer in this file');
    expect(readdirSync(dirname(path))).toEqual(['table']);
    expect(String(await again.save([{ before: TABLE[1], line: 2 }]))).toBe(textOf(TABLE.slice(2)));
  });

  test('any steps give the entries that they should, and their reverses undo them after a save', async () => {
    const step = fc.record({ at: fc.nat(), kind: fc.constantFrom('add', 'change', 'delete') });
    await fc.assert(
      fc.asyncProperty(fc.array(step, { maxLength: 8 }), async (steps) => {
        const expected = [...TABLE];
        const taken = steps.map(({ at, kind }, i) => {
          const [before] = kind === 'add' || expected.length < 2 ? [] : expected.splice(at % expected.length, 1);
          const after = kind === 'delete' && before ? undefined : `das ||| new${i} ||| 1 1 1 1`;
          if (after) expected.push(after);
          return { before, after };
        });
        const entries = (bytes) => String(bytes).trimEnd().split('\n').sort();
        const { path, save } = await browse();
        expect(entries(await save(taken.reduce(withStep, [])))).toEqual(expected.sort());
        const undoing = taken.map(reversed).reverse();
        expect([...taken, ...undoing].reduce(withStep, [])).toEqual([]);
        expect(entries(await (await reopen(path)).save(undoing.reduce(withStep, [])))).toEqual(TABLE.toSorted());
      }),
      { numRuns: 25 },
    );
  });
});
