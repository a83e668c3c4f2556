import { shared } from '../../engine/base/sharedArrays';
import { FALLBACK_DISCOUNTS, type Discounts } from '../../engine/lm/discounts';
import { estimateParameters, type KneserNeyParameters } from '../../engine/lm/parameters';
import { END_ID, UNKNOWN_ID, type TrainingText } from '../../engine/lm/trainingText';
import type { CorpusData } from '../../engine/text/corpus';
import { Vocabulary } from '../../engine/text/vocabulary';
import { ARPA_END, arpaHeader, arpaSection, writeNgrams } from '../../formats/arpa/writeArpa';
import { ByteWriter } from '../../formats/io/byteWriter';
import type { Sink } from '../../formats/io/sink';
import type { TextSource } from '../../formats/io/textSource';
import { InputError, type Notice } from '../../formats/problem';
import { ranges, type Job } from '../job';
import type { MemoryBudget } from '../memory';
import { withCountedNgrams, type CountedShard } from './countNgrams';
import type { LmOptions } from './options';
import { readSentences } from './readSentences';
import { trainingTextTask, writeShardTask } from './tasks';

export interface EstimateSettings extends MemoryBudget {
  /** The order may be higher than users are offered, as for a model of word classes. */
  options: Pick<LmOptions, 'order'> & Partial<LmOptions>;
  /** Leaves empty sentences out. Otherwise each counts as `<s> </s>`. */
  skipEmpty?: boolean;
}

export interface EstimateRequest extends EstimateSettings {
  /** Several corpora are read as one text. They need not share a vocabulary. */
  corpus: CorpusData | readonly CorpusData[];
  /** What messages call the text. */
  name?: string;
}

export interface EstimateSummary {
  sentences: number;
  words: number;
  /** These two have an entry for each order, from unigrams up. */
  ngramCounts: number[];
  discounts: Discounts[];
}

/** Writes an interpolated modified Kneser-Ney model in ARPA format. */
export async function estimateLanguageModel(request: EstimateRequest, sink: Sink, job: Job): Promise<EstimateSummary> {
  const { corpus, options, name, skipEmpty = false } = request;
  const text = await job.run(trainingTextTask, { corpora: [corpus].flat(), skipEmpty }, 'Counting n-grams');
  const sentences = text.wordCounts[END_ID];
  const words = text.words.length - 2 * sentences;
  if (words === 0) {
    const message = 'There are no words to make a language model from.';
    throw new InputError({
      code: 'lm/no-text',
      file: name,
      message,
      remedy: 'Give text with one sentence on each line.',
    });
  }
  const { order, prune = [] } = options;
  const thresholds = Array.from({ length: order }, (_, index) => prune[index] ?? prune.at(-1) ?? 0);
  return withCountedNgrams(text, thresholds, request, job, async (shards) => {
    const parameters = estimateParameters(
      text,
      shards.map(({ counts }) => counts),
      thresholds,
    );
    if (parameters.fallbackOrders.length > 0) job.notify(fallbackNotice(parameters.fallbackOrders, name));
    await writeModel(text, shards, parameters, sink, job);
    return { sentences, words, ngramCounts: parameters.ngramCounts, discounts: parameters.discounts };
  });
}

/** The same from files of tokenised text. */
export async function estimateFile(
  sources: TextSource | readonly TextSource[],
  settings: EstimateSettings,
  sink: Sink,
  job: Job,
): Promise<EstimateSummary> {
  const all = [sources].flat();
  const corpus: CorpusData[] = [];
  for (const source of all) corpus.push(await readSentences(source, job));
  return estimateLanguageModel({ ...settings, corpus, name: all.length === 1 ? all[0].name : undefined }, sink, job);
}

async function writeModel(
  text: TrainingText,
  shards: CountedShard[],
  parameters: KneserNeyParameters,
  sink: Sink,
  job: Job,
): Promise<void> {
  const order = parameters.ngramCounts.length;
  const probabilities = shared(Float32Array, text.words.length);
  // The shard of a word such as <s> can be a tenth of the text, and its lines must not all be in memory at once.
  const pieceSize = Math.max(1 << 16, text.words.length >> 8);
  const pieces = shards.flatMap(({ stored, size }) => ranges(size, pieceSize).map((range) => ({ stored, ...range })));
  let done = 0;
  await sink.write(arpaHeader(parameters.ngramCounts));
  for (let n = 1; n <= order; n++) {
    await sink.write(arpaSection(n));
    if (n === 1) await sink.write(unknownWordLine(text, parameters));
    const inputs = pieces.map((piece) => ({ text, ...piece, n, parameters, probabilities }));
    for await (const lines of job.stream(writeShardTask, inputs)) {
      await sink.write(lines);
      job.progress('Writing the language model', ++done / (order * pieces.length), `${n}-grams`);
    }
  }
  await sink.write(ARPA_END);
}

function unknownWordLine(text: TrainingText, { uniformShare, ngramCounts }: KneserNeyParameters): Uint8Array {
  const writer = new ByteWriter(64);
  writeNgrams(writer, new Vocabulary(text.vocabulary), {
    order: 1,
    words: Int32Array.of(UNKNOWN_ID),
    logProbabilities: Float64Array.of(Math.log10(uniformShare)),
    backoffs: ngramCounts.length > 1 ? Float64Array.of(0) : undefined,
  });
  return writer.take();
}

function fallbackNotice(orders: number[], file: string | undefined): Notice {
  const which = `${orders.length === 1 ? 'order' : 'orders'} ${orders.join(', ')}`;
  return {
    code: 'lm/discount-fallback',
    severity: 'warning',
    file,
    message: `The text is too small or too repetitive to estimate discounts for ${which}, so the fallback ${FALLBACK_DISCOUNTS.join(', ')} is used.`,
    remedy: 'The model works; more text or a lower order would make it better.',
  };
}
