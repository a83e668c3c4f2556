import { describe, expect, test } from 'vitest';
import { detectFormat } from '../../../server/src/language/core/detect';
import { lines, open } from './support';

describe('recognition', () => {
  test.each([
    ['1 ||| one ||| 0.5 ||| 0-0', 'x.txt', 'phrase-table'],
    ['das haus\tthe house\t0.6931', 'x.txt', 'phrase-table'],
    ['a ||| x ||| 0.6 0.2 0.2 0.2 0.2 0.6', 'x.phrases', 'reordering-table'],
    ['0 ||| one ||| LM0= -2 ||| -1', 'x.phrases', 'nbest'],
    ['a ||| x\nb ||| 2\nc ||| z', 'phrase-table', 'bitext'],
    ['a ||| x', 'phrase-table', 'phrase-table'],
    ['0\t1\t5\n1', 'x.txt', 'fst'],
    ['1 1 1 S\n1 2 2 P', 'x.txt', 'alignment'],
    ['\n0-0 1?2', 'x.txt', 'alignment'],
    ['<eps> 0\na 7', 'x.txt', 'symbols'],
    ['made by me\n\\data\\\nngram 1=2', 'x.txt', 'arpa'],
    ['[feature]\nDistortion\n[weight]', 'x.ini', 'moses-ini'],
    ['anything', 'x.arpa.gz', 'arpa'],
    ['the 500\nof 320\nand 319', 'x.txt', undefined],
    ['1 2 3\n4 5 6', 'x.txt', undefined],
    ['2020-01\n2020-02', 'x.txt', undefined],
    ['Hi.\tHallo!\t538123', 'x.txt', undefined],
    ['[feature]\nflag = on', 'x.ini', undefined],
    ['{ "format": "layers-model" }', 'model.json', undefined],
  ])('%j in %s is %s', (text, name, format) => {
    expect(detectFormat(text.split('\n'), { name })).toBe(format);
  });
});

describe('bitexts', () => {
  test.each([
    ['a b¦||| x y', 'separator-spacing «|||»', 'a b ||| x y'],
    ['a ||| x ¦||| y', 'extra-separator «|||»', 'a ||| x &#x7C;&#x7C;&#x7C; y'],
  ])('%s has a fix', async (text, problem, mended) => {
    const bitext = open('a.bitext', text);
    expect(await bitext.problems()).toEqual([`1 bitext/${problem}`]);
    expect(await bitext.fixed(/Change/)).toBe(mended);
  });

  test('need two sides, and number their words', async () => {
    const bitext = open('a.bitext', lines('a ||| x y¦y z', 'a |||', 'a b', ' '));
    expect(await bitext.problems()).toEqual(['2 bitext/empty-side «|||»', '3 bitext/missing-separator «a b»']);
    expect(await bitext.hover()).toContain('**yy** is target word 1');
  });
});

describe('n-best lists', () => {
  test('are read in the old and new styles, and their mistakes marked', async () => {
    const text = lines(
      '1||| a ||| d: 0 lm: -2 ||| -1',
      '0 ||| a ||| LM0= -2,5 ||| -1',
      '2 |||  ||| lm=-3 ||| x',
      '3 ||| a',
    );
    expect(await open('a.nbest', text).problems()).toEqual([
      '2 nbest/out-of-order «0»',
      '2 nbest/bad-number «-2,5»',
      '3 nbest/bad-number «x»',
      '4 nbest/field-count «3 ||| a»',
    ]);
  });

  test('explain a feature, and compare a candidate with the best', async () => {
    const text = lines('0 ||| a ||| LM0= -2 WordPenalty0= -1 ||| -1', '0 ||| b ||| LM0= -5 WordPenalty0= -1 ||| -2.5');
    expect(await open('a.nbest', text.replace('-2', '¦-2')).hover()).toContain("language model's");
    expect(await open('a.nbest', text.replace('b', '¦b')).hover()).toMatch(
      /2 of 2[^]*1.5 behind \*\*a\*\*[^]*\| LM0 \| -3 \|$/,
    );
  });
});

describe('ARPA files', () => {
  const ARPA = lines(
    '\\data\\',
    'ngram 1=3',
    'ngram 2=1',
    '',
    '\\1-grams:',
    '-99\t<s>\t4e-05',
    '-2\t<unk>',
    '-1\ta\t-0.30103',
    '',
    '\\2-grams:',
    '-0.30103\t<s> a',
    '',
    '\\end\\',
  );

  test.each([
    [ARPA, []],
    [ARPA.replace('-1\t', '1\t'), ['8 arpa/positive-probability «1»']],
    [ARPA.replace('1=3', '1=4'), ['2 arpa/wrong-count «4»']],
    [ARPA.replace('\n\\end\\\n', ''), ['11 arpa/truncated «-0.30103\t<s> a»']],
    [ARPA.replace('<s> a', '<s> b'), ['11 arpa/unlisted-word «b»']],
    [ARPA.replace('<unk>', 'a'), ['5 arpa/no-unk «\\1-grams:»', '8 arpa/repeated-ngram «a»']],
  ])('case %#', async (text, problems) => {
    expect(await open('a.arpa', text).problems()).toEqual(problems);
  });

  test('explain a probability and a back-off', async () => {
    expect(await open('a.arpa', ARPA.replace('<s> a', '<s> ¦a')).hover()).toMatch(/P\(a \| <s>\)[^]*\| 0.5 \|/);
    expect(await open('a.arpa', ARPA.replace('a\t-', 'a\t¦-')).hover()).toContain('P(w | a) = 0.5 × P(w).');
  });
});

describe('alignments', () => {
  const beside = { 'c.de': lines('a b', 'c'), 'c.en': lines('x', 'y z <s>') };
  const alignment = (text: string) => open('c.align', text, { beside });

  test('are checked against the corpus beside them', async () => {
    const misfit = alignment(lines('0-0 2-0', '0-2', '0-0'));
    expect(await misfit.problems()).toEqual(['1 alignment/out-of-range «2-0»', '3 alignment/pair-count «0-0»']);
    expect((await misfit.messages())[0]).toContain('the source has 2 words and the target has 1 word');
    expect((await alignment(lines('1-1 2-1', '1-3')).messages())[0]).toContain('--one-based');
  });

  test('show the two words of a link, whichever side is first', async () => {
    expect(await alignment(lines('1-0', '0¦-2')).hover()).toBe('**c** ↔ **<s>**\n\n**c**\n\ny z **<s>**');
    expect(await alignment(lines('0?1¦', '2-0')).hover()).toContain('**x** ↔ **b** (a possible link)');
    expect(await alignment(lines('1 2 1 S', '2 1 ¦2 S')).hover()).toContain('**c** ↔ **z**');
  });

  test('in A3 hold their own sentences', async () => {
    const a3 = open('x.A3', lines('# Sentence pair (1)', 'x y', 'NULL ({ }) a ({ ¦2 }) b ({ 3 })'));
    expect(await a3.hover()).toContain('**a** ↔ **y**');
    expect(await a3.problems()).toEqual(['3 alignment/out-of-range «3»']);
  });
});

describe('configurations', () => {
  const beside = { table: 'a ||| x ||| 0.5 0.5\n' };
  const ini = (size: number, path: string, weights: string) =>
    lines(
      '[feature]',
      `PhraseDictionaryMemory name=TM num-features=${size} path=${path}`,
      '[weight]',
      `TM= ${weights}`,
    );
  const manifest = (feature: object) =>
    JSON.stringify(
      {
        formatVersion: 1,
        text: {
          tokenized: true,
          escaping: 'moses',
          apostrophe: "'",
          capitalizeSentences: false,
          spaceBetweenScripts: false,
        },
        features: [{ type: 'phraseTable', name: 'TM', path: 'table', weights: [0.1, 0.2], ...feature }],
      },
      null,
      1,
    );

  test('have their weights checked against the table', async () => {
    expect(await open('moses.ini', ini(4, 'table', '1 1 1 1'), { beside }).problems()).toEqual([
      '2 moses-ini/table-scores «table»',
    ]);
    expect((await open('model.json', manifest({ weights: [1] }), { beside }).problems()).join()).toMatch(
      /^\d+ model\/table-scores «table»$/,
    );
  });

  test('warn of a missing file, and mark a value outside the schema', async () => {
    expect(await open('moses.ini', ini(2, 'gone', '1 1'), { beside }).problems()).toEqual([
      '2 moses-ini/missing-file «gone»',
    ]);
    expect((await open('model.json', manifest({ scale: 'log2' }), { beside }).problems()).join()).toMatch(
      /bad-manifest «"log2"»$/,
    );
    expect((await open('model.json', manifest({}).replace(':', ''), { beside }).problems()).join()).toContain(
      '2 model/bad-json',
    );
  });

  test('link and check the word lists of a model too', async () => {
    const text = manifest({ type: 'classLanguageModel', classes: 'classes.txt' }).replace(
      '{',
      '{ "morphology": { "words": "words.txt", "endings": [], "splitCompounds": true },',
    );
    const { service, uri, uriOf, problems } = open('model.json', text, { beside: { ...beside, 'words.txt': '' } });
    expect((await problems()).join()).toMatch(/^\d+ model\/missing-file «classes.txt»$/);
    expect((await service.links(uri)).map(({ target }) => target)).toEqual([uriOf('words.txt'), uriOf('table')]);
  });

  test('mark a value that the JSON schema cannot', async () => {
    const text = manifest({ type: 'lexicalReordering', model: 'sideways' });
    expect((await open('model.json', text, { beside }).problems()).join()).toMatch(/bad-value «"sideways"»$/);
  });

  test('give the editor the scale of their table, and keep a conversion from contradicting it', async () => {
    const files = { 'model.json': manifest({ scale: 'log10' }) };
    const table = open('table', 'a ||| x ||| -0.4 -0.4\n', { beside: files });
    expect((await table.lenses())[0]).toContain('base-10 logs');
    await expect(table.run('edit.convertScale', { scale: 'cost' })).rejects.toThrow('model.json');
    expect((await open('other', 'a ||| x ||| -0.4 -0.4\n', { beside: files }).lenses())[0]).toContain('natural logs');
  });

  test.each([
    ['moses.ini', ini(2, 'table', '0.1 ¦0.2')],
    ['model.json', manifest({}).replace('0.2', '¦0.2')],
  ])('%s links its paths and names the score of a weight', async (name, text) => {
    const { service, uri, uriOf, document, hover, problems } = open(name, text, { beside });
    expect(await problems()).toEqual([]);
    expect((await service.links(uri)).map(({ range, target }) => [document.getText(range), target])).toEqual([
      ['table', uriOf('table')],
    ]);
    expect(await hover()).toContain('Weight 2 of 2 of **TM**: Direct phrase probability');
  });
});
