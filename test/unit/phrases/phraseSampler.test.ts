import fc from 'fast-check';
import { expect, test } from 'vitest';
import { linkSource, linkTarget } from '../../../server/src/engine/align/alignments';
import { PhraseSampler } from '../../../server/src/engine/phrases/phraseSampler';
import { Vocabulary } from '../../../server/src/engine/text/vocabulary';
import { readCache, writeCache } from '../../../server/src/model/cacheFile';
import { buildStatistics } from '../../../server/src/model/phrases/buildStatistics';
import { phraseOptions } from '../../../server/src/model/phrases/options';
import { scratchFolder } from '../../support';
import { corpora, dataOf, entriesOf, expectClose, groupBy, inPool, pairOf } from './definition';

async function statisticsOf(pairs, options = {}) {
  const { corpus, alignments } = dataOf(pairs);
  return (await inPool((job) => buildStatistics(corpus, alignments, phraseOptions.parse(options), job))).result;
}

function sample(statistics, phrase, options = {}) {
  const [source, target] = ['source', 'target'].map((side) => new Vocabulary(statistics.index[side].vocabulary));
  return new PhraseSampler(statistics, options)
    .translations(phrase.split(' ').map((word) => source.idOf(word)))
    .map((translation) => ({ ...translation, target: target.phrase(translation.target) }));
}

test('a sample of all occurrences gives the entries of the tables', () =>
  fc.assert(
    fc.asyncProperty(corpora, fc.constantFrom('none', 'good-turing', 'kneser-ney'), async (corpus, smoothing) => {
      const options = { smoothing, maxLength: 3, reordering: 'hier-mslr-bidirectional-fe' };
      const statistics = await statisticsOf(corpus, options);
      for (const [source, entries] of groupBy(await entriesOf(corpus, options), (entry) => entry.source)) {
        const sampled = sample(statistics, source, options);
        expect(sampled.map(({ target }) => target)).toEqual(entries.map(({ target }) => target));
        sampled.forEach(({ scores, counts, reordering, links }, i) => {
          expectClose(
            [...scores, ...counts, ...reordering],
            [...entries[i].scores, ...entries[i].counts, ...entries[i].orientations],
          );
          expect(links.map((link) => `${linkSource(link)}-${linkTarget(link)}`).join(' ')).toBe(entries[i].links);
        });
      }
    }),
    { numRuns: 30 },
  ));

const repeated = (times, ...pair) => Array.from({ length: times }, () => pairOf(...pair));
const bank = [
  ...repeated(300, 'bank loan', 'Bank Kredit', '0-0 1-1'),
  ...repeated(100, 'bank side', 'Ufer Seite', '0-0 1-1'),
  ...repeated(100, 'shore', 'Ufer', '0-0'),
];

test('a small sample estimates both directions', async () => {
  const sampled = sample(await statisticsOf(bank), 'bank', { sampleSize: 8 });
  expect(sampled.map(({ target, scores, counts }) => [target, scores[0], scores[2], counts])).toEqual([
    ['Bank', 1, 0.75, [300, 400, 300]],
    ['Ufer', 0.5, 0.25, [200, 400, 100]],
  ]);
});

test('an unseen or overlong phrase has no translations', async () => {
  const statistics = await statisticsOf(bank, { maxLength: 1 });
  expect(['river', 'bank loan'].flatMap((phrase) => sample(statistics, phrase))).toEqual([]);
});

test('the statistics can be cached', async () => {
  const statistics = await statisticsOf(bank);
  const path = `${scratchFolder()}/statistics`;
  await writeCache(path, 'key', statistics);
  expect(sample(await readCache(path, 'key'), 'bank')).toEqual(sample(statistics, 'bank'));
});
