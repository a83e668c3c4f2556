import { describe, expect, test } from 'vitest';
import { ArpaParser } from '../../../server/src/formats/arpa/arpaParser';
import { parseNgramLine } from '../../../server/src/formats/arpa/ngramLine';
import { modelOf } from './support';

const CLEAN = `\\data\\
ngram 1=4
ngram 2=2

\\1-grams:
-2\t<unk>
-99\t<s>\t-0.5
-1\t</s>
-0.5\ta\t-0.25

\\2-grams:
-0.125\t<s> a
-0.75\ta </s>

\\end\\
`;

/** Each problem as its line, its code and the text that it marks. */
function problemsOf(text: string) {
  const lines = text.split('\n');
  const found = [];
  const parser = new ArpaParser(({ code, start, end, replacement }, line) =>
    found.push([line, code, lines[line - 1].slice(start, end), ...(replacement ? [replacement] : [])]),
  );
  for (const line of lines) parser.read(line);
  parser.finish();
  return found;
}

async function score(text: string, sentence: string) {
  const { model } = await modelOf(text);
  return model.scoreSentence(sentence.split(' ').map((word) => model.wordId(word)));
}

describe('legal files', () => {
  test.each([
    ['the clean file', CLEAN, -1.625],
    ['a back-off with an exponent', CLEAN.replace('-0.25', '4e-05'), -1.37496],
    ['a positive back-off', CLEAN.replace('-0.25', '0.25'), -1.125],
    ['-inf for <s>', CLEAN.replace('-99', '-inf'), -1.625],
    ['a padded header', CLEAN.replace('ngram 1=4', 'ngram  1=   4'), -1.625],
    ['spaces for tabs', CLEAN.replaceAll('\t', '  '), -1.625],
    ['text before and after', `Made by a toolkit\n-1 x\n${CLEAN}Thanks`, -1.625],
    ['an empty order', CLEAN.replace('2=2', '2=0').replace(/-0.125.*\n.*\n/, ''), -3],
    ['an empty order without a section', CLEAN.replace('2=2', '2=2\nngram 3=0'), -1.625],
    ['unigrams only', CLEAN.replace('ngram 2=2', '').replace(/\\2-grams:\n.*\n.*\n/, ''), -2],
  ])('%s', async (_, text, expected) => {
    expect(problemsOf(text)).toEqual([]);
    expect(await score(text, 'a a')).toBeCloseTo(expected, 6);
  });

  test.each(['-1.5', 'constructor', '10\u00a0km', '\\end\\', '#'])('%s is a word', async (word) => {
    const text = CLEAN.replace(/(?<=[\t ])a(?=\s)/g, word);
    expect(await score(text, `${word} ${word}`)).toBe(-1.625);
  });

  test('<UNK> is the unknown word when there is no <unk>', async () => {
    expect(await score(CLEAN.replace('<unk>', '<UNK>'), 'x')).toBe(-3.5);
  });
});

describe('errors', () => {
  test.each([
    [CLEAN.replace('-0.75', '0.75'), [13, 'arpa/positive-probability', '0.75']],
    [CLEAN.replace('-0.75', '-0,75'), [13, 'arpa/bad-number', '-0,75', '-0.75']],
    [CLEAN.replace('-0.25', 'nan'), [9, 'arpa/bad-number', 'nan']],
    [CLEAN.replace('-0.25', '1e60'), [9, 'arpa/bad-number', '1e60']],
    [CLEAN.replace('a </s>', 'a'), [13, 'arpa/wrong-length', '-0.75\ta']],
    [CLEAN.replace('a </s>', 'a\t-0.30103'), [13, 'arpa/wrong-length', '-0.75\ta\t-0.30103']],
    [CLEAN.replace('2=2', '2=30'), [3, 'arpa/wrong-count', '30', '2']],
    [CLEAN.replace('2=2', '2=99999999999'), [3, 'arpa/wrong-count', '99999999999', '2']],
    [CLEAN.replace('2=2', '2=2\nngram 3'), [4, 'arpa/bad-header', 'ngram 3']],
    [CLEAN.replace('ngram 2=2', ''), [11, 'arpa/bad-section', '\\2-grams:']],
    [CLEAN.replace('\\end', '\\1-grams:\n\\end'), [15, 'arpa/bad-section', '\\1-grams:']],
    [CLEAN.slice(0, CLEAN.indexOf('\n-0.75')), [12, 'arpa/truncated', '-0.125\t<s> a']],
    [`iARPA\n${CLEAN}`, [1, 'arpa/irstlm', 'iARPA']],
    ['plain text', [1, 'arpa/no-data', '']],
  ])('case %#', async (text, expected) => {
    expect(problemsOf(text)).toEqual([expected]);
    await expect(modelOf(text)).rejects.toMatchObject({
      notice: { file: 'lm.arpa', line: expected[0], code: expected[1] },
    });
  });

  test('a file cut anywhere is refused', async () => {
    for (let length = 0; length < CLEAN.length - 1; length++) {
      await expect(modelOf(CLEAN.slice(0, length))).rejects.toMatchObject({ name: 'InputError' });
    }
  });
});

test.each([
  ['arpa/no-unk', CLEAN.replace('<unk>', 'b'), 'x', -101.5],
  ['arpa/repeated-ngram', CLEAN.replace('a </s>', '<s> a'), 'a', -1.375],
  ['arpa/unlisted-word', CLEAN.replace('a </s>', 'a b'), 'a', -1.375],
  ['arpa/positive-probability', CLEAN.replace('-0.75', '1e-7'), 'a', -0.125],
])('%s is a warning, and the model works', async (code, text, sentence, expected) => {
  expect((await modelOf(text)).notices).toMatchObject([{ code, severity: 'warning' }]);
  expect(await score(text, sentence)).toBe(expected);
});

test('a line can be read by itself', () => {
  const line = ' -0.5\tthe cat\t-1e-2 ';
  const { ngram, usable } = parseNgramLine(line, 2);
  expect([usable, ngram.logProbability, ngram.words(line), ngram.backoff]).toEqual([true, -0.5, ['the', 'cat'], -0.01]);
  expect([ngram.starts, ngram.ends]).toEqual([
    [1, 6, 10, 14],
    [5, 9, 13, 19],
  ]);
});
