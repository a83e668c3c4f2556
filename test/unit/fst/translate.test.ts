import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { MemorySink } from '../../../server/src/formats/io/sink';
import { fileSource, inlineSource } from '../../../server/src/formats/io/textSource';
import { fstFromLanguageModel, fstFromPhrases, fstFromText } from '../../../server/src/model/fst/buildFst';
import { runCourse } from '../../../server/src/model/fst/course';
import { decodeFile, loadFstModel } from '../../../server/src/model/fst/decode';
import { InputRunner } from '../../../server/src/model/fst/inputRunner';
import { WorkerPool } from '../../../server/src/model/workers/pool';
import { cli, inJob, linesOf, scratchFolder } from '../../support';
import { machine } from './support';

const pool = new WorkerPool(1);
afterAll(() => pool.close());

async function built(build, request) {
  const fst = new MemorySink();
  await inJob((job) => build(request, { fst }, job), { pool });
  return fst.toString();
}
const phrasesOf = (table: string, options = {}) => built(fstFromPhrases, { source: inlineSource(table), ...options });
const bigramOf = (text: string) => built(fstFromText, inlineSource(text));

async function decode(phrases: string, lm: string, input: string, options = {}) {
  const sink = new MemorySink();
  const { notices } = await inJob(
    async (job) => {
      const model = await loadFstModel({ source: inlineSource(phrases, 'p') }, { source: inlineSource(lm, 'lm') }, job);
      await decodeFile(model, { source: inlineSource(input), ...options }, sink, job);
    },
    { pool },
  );
  return { lines: linesOf(sink.toString()), notices };
}

describe('building', () => {
  it('tells a source word from a target word of the same spelling', async () => {
    expect(linesOf((await phrasesOf('in\tin\t0.5\nin in\tx\t2.5\n')).replaceAll('\t', ' '))).toEqual([
      ...['0 1 in <eps>', '1 2 <eps> in', '2 0 <eps> <eps> 0.5'],
      ...['1 3 in <eps>', '3 4 <eps> x', '4 0 <eps> <eps> 2.5'],
      ...['0 0 </s> </s>', '0 0 <unk> <unk>', '0'],
    ]);
  });

  it('takes the first score of a Moses table, or a weighted sum', async () => {
    const table = 'a ||| x ||| 0.5 0.25\nb ||| y ||| 0 1\n';
    expect(await phrasesOf(table)).toMatch(/\t0\.693147\d*\n[^]*\tInfinity\n/);
    expect(await phrasesOf(table, { weights: [0, 2] })).toContain('\t2.772588');
    await expect(phrasesOf(table, { weights: [1] })).rejects.toThrow(/2 scores, against 1 weight/);
    await expect(phrasesOf('a ||| x ||| 0,5\n')).rejects.toThrow(/text:1:13/);
  });

  it('follows an ARPA model, through a positive back-off', async () => {
    const arpa = [
      '\\data\\\nngram 1=5\nngram 2=2\n\n\\1-grams:',
      '-99\t<s>\t-0.5\n-1\t</s>\n-2\t<unk>\n-0.7\ta\t0.2\n-0.9\tb\n\n\\2-grams:',
      '-0.1\t<s> a\n-0.3\ta </s>\n\n\\end\\\n',
    ].join('\n');
    const runner = new InputRunner(await machine(await built(fstFromLanguageModel, inlineSource(arpa))));
    const log10Of = (input: string) => -runner.apply(input, { split: 'words' }).paths[0].cost / Math.LN10;
    expect(log10Of('a </s>')).toBeCloseTo(-0.4, 5);
    expect(log10Of('a b </s>')).toBeCloseTo(-0.1 + 0.2 - 0.9 - 1, 5);
    expect(log10Of('<unk> </s>')).toBeCloseTo(-0.5 - 2 - 1, 5);
  });

  it('interpolates seen bigrams, and backs off for the others', async () => {
    const runner = new InputRunner(await machine(await bigramOf('a b\na\n')));
    const probabilityOf = (input: string) => Math.exp(-runner.apply(input, { split: 'words' }).paths[0].cost);
    expect(probabilityOf('a </s>')).toBeCloseTo((0.89 + 0.1 * 0.4) * (0.89 / 2 + 0.1 * 0.4), 6);
    expect(probabilityOf('b </s>')).toBeCloseTo(0.1 * 0.2 * (0.89 + 0.1 * 0.4), 6);
    expect(probabilityOf('<unk> </s>') * 1e9).toBeCloseTo(0.1 * 0.4, 6);
  });

  it('refuses a text without words', () => expect(bigramOf('\n')).rejects.toThrow(/no words/));
});

describe('decoding', () => {
  const table = 'das\tthe\t0.5\ndas\tthat\t0.4\nhaus\thouse\t0\nzu hause\tat home\t1.5\n';
  const text = 'the house\nthe house\nthat\nat home\n';

  it('keeps every line, and gives up the fewest words where there is no path', async () => {
    const [phrases, lm] = [await phrasesOf(table), await bigramOf(text)];
    const input = 'das haus\n\ndas auto\nzu hause hause\n';
    const { lines, notices } = await decode(phrases, lm, input);
    expect(lines).toEqual(['the house', '', 'the <unk>', 'at home <unk>']);
    expect(notices).toMatchObject([{ code: 'fst/no-path', line: 4, message: expect.stringContaining('"hause"') }]);
    const copied = await decode(phrases, lm, input, { copyUnknown: true, scores: true });
    expect(copied.lines.slice(2)).toEqual([
      expect.stringMatching(/^\d\d\.\d{4}\tthe auto$/),
      expect.stringMatching(/^\d\d\.\d{4}\tat home hause$/),
    ]);
  });

  it('scores as <unk> a word that the language model lacks', async () => {
    const { lines, notices } = await decode(await phrasesOf(table), await bigramOf('the at home\n'), 'das haus\n');
    expect(lines).toEqual(['the house']);
    expect(notices).toMatchObject([{ code: 'fst/unscored-words' }]);
  });

  it('takes machines that have neither <unk> nor </s>', async () => {
    expect((await decode('0 0 a x\n0', '0 0 x\n0', 'a b a\n')).lines).toEqual(['x <unk> x']);
  });

  it('copies a line that nothing can translate, and names a negative cycle', async () => {
    const { lines, notices } = await decode('0 0 a x\n0', '0 1 x\n1 2 x\n2', 'a\n', { scores: true });
    expect(lines).toEqual(['Infinity\ta']);
    expect(notices).toMatchObject([{ code: 'fst/no-path', line: 1 }]);
    await expect(decode('0 0 a x\n0', '0 0 x x 1\n0 0 <eps> <eps> -1\n0', 'a\n')).rejects.toThrow(/^lm:2: .*cycle/);
  });
});

describe('the course pipeline', () => {
  it('returns reserved words as typed, reports BLEU, and keeps an edited file', async () => {
    const words = ['<eps>', 'ε', '@0@', '</s>', '<unk>', '|||', '&amp;', '10\u00a0km', '__proto__'];
    const text = inlineSource(`${words.join('\n')}\n`);
    const sentence = inlineSource(`${words.join(' ')}\n`);
    const folder = scratchFolder();
    const request = { source: text, target: text, folder, test: sentence, reference: sentence };
    const { result } = await inJob((job) => runCourse(request, job), { pool });
    expect(readFileSync(join(folder, 'translation.txt'), 'utf8')).toBe(sentence.text);
    expect(result.bleu.score).toBeCloseTo(100);

    writeFileSync(join(folder, 'table.phrases'), 'edited');
    await inJob((job) => runCourse({ ...request, test: fileSource(join(folder, 'translation.txt')) }, job), { pool });
    expect(readFileSync(join(folder, 'table.phrases.old-1'), 'utf8')).toBe('edited');
    expect(readdirSync(folder)).toHaveLength(result.files.length + 1);
  });
});

describe('the command line', () => {
  it('composes from standard input, and chooses among several machines', () => {
    const cwd = scratchFolder({ 'b.att': '0 1 q q\n1\n--\n0 1 x y 2\n1\n' });
    const composed = cli(['fst', 'compose', '-', 'b.att', '--second-machine', '2'], { cwd, input: '0 1 a x 1\n1\n' });
    expect(cli(['fst', 'shortest-path'], { input: composed.stdout }).stdout).toBe('3.0000\ta\ty\n');
    const applied = cli(['fst', 'apply', 'b.att', '--machine', '2', '--arcs'], { cwd, input: 'x\nz\n' });
    expect(applied.stdout).toBe('2.0000\tx\ty\n  b.att:4\t0\t1\tx\ty\t2.0000\n  b.att:5\t1\t0.0000\nInfinity\tz\t\n');
    expect(applied.stderr).toMatch(/standard input:2: warning: No path/);
  });
});

it('decodes a long text on workers as it does a short one on the calling thread', async () => {
  const phrases = await phrasesOf('das ||| the ||| 0.5\nhaus ||| house ||| 0.25\n');
  const lm = await bigramOf('the house\n');
  const [short, long] = [1, 4000].map((copies) => 'das haus neu\n'.repeat(copies));
  const { lines } = await decode(phrases, lm, short, { scores: true });
  expect(lines).toEqual([expect.stringContaining('the house <unk>')]);
  expect((await decode(phrases, lm, long, { scores: true })).lines).toEqual(Array(4000).fill(lines[0]));
});
