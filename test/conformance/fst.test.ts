import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { Random } from '../../server/src/engine/base/random';
import { compose } from '../../server/src/engine/fst/compose';
import { summarize } from '../../server/src/engine/fst/summary';
import { MemorySink } from '../../server/src/formats/io/sink';
import { fileSource, inlineSource } from '../../server/src/formats/io/textSource';
import { fstFromLanguageModel, fstFromPhrases, fstFromText } from '../../server/src/model/fst/buildFst';
import { InputRunner } from '../../server/src/model/fst/inputRunner';
import { writeLattice } from '../../server/src/model/fst/lattice';
import { bestPathsOf } from '../../server/src/model/fst/paths';
import { Translator } from '../../server/src/model/translate/translator';
import { WorkerPool } from '../../server/src/model/workers/pool';
import { cli, dataPath, describeIf, describeWithData, fileLines, inJob, linesOf, scratchFolder } from '../support';
import { machine, textOf } from '../unit/fst/support';

const pool = new WorkerPool(1);
afterAll(() => pool.close());
const course = (name: string) => dataPath(`expected/course-fst/${name}`);

function expectOpenFstCosts(phrases: string, lm: string, threads: string) {
  const args = [
    'fst',
    'decode',
    course('input.de'),
    '--phrases',
    phrases,
    '--lm',
    lm,
    '--scores',
    '--threads',
    threads,
  ];
  const { status, stdout, stderr } = cli(args);
  expect(status).toBe(0);
  const found = linesOf(stdout).map((line) => line.split('\t'));
  const expected = fileLines(course('openfst-best.tsv')).map((line) => line.split('\t'));
  expect(found).toHaveLength(200);
  const withoutPath = expected.flatMap(([cost], i) => (cost === 'none' ? [i + 1] : []));
  expect(withoutPath).toHaveLength(13);
  expect([...stderr.matchAll(/:(\d+): warning/g)].map(([, line]) => Number(line))).toEqual(withoutPath);
  expected.forEach(([cost], i) => {
    if (cost === 'none') expect(found[i][1]).toContain('<unk>');
    else expect(Math.abs(Number(found[i][0]) - Number(cost)), `line ${i + 1}`).toBeLessThan(0.01);
  });
}

describeWithData('FSTs on real files', () => {
  it("has OpenFst's costs with the given machines", () => {
    expectOpenFstCosts(course('phrase-fst.txt'), course('ngram-fst.txt'), '1');
  });

  it("has OpenFst's costs with a transducer built from the table", () => {
    const phrases = join(scratchFolder(), 'phrases');
    expect(cli(['fst', 'from-phrases', course('phrase.txt'), '-o', phrases]).status).toBe(0);
    expectOpenFstCosts(phrases, course('ngram-fst.txt'), '2');
  });

  // The given acceptor has a few bigrams that corpus.en lacks, so its counts are slightly different.
  it('builds a bigram acceptor that scores sentences within 1% of the given one', async () => {
    const fst = new MemorySink();
    await inJob((job) => fstFromText(fileSource(course('corpus.en')), { fst }, job), { pool });
    const built = new InputRunner(await machine(fst.toString()));
    const given = new InputRunner(await machine(readFileSync(course('ngram-fst.txt'), 'utf8')));
    for (const [, line] of fileLines(course('openfst-best.tsv')).map((row) => row.split('\t'))) {
      const [ours, theirs] = [built, given].map((runner) => runner.apply(`${line} </s>`).paths[0].cost);
      expect(Math.abs(ours / theirs - 1), line).toBeLessThan(0.01);
    }
  });

  it("runs HFST's date parser", async () => {
    const runner = new InputRunner(await machine(readFileSync(dataPath('formats/DateParser.xfst.att'), 'utf8')));
    expect(runner.apply('On May 4, 2007!').paths).toMatchObject([{ output: 'On <DATE>May 4, 2007</DATE>!' }]);
  });

  it("writes lattices whose shortest paths are the stack decoder's", async () => {
    const lines = [...fileLines(dataPath('multi30k/test.de')).slice(0, 5), ''];
    const work = async (job) => {
      const translator = await Translator.open(dataPath('expected/moses-model/moses.ini'), job);
      const settings = { search: { stackSize: 20 } };
      for (const line of lines) {
        const fst = new MemorySink();
        await writeLattice(translator, line, settings, { fst }, job);
        const paths = bestPathsOf(await machine(fst.toString()), 3);
        const { text, score } = translator.session.translate({ line }, settings);
        expect(paths).toHaveLength(line === '' ? 1 : 3);
        expect(paths[0].output).toBe(text);
        expect(paths[0].cost).toBeCloseTo(-score, 3);
      }
      translator.close();
    };
    await inJob(work, { pool });
  });
});

/** Weights are differences of potentials plus something positive: arcs can be negative, but no cycle is. */
function randomMachine(random: Random) {
  const states = 2 + random.below(5);
  const potentials = Array.from({ length: states }, () => random.below(4));
  const arcs = Array.from({ length: states * 3 }, (_, arc) => {
    const [from, to] = [arc === 0 ? 0 : random.below(states), random.below(states)];
    const weight = (1 + random.below(24)) / 8 + potentials[to] - potentials[from];
    return `${from} ${to} ${random.below(3)} ${random.below(3)} ${weight}\n`;
  });
  return `${arcs.join('')}${states - 1} ${random.below(8) / 4}\n`;
}

const hasOpenFst = spawnSync('fstcompile', ['--help']).error === undefined;
const shell = (script: string, cwd: string) =>
  execFileSync('bash', ['-eo', 'pipefail', '-c', script], { cwd, encoding: 'utf8' });

describeIf(hasOpenFst, "install Debian's libfst-tools.")("FSTs beside OpenFst's tools", () => {
  it('has the same best costs after composing random machines with epsilons and cycles', async () => {
    const [PAIRS, PATHS] = [40, 5];
    const random = new Random(5);
    const pairs = Array.from({ length: PAIRS }, () => [randomMachine(random), randomMachine(random)]);
    const folder = scratchFolder(
      Object.fromEntries(pairs.flatMap((pair, i) => pair.map((text, side) => [`${i}.${side}`, text]))),
    );
    const printed = shell(
      `for i in $(seq 0 ${PAIRS - 1}); do
         fstcompile $i.1 | fstarcsort > right
         fstcompile $i.0 | fstcompose - right | fstshortestpath --nshortest=${PATHS} | fstprint; echo --
       done`,
      folder,
    ).split('--\n');

    let withPaths = 0;
    for (const [i, pair] of pairs.entries()) {
      const rows = linesOf(printed[i]).map((line) => line.split('\t').map(Number));
      const costsFrom = (state: number) =>
        rows
          .filter(([from]) => from === state)
          .flatMap((row) => (row.length <= 2 ? [row[1] ?? 0] : costsFrom(row[1]).map((cost) => cost + (row[4] ?? 0))));
      const expected = costsFrom(rows[0]?.[0]).sort((a, b) => a - b);
      const [first, second] = await Promise.all(pair.map((text) => machine(text)));
      const composed = await machine(await textOf(compose(first.data, second.data), { integerLabels: true }));
      const costs = (count: number) => bestPathsOf(composed, count).map(({ cost }) => cost);
      expect(costs(PATHS), `pair ${i}`).toEqual(expected);
      expect(costs(1), `pair ${i}`).toEqual(expected.slice(0, 1));
      withPaths += Math.min(1, expected.length);
    }
    expect(withPaths).toBeGreaterThan(PAIRS / 2);
  });

  it('writes machines that fstcompile takes, and counts them as fstinfo does', async () => {
    const cwd = scratchFolder();
    const text = 'the house 3\nthe <eps> ε\n';
    writeFileSync(join(cwd, 'lm.arpa'), cli(['lm', '--order', '3'], { input: text }).stdout);
    for (const [build, request] of [
      [fstFromPhrases, { source: inlineSource('das haus ||| the house ||| 0.5\ndrei ||| 3 ||| 0\n') }],
      [fstFromText, inlineSource(text)],
      [fstFromLanguageModel, fileSource(join(cwd, 'lm.arpa'))],
    ] as const) {
      const fst = new MemorySink();
      const output = { fst, inputSymbols: join(cwd, 'isym'), outputSymbols: join(cwd, 'osym') };
      await inJob((job) => build(request as never, output, job), { pool });
      writeFileSync(join(cwd, 'text'), fst.toString());
      const info = shell('fstcompile --isymbols=isym --osymbols=osym text | fstinfo', cwd);
      const value = (name: string) => new RegExp(`^${name}  +(\\S+)$`, 'm').exec(info)[1];
      expect(summarize((await machine(fst.toString())).data)).toMatchObject({
        states: Number(value('# of states')),
        arcs: Number(value('# of arcs')),
        inputEpsilons: Number(value('# of input epsilons')),
        cyclic: value('cyclic') === 'y',
        acceptor: value('acceptor') === 'y',
      });
    }
  });
});
