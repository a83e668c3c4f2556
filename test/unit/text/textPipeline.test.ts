import { appendFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { Corpus } from '../../../server/src/engine/text/corpus';
import { keepsSlots, TextPipeline, tokenizedText } from '../../../server/src/engine/text/textPipeline';
import { inlineSource } from '../../../server/src/formats/io/textSource';
import { prepareCorpus, prepareTargetText } from '../../../server/src/model/text/prepareCorpus';
import { readTextModel, textSettingsSchema, writeTextModel } from '../../../server/src/model/text/textModelFiles';
import { WorkerPool } from '../../../server/src/model/workers/pool';
import { inJob, scratchFolder } from '../../support';
import { messyLine } from './support';

const pool = new WorkerPool(1);
afterAll(() => pool.close());

const file = (lines: string[], name?: string) => inlineSource(lines.map((line) => `${line}\n`).join(''), name);
const linesIn = (data) => Array.from({ length: data.starts.length - 1 }, (_, i) => new Corpus(data).text(i));

async function learn(target: string[], source = target, options = {}) {
  const request = { source: file(source), target: file(target), tokenized: false, ...options };
  const { corpus, text } = (await inJob((job) => prepareCorpus(request, job), { pool })).result;
  const pipeline = new TextPipeline(text);
  /** In `output`, `#2` is a copy of source word 2, and `word#2` is aligned to it. */
  const finish = (line: string, output: string) => {
    const prepared = pipeline.prepareSource(line);
    const words = output.split(' ').map((item) => {
      const [word, from] = item.split(/#(?=\d+$)/);
      if (word === '') return { word: prepared.words[from], copiedFrom: Number(from) };
      return { word, alignedTo: from && Number(from) };
    });
    return pipeline.finish(words, prepared);
  };
  return { pipeline, text, finish, source: linesIn(corpus.source), target: linesIn(corpus.target) };
}

const ENGLISH = ['The dog saw Tom.', 'Tom saw the dog, I think.', 'He said "it\'s a well-known dog" - he did.'];
const english = await learn(ENGLISH);

describe('training text', () => {
  it('is lower-cased on the source side and truecased on the target side', () => {
    expect(english.source.slice(0, 2)).toEqual(['the dog saw tom .', 'tom saw the dog , i think .']);
    expect(english.target).toEqual([
      'the dog saw Tom .',
      'Tom saw the dog , I think .',
      'he said "￭ it \'s a well ￭-￭ known dog ￭" - he did .',
    ]);
  });

  it('has one style of quotes on the source side', () => {
    for (const line of ['"a" b', '„a“ b', '“a” b', '« a » b', '»a« b', '「a」b']) {
      expect(english.pipeline.prepareSource(line).words.join(' ')).toBe('"￭ a ￭" b');
    }
  });

  it('numbers placeholders in the order of the source', async () => {
    const { source, target } = await learn(['%(b)s <i>von</i> %(a)s'], ['%(a)s <i>of</i> %(b)s']);
    expect([source[0], target[0]]).toEqual(['{0} <0> of </0> {1}', '{1} <0> von </0> {0}']);
  });

  it('has rare Chinese words as characters, as later input does', async () => {
    const { pipeline, source } = await learn(Array(5).fill('x'), [...Array(4).fill('我们'), '我们喜欢']);
    expect(source[4]).toBe('我们 喜 欢');
    const { words, tokens } = pipeline.prepareSource('音乐我们');
    expect([words, tokens.map(({ end }) => end)]).toEqual([
      ['音', '乐', '我们'],
      [1, 2, 4],
    ]);
  });

  it('tells a name from a common word that is seen only at a start', async () => {
    const { target } = await learn(['Destroy it.', 'Beethoven destroyed it.']);
    expect(target).toEqual(['destroy it .', 'Beethoven destroyed it .']);
  });

  it('does not teach shouting', async () => {
    expect((await learn([...ENGLISH, 'TOM SAW THE DOG!'])).target[3]).toBe('Tom saw the dog !');
  });

  it('is spelled as later input is, in words that a model file can hold', async () => {
    const lines = fc.sample(messyLine, { seed: 1, numRuns: 2000 }).map((line) => line.normalize());
    const { pipeline, source, target } = await learn(lines);
    lines.forEach((line, i) => {
      const prepared = pipeline.prepareSource(line);
      expect(prepared.words.join(' ')).toBe(source[i]);
      expect(pipeline.prepareTarget(line, prepared).join(' ')).toBe(target[i]);
      expect(`${source[i]} ${target[i]}`).not.toMatch(/[|\t\n]|<\/?s>|<unk>/);
    });
  });

  it('can be added to for the language model', async () => {
    const { result } = await inJob((job) => prepareTargetText(file(['The cat.', '', 'Tom, %s']), english.text, job));
    expect(linesIn(result)).toEqual(['the cat .', '', 'Tom , {0}']);
  });

  it.each([true, false])('is refused when line counts differ (tokenized: %s)', async (tokenized) => {
    await expect(learn(['x', '', 'y'], ['a', 'b'], { tokenized })).rejects.toThrow(/2 lines but .* 3 lines/);
  });

  it('takes its languages from the file names', async () => {
    const { text } = await learn([], [], { source: file(['a'], 'a.de.gz'), target: file(['b'], 'b.txt') });
    expect([text.sourceLanguage, text.targetLanguage]).toEqual(['de', undefined]);
  });
});

describe('output', () => {
  it.each([
    ['German', ['Er sagte: „Geht’s dir gut?“', 'Das sind 5 % (oder 3 €).', '„Wer?“, fragte er. Es war der 3. und so.']],
    ['French', ["Il dit\u00a0: «\u00a0l'eau est-elle là\u202f?\u00a0»", "Qu'a-t-il\u202f?"]],
    ['Spanish', ['¿Qué tal? ¡Muy bien!', 'Bien, ¿y qué?']],
    ['English', ['"Why?" he asked. It was $5, etc. and he paid it.', "The dogs' bowls aren't Tom's."]],
    ['Chinese', ['汤姆说：“我有3本Java书。”']],
    ['Japanese', ['この API には 2 つのソース ファイルが必要です。']],
    ['Korean', ["'{0}'을(를) {1}에서 찾을 수 없습니다."]],
    ['Thai', ['ฉันชอบแมว เขาชอบหมา 2 ตัว']],
    ['markup', ['Click <a href="x">here</a>, or <b>not</b>.', 'A ||| b <s> &amp; [x] a|b {0}px']],
  ])('is written as the %s training text is', async (_, lines) => {
    const { finish, target } = await learn(lines);
    expect(lines.map((line, i) => finish(line, target[i]))).toEqual(lines);
  });

  it.each([
    ['Der Hund.', 'the dog .', 'The dog.'],
    ['der Hund', 'the dog', 'the dog'],
    ['der hund bellt.', 'the dog .', 'The dog.'],
    ['Der Hund.', 'the dog', 'The dog.'],
    ['Der Hund!', 'the dog', 'The dog'],
    ['Er sagt: „Geh.“', 'he says , "￭ go . ￭"', 'He says, "Go."'],
    ['Wort: „geh“', 'word : "￭ go ￭"', 'Word: "go"'],
    ['狗', 'the dog', 'The dog'],
    ['3 Hunde.', '3 dogs .', '3 dogs.'],
    ['DER HUND %s', 'the dog {0}', 'THE DOG %s'],
    ['USA', 'the USA', 'The USA'],
    ['iPod von XaVer.', '#0 of #2 .', 'iPod of XaVer.'],
    ['Starte npm.', '#1 starts .', 'Npm starts.'],
    ['npm startet.', '#0 starts .', 'npm starts.'],
    ['Tür öffnen', 'open the door .', 'Open the door'],
    ['A (b) c', 'x#2 y#0 (￭#1 ￭)#3 z#4', '(X) y z'],
    ['Setze noEmit.', 'set NoEmit .', 'Set noEmit.'],
    ["'import' fehlt.", "'￭ import ￭' is missing .", "'import' is missing."],
    ["';' fehlt.", "'￭ {0} ￭' is missing .", "';' is missing."],
    ['  Name: ', 'name :', '  Name: '],
    ['Cafe\u0301 da', '#0 here', 'Cafe\u0301 here'],
  ])('of %j follows its case', (line, output, text) => expect(english.finish(line, output)).toBe(text));

  it.each([
    ['"A" b', '"￭ x y', 'X y'],
    ['A b', 'x ￭" y', 'X y'],
    ['"A" b', '„￭ x ￭" y', '"X" y'],
    ['"A" b', '„￭ x ￭“ y', '„X“ y'],
    ["A 'b' c", "x '￭ y", 'X y'],
    ['"A b', '"￭ x y', '"X y'],
  ])('of %j has its quotes in pairs, given %j', (line, output, text) => {
    expect(english.finish(line, output)).toBe(text);
  });

  it('has a Turkish capital', async () => {
    const { finish } = await learn(['Bu iyi.'], undefined, { targetLanguage: 'tr' });
    expect(finish('Good.', 'iyi .')).toBe('İyi.');
  });

  it.each([
    ['fr', 'Ouvrir le Fichier', 'Open the File'],
    ['fr', 'Ouvrir le fichier', 'Open the file'],
    ['fr', 'Paul est à Paris', 'Open the file'],
    ['zh', 'John和Mary', 'Open the file'],
    ['de', 'Neue Datei', 'Open the file'],
  ])('is in Title Case if it is English and the source is (%s, %j)', async (sourceLanguage, line, text) => {
    const { finish } = await learn(ENGLISH, undefined, { sourceLanguage, targetLanguage: 'en' });
    expect(finish(line, 'open the file')).toBe(text);
  });

  it('stays in lower case if the training text is', async () => {
    expect((await learn(['a dog.'])).finish('Ein Hund.', 'a dog .')).toBe('a dog.');
  });

  it('gives the range of each word', () => {
    const output = ['the', '{0}', '{1}', '.'].map((word) => ({ word }));
    const { text, ranges } = english.pipeline.finishWithRanges(output, english.pipeline.prepareSource('Der {{ x }}.'));
    expect(ranges.map(({ start, end }) => text.slice(start, end))).toEqual(['The', '{{ x }}', '', '.']);
  });

  it('is the line itself when every word is copied', () => {
    const copies = fc.property(messyLine, (line) => {
      const source = english.pipeline.prepareSource(line);
      const output = source.words.map((word, copiedFrom) => ({ word, copiedFrom }));
      expect(english.pipeline.finish(output, source).replace(/\s/g, '')).toBe(line.replace(/\s/g, ''));
    });
    fc.assert(copies, { seed: 1, numRuns: 1000 });
  });
});

describe('placeholders', () => {
  it.each([
    ['reordered', 'a {7} b www.a.org', '{1} x {0}', 'www.a.org x {7}'],
    ['doubled', 'a %s', 'x {0} y {0}', 'x %s y'],
    ['invented', 'a b', 'x {0} y', 'x y'],
    ['misnumbered', 'a %s b', 'x#2 {3}#1 y#0', 'x %s y'],
    ['lost', 'a %s b', 'x#0 y#2', 'x %s y'],
    ['repeated in the source', 'a %s b %s c', 'x#0 {0}#1 y#2 z#4', 'x %s y %s z'],
    ['emptied', 'a <b>b</b> c', 'x#2 y#0 <0>#1 </0>#3 z#4', '<b>x</b> y z'],
    ['badly nested', 'a <b>b</b> c', 'x </0> y <0> z', 'x <b>y</b> z'],
  ])('are right when %s', (_, line, output, text) => expect(english.finish(line, output)).toBe(text));

  it('each appear once, whatever the decoder says', () => {
    const word = fc.record({
      word: fc.constantFrom('x', '{0}', '{1}', '{5}', '<0>', '</0>'),
      alignedTo: fc.option(fc.nat(7), { nil: undefined }),
    });
    const source = english.pipeline.prepareSource('a %d <i>b</i> {n} %d c');
    const once = fc.property(fc.array(word), (output) => {
      const found = english.pipeline.finish(output, source).match(/%d|<\/?\w>|\{\w\}/g);
      expect(found.toSorted()).toEqual(['%d', '%d', '</i>', '<i>', '{n}']);
      expect(found.indexOf('<i>')).toBeLessThan(found.indexOf('</i>'));
    });
    fc.assert(once, { seed: 1, numRuns: 500 });
  });

  it('tell which phrase pairs are safe', () => {
    expect(keepsSlots(['{0}', 'of', '{1}'], ['{1}', '{0}'])).toBe(true);
    expect(keepsSlots(['{0}', 'of'], ['{1}', 'von'])).toBe(false);
  });

  it('are flagged, as are names and numbers', () => {
    const { tokens } = english.pipeline.prepareSource('Send Xaver 12 files at %s');
    expect(tokens.map((token) => (token.isProtected ? 'P' : token.isNameOrNumber ? 'N' : '-')).join('')).toBe('-NN--P');
  });
});

it('tokenised text is split at spaces and nothing else changes', () => {
  const pipeline = new TextPipeline(tokenizedText('moses'));
  const line = 'The ||| <s> &apos;s 10\u00a0km, {3} ￭';
  const source = pipeline.prepareSource(line);
  expect(source.words).toHaveLength(7);
  expect(
    pipeline.finish(
      source.words.map((word) => ({ word })),
      source,
    ),
  ).toBe(line);
});

describe('the files of a text model', () => {
  it('give the same model back', async () => {
    const folder = scratchFolder();
    const settings = textSettingsSchema.parse(JSON.parse(JSON.stringify(await writeTextModel(folder, english.text))));
    expect(await readTextModel(folder, settings)).toEqual(english.text);
  });

  it('can be edited, and a slip is reported on its line', async () => {
    const folder = scratchFolder();
    const settings = await writeTextModel(folder, english.text);
    writeFileSync(join(folder, 'spacing.txt'), '\ufeff?  no-break-space  space \r\n\r\n');
    const pipeline = new TextPipeline(await readTextModel(folder, settings));
    expect(pipeline.finish([{ word: 'why' }, { word: '?' }], pipeline.prepareSource('Wie?'))).toBe('Why\u00a0?');
    appendFileSync(join(folder, 'spacing.txt'), '! tight space\n');
    await expect(readTextModel(folder, settings)).rejects.toThrow(/spacing.txt:3:3: error: "tight"/);
  });

  it('are not needed for tokenised text', async () => {
    const folder = scratchFolder();
    const settings = await writeTextModel(folder, tokenizedText('moses'));
    expect(readdirSync(folder)).toEqual([]);
    expect(await readTextModel(folder, settings)).toEqual(tokenizedText('moses'));
  });
});
