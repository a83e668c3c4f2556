import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, fileLines, linesOf, scratchFolder } from '../../support';

function extract(source, target, links, ...flags) {
  const cwd = scratchFolder({ source, target, links, old: 'old\n' });
  const result = cli(['extract', 'source', 'target', 'links', '--threads', '1', ...flags], { cwd });
  const pairs = linesOf(result.stdout).map((line) => line.split(' ||| ').slice(0, 2).join(' / '));
  return { ...result, cwd, pairs };
}

test('spans grow over unaligned words', () => {
  const { stdout, cwd } = extract('yes\n', 'oh ja !\n', '0-1\n', '--reordering-output', 'reordering.gz');
  expect(linesOf(stdout)).toEqual([
    'yes ||| ja ! ||| 1 1 0.25 0.5 ||| 0-0 ||| 1 4 1 ||| |||',
    'yes ||| ja ||| 1 1 0.25 1 ||| 0-0 ||| 1 4 1 ||| |||',
    'yes ||| oh ja ! ||| 1 1 0.25 0.25 ||| 0-1 ||| 1 4 1 ||| |||',
    'yes ||| oh ja ||| 1 1 0.25 0.5 ||| 0-1 ||| 1 4 1 ||| |||',
  ]);
  expect(fileLines(join(cwd, 'reordering.gz'))[2]).toBe('yes ||| oh ja ! ||| 0.6 0.2 0.2 0.6 0.2 0.2');
});

test('the cost format has a reordering table in the usual form', () => {
  const { stdout, cwd } = extract(
    'a\nb\nb\n',
    'x\nx\ny\n',
    '0-0\n0-0\n0-0\n',
    '--format',
    'cost',
    '--reordering-output',
    'r',
  );
  expect(stdout).toBe('a\tx\t0.6931\nb\tx\t0.6931\nb\ty\t0.0000\n');
  expect(fileLines(join(cwd, 'r'))[0]).toBe('a ||| x ||| 0.6 0.2 0.2 0.6 0.2 0.2');
});

test('awkward tokens stay whole and cannot break a line', () => {
  const text = '||| <s> 10\u00a0km &amp; __proto__\n';
  const { pairs } = extract(text, text, '0-0 1-1 2-2 3-3 4-4\n', '--max-length', '1');
  const words = ['&#x3C;s>', '&#x7C;&#x7C;&#x7C;', '&amp;', '10\u00a0km', '__proto__'];
  expect(pairs).toEqual(words.map((word) => `${word} / ${word}`));
});

test('empty and very long pairs leave the others unharmed', () => {
  const long = Array(1100).fill('w').join(' ');
  const links = Array.from({ length: 1100 }, (_, i) => `${i}-${i}`).join(' ');
  const { pairs } = extract(
    `a\n\n${long}\nb\n`,
    `x\nlost\n${long}\ny\n`,
    `0-0\n\n${links}\n0-0\n`,
    '--max-length',
    '2',
  );
  expect(pairs).toEqual(['a / x', 'b / y', 'w w / w w', 'w / w']);
});

test('a link out of range is refused and the old table is kept', () => {
  const { status, stderr, cwd } = extract('a b\n', 'x\n', '0-0 2-0\n', '-o', 'old', '--reordering-output', 'new');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^links:1:5: error/)]);
  expect(readFileSync(join(cwd, 'old'), 'utf8')).toBe('old\n');
  expect(readdirSync(cwd).sort()).toEqual(['links', 'old', 'source', 'target']);
});

test.each([
  ['--swap-links', '0-0 0-1\n'],
  ['--one-based', '1-1 2-1\n'],
])('the error for a file that needs %s names it', (flag, links) => {
  expect(extract('a b\n', 'x\n', links).stderr).toContain(flag);
  expect(extract('a b\n', 'x\n', links, flag).pairs).toEqual(['a b / x']);
});

test('an empty table comes with a warning', () => {
  expect(extract('a\n', 'x\n', '\n')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('empty'),
  });
});

test.each([
  ['--max-length', '0'],
  ['--significance', '-1'],
  ['--reordering', 'hier-msd-bidirectional-fe'],
  ['-o', 'same', '--reordering-output', './same'],
])('bad usage: %s %s', (...flags) => {
  expect(extract('a\n', 'x\n', '0-0\n', ...flags)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(flags.at(-2)),
  });
});
