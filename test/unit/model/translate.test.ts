import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { parseMosesIni } from '../../../server/src/formats/mosesIni';
import { cli, cliScript, linesOf, scratchFolder } from '../../support';

const TABLE =
  'das ||| the ||| 0.8 0.5 ||| 0-0\nhaus ||| house ||| 1 1 ||| 0-0\ndas ||| that ||| 0.2 0.5 ||| 0-0\ngrün ||| green ||| 1 1 ||| 0-0\n';
const INI = `[feature]
PhraseDictionaryMemory name=TM num-features=2 path=my table
Distortion
WordPenalty
[weight]
TM= 1 0
Distortion0= 1
WordPenalty0= 0
`;
const OLD_INI = '[ttable-file]\n0 0 0 2 my table\n[weight-t]\n1\n0\n[weight-d]\n1\n[weight-w]\n0\n';

function translate(input: string, flags: string[] = [], files = {}) {
  const cwd = scratchFolder({ 'my table': TABLE, 'moses.ini': INI, ...files });
  return cli(['translate', '--model', 'moses.ini', ...flags], { cwd, input });
}

describe('translate', () => {
  it.each([
    [[], 'the house\n\n<s> |||\n'],
    [['--scores'], '-0.2231\tthe house\n0\t\n-200\t<s> |||\n'],
    [['--segments', '--links'], 'the |0-0| house |1-1| ||| 0-0 1-1\n ||| \n<s> |0-0| ||| |1-1| ||| 0-0 1-1\n'],
  ])('writes a line for each line with %j', (flags, expected) => {
    expect(translate('das haus\n\n<s> |||', flags).stdout).toBe(expected);
  });

  it("writes n-best lists in Moses's format", () => {
    expect(translate('das haus', ['--n-best', '9', '--monotone', '--segments']).stdout).toBe(
      '0 ||| the house ||| Distortion0= 0 TM= -0.2231 -0.6931 WordPenalty0= -2 ||| -0.2231 ||| 0=0 1=1\n' +
        '0 ||| that house ||| Distortion0= 0 TM= -1.6094 -0.6931 WordPenalty0= -2 ||| -1.6094 ||| 0=0 1=1\n',
    );
  });

  it('forces a translation or its beginning, and reports one that it cannot reach', () => {
    const forced = translate('das haus\ndas haus', ['--force', 'given', '--scores'], { given: 'house that\na house' });
    expect(forced.stdout).toBe('-4.6094\thouse that\n-inf\t\n');
    expect(forced.stderr).toContain('given:2: warning: The model has no derivation');
    expect(translate('das haus', ['--prefix', 'given'], { given: 'that' }).stdout).toBe('that house\n');
  });

  it('finds the best of thousands of entries, and their reordering scores, wherever they stand in the tables', () => {
    const probability = (i: number) => (((i * 7919) % 2003) + 1) / 2004;
    const numbers = [...Array(2003).keys()];
    const entries = numbers.map((i) => `das ||| w${i} ||| ${probability(i)} 1${i % 700 ? '' : '\nhaus ||| x ||| 1 1'}`);
    const reordering = numbers.map((i) => `das ||| w${i} ||| ${probability(i)} 1 1`).reverse();
    const ini = INI.replace(
      '[weight]',
      'LexicalReordering name=R num-features=3 type=wbe-msd-backward-fe-allff path=order\n[weight]\nR= 1 0 0',
    );
    const files = { 'my table': entries.join('\n'), order: reordering.join('\n'), 'moses.ini': ini };
    const lines = linesOf(translate('das', ['--n-best', '30'], files).stdout).map((line) => line.split(' ||| '));
    const best = numbers.sort((a, b) => probability(b) - probability(a)).slice(0, 20);
    expect(lines.map(([, text]) => text)).toEqual(best.map((i) => `w${i}`));
    lines.forEach((fields, rank) => expect(Number(fields[3])).toBeCloseTo(2 * Math.log(probability(best[rank])), 3));
  });

  it('translates a sentence of 3,000 words', () => {
    const { stdout } = translate('das haus '.repeat(1500), ['--distortion-limit', '6', '--n-best', '2']);
    expect(stdout.split('|||')[1].trim()).toBe('the house '.repeat(1500).trim());
  });

  it('answers each line of a pipe before the next one comes', async () => {
    const cwd = scratchFolder({ table: TABLE });
    const child = spawn(process.execPath, [cliScript, 'translate', '--model', 'table'], { cwd });
    for (const [line, answer] of [
      ['haus', 'house'],
      ['grün', 'green'],
    ]) {
      child.stdin.write(`${line}\n`);
      expect(String((await once(child.stdout, 'data'))[0])).toBe(`${answer}\n`);
    }
    child.stdin.end();
    expect((await once(child, 'exit'))[0]).toBe(0);
  });

  it.each([
    ['the old style of moses.ini', { 'moses.ini': OLD_INI }],
    ['a gzipped table', { 'my table': gzipSync(TABLE) }],
    ['UTF-16 with CRLF', { 'my table': Buffer.from(`\ufeff${TABLE.replaceAll('\n', '\r\n')}`, 'utf16le') }],
    ['decomposed accents and blank lines', { 'my table': `\n${TABLE.normalize('NFD').replaceAll('\n', '\n\n')}` }],
    ['no spaces around the bars and no final newline', { 'my table': TABLE.replaceAll(' ||| ', '|||').trim() }],
  ])('takes %s', (_, files) => {
    expect(translate('das haus grün', ['--scores'], files).stdout).toBe('-0.2231\tthe house green\n');
  });

  it.each([
    [
      { 'my table': 'a ||| b ||| 1 1 1 1\n' },
      /moses.ini: error: TM has 2 weights here, but the entries of .*my table have 4 scores/,
    ],
    [
      { 'my table': 'a ||| b ||| 1 1\n'.repeat(10) + 'a ||| c ||| 1 1 1 1\n'.repeat(20) },
      /my table:1:\d+: error: This entry has 2 scores/,
    ],
    [{ 'my table': `${TABLE}a ||| b ||| 0,5 1\n` }, /my table:5:13: error: .*0,5/],
    [{ 'moses.ini': INI.replace('my table', 'gone') }, /moses.ini:2:52: error: There is no file .*gone/],
  ])('refuses a broken model, and says where', (files, message) => {
    const { status, stderr } = translate('das', [], files);
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  });
});

it.each([
  ['OpSequenceModel', INI.replace('Distortion\n', 'Distortion\nOpSequenceModel name=OSM path=x\n')],
  ['PhraseDictionaryCompact', INI.replace('Memory', 'Compact')],
  ['factor 1', INI.replace('num-features', 'output-factor=1 num-features')],
  ['oov-feature', `${INI}LM0= 1\n[feature]\nKENLM name=LM0 oov-feature=1 path=x\n`],
  ['[xml-input]', `${INI}[xml-input]\nexclusive\n`],
  ['[generation-file]', `${OLD_INI}[generation-file]\n0 1 2 x\n`],
  ['several tables', `${INI}[mapping]\n0 T 0\n0 T 1\n`],
])('a moses.ini with %s is refused by that name', (name, text) => {
  expect(parseMosesIni(text.split('\n')).problems).toContainEqual(
    expect.objectContaining({
      code: 'moses-ini/unsupported',
      severity: 'error',
      message: expect.stringContaining(name),
    }),
  );
});
