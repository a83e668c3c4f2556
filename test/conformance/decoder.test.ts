import { expect, it } from 'vitest';
import { cli, dataPath, describeWithData, fileLines, linesOf, scratchFolder } from '../support';

function parse(line: string) {
  const [, text, features, total] = line.split('|||').map((field) => field.trim());
  const words = features.split(' ');
  const names = words.filter((word) => word.endsWith('='));
  return { text, names, values: words.filter((word) => !word.endsWith('=')).map(Number), total: Number(total) };
}

describeWithData('the decoder, on a model made by Moses', () => {
  const model = () => ['--model', dataPath('expected/moses-model/moses.ini')];

  it('scores as Moses does, and searches as well', () => {
    const { stdout } = cli(['translate', dataPath('multi30k/test.de'), ...model(), '--n-best', '1']);
    const ours = linesOf(stdout).map(parse);
    const moses = fileLines(dataPath('expected/moses-model/test.1best')).map(parse);
    expect(ours).toHaveLength(1000);
    expect(ours.filter(({ total }, i) => total >= moses[i].total - 0.001).length).toBeGreaterThanOrEqual(960);
    expect(ours.reduce((sum, { total }) => sum + total, 0) / 1000).toBeGreaterThanOrEqual(-37.785);

    // The same words with the same table scores and jumps are the same derivation.
    const close = (a, b) => Math.abs(a - b) < 0.001;
    const same = [...ours.keys()].filter(
      (i) =>
        ours[i].text === moses[i].text && [6, 9, 10, 12].every((k) => close(ours[i].values[k], moses[i].values[k])),
    );
    expect(same.length).toBeGreaterThan(950);
    for (const i of same) {
      expect(ours[i].names).toEqual(moses[i].names);
      expect(
        ours[i].values.every((value, k) => close(value, moses[i].values[k])),
        `line ${i + 1}`,
      ).toBe(true);
      expect(ours[i].total).toBeCloseTo(moses[i].total, 2);
    }
  });

  it("reaches each of Moses's translations when forced to, at no lower a score", () => {
    const moses = fileLines(dataPath('expected/moses-model/test.1best')).slice(0, 100).map(parse);
    const sources = fileLines(dataPath('multi30k/test.de')).slice(0, 100);
    const cwd = scratchFolder({ source: sources.join('\n'), target: moses.map(({ text }) => text).join('\n') });
    const lines = linesOf(cli(['translate', 'source', ...model(), '--force', 'target', '--scores'], { cwd }).stdout);
    expect(lines.map((line) => line.split('\t')[1])).toEqual(moses.map(({ text }) => text));
    lines.forEach((line, i) => expect(parseFloat(line)).toBeGreaterThan(moses[i].total - 0.001));
  });
});

describeWithData('a phrase table of any dialect is a model', () => {
  it.each([
    ['formats/log10.tm', 'honorables sénateurs', 'honourable senators'],
    ['formats/phrase-table.five-scores.gz', '" , un premier discours .', 'a maiden speech .'],
    ['formats/phrase-table.with-alignment.gz', '" aufgeklärte Mäßigung', '" enlightened moderation'],
    ['expected/course-fst/phrase.txt', 'salatdressing', 'salad dressings'],
  ])('%s', (table, input, expected) => {
    expect(cli(['translate', '--model', dataPath(table)], { input })).toMatchObject({
      status: 0,
      stdout: `${expected}\n`,
    });
  });

  it('with a language model too', () => {
    const args = [
      '--model',
      dataPath('formats/log10.tm'),
      '--lm',
      dataPath('formats/joshua-3g.arpa.gz'),
      '--n-best',
      '2',
    ];
    const { stdout } = cli(['translate', ...args], { input: 'honorables sénateurs' });
    expect(linesOf(stdout).map((line) => parse(line).names.includes('LM0='))).toEqual([true, true]);
  });

  it('an old-style moses.ini is read as far as its missing files', () => {
    const { status, stderr } = cli(['translate', '--model', dataPath('formats/old-style.moses.ini')], { input: 'a' });
    expect(status).toBe(1);
    expect(stderr).toMatch(/old-style.moses.ini:15:9: error: There is no file .*phrase-table/);
  });

  it("reranking a Moses n-best list with the weights behind its totals keeps Moses's choices", () => {
    const path = dataPath('formats/moses.nbest.gz');
    const firsts = new Map();
    for (const line of fileLines(path)) if (!firsts.has(parseInt(line))) firsts.set(parseInt(line), parse(line).text);
    expect(linesOf(cli(['rerank', path]).stdout)).toEqual([...firsts.values()]);
  });
});
