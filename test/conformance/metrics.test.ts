import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fileSource } from '../../server/src/formats/io/textSource';
import { bleuOfLines, scoreFiles } from '../../server/src/model/score/scoreFiles';
import { dataPath, describeWithData, fileLines, inJob } from '../support';

const path = (name: string) => dataPath(`expected/metrics/${name}`);

async function score(hypothesis: string, references: string[], options) {
  const request = {
    hypothesis: fileSource(path(hypothesis)),
    references: references.map((name) => fileSource(path(name))),
  };
  return (await inJob((job) => scoreFiles({ ...request, options }, job))).result;
}

describeWithData('metrics against sacreBLEU 2.6.0', () => {
  it('gives every expected score to three decimals', async () => {
    const cases = JSON.parse(readFileSync(path('sacrebleu.json'), 'utf8'));
    expect(cases.length).toBeGreaterThan(0);
    for (const { hypothesis, references, tokenize, lowercase, ...expected } of cases) {
      const label = `${hypothesis} against ${references} under ${tokenize}`;
      const result = await score(hypothesis, references, { tokenize, lowercase, sentences: true, resamples: 0 });
      for (const metric of ['bleu', 'chrf', 'ter'].filter((name) => name in expected)) {
        expect(result[metric], `${metric} of ${label}`).toBeCloseTo(expected[metric], 3);
      }
      expected.firstSentenceBleus.forEach((bleu, i) => expect(result.sentences[i].bleu, label).toBeCloseTo(bleu, 3));
      const lines = references.map((name) => fileLines(path(name)));
      expect(bleuOfLines(fileLines(path(hypothesis)), lines, { tokenize, lowercase })).toEqual(result.bleuDetails);
    }
  }, 60_000);

  it('gives confidence intervals as wide as those of --confidence', async () => {
    const { confidence } = await score('ted.hyp', ['ted.ref'], {});
    // The random numbers differ, and a width from 1,000 resamples varies by a few percent.
    for (const [metric, halfWidth] of Object.entries({ bleu: 0.72, chrf: 0.76, ter: 0.9 })) {
      const ratio = (confidence[metric].high - confidence[metric].low) / 2 / halfWidth;
      expect(Math.abs(ratio - 1), metric).toBeLessThan(0.15);
    }
  }, 60_000);
});
