import { writeFile } from 'node:fs/promises';
import { shared } from '../../engine/base/sharedArrays';
import { interpolateShard } from '../../engine/lm/kneserNey';
import { NgramModel, type NgramModelData } from '../../engine/lm/ngramModel';
import { countShard, type KneserNeyParameters } from '../../engine/lm/parameters';
import { measurePerplexity } from '../../engine/lm/perplexity';
import { collectPositions, pieceOf, SHARD_BYTES_PER_POSITION, shardOf, type ShardRange } from '../../engine/lm/shards';
import { sortShard } from '../../engine/lm/sortShard';
import { trainingText, type TrainingText } from '../../engine/lm/trainingText';
import { classCorpus, clusterWords } from '../../engine/lm/wordClasses';
import type { CorpusData } from '../../engine/text/corpus';
import { Vocabulary } from '../../engine/text/vocabulary';
import { readArpa } from '../../formats/arpa/readArpa';
import { writeNgrams } from '../../formats/arpa/writeArpa';
import { ByteWriter } from '../../formats/io/byteWriter';
import type { TextSource } from '../../formats/io/textSource';
import { defineTask } from '../workers/task';
import { openShard, type StoredShard } from './storedShard';

export const readArpaTask = defineTask('lm.readArpa', (source: TextSource, { notify, progress }) =>
  readArpa(source, notify, progress),
);

export const trainingTextTask = defineTask(
  'lm.trainingText',
  ({ corpora, skipEmpty }: { corpora: readonly CorpusData[]; skipEmpty: boolean }) => trainingText(corpora, skipEmpty),
);

export const collectPositionsTask = defineTask(
  'lm.collectPositions',
  ({ text, ranges, positions }: { text: TrainingText; ranges: ShardRange[]; positions: Int32Array }) =>
    collectPositions(text, ranges, positions),
);

interface SortInput {
  text: TrainingText;
  thresholds: number[];
  positions: Int32Array;
  /** Where the shard is spilled; without it, it stays in memory. */
  path?: string;
}

export const sortShardTask = defineTask('lm.sortShard', async ({ text, thresholds, positions, path }: SortInput) => {
  const size = positions.length * SHARD_BYTES_PER_POSITION;
  const bytes = path === undefined ? shared(Uint8Array, size) : new Uint8Array(size);
  const shard = shardOf(bytes);
  shard.positions.set(positions);
  sortShard(text, thresholds.length, shard);
  if (path !== undefined) await writeFile(path, bytes);
  return { stored: path ?? bytes, size: positions.length, counts: countShard(shard, text.words, thresholds) };
});

interface WriteInput {
  text: TrainingText;
  stored: StoredShard;
  from: number;
  to: number;
  n: number;
  parameters: KneserNeyParameters;
  probabilities: Float32Array;
}

/** Kept from one task to the next, so that its buffer grows only once. */
let writer: ByteWriter | undefined;

export const writeShardTask = defineTask(
  'lm.writeShard',
  async ({ text, stored, from, to, n, parameters, probabilities }: WriteInput) => {
    const piece = pieceOf(await openShard(stored), n, from, to);
    const block = interpolateShard(piece, text.words, n, parameters, probabilities);
    writer ??= new ByteWriter();
    writeNgrams(writer, new Vocabulary(text.vocabulary), block);
    return writer.take();
  },
);

export const perplexityTask = defineTask(
  'lm.perplexity',
  ({ model, corpus }: { model: NgramModelData; corpus: CorpusData }) =>
    measurePerplexity(new NgramModel(model), corpus),
);

/** Gives the class of each word id, and the corpus with its words replaced by their classes. */
export const wordClassesTask = defineTask(
  'lm.wordClasses',
  ({ corpus, classCount, maxRounds }: { corpus: CorpusData; classCount: number; maxRounds?: number }) => {
    const classes = clusterWords(corpus, classCount, maxRounds);
    return { classes, corpus: classCorpus(corpus, classes) };
  },
);
