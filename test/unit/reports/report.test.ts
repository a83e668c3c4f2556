import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { arrange } from '../../../client/src/webviews/scoreReport/arrange';
import { shortNames } from '../../../client/src/webviews/scoreReport/metrics';
import { METRIC_TOKENIZERS } from '../../../server/src/engine/metrics/tokenizers';
import { inlineSource } from '../../../server/src/formats/io/textSource';
import { buildReport } from '../../../server/src/model/report/buildReport';
import { csvText } from '../../../server/src/model/report/reportCsv';
import { formatReportHtml } from '../../../server/src/model/report/reportHtml';
import { markTask } from '../../../server/src/model/report/tasks';
import { cli, inJob, scratchFolder } from '../../support';

const mark = (line, references, tokenize = '13a', lowercase = false) =>
  markTask.run(
    { lines: [line], references: references.map((text) => [text]), tokenization: { tokenize, lowercase } },
    undefined,
  )[0];

describe('marked pieces', () => {
  test('join words only where they match as a run', () => {
    expect(mark('the cat sat on a mat red.', ['the cat sat on the red mat'])).toEqual([
      ['the cat sat on', 4],
      [' a ', 0],
      ['mat', 1],
      [' ', 0],
      ['red', 1],
      ['.', 0],
    ]);
  });

  test('are the line as typed, under every tokeniser', () => {
    const text = fc
      .array(fc.constantFrom('a', 'b', ' ', '  ', '&amp;', '<skipped>', 'İ', '猫', '😀', '.', '-', '1'))
      .map((parts) => parts.join(''));
    fc.assert(
      fc.property(
        text,
        text,
        fc.constantFrom(...METRIC_TOKENIZERS),
        fc.boolean(),
        (line, reference, tokenize, lowercase) => {
          expect(
            mark(line, [reference], tokenize, lowercase)
              .map(([piece]) => piece)
              .join(''),
          ).toBe(line);
        },
      ),
    );
  });
});

test('a report has every figure, orders its sentences, and keeps markup as text in HTML', async () => {
  const hostile = '<img src=x> </style><script>a</script> &amp; "b"';
  const { result: report } = await inJob((job) =>
    buildReport(
      {
        hypothesis: inlineSource(`x y z w\na b c d\n${hostile}\n`, '<b>old'),
        compare: [inlineSource(`a b c d\na b x d\n${hostile}\n`, 'new')],
        references: [inlineSource('a b c d\na b c d\n<img src=x> q\n', '<i>one'), inlineSource('a b\nc d\ne\n', 'two')],
        source: inlineSource('eins\nzwei\n<s>\n', 'source'),
      },
      job,
    ),
  );
  expect(report.details.map(({ caption }) => caption)).toEqual([
    'new compared with <b>old',
    'N-gram precisions',
    '<b>old against each reference',
    'new against each reference',
    'Signatures',
  ]);
  expect(report.details[2].rows.map(([name]) => name)).toEqual(['<i>one', 'two', 'mean', 'deviation', 'all together']);

  const lines = (changes) => arrange(report, { order: 'best', metric: 0, system: 0, filter: '', ...changes });
  expect(lines({})).toEqual([1, 2, 0]);
  expect(lines({ order: 'worst' })).toEqual([0, 2, 1]);
  expect(lines({ metric: 2 })[0]).toBe(1);
  expect(lines({ order: 'gain', system: 1 })).toEqual([0, 2, 1]);
  expect(lines({ order: 'loss', system: 1, metric: 2 })).toEqual([1, 2, 0]);
  expect(lines({ filter: 'ZWEI' })).toEqual([1]);

  const html = formatReportHtml(report);
  expect(html.match(/(?<=id="line-)\d/g)).toEqual(['2', '3', '1']);
  const body = html.slice(html.indexOf('<body>'));
  expect(body).not.toMatch(/<(img|script|s|i|\/style)\b|<b>old/);
  expect(body.replace(/<.*?>/g, '').replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))).toContain(hostile);
});

test('no cell of the CSV begins a formula, whether it is split at commas, semicolons or tabs', () => {
  const text = fc.array(fc.constantFrom(...'=+-@＝;,"\t\r a')).map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, (typed) => {
      const [[, cell]] = parse(`1,${csvText(typed)}`);
      expect(cell.replaceAll("'", '')).toBe(typed);
      for (const part of [cell, ...csvText(typed).split(/[;\t\r]/)]) expect(part).not.toMatch(/^[\s"]*[=+\-@＝]/);
    }),
  );
  expect(csvText('a - b, c=d')).toBe('"a - b, c=d"');
});

test('names lose only the folders that they share', () => {
  expect(['a/b/x', 'a/c/x'].map(shortNames(['a/b/x', 'a/c/x']))).toEqual(['b/x', 'c/x']);
  expect(['/a/x', 'y'].map(shortNames(['/a/x', 'y']))).toEqual(['/a/x', 'y']);
});

describe('phrasebench score', () => {
  const files = {
    'test.de': 'das haus blub\n=haus blub & blub\nzork\n',
    '=out.en': 'the house blub\n=1+1\n@SUM(A1)\n',
    'test.en': 'the house\n-2+3\n+x\n',
    'phrase-table': 'das ||| the ||| 1 1 1 1\nhaus ||| house ||| 1 1 1 1\n',
    'short.de': 'das haus\n',
  };

  test('writes the report and the CSV beside its usual output, in which there are only numbers', () => {
    const cwd = scratchFolder(files);
    const flags = '--sentences --source test.de --model phrase-table --html r.html --csv r.csv'.split(' ');
    const { stdout, status } = cli(['score', '=out.en', 'test.en', ...flags], { cwd });
    expect(status).toBe(0);
    expect(stdout).toMatch(/^line\tbleu\tchrf\tter\n(\d(\t\d+\.\d\d){3}\n){3}$/);
    const html = readFileSync(join(cwd, 'r.html'), 'utf8');
    expect(html.replace(/<.*?>/g, ' ').replace(/\s+/g, ' ')).toMatch(
      /Word Times Lines blub 3 1, 2 .*&#38; 1 2 zork 1 3/,
    );
    const rows = parse(readFileSync(join(cwd, 'r.csv')), { bom: true, columns: true });
    expect(rows[1]).toMatchObject({
      line: '2',
      source: "'=haus blub & blub",
      reference: "'-2+3",
      translation: "'=1+1",
    });
    expect(rows.map(({ bleu }) => bleu)).toEqual(stdout.match(/(?<=^\d\t)[\d.]+/gm));
  });

  test('refuses a source of another length, and a model with no source', () => {
    const cwd = scratchFolder(files);
    const short = cli(['score', '=out.en', 'test.en', '--source', 'short.de', '--html', 'r.html'], { cwd });
    expect(short).toMatchObject({ status: 1, stderr: expect.stringContaining('short.de has 1 line') });
    expect(cli(['score', '=out.en', 'test.en', '--model', 'phrase-table'], { cwd }).status).toBe(2);
  });
});
