import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { FORMAT_NAMES } from '../../../server/src/language/core/formatNames';
import { cli, scratchFolder } from '../../support';

describe('phrasebench check', () => {
  test('prints file:line:column, goes on past a file that it cannot read, and exits 1 on an error', () => {
    const cwd = scratchFolder({
      table: gzipSync('a ||| x ||| 1\r\n家 ||| y ||| 0,5\r\n'),
      'bin.fst': Buffer.from('d6fdb27e00', 'hex'),
    });
    const { status, stdout, stderr } = cli(['check', 'gone', 'bin.fst', 'table'], { cwd });
    expect(stdout.split('\n')).toEqual([
      expect.stringMatching(/^gone: error: There is no such file/),
      expect.stringMatching(/^bin.fst: error: .*fstprint/),
      'table:2:13: error: The score "0,5" is not a number. Write it as 0.5. [phrase-table/bad-number]',
      '',
    ]);
    expect([status, stderr]).toEqual([1, 'table: information: phrase table with 1 error and 0 warnings.\n']);
  });

  test('exits 0 on warnings, reads standard input, and counts what it does not list', () => {
    const { status, stdout } = cli(['check', '--json', '--max-problems', '1'], {
      input: 'a ||| x ||| 1\n'.repeat(9000),
    });
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject([
      {
        format: 'phrase-table',
        errors: 0,
        warnings: 8999,
        problems: [{ line: 2, column: 1, endColumn: 8 }, { code: 'check/more-problems' }],
      },
    ]);
  });

  test('takes the format and the corpus from options', () => {
    const cwd = scratchFolder({ links: '0-1\n', s: 'a b\n', t: 'x\n' });
    expect(cli(['check', 'links', '--source', 's', '--target', 't'], { cwd }).stdout).toMatch(
      /^links:1:1: error: .*--swap-links/,
    );
    expect(cli(['check', 's', '--format', 'fst'], { cwd }).stdout).toContain('"a" is not a state');
    expect(cli(['check', 'links', '--source', 'gone', '--target', 't'], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('gone'),
    });
  });

  test('finds an example of each format, and nothing wrong with any', () => {
    const files = readdirSync('examples', { withFileTypes: true }).filter((entry) => entry.isFile());
    const reports = JSON.parse(cli(['check', '--json', ...files.map(({ name }) => `examples/${name}`)]).stdout);
    const checked = reports.filter(({ format }) => format !== null);
    expect(new Set(checked.map(({ format }) => format))).toEqual(new Set(FORMAT_NAMES));
    expect(checked.flatMap(({ problems }) => problems)).toEqual([]);
  });
});

test('docs/problems.md lists each code that the checks spell out', () => {
  const documented = readFileSync('docs/problems.md', 'utf8');
  const sources = ['language', 'formats'].flatMap((folder) =>
    readdirSync(`server/src/${folder}`, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => readFileSync(`server/src/${folder}/${name}`, 'utf8')),
  );
  const codes = sources
    .join('')
    .match(/(?<=code: ')(?:(?:phrase|reordering)-table|fst|symbols|bitext|nbest|check)\/[a-z-]+/g);
  expect(codes.length).toBeGreaterThan(20);
  expect(codes.filter((code) => !documented.includes(`\`${code}\``))).toEqual([]);
});
