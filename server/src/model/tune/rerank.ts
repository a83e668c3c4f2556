/** Tuning and reranking of an n-best file, with no decoder. */
import { BLEU_STATISTICS, BleuReferences, corpusBleu, type BleuResult } from '../../engine/metrics/bleu';
import { metricTokens, type Tokenization } from '../../engine/metrics/tokenizers';
import { CandidatePool, CandidatePoolBuilder } from '../../engine/tune/candidatePool';
import { forEachLine, readAllLines } from '../../formats/io/lines';
import type { Sink } from '../../formats/io/sink';
import type { TextSource } from '../../formats/io/textSource';
import { parseNbestLine } from '../../formats/nbest';
import { counted, InputError, noticeOf } from '../../formats/problem';
import { readWeightFile, type NamedWeights } from '../../formats/weightFile';
import type { Job } from '../job';
import { fitWeights } from './fitWeights';
import { tuneOptions, type TuneOptions } from './options';
import { impliedWeights } from '../../engine/tune/impliedWeights';

export interface RerankRequest {
  nBest: TextSource;
  /** Lines such as `LM0= 0.5`; a `moses.ini` will do. Without it, the weights that explain the list's own totals. */
  weights?: TextSource;
  /** With references, the weights are tuned on the list first. */
  references?: TextSource[];
  options?: Partial<Pick<TuneOptions, 'method' | 'seed'>>;
  tokenization?: Tokenization;
}

export interface RerankResult {
  weights: NamedWeights[];
  /** With references: BLEU under the starting weights, and under the final ones. */
  before?: BleuResult;
  after?: BleuResult;
}

interface Entry {
  text: string;
  values: number[];
  total: number;
}

/** Writes the best candidate of each sentence, a line for each. A sentence that has none gets an empty line. */
export async function rerank(request: RerankRequest, sink: Sink, job: Job): Promise<RerankResult> {
  const { lists, layout } = await readLists(request.nBest, job);
  const dimension = layout.reduce((sum, { size }) => sum + size, 0);
  const references = await readReferences(request, lists.length, job);
  const tokenization = request.tokenization ?? { tokenize: 'none', lowercase: false };

  const builder = new CandidatePoolBuilder(lists.length, dimension);
  const blank: Entry = { text: '', values: new Array<number>(dimension).fill(0), total: 0 };
  const filled = Array.from(
    { length: Math.max(lists.length, references[0]?.length ?? 0) },
    (_, i) => lists[i] ?? [blank],
  );
  let weights = request.weights ? await givenWeights(request.weights, layout, job) : impliedWeights(filled, dimension);
  const result: Partial<RerankResult> = {};

  if (references.length > 0) {
    filled.forEach((entries, sentence) => {
      const prepared = new BleuReferences(references.map((lines) => metricTokens(lines[sentence], tokenization)));
      const statistics = new Int32Array(entries.length * BLEU_STATISTICS);
      entries.forEach(({ text }, i) =>
        prepared.writeStatistics(metricTokens(text, tokenization), statistics, i * BLEU_STATISTICS),
      );
      const values = Float32Array.from(entries.flatMap((entry) => entry.values));
      builder.add(sentence, { values, offsets: new Float32Array(entries.length), statistics });
    });
    const data = builder.finish();
    const pool = new CandidatePool(data);
    const { method, seed } = tuneOptions.parse(request.options ?? {});
    job.progress('Tuning');
    result.before = corpusBleu(pool.chosenStatistics(weights));
    const fitted = await fitWeights({ pool: data, method, start: weights, seed, lengthFeature: -1 }, job);
    if (pool.bleu(fitted.weights) > result.before.score) weights = fitted.weights;
    result.after = corpusBleu(pool.chosenStatistics(weights));
  }

  const score = ({ values }: Entry): number => values.reduce((sum, value, i) => sum + value * weights[i], 0);
  for (const entries of filled) await sink.write(`${entries.reduce((a, b) => (score(b) > score(a) ? b : a)).text}\n`);
  const rest = [...weights];
  return { ...result, weights: layout.map(({ name, size }) => ({ name, weights: rest.splice(0, size) })) };
}

type Layout = { name: string; size: number }[];

/** No list may skip more sentences than this, so that a stray number cannot ask for a billion empty lines. */
const LONGEST_GAP = 100_000;

async function readLists(source: TextSource, job: Job): Promise<{ lists: (Entry[] | undefined)[]; layout: Layout }> {
  const lists: (Entry[] | undefined)[] = [];
  let layout: Layout | undefined;
  await forEachLine(source, job.notify, (line, number) => {
    const { sentence, textStart, textEnd, features, total, problems } = parseNbestLine(line);
    if (problems.length > 0) throw new InputError(noticeOf(problems[0], source.name, number));
    if (sentence < 0) return;
    const refuse = (code: string, message: string, remedy: string): never => {
      throw new InputError({ code: `nbest/${code}`, file: source.name, line: number, message, remedy });
    };
    const own = features.map(({ name, values }) => ({ name: name || 'features', size: values.length }));
    if (JSON.stringify(own) !== JSON.stringify((layout ??= own))) {
      refuse(
        'feature-mismatch',
        'This candidate has other features than the first.',
        'Give all the same features, in the same order.',
      );
    }
    const values = features.flatMap((feature) => feature.values.map(({ value }) => value));
    if (!values.every(Number.isFinite))
      refuse('bad-number', 'A feature value is infinite.', 'Write a large number, such as -100.');
    if (sentence > lists.length + LONGEST_GAP) {
      refuse(
        'bad-sentence-number',
        `Sentence ${sentence} is far beyond those before it.`,
        'Number the input sentences from 0.',
      );
    }
    (lists[sentence] ??= []).push({ text: line.slice(textStart, textEnd), values, total: total?.value ?? 0 });
  });
  return { lists, layout: layout ?? [] };
}

async function readReferences(
  { references = [], nBest }: RerankRequest,
  sentences: number,
  job: Job,
): Promise<string[][]> {
  const all: string[][] = [];
  for (const reference of references) {
    const lines = await readAllLines(reference, job.notify);
    if (lines.length !== sentences) {
      throw new InputError({
        code: 'corpus/unequal-line-counts',
        file: reference.name,
        message: `This file has ${counted(lines.length, 'line')} but ${nBest.name} has ${counted(sentences, 'sentence')}.`,
        remedy: 'Give one reference line for each sentence of the list.',
      });
    }
    all.push(lines);
  }
  return all;
}

async function givenWeights(source: TextSource, layout: Layout, job: Job): Promise<Float64Array> {
  const given = await readWeightFile(source, job.notify);
  return Float64Array.from(
    layout.flatMap(({ name, size }) => {
      const weights = given.find((feature) => feature.name === name)?.weights ?? [];
      if (weights.length === size) return weights;
      throw new InputError({
        code: 'nbest/weight-count',
        file: source.name,
        message: `${name} has ${counted(size, 'value')} in the n-best list and ${counted(weights.length, 'weight')} here.`,
        remedy: `Write a line that begins "${name}=" and has a weight for each value.`,
      });
    }),
  );
}
