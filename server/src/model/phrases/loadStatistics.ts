import type { PhraseStatistics } from '../../engine/phrases/phraseScorer';
import { filesOf, type FeatureOfType } from '../../formats/decoderConfig';
import { readAllLines } from '../../formats/io/lines';
import { fileSource } from '../../formats/io/textSource';
import { counted, InputError } from '../../formats/problem';
import { readAlignments } from '../align/readAlignments';
import { fileStamp, readCache, writeCache } from '../cacheFile';
import { readModelTextTask } from '../concordance/tasks';
import { requireSameLineCount } from '../corpus/drift';
import { sentenceLengths } from '../corpus/readCorpus';
import type { Job } from '../job';
import { buildStatistics } from './buildStatistics';
import { withoutPairs } from './withoutPairs';

const CACHE_VERSION = 'phrase-statistics:2';

/** The index that a model samples its phrases from. It is built again whenever one of its files has changed. */
export async function loadStatistics(
  feature: FeatureOfType<'sampledPhrases'>,
  cachePath: string,
  job: Job,
): Promise<PhraseStatistics> {
  const { maxLength, smoothing, phraseEm, significance } = feature.phrases;
  const stamps = await Promise.all(filesOf(feature).map(fileStamp));
  const key = JSON.stringify([CACHE_VERSION, stamps, maxLength, smoothing, phraseEm, significance !== 'none']);
  const path = `${cachePath}.sampling`;
  const cached = await readCache<PhraseStatistics>(path, key);
  if (cached) return cached;

  const [source, target] = await Promise.all(
    [feature.source, feature.target].map((file) => job.run(readModelTextTask, fileSource(file), 'Reading text')),
  );
  requireSameLineCount(
    { file: feature.source, lengths: sentenceLengths(source) },
    { file: feature.target, lengths: sentenceLengths(target) },
  );
  const links = await readAlignments(fileSource(feature.alignment), { source, target }, {}, job);
  const skipped = feature.skip === undefined ? [] : await readSkipped(feature.skip, source.starts.length - 1, job);
  const { corpus, alignments } = withoutPairs({ source, target }, links, skipped);
  const statistics = await buildStatistics(corpus, alignments, feature.phrases, job);
  // A full disk costs only the time to build it again.
  await writeCache(path, key, statistics).catch(() => undefined);
  return statistics;
}

/** The file has a 1-based line number on each line. The result counts from 0. */
async function readSkipped(file: string, pairs: number, job: Job): Promise<number[]> {
  const skipped = new Set<number>();
  (await readAllLines(fileSource(file), job.notify)).forEach((line, i) => {
    const text = line.trim();
    if (text === '') return;
    if (!/^\d+$/.test(text) || Number(text) < 1 || Number(text) > pairs) {
      throw new InputError({
        code: 'phrases/bad-skipped-line',
        file,
        line: i + 1,
        message: `This is not the number of a line of the corpus, which has ${counted(pairs, 'line')}.`,
        remedy: 'List the sentence pairs to leave out by their line numbers, one to a line and counting from 1.',
      });
    }
    skipped.add(Number(text) - 1);
  });
  return [...skipped];
}
