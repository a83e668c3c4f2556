import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../server/src/engine/base/random';
import { inlineSource } from '../../../server/src/formats/io/textSource';
import { advise } from '../../../server/src/model/score/advice';
import { scoreOptions } from '../../../server/src/model/score/options';
import { scoreFiles } from '../../../server/src/model/score/scoreFiles';
import { cli, inJob, linesOf, scratchFolder } from '../../support';

async function score(hypothesis: string, references: string[], { compare = [], threads = 1, ...options } = {}) {
  const request = {
    hypothesis: inlineSource(hypothesis, 'hypothesis'),
    references: references.map((text, i) => inlineSource(text, `reference${i}`)),
    compare: compare.map((text) => inlineSource(text, 'other')),
    options,
  };
  return (await inJob((job) => scoreFiles(request, job), { threads })).result;
}

/** 300 lines of 8 words, each wrong with the given probability. */
function noisy(errorRate: number, seed: number) {
  const random = new Random(seed);
  const line = () =>
    Array.from({ length: 8 }, (_, i) => (random.next() < errorRate ? `x${seed}` : `word${i}`)).join(' ');
  return Array.from({ length: 300 }, line).join('\n');
}

describe('scoring files', () => {
  it('gives a short perfect line corpus BLEU 0 with the reason, and sentence BLEU 100', async () => {
    expect(await score('good morning\n', ['good morning\n'], { sentences: true })).toMatchObject({
      bleu: 0,
      bleuDetails: { zeroReason: 'the translation has no 4-grams' },
      sentences: [{ line: 1, bleu: 100, chrf: 100, ter: 0 }],
    });
  });

  it('keeps empty hypothesis lines in place, and counts them', async () => {
    const result = await score('\na b c d\n\n', ['w x\na b c d\ny z\n'], { sentences: true });
    expect(result.sentences.map(({ bleu }) => bleu)).toEqual([0, 100, 0]);
    expect(result.bleu).toBeCloseTo(100 / Math.E);
    expect(result.ter).toBe(50);
  });

  it('scores each reference alone as a run with only that reference would', async () => {
    const references = [noisy(0, 1), noisy(0.3, 2)];
    const { bleu, byReference } = await score(noisy(0.2, 3), references);
    const [first, second] = await Promise.all(references.map((one) => score(noisy(0.2, 3), [one])));
    expect(bleu).toBeGreaterThanOrEqual(first.bleu);
    for (const metric of ['bleu', 'chrf', 'ter']) {
      expect(byReference.scores.map((one) => one[metric])).toEqual([first[metric], second[metric]]);
      expect(byReference.mean[metric]).toBeCloseTo((first[metric] + second[metric]) / 2);
      expect(byReference.deviation[metric]).toBeCloseTo(Math.abs(first[metric] - second[metric]) / Math.SQRT2);
    }
  });

  it('tells a better system from an equal and an identical one', async () => {
    const baseline = noisy(0.3, 1);
    const reversed = linesOf(baseline).reverse().join('\n');
    const { comparisons } = await score(baseline, [noisy(0, 0)], { compare: [noisy(0.2, 2), reversed, baseline] });
    for (const metric of ['bleu', 'chrf', 'ter']) {
      const [better, equal, identical] = comparisons.map(({ significance }) => significance[metric]);
      expect(better).toMatchObject({ wins: 1, pValue: 1 / 1001 });
      expect(equal.interval.low).toBeLessThan(0);
      expect(equal.interval.high).toBeGreaterThan(0);
      expect(identical).toEqual({ interval: { low: 0, high: 0 }, wins: 0, pValue: 1 });
    }
  });

  it('depends on the seed and not on the threads', async () => {
    const run = (options) => score(noisy(0.3, 1), [noisy(0, 0), noisy(0.1, 2), noisy(0.2, 3)], options);
    const result = await run({ threads: 1 });
    expect(await run({ threads: 3 })).toEqual(result);
    expect((await run({ seed: 1 })).confidence).not.toEqual(result.confidence);
    expect(result.confidence.bleu.low).toBeLessThan(result.bleu);
    expect(result.confidence.bleu.high).toBeGreaterThan(result.bleu);
  });

  it('leaves out blank lines past the end of another file, and no others', async () => {
    expect(await score('a b c d\n\n \n\n', ['a b c d\nx y\n'])).toMatchObject({ lines: 2, ter: 100 / 3 });
    await expect(score('a\n\nb\n', ['a\nb\n'])).rejects.toThrow('has 3 lines');
  });

  it('refuses to score without a reference', async () => {
    await expect(score('a\n', [])).rejects.toThrow('There is no reference');
  });
});

describe('advice', () => {
  const adviceFor = (hypothesis: string, reference: string, options = {}) => {
    const text = (line: string) => [{ name: 'text', lines: Array(10).fill(line) }];
    const notices = [...advise(text(hypothesis), text(reference), scoreOptions.parse(options))];
    return notices.map(({ message, remedy }) => `${message} ${remedy}`);
  };

  it.each([
    ['我们试试看。', '我们试试看。', {}, '--tokenize zh'],
    ['我们试试看。', '我们试试看。', { tokenize: 'none' }, '--tokenize zh'],
    ['今日は晴れです。', '今日は晴れです。', {}, '--tokenize char'],
    ['a dog runs .', 'a cat runs .', {}, '--tokenize none'],
    ['A dog runs.', 'A cat runs.', { tokenize: 'none' }, '--tokenize 13a'],
    ['A dog runs .', 'A cat runs.', {}, 'tokenised but its reference raw'],
    ['a dog runs.', 'A cat runs.', {}, '--lowercase'],
    ['-12.5\tA dog runs.', 'A cat runs.', {}, '--scores'],
    ['a dog', '', {}, 'empty where the translation is not (lines 1, 2'],
  ])('on "%s" against "%s" with %o names %s', (hypothesis, reference, options, advice) => {
    expect(adviceFor(hypothesis, reference, options)).toEqual([expect.stringContaining(advice)]);
  });

  it.each([
    ['A dog runs.', {}],
    ['Où est le chien ?', {}],
    ['a dog runs .', { tokenize: 'none' }],
    ['我们试试看。', { tokenize: 'zh' }],
    ['我们 试试 看 。', { tokenize: 'none' }],
    ['', {}],
  ])('has nothing to say on "%s" with %o', (line, options) => {
    expect(adviceFor(line, line, options)).toEqual([]);
  });
});

describe('phrasebench score', () => {
  const reference = 'The café is open today.\nWe went home early.\n';
  const run = (args: string, input?: string) => {
    const cwd = scratchFolder({
      reference,
      output: 'the café is open today.\nWe early went home.\n',
      windows: gzipSync(Buffer.from(`\ufeff${reference.normalize('NFD').replaceAll('\n', ' \r\n')}`, 'utf16le')),
      short: 'We went home early.\n',
      empty: '',
    });
    return cli(['score', ...args.split(' ')], { cwd, input });
  };

  it('prints the three scores first', () => {
    const { status, stdout, stderr } = run('windows reference');
    expect([status, stderr]).toEqual([0, '']);
    expect(linesOf(stdout).slice(0, 3)).toEqual([
      'BLEU 100.00 (precisions 100.0/100.0/100.0/100.0, brevity penalty 1.000, length 11 against 11)',
      'chrF2 100.00',
      'TER 0.00',
    ]);
  });

  it('prints JSON, reads standard input, and ignores case metric by metric', () => {
    const result = JSON.parse(run('- reference --json --lowercase --tokenize intl', reference.toUpperCase()).stdout);
    expect(result).toMatchObject({ bleu: 100, ter: 0, lines: 2 });
    expect(result.chrf).toBeLessThan(20);
    expect(result.signature).toMatch(/^nrefs:1\|case:lc\|eff:no\|tok:intl\|smooth:exp\|version:phrasebench-\d/);
    expect(JSON.parse(run('- reference --json --chrf-lowercase', reference.toUpperCase()).stdout).chrf).toBe(100);
  });

  it('compares systems, as a whole and line by line', () => {
    expect(run('output reference --compare reference').stdout).toMatch(
      /reference compared with output:\n.*\n +BLEU +100.00 +\+/,
    );
    const [header, first] = linesOf(run('output reference --compare reference --sentences').stdout);
    expect(header).toBe('line\tbleu\tchrf\tter\tbleu_2\tchrf_2\tter_2');
    expect(first).toMatch(/^1\t75.98\t[\d.]+\t0.00\t100.00\t100.00\t0.00$/);
  });

  it.each([
    ['short reference', 1, 'short has 1 line but reference has 2 lines; they probably drift apart at line'],
    ['output reference --compare short', 1, 'output has 2 lines but short has 1 line'],
    ['output missing', 1, 'missing: error: There is no such file'],
    ['empty reference', 1, 'empty: error: This file is empty'],
    ['output', 2, "missing required argument 'reference'"],
    ['- -', 2, 'only one file can be standard input'],
    ['output reference --tokenize moses', 2, '13a, intl, zh, char, none'],
  ])('refuses %s', (args, status, message) => {
    expect(run(args)).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) });
  });
});
