import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, dataPath, describeWithData, fileLines, inJob, linesOf, scratchFolder } from '../support';
import { backoffScore, entriesOf, estimate, modelOf } from '../unit/lm/support';

const largest = (differences: number[]) => differences.reduce((most, x) => Math.max(most, Math.abs(x)), 0);

function expectKenLmScores(arpa: string) {
  const result = JSON.parse(cli(['perplexity', dataPath('ted/dev.en'), '--lm', arpa, '--json', '--sentences']).stdout);
  expect(result).toMatchObject({ oov: 1226, tokens: 21021 });
  expect(result.perplexity).toBeCloseTo(198.797, 3);
  expect(result.perplexityWithoutOov).toBeCloseTo(133.648, 3);
  const expected = fileLines(dataPath('expected/lm/ted-dev.log10')).map(Number);
  expect(result.sentenceScores).toHaveLength(expected.length);
  expect(largest(expected.map((score, line) => score - result.sentenceScores[line]))).toBeLessThan(2e-4);
}

describeWithData('language models', () => {
  test('lm writes the n-grams and values of lmplz', () => {
    const arpa = join(scratchFolder(), 'lm.arpa');
    expect(cli(['lm', dataPath('expected/lm/text.en'), '--order', '4', '-o', arpa])).toMatchObject({
      status: 0,
      stderr: '',
    });
    const ours = entriesOf(fileLines(arpa));
    const theirs = entriesOf(fileLines(dataPath('expected/lm/lmplz.4gram.arpa.gz')));
    expect(ours.size).toBe(theirs.size);
    const differences = [...theirs].flatMap(([ngram, values]) => values.map((value, i) => value - ours.get(ngram)[i]));
    expect(largest(differences)).toBeLessThan(1e-5);
    expectKenLmScores(arpa);
  });

  test("lmplz's own file scores as in KenLM", () => expectKenLmScores(dataPath('expected/lm/lmplz.4gram.arpa.gz')));

  // Each figure is the sum of all the values in the file that lmplz writes for the same text and options.
  test.each([
    [1, [], '', 1113, -3791.2993],
    [2, [], '\n\n', 4113, -8625.3461],
    [6, [], '', 18323, -19810.163],
    [5, [0, 0, 1], '', 4243, -8764.6058],
    [3, [1, 2], '', 537, -1147.7913],
    [4, [], 'it is zz\nit is zz\nso is zz\n', 11537, -16548.9867],
  ])('order %i, pruning %j and the extra text %j give the values of lmplz', async (order, prune, extra, size, sum) => {
    const lines = [...fileLines(dataPath('expected/lm/text.en')).slice(0, 200), ...linesOf(extra)];
    const { result } = await inJob((job) => estimate(job, lines, { order, prune }));
    const entries = [...entriesOf(linesOf(result)).values()];
    expect(entries).toHaveLength(size);
    expect(entries.flat().reduce((total, value) => total + value)).toBeCloseTo(sum, 2);
  });

  test.each(['joshua-3g.arpa.gz', 'moses-lm.en.3g.arpa.gz'])(
    '%s scores by the definition of back-off',
    async (name) => {
      const lines = fileLines(dataPath(`formats/${name}`));
      const { model } = await modelOf(lines.join('\n'));
      const entries = entriesOf(lines);
      expect(model.data.ngramCounts.slice(1)).toEqual(
        lines.filter((line) => /^ngram +[23]/.test(line)).map((line) => Number(line.split('=')[1])),
      );
      if (!entries.has('<unk>')) entries.set('<unk>', [-100, 0]);
      const differences = fileLines(dataPath('ted/dev.en')).map((line) => {
        const words = line.split(' ').map((word) => (entries.has(word) ? word : '<unk>'));
        const all = ['<s>', ...words, '</s>'];
        const scores = all
          .slice(1)
          .map((word, i) => backoffScore(entries, all.slice(Math.max(0, i - 1), i + 1), word).score);
        return scores.reduce((a, b) => a + b) - model.scoreSentence(words.map((word) => model.wordId(word)));
      });
      expect(largest(differences)).toBeLessThan(1e-4);
    },
  );
});
