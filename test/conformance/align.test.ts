import { expect, test } from 'vitest';
import { scoreAlignments } from '../../server/src/engine/align/errorRate';
import { HEURISTICS } from '../../server/src/engine/align/symmetrize';
import { MemorySink } from '../../server/src/formats/io/sink';
import { fileSource } from '../../server/src/formats/io/textSource';
import { alignFiles } from '../../server/src/model/align/alignFiles';
import { readAlignments, readGold } from '../../server/src/model/align/readAlignments';
import { symmetrizeFiles } from '../../server/src/model/align/symmetrizeAlignments';
import { dataPath, describeWithData, fileLines, inJob, linesOf } from '../support';
import { corpusOf, linesOfLinks, localJob } from '../unit/align/support';

const file = (name) => fileSource(dataPath(name));

async function errorRate(folder, source, target, options = {}) {
  const [sourceFile, targetFile, gold] = [source, target, 'gold.align'].map((name) => file(`${folder}/${name}`));
  const request = { source: sourceFile, target: targetFile, gold, options };
  const { result } = await inJob((job) => alignFiles(request, { write: async () => {} }, job), { threads: 2 });
  return result.score.aer;
}

describeWithData('word alignment', () => {
  test.each(HEURISTICS)('%s gives the links of atools', async (heuristic) => {
    const [forward, reverse] = ['forward', 'reverse'].map((name) => file(`expected/symmetrize/${name}.align`));
    const sink = new MemorySink();
    await symmetrizeFiles({ forward, reverse, heuristic }, sink, localJob());
    expect(linesOf(sink.toString())).toEqual(fileLines(dataPath(`expected/symmetrize/${heuristic}.align`)));
  });

  test.each([
    ['xl-wa/es', 'train.en', 'train.es', 25.05],
    ['xl-wa/nl', 'train.en', 'train.nl', 14.94],
    ['hansards', 'train.fr.gz', 'train.en.gz', 7.72],
  ])(
    'the default AER on %s is a fifth below eflomal',
    { timeout: 600_000 },
    async (folder, source, target, eflomal) => {
      expect(await errorRate(folder, source, target)).toBeLessThan(0.8 * eflomal);
    },
  );

  test.each([
    ['es', 30.04],
    ['nl', 19.21],
  ])('the diagonal model on xl-wa/%s is no worse than fast_align', async (language, fastAlign) => {
    const aer = await errorRate(`xl-wa/${language}`, 'train.en', `train.${language}`, { method: 'diagonal' });
    expect(aer).toBeLessThan(fastAlign);
  });

  test("GIZA++'s A3 file fits its own sentences", async () => {
    const lines = fileLines(dataPath('formats/giza.A3'));
    const source = lines.filter((_, i) => i % 3 === 2).map((line) => line.replace(/^NULL|\(\{[\d ]*\}\)/g, ''));
    const corpus = corpusOf(
      source,
      lines.filter((_, i) => i % 3 === 1),
    );
    const links = linesOfLinks(await readAlignments(file('formats/giza.A3'), corpus, {}, localJob()));
    expect(links).toHaveLength(1000);
    expect(links[0]).toBe('0-0 0-1 2-3 3-2 4-5 5-6 5-7 7-4 7-8 8-9');
  });

  test('a NAACL file is read as gold, with its sure links apart', async () => {
    const lines = fileLines(dataPath('formats/naacl.wa'));
    const gold = await readGold(file('formats/naacl.wa'), undefined, {}, localJob());
    expect(gold.possible.links).toHaveLength(lines.length);
    expect(gold.sure.links).toHaveLength(lines.filter((line) => line.includes('S')).length);
    expect(scoreAlignments(gold.sure, gold).aer).toBe(0);
  });
});
