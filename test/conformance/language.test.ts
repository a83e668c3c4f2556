import { readdirSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { fileSource } from '../../server/src/formats/io/textSource';
import { checkSource } from '../../server/src/language/checkSource';
import { companionLines } from '../../server/src/language/core/companions';
import { detectFormat } from '../../server/src/language/core/detect';
import { LineDocument } from '../../server/src/language/core/lineDocument';
import { DEFAULT_SETTINGS } from '../../server/src/language/core/settings';
import { LanguageService } from '../../server/src/language/service';
import { dataPath, describeWithData, fileLines } from '../support';

const FORMATS: [RegExp, string][] = [
  [/phrase-table|log10\.tm|phrase\.txt/, 'phrase-table'],
  [/reordering-table/, 'reordering-table'],
  [/\.att$|fst\.txt|example\.txt/, 'fst'],
  [/\.isym$/, 'symbols'],
  [/\.arpa/, 'arpa'],
  [/\.(align|wa|A3)$|alignment\.txt/, 'alignment'],
  [/nbest|1best/, 'nbest'],
  [/moses\.ini/, 'moses-ini'],
];
const MISLEADING_NAMES = [
  'data.txt',
  'a.phrases',
  'reordering-table',
  'a.att',
  'a.syms',
  'a.arpa',
  'a.align',
  'a.nbest',
  'moses.ini',
];
const FLOOD = 5;

async function opened(name: string) {
  const uri = pathToFileURL(dataPath(name)).toString();
  const service = new LanguageService();
  const file = service.open(LineDocument.create(uri, 'plaintext', 1, `${fileLines(dataPath(name)).join('\n')}\n`));
  const hover = async (line: number, character: number) =>
    (await service.hover(uri, { line, character })).contents['value'].replace(/\\(.)|&emsp;/g, '$1');
  return { file, hover, lenses: async () => (await service.lenses(uri)).map(({ command }) => command.title).join() };
}

describeWithData("other tools' files", () => {
  test('are recognised whatever their name, and raise no error and no flood of warnings', async () => {
    const paths = ['formats', 'expected']
      .flatMap((folder) =>
        readdirSync(dataPath(folder), { recursive: true, encoding: 'utf8' }).map((name) =>
          dataPath(`${folder}/${name}`),
        ),
      )
      .filter((path) => statSync(path).isFile() && basename(path) !== 'Mars.fst');
    expect(paths.length).toBeGreaterThan(60);
    for (const path of paths) {
      const expected = FORMATS.find(([pattern]) => pattern.test(basename(path)))?.[1];
      const { format, findings, counts } = await checkSource(fileSource(path), DEFAULT_SETTINGS, () => undefined);
      expect.soft(format, path).toBe(expected);
      expect.soft(counts.error > 0 || counts.warning > FLOOD ? findings.slice(0, 3) : [], path).toEqual([]);
      // Only the format and the companions depend on the name, so the same format means no more findings.
      const sample = await companionLines(fileSource(path), 300);
      for (const name of expected ? MISLEADING_NAMES : ['data.txt'])
        expect.soft(detectFormat(sample, { name }), `${path} as ${name}`).toBe(expected);
    }
  });

  test.each([
    ['formats/log10.tm', '1 score, read as base-10 logs'],
    ['formats/phrase-table.five-scores.gz', '5 scores, read as probabilities'],
    ['expected/course-fst/phrase.txt', '1 score, read as costs'],
    ['expected/extract/phrase-table.none.gz', '4 scores, read as probabilities'],
    ['expected/extract/phrase-table.good-turing.gz', '4 scores, read as smoothed probabilities'],
    ['expected/extract/corpus.align', 'Links from corpus.fr to corpus.en'],
    ['expected/course-fst/alignment.txt', 'Links from corpus.en to corpus.de'],
    ['expected/course-fst/ngram-fst.txt', 'symbols in ngram-fst.isym'],
  ])('%s is read as: %s', async (name, reading) => {
    expect(await (await opened(name)).lenses()).toContain(reading);
  });

  test("an arc of the course's transducer belongs to the pair of its table", async () => {
    const [source, target] = fileLines(dataPath('expected/course-fst/phrase.txt'))[0].split('\t');
    expect(await (await opened('expected/course-fst/phrase-fst.txt')).hover(2, 12)).toContain(
      `| ${source} | ${target} | 0 | 1 |`,
    );
  });

  test("the translations of a phrase in Moses's table sum to 1", async () => {
    expect(await (await opened('expected/extract/phrase-table.none.gz')).hover(0, 0)).toContain('Sum 1, entropy');
  });
});
