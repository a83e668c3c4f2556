import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, fileLines, linesOf, scratchFolder } from '../../support';
import { cipherCorpus } from './support';

const { source, target, links } = cipherCorpus(300);
const corpusFolder = () =>
  scratchFolder({ s: source.join('\n'), t: target.join('\n'), gold: links.slice(0, 20).join('\n') });

test('align scores against gold, and a saved aligner keeps its settings unless they are given', () => {
  const cwd = corpusFolder();
  const args = ['align', 's', 't', '--gold', 'gold', '--max-sentence-length', '8', '--save-aligner', 'saved.gz'];
  const trained = cli(args, { cwd });
  expect(trained.stderr).toMatch(/\nAER \d+\.\d\d, precision 100\.00, recall \d+\.\d\d \(20 sentence pairs\)\n$/);
  expect(linesOf(trained.stdout)).toHaveLength(300);
  expect(cli(['align', 's', 't', '--aligner', 'saved.gz'], { cwd }).stderr).toContain('more than 8 words');
  const longer = cli(['align', 's', 't', '--aligner', 'saved.gz', '--max-sentence-length', '500'], { cwd });
  expect(longer.stderr).toBe('');
  expect(linesOf(longer.stdout)[0]).toBe(links[0]);
  expect(cli(['align', 's', 't', '--aligner', 'saved.gz', '--method', 'model1'], { cwd }).status).toBe(2);
});

test('Model 1 writes its likelihood curve and its lexical table', () => {
  const cwd = corpusFolder();
  const model = ['--method', 'model1', '--direction', 'forward', '--null-word', 'none', '--iterations', '3'];
  const { stderr } = cli(['align', 's', 't', ...model, '--likelihoods', 'curve', '--lexical-table', 'lex'], { cwd });
  expect(stderr).toMatch(/^Log-likelihood by iteration, forward:( -\d+\.\d\d){3}\n$/);
  expect(fileLines(join(cwd, 'curve')).at(-1)).toMatch(/^forward\t3\t-\d/);
  expect(fileLines(join(cwd, 'lex')).filter((line) => line.startsWith('<eps>'))).toEqual([]);
  expect(fileLines(join(cwd, 'lex'))).toContainEqual(expect.stringMatching(/^b\tβ\t0\.\d+$/));
});

test('a wrong output path leaves no other file behind', () => {
  const cwd = corpusFolder();
  const run = cli(['align', 's', 't', '-o', 'out', '--save-aligner', 'saved', '--lexical-table', 'no/lex'], { cwd });
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('no/lex: error') });
  expect(readdirSync(cwd).sort()).toEqual(['gold', 's', 't']);
});

test('symmetrize notices a reverse file with swapped indices, and unequal files', () => {
  const swapped = links.map(() => '1-0 3-2');
  const cwd = scratchFolder({ f: '0-1 2-3\n'.repeat(300), r: swapped.join('\n'), short: '0-0\n' });
  expect(cli(['symmetrize', 'f', 'r'], { cwd }).stderr).toContain('Add --swap-reverse');
  const right = cli(['symmetrize', 'f', 'r', '--swap-reverse', '--heuristic', 'intersect'], { cwd });
  expect(right).toEqual({ status: 0, stdout: '0-1 2-3\n'.repeat(300), stderr: '' });
  expect(cli(['symmetrize', 'f', 'short'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('300 pairs'),
  });
});
