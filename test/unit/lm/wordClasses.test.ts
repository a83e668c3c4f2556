import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../../server/src/engine/base/random';
import { clusterWords, NO_CLASS } from '../../../server/src/engine/lm/wordClasses';
import { Corpus } from '../../../server/src/engine/text/corpus';
import { wordClassesTask } from '../../../server/src/model/lm/tasks';
import { inJob } from '../../support';

/** The log-likelihood of a class bigram model, up to a constant. */
function likelihood(corpus: Corpus, classes: Int32Array) {
  const bigrams = new Map();
  const totals = new Map();
  for (let sentence = 0; sentence < corpus.size; sentence++) {
    const ids = [...corpus.sentence(sentence)].map((word) => classes[word]);
    for (const id of ids) totals.set(id, (totals.get(id) ?? 0) + 1);
    for (let i = 0; i <= ids.length; i++) {
      const key = `${ids[i - 1]} ${ids[i]}`;
      bigrams.set(key, (bigrams.get(key) ?? 0) + 1);
    }
  }
  const sum = (counts) => [...counts.values()].reduce((total, x) => total + x * Math.log(x), 0);
  return sum(bigrams) - 2 * sum(totals);
}

test('no move of a single word raises the likelihood', () => {
  const line = fc.array(fc.constantFrom(...'abcdefgh'), { maxLength: 8 }).map((words) => words.join(' '));
  fc.assert(
    fc.property(fc.array(line, { maxLength: 10 }), fc.integer({ min: 1, max: 4 }), (lines, classCount) => {
      const corpus = Corpus.of(lines);
      const classes = clusterWords(corpus.data, classCount);
      const reached = likelihood(corpus, classes);
      for (let word = 0; word < classes.length; word++) {
        for (let c = 0; c < classCount; c++)
          expect(likelihood(corpus, classes.with(word, c))).toBeLessThan(reached + 1e-6);
      }
    }),
  );
});

test('the parts of speech of a small grammar are found', async () => {
  const random = new Random(1);
  const sentence = () => [...'dnvdn'].map((part) => part + random.below(6)).join(' ');
  const corpus = Corpus.of(Array.from({ length: 300 }, sentence));
  const { result } = await inJob((job) => job.run(wordClassesTask, { corpus: corpus.data, classCount: 3 }));
  const classes = new Corpus(result.corpus);
  const patterns = new Set(Array.from({ length: classes.size }, (_, i) => classes.text(i)));
  expect([...patterns].map((pattern) => new Set(pattern.split(' ')).size)).toEqual([3]);
});

test('a word that does not occur has no class', () => {
  const { data } = Corpus.of(['a', 'b']);
  const first = { ...data, words: data.words.subarray(0, 1), starts: data.starts.subarray(0, 2) };
  expect([...clusterWords(first, 5)]).toEqual([0, NO_CLASS]);
});
