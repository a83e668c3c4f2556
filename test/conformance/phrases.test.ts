import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, dataPath, describeWithData, fileLines, linesOf, scratchFolder } from '../support';

const europarl = (name) => dataPath(`expected/extract/${name}`);

function extract(...flags) {
  const path = join(scratchFolder(), 'reordering');
  const files = ['corpus.fr', 'corpus.en', 'corpus.align'].map(europarl);
  const { stdout, stderr } = cli(['extract', ...files, '--reordering-output', path, ...flags]);
  return { table: linesOf(stdout), reordering: fileLines(path), stderr };
}

/** The first few lines whose scores are off by more than `tolerance`, or that differ in any other way. */
function differences(ours, theirs, tolerance = 0) {
  const same = (line, i) => {
    if (line === ours[i]) return true;
    const [a, b] = [line, ours[i] ?? ''].map((text) => text.split(' ||| '));
    const [scores, ourScores] = [a, b].map((fields) => String(fields.splice(2, 1)).split(' '));
    return (
      tolerance > 0 &&
      a.join() === b.join() &&
      scores.every((score, j) => Math.abs(ourScores[j] / score - 1) <= tolerance)
    );
  };
  expect(ours.length).toBe(theirs.length);
  return theirs.filter((line, i) => !same(line, i)).slice(0, 5);
}

describeWithData('phrase tables', () => {
  test.each(['none', 'good-turing'])("equal Moses's line for line, with smoothing %s", (smoothing) => {
    const { table, reordering } = extract('--smoothing', smoothing);
    expect(table.length).toBe(87_079);
    expect(differences(table, fileLines(europarl(`phrase-table.${smoothing}.gz`)), 1e-4)).toEqual([]);
    expect(differences(reordering, fileLines(europarl('reordering-table.gz')))).toEqual([]);
  });

  test('equal the course table in the cost format', () => {
    const course = (name) => dataPath(`expected/course-fst/${name}`);
    const files = ['corpus.de', 'corpus.en', 'alignment.txt'].map(course);
    const table = linesOf(cli(['extract', ...files, '--swap-links', '--max-length', '3', '--format', 'cost']).stdout);
    expect(table.length).toBe(13_226);
    expect(differences(table.sort(), fileLines(course('phrase.txt')).sort())).toEqual([]);
  });

  test.each(['--smoothing kneser-ney --top-k 5 --significance a-e', '--phrase-em 2 --format joint'])(
    'are the same bytes for any threads and memory: %s',
    (flags) => {
      const roomy = extract(...flags.split(' '), '--threads', '1');
      const tight = extract(...flags.split(' '), '--threads', '3', '--memory', '1');
      expect(roomy.table.length).toBeGreaterThan(10_000);
      expect(differences(tight.table, roomy.table)).toEqual([]);
      expect(differences(tight.reordering, roomy.reordering)).toEqual([]);
      expect(tight.stderr).toContain('--memory');
    },
  );
});
