import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { explain } from '../../../server/src/model/explain/explain';
import { saveWeights } from '../../../server/src/model/live/saveWeights';
import { weightsOf } from '../../../server/src/model/translate/loadModel';
import { cli, fileLines, inJob, scratchFolder } from '../../support';
import { exampleModel, open } from './support';

const sum = (terms: number[]) => terms.reduce((a, b) => a + b, 0);

describe('an explanation', () => {
  test('is of the translation that is given, and its parts add up', async () => {
    const folder = exampleModel();
    const { session } = await open(folder);
    const sentence = 'ich habe das buch gelesen xyzzy';
    const { translations, chosen, features, words } = explain(session, { sentence });
    const { text, score } = session.translate({ line: sentence });
    expect(translations[chosen]).toMatchObject({ text, score });
    expect(translations.length).toBeGreaterThan(3);
    const table = fileLines(join(folder, 'phrase-table'));
    for (const { values, shares, phrases, score } of translations) {
      expect(sum(values.map((value, i) => value * features[i].weight))).toBeCloseTo(score);
      expect(sum(phrases.map((phrase) => phrase.score))).toBeCloseTo(score);
      expect(sum(shares)).toBeCloseTo(1);
      for (const { start, end, source, target, origin, line } of phrases) {
        expect(words.slice(start, end).join(' ')).toBe(source);
        if (source === 'xyzzy') expect(origin).toBe('unknown');
        else expect(table[line - 1]).toContain(`${source} ||| ${target} |||`);
      }
    }
  });

  test('counts what was pruned, recombined and left out', async () => {
    const { session } = await open(exampleModel());
    const sentence = 'das haus ist klein';
    const { stacks } = explain(session, { sentence, search: { stackSize: 2, popLimit: 1000 } });
    expect(stacks.map(({ covered }) => covered)).toEqual([1, 2, 3, 4]);
    expect(stacks[0]).toMatchObject({ kept: 2, pruned: 5 });
    const winner = stacks.flatMap(({ hypotheses }) => hypotheses).find(({ recombinedCount }) => recombinedCount > 0);
    expect(winner.recombined[0].score).toBeLessThanOrEqual(winner.score);
    expect(stacks[3].hypotheses[0].fate).toBe('chosen');
    const { options } = explain(session, { sentence, search: { optionsPerSpan: 1 } });
    expect(options.find(({ start, end }) => start === 1 && end === 2)).toMatchObject({ leftOut: 1 });
  });

  test.each(['', 'moses.ini'])('follows other weights, which can be saved in %j', async (name) => {
    const folder = exampleModel();
    const path = join(folder, name);
    const before = readFileSync(join(folder, name || 'model.json'), 'utf8');
    const { session, model } = await open(path);
    const weights = weightsOf(model).map((weight) => -weight);
    const [tried] = explain(session, { sentence: 'haus', weights }).translations;
    expect([session.translate({ line: 'haus' }).text, tried.text]).toEqual(['house', 'building']);
    await inJob((job) => saveWeights(path, weights, job));
    expect((await open(path)).session.translate({ line: 'haus' })).toMatchObject({ score: tried.score });
    expect(readFileSync(join(folder, name ? 'moses.ini.1.bak' : 'backups/1/model.json'), 'utf8')).toBe(before);
    expect(() => explain(session, { sentence: 'haus', weights: [1] })).toThrow('was given 1');
  });
});

describe('why not', () => {
  const ask = async (model: string, sentence: string, whyNot: string, more = {}) =>
    explain((await open(model)).session, { sentence, whyNot, ...more }).whyNot;

  test('names the missing pair', async () => {
    expect(await ask(exampleModel(), 'das haus ist klein', 'the house is tiny')).toMatchObject({
      verdict: 'missingPair',
      missing: [{ start: 3, end: 4, source: 'klein', target: 'tiny' }],
    });
  });

  test('names the glossary line that forbids it', async () => {
    const model = exampleModel({ 'glossary.tsv': 'buch\tvolume\nhaus\tvilla\n' });
    expect((await ask(model, 'das haus', 'the house')).summary).toContain('line 2 of glossary.tsv');
  });

  test('names the features by which it loses', async () => {
    const answer = await ask(exampleModel(), 'das haus ist klein', 'that building is small');
    expect(answer).toMatchObject({ verdict: 'modelScore', derivation: { text: 'that building is small' } });
    expect(answer.summary).toContain('Language model');
  });

  /** A model in which the table favours one thing and the language model another. */
  function misled(table: string[], bigrams: string[]) {
    const words = ['<s>', '</s>', '<unk>', ...'ABCXY'];
    const arpa = [
      `\\data\\\nngram 1=${words.length}\nngram 2=${bigrams.length}\n\n\\1-grams:`,
      ...words.map((word) => `-3\t${word}\t0`),
      '\n\\2-grams:',
      ...bigrams.map((bigram) => `-0.01\t${bigram}`),
      '\n\\end\\\n',
    ];
    const folder = scratchFolder({ 'phrase-table': `${table.join('\n')}\n`, 'lm.arpa': arpa.join('\n') });
    return async (sentence: string, whyNot: string, search) => {
      const { session } = await open(join(folder, 'phrase-table'), { languageModel: join(folder, 'lm.arpa') });
      return explain(session, { sentence, whyNot, search }).whyNot;
    };
  }
  const TABLE = ['a ||| X ||| 0.5', 'a ||| Y ||| 0.3', 'a ||| A ||| 0.2', 'b ||| B ||| 1', 'c ||| C ||| 1'];

  test('blames the limit on options', async () => {
    expect(await misled(TABLE, ['A B'])('a b', 'A B', { optionsPerSpan: 1 })).toMatchObject({
      verdict: 'searchError',
      obstacles: [{ kind: 'optionLimit', source: 'a', target: 'A', rank: 3, limit: 1 }],
    });
  });

  test('blames pruning, in the stack where it happened', async () => {
    const why = misled(TABLE, ['A B']);
    expect(await why('a b', 'A B', { stackSize: 1 })).toMatchObject({
      verdict: 'searchError',
      obstacles: [{ kind: 'pruning', covered: 1 }],
    });
    expect((await why('a b', 'A B', {})).verdict).toBe('same');
  });

  test('blames the distortion limit, and tells the least that would do', async () => {
    const why = misled(TABLE, ['<s> C', 'C X', 'X B', 'B </s>']);
    expect(await why('a b c', 'C X B', { distortionLimit: 2 })).toMatchObject({
      verdict: 'searchError',
      obstacles: [{ kind: 'distortionLimit', needed: 3, limit: 2 }],
    });
    expect((await why('a b c', 'C X B', { distortionLimit: 3 })).verdict).toBe('same');
  });

  test('adding the pairs that it names makes any translation reachable', async () => {
    const translator = await open(exampleModel());
    const text = (words: string) =>
      fc.array(fc.constantFrom(...words.split(' ')), { minLength: 1, maxLength: 7 }).map((all) => all.join(' '));
    fc.assert(
      fc.property(text('das haus ist klein buch ein'), text('the house is small a book new'), (sentence, whyNot) => {
        translator.setEdits(() => undefined);
        const answer = explain(translator.session, { sentence, whyNot }).whyNot;
        if (answer.verdict !== 'missingPair') return;
        const added = answer.missing.map(({ source, target }) => `${source} ||| ${target} ||| 1 1 1 1`);
        translator.setEdits(() => ({ removed: [], added }));
        expect(explain(translator.session, { sentence, whyNot }).whyNot.verdict).not.toBe('missingPair');
      }),
    );
  });
});

test('the command line gives the same, as text and as JSON', () => {
  const args = ['explain', '--model', exampleModel(), '--why-not', 'the house is tiny'];
  const input = '\ndas haus ist klein\n';
  expect(cli(args, { input }).stdout).toMatch(
    /Translation: the house is small[^]*phrase-table:\d+[^]*“klein” → “tiny”/,
  );
  expect(JSON.parse(cli([...args, '--json'], { input }).stdout)).toMatchObject({
    line: 2,
    whyNot: { verdict: 'missingPair' },
  });
});
