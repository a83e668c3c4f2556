import { expect, test } from 'vitest';
import { fileSource } from '../../server/src/formats/io/textSource';
import { Concordance } from '../../server/src/model/concordance/concordance';
import { dataPath, describeWithData, fileLines, inJob } from '../support';

describeWithData('the concordance', () => {
  test("finds an entry as often as Moses's table counts it", async () => {
    const europarl = (name) => dataPath(`expected/extract/${name}`);
    const [source, target, alignment] = ['fr', 'en', 'align'].map((ending) => fileSource(europarl(`corpus.${ending}`)));
    const entries = fileLines(europarl('phrase-table.none.gz'))
      .map((line) => line.split(' ||| '))
      .map(([phrase, translation, , , counts]) => ({ phrase, translation, count: Number(counts.split(' ')[2]) }))
      .filter(({ count }, i) => count > 3 || i % 50 === 0);
    expect(entries.length).toBeGreaterThan(2000);
    const wrong = [];
    await inJob(async (job) => {
      const concordance = await Concordance.open({ source, target, alignment }, undefined, job);
      for (const { phrase, translation, count } of entries) {
        const only = { phrase: translation, consistent: true };
        const query = { phrase, exact: true, side: 'source', translation, only, limit: 0 } as const;
        const { matches } = await concordance.search(query, job);
        if (matches !== count) wrong.push({ phrase, translation, count, matches });
      }
    });
    expect(wrong).toEqual([]);
  });
});
