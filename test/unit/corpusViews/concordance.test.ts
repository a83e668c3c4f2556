import { appendFileSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { packLink } from '../../../server/src/engine/align/alignments';
import { consistentSpans } from '../../../server/src/engine/phrases/spans';
import { fileSource, inlineSource } from '../../../server/src/formats/io/textSource';
import { PairReader } from '../../../server/src/model/alignmentView/pairReader';
import { Concordance, filesOfModel, requireModelCorpus } from '../../../server/src/model/concordance/concordance';
import type { ConcordanceResult } from '../../../server/src/model/concordance/concordance';
import { phrasesOfEntry } from '../../../server/src/model/concordance/tableEntry';
import { trainModel } from '../../../server/src/model/train/trainModel';
import { cli, fileLines, inJob, scratchFolder } from '../../support';

const lines = (all: string[]) => inlineSource(all.map((line) => `${line}\n`).join(''));
const marked = (words, mark = 'linked') => words.filter((word) => word.mark === mark).map(({ text }) => text);

/** Rows are a source sentence, its translation and their links. */
async function withCorpus<T>(rows: string[][], work: (search: (query) => Promise<ConcordanceResult>) => Promise<T>) {
  const [source, target, alignment] = [0, 1, 2].map((column) => lines(rows.map((row) => row[column])));
  const { result } = await inJob(async (job) => {
    const concordance = await Concordance.open({ source, target, alignment }, undefined, job);
    return work((query) => concordance.search({ limit: 50, ...query }, job));
  });
  return result;
}

describe('a tokenised corpus', () => {
  const rows = [
    ['das haus', 'the house', '0-0 1-1'],
    ['ein haus und ein haus', 'a house and a old building', '0-0 1-1 2-2 3-3 4-5'],
    ['', '', ''],
    ['er steht früh auf', 'he gets up early', '0-0 1-1 2-3 3-2'],
    ['haus <s> |||', 'home <s> |||', '1-1 2-2'],
    ['er gibt es auf', 'he gives it up', '0-0 1-1 1-3 2-2'],
  ];

  test('marks the phrase and its aligned words, and counts the translations', () =>
    withCorpus(rows, async (search) => {
      const found = await search({ phrase: 'Haus' });
      expect(found).toMatchObject({ side: 'source', occurrences: { source: 4, target: 0 }, sentences: 3, matches: 4 });
      expect(found.translations.map(({ phrase, count }) => [phrase, count])).toEqual([
        ['house', 2],
        ['building', 1],
        ['', 1],
      ]);
      expect(found.lines.map(({ line, target }) => [line, ...marked(target)])).toEqual([
        [1, 'house'],
        [2, 'house'],
        [2, 'building'],
        [5],
      ]);
    }));

  test('follows links backwards, over gaps, and to unaligned edges', () =>
    withCorpus(rows, async (search) => {
      expect(marked((await search({ phrase: 'up early' })).lines[0].source)).toEqual(['früh', 'auf']);
      expect((await search({ phrase: 'gibt' })).translations).toMatchObject([
        { phrase: 'gives … up', consistent: false },
      ]);
      const only = { phrase: 'old building', consistent: true };
      const { lines } = await search({ phrase: 'haus', exact: true, translation: only.phrase, only });
      expect(lines.map(({ target }) => [marked(target, 'inside'), marked(target)])).toEqual([[['old'], ['building']]]);
      expect((await search({ phrase: 'haus', translation: 'hut' })).translations.at(-1)).toMatchObject({ count: 0 });
    }));

  test('finds reserved words as typed and as tables spell them, and decomposed accents', () =>
    withCorpus(rows, async (search) => {
      expect(marked((await search({ phrase: '<s> |||' })).lines[0].target)).toEqual(['<s>', '|||']);
      expect((await search({ phrase: '&#x3C;s>', exact: true })).matches).toBe(1);
      expect((await search({ phrase: 'fru\u0308h' })).matches).toBe(1);
      for (const phrase of ['', 'constructor', 'haus ein']) expect((await search({ phrase })).lines).toEqual([]);
    }));

  test('pages through a frequent phrase in the order of the corpus', () =>
    withCorpus(Array(12_000).fill(['a b', 'x y', '0-0 1-1']), async (search) => {
      const page = await search({ phrase: 'b', skip: 11_998 });
      expect([page.matches, page.lines.map(({ line }) => line)]).toEqual([12_000, [11_999, 12_000]]);
    }));

  test('an entry has one occurrence for each place that yields it', async () => {
    const words = (letters: string) => fc.array(fc.constantFrom(...letters), { minLength: 1, maxLength: 5 });
    const pair = fc.tuple(words('ab'), words('xy'), fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 4 }));
    const pairs = fc.sample(pair, 60).map(([source, target, links]) => ({
      source,
      target,
      links: [...new Set(links.map(([i, j]) => packLink(i % source.length, j % target.length)))],
    }));
    const expected = new Map<string, Set<string>>();
    pairs.forEach(({ source, target, links }, line) => {
      for (const span of consistentSpans(source.length, target.length, links)) {
        const sides = [source.slice(span.sourceStart, span.sourceEnd), target.slice(span.targetStart, span.targetEnd)];
        const key = sides.map((side) => side.join(' ')).join('|');
        expected.set(key, (expected.get(key) ?? new Set<string>()).add(`${line} ${span.sourceStart}`));
      }
    });
    expect(expected.size).toBeGreaterThan(20);
    const spell = (links: number[]) => links.map((link) => `${link >> 16}-${link & 0xffff}`).join(' ');
    await withCorpus(
      pairs.map(({ source, target, links }) => [source.join(' '), target.join(' '), spell(links)]),
      async (search) => {
        for (const [key, places] of expected) {
          const [phrase, translation] = key.split('|');
          const only = { phrase: translation, consistent: true };
          expect((await search({ phrase, exact: true, translation, only })).matches, key).toBe(places.size);
        }
      },
    );
  });
});

describe('a model trained on raw text', () => {
  const pairs = [
    ...Array(6).fill(['Der Garten ist groß.', 'The garden is big.']),
    ...Array(6).fill(['Das Haus ist klein.', 'The house is small.']),
    ['Das Gartenhaus ist "alt".', 'The garden house is "old".'],
    ['Die E-Mail | an %s und %d', 'The e-mail | to %s and %d'],
    ['Bild <s> <img src=x>', 'Picture <img src=x> <s> {x}'],
  ];
  let folder: string;
  const search = async (query) => {
    const corpus = await requireModelCorpus(join(folder, 'model', 'phrase-table'));
    const { result } = await inJob(async (job) => {
      const concordance = await Concordance.open(filesOfModel(corpus), corpus, job);
      return { ...(await concordance.search({ limit: 50, ...query }, job)), originals: concordance.originals };
    });
    return result;
  };

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'phrasebench-test-'));
    const [source, target] = ['train.de', 'train.en'].map((name, side) => {
      writeFileSync(join(folder, name), pairs.map((pair) => `${pair[side]}\n`).join(''));
      return fileSource(join(folder, name));
    });
    await inJob((job) => trainModel({ source, target, model: join(folder, 'model'), options: { tune: false } }, job));
  }, 120_000);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test.each([
    ['Das Gartenhaus', 'source', 13],
    ['"alt".', 'source', 13],
    ['E-Mail |', 'source', 14],
    ['und %d', 'source', 14],
    ['The garden house', 'target', 13],
    ['old".', 'target', 13],
  ])('finds the selection %s', async (phrase, side, line) => {
    expect(await search({ phrase })).toMatchObject({ side, lines: [{ line }] });
  });

  test('finds the entries of its table, without escaping them twice', async () => {
    const table = fileLines(join(folder, 'model', 'phrase-table'));
    const { source, target } = phrasesOfEntry(
      table.find((line) => line.startsWith('&#x7C; ')),
      table,
    );
    const only = { phrase: target, consistent: true };
    const found = await search({ phrase: source, exact: true, side: 'source', translation: target, only });
    expect(marked(found.lines[0].source)[0]).toBe('|');
  });

  test('shows tags and placeholders as typed, here and in the alignment view', async () => {
    const typed = { source: ['bild', '<s>', '<img src=x>'], target: [expect.anything(), '<img src=x>', '<s>', '{x}'] };
    const [{ source, target }] = (await search({ phrase: 'Bild' })).lines;
    expect({ source: source.map(({ text }) => text), target: target.map(({ text }) => text) }).toEqual(typed);
    const files = filesOfModel(await requireModelCorpus(join(folder, 'model')));
    const request = {
      files,
      escaped: true,
      at: { role: 'source', line: 14 },
      heuristic: 'union',
      maxPhraseLength: 1,
    } as const;
    expect((await inJob((job) => new PairReader().read(request, job))).result).toMatchObject(typed);
  });

  test('the command line prints marked sentences, and survives a damaged cache', () => {
    const run = (...args: string[]) => cli(['concordance', ...args, '--model', 'model'], { cwd: folder });
    const { stdout } = run('Haus', '--limit', '1');
    expect(stdout).toMatch(/^Haus: 7 occurrences in 7 source sentences\n/);
    expect(stdout).toContain('      7  das [[haus]] ist klein.\n');
    expect(stdout).toContain('6 more occurrences: add --skip 1');
    const caches = readdirSync(join(folder, 'model/cache')).filter((name) => name.endsWith('.concordance'));
    expect(caches).toHaveLength(3);
    for (const name of caches) writeFileSync(join(folder, 'model/cache', name), 'damaged');
    expect(run('Haus', '--limit', '1').stdout).toBe(stdout);
  });

  test("leads to the user's files only while they are unchanged", async () => {
    expect((await search({ phrase: 'Haus' })).originals.target).toBe(join(folder, 'train.en'));
    appendFileSync(join(folder, 'train.de'), 'mehr\n');
    expect((await search({ phrase: 'Haus' })).originals).toBeUndefined();
  });
});

test('the command line says what to do without a corpus, and refuses files that do not fit', () => {
  const cwd = scratchFolder({ 'phrase-table': 'a ||| x ||| 1\n', 'c.de': 'a\n', 'c.en': 'x\n', 'c.align': '0-3\n' });
  const run = (...args: string[]) => cli(['concordance', 'a', ...args], { cwd });
  expect(run('--model', 'phrase-table')).toMatchObject({ status: 1, stderr: expect.stringContaining('--source') });
  expect(run().status).toBe(2);
  const texts = ['--source', 'c.de', '--target', 'c.en'];
  expect(JSON.parse(run(...texts, '--json').stdout)).toMatchObject({ matches: 1, translations: [] });
  expect(run(...texts, '--alignment', 'c.align').stderr).toMatch(/^c\.align:1:1: error: The link 0-3/);
});

test('reads the phrases of an entry in either dialect', () => {
  for (const line of ['das haus ||| the house ||| 0.5', 'das haus\tthe house\t0.5']) {
    expect(phrasesOfEntry(line, [line])).toEqual({ source: 'das haus', target: 'the house' });
  }
  expect(phrasesOfEntry('', ['a ||| b ||| 1'])).toBeUndefined();
});
