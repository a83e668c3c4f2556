import type { AlignmentsData } from '../../engine/align/alignments';
import type { SuffixArrayData } from '../../engine/phrases/suffixArray';
import type { CorpusData } from '../../engine/text/corpus';
import type { Side } from '../../engine/text/rawCorpus';
import type { TextSource } from '../../formats/io/textSource';
import { readAlignments, type LinkOrder } from '../align/readAlignments';
import { fileStamp, readCache, writeCache } from '../cacheFile';
import { requireSameLineCount } from '../corpus/drift';
import { readCorpus, sentenceLengths } from '../corpus/readCorpus';
import { cachePathOf } from '../folder/caches';
import { hashValue } from '../folder/contentHash';
import type { Job } from '../job';
import { buildSuffixArray } from '../phrases/buildStatistics';
import { SIDES } from './modelCorpus';
import { readModelTextTask } from './tasks';

const CACHE_VERSION = 'concordance:1';

/** Tokenised parallel text. Without an alignment the phrase is found, but not its translations. */
export interface CorpusFiles extends Record<Side, TextSource>, LinkOrder {
  alignment?: TextSource;
}

export interface IndexedText {
  corpus: CorpusData;
  suffixes: SuffixArrayData;
}

export interface CorpusIndex extends Record<Side, IndexedText> {
  alignments?: AlignmentsData;
}

/** Changes whenever the text that a source stands for does. */
export async function stampOf({ path, text, encoding }: TextSource): Promise<string> {
  return text !== undefined || path === undefined ? hashValue(text ?? '') : `${await fileStamp(path)}:${encoding}`;
}

/** Reads the index from its caches, and builds what is stale. `model` is the folder whose own corpus this is. */
export async function loadIndex(files: CorpusFiles, model: string | undefined, job: Job): Promise<CorpusIndex> {
  const cached = async <T>(file: TextSource, dependencies: unknown, build: () => Promise<T>): Promise<T> => {
    if (file.path === undefined || file.text !== undefined) return build();
    const path = `${await cachePathOf(file.path, model)}.concordance`;
    const key = JSON.stringify([CACHE_VERSION, await stampOf(file), dependencies]);
    const stored = await readCache<T>(path, key);
    if (stored) return stored;
    const value = await build();
    await writeCache(path, key, value).catch(() => undefined);
    return value;
  };

  const [source, target] = await Promise.all(
    SIDES.map((side) =>
      cached(files[side], model !== undefined, async (): Promise<IndexedText> => {
        const corpus = await (model === undefined
          ? readCorpus(files[side], job)
          : job.run(readModelTextTask, files[side], 'Reading text'));
        job.progress('Indexing the corpus');
        return { corpus, suffixes: await buildSuffixArray(corpus, job) };
      }),
    ),
  );
  requireSameLineCount(
    { file: files.source.name, lengths: sentenceLengths(source.corpus) },
    { file: files.target.name, lengths: sentenceLengths(target.corpus) },
  );
  const { alignment, swapLinks = false, oneBased = false } = files;
  if (!alignment) return { source, target };
  // The links are checked against the sentences as they are read, so their cache depends on those too.
  const dependencies = [await stampOf(files.source), await stampOf(files.target), swapLinks, oneBased];
  const alignments = await cached(alignment, dependencies, () =>
    readAlignments(alignment, { source: source.corpus, target: target.corpus }, files, job),
  );
  return { source, target, alignments };
}
