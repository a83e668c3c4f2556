import { joinAlignments } from '../../engine/align/alignments';
import { directed, DIRECTIONS, type Direction } from '../../engine/align/direction';
import type { HmmLinks, HmmModel, HmmPass, HmmStatistics } from '../../engine/align/hmm/agreement';
import { emptyJumpCounts, type JumpCounts } from '../../engine/align/hmm/jumps';
import type { FeaturedCorpus, Lexicon } from '../../engine/align/hmm/lexicon';
import type { SoftLinks } from '../../engine/align/hmm/softLinks';
import type { WordIndex } from '../../engine/align/hmm/wordIndex';
import { SOURCE, TARGET } from '../../engine/align/pairTable';
import type { ParallelCorpusData } from '../../engine/text/corpus';
import { ranges, type Job } from '../job';
import { hasNullWord, type AlignOptions } from './options';
import { buildLexiconTask, hmmDecodeTask, hmmExpectTask, indexWordsTask, seedLinksTask } from './tasks';
import { diagonalSchedule, trainIbm } from './trainIbm';

export interface TrainedHmm {
  model: HmmModel;
  links: HmmLinks;
  logLikelihoods: Record<Direction, number[]>;
}

/** The share of the time that the diagonal model takes, for progress. */
const SEEDING_SHARE = 0.25;
/** With so few iterations the table is vague, and position deserves more trust. */
const SEEDING = { iterations: 2, mostTension: 14 };
const NULL_PROBABILITY = 0.05;
/** In target tokens. Beyond it the seed is good enough that a third round changes little. */
const LARGE_CORPUS = 2_000_000;

/** Runs of pairs for the threads. They depend on the corpus alone, and so do the sums taken over them. */
export function pairShards({ source }: ParallelCorpusData): { from: number; to: number }[] {
  const pairCount = source.starts.length - 1;
  return ranges(pairCount, Math.min(1 << 14, Math.max(512, Math.ceil(pairCount / 32))));
}

/** Seeds the HMMs from the diagonal model on stems, trains them, and aligns the corpus in the last round. */
export async function trainHmm(
  text: ParallelCorpusData,
  options: AlignOptions,
  job: Job,
  onProgress: (fraction: number, detail: string) => void,
): Promise<TrainedHmm> {
  const maxLength = options.maxSentenceLength;
  const shards = pairShards(text);
  const seeded = await seed(text, maxLength, job, (fraction) => onProgress(fraction * SEEDING_SHARE, 'first guess'));
  const { corpus, indexes } = seeded;
  const iterations = options.iterations ?? (indexes[TARGET].tokenCount > LARGE_CORPUS ? 2 : 3);
  const [forward, reverse] = DIRECTIONS.map((direction) => (hasNullWord(options, direction) ? NULL_PROBABILITY : 0));
  const unigram = { forward: unigramLogLikelihood(indexes[TARGET]), reverse: unigramLogLikelihood(indexes[SOURCE]) };
  const logLikelihoods: TrainedHmm['logLikelihoods'] = { forward: [], reverse: [] };
  const record = (parts: HmmStatistics[]): void => {
    for (const direction of DIRECTIONS) {
      logLikelihoods[direction].push(
        parts.reduce((sum, part) => sum + part.logLikelihoods[direction], unigram[direction]),
      );
    }
  };

  let jumps = { forward: emptyJumpCounts(), reverse: emptyJumpCounts() };
  for (let iteration = 1; ; iteration++) {
    const report = (fraction: number): void =>
      onProgress(
        SEEDING_SHARE + ((1 - SEEDING_SHARE) * (iteration - 1 + fraction)) / iterations,
        `iteration ${iteration} of ${iterations}`,
      );
    await job.releaseMemory();
    const model = { lexicon: await job.run(buildLexiconTask, seeded), jumps, nullProbabilities: { forward, reverse } };
    const passes = shards.map((range, i): HmmPass => ({
      corpus,
      model,
      maxLength,
      ...range,
      counted: seeded.links[i],
    }));
    if (iteration === iterations) {
      const parts = await job.map(
        hmmDecodeTask,
        passes.map((pass) => ({ ...pass, threshold: options.linkThreshold })),
        report,
      );
      record(parts);
      return { model, links: joinLinks(parts.map((part) => part.links)), logLikelihoods };
    }
    const parts = await job.map(hmmExpectTask, passes, report);
    record(parts);
    seeded.links = parts.map((part) => part.links);
    jumps = { forward: addJumps(parts, 'forward'), reverse: addJumps(parts, 'reverse') };
  }
}

async function seed(
  text: ParallelCorpusData,
  maxLength: number,
  job: Job,
  onProgress: (fraction: number) => void,
): Promise<{ corpus: FeaturedCorpus; indexes: Lexicon['indexes']; links: SoftLinks[] }> {
  const [source, target] = await job.map(indexWordsTask, [
    { corpus: text, side: SOURCE, maxLength },
    { corpus: text, side: TARGET, maxLength },
  ]);
  const stems = { source: source.stems, target: target.stems };
  const schedule = { ...diagonalSchedule(true), ...SEEDING };
  let done = 0;
  const [forward, reverse] = await Promise.all(
    DIRECTIONS.map(async (direction) => {
      const onIteration = (): void => onProgress(++done / (2 * schedule.iterations));
      return (await trainIbm(directed(stems, direction), schedule, maxLength, job, onIteration)).origins;
    }),
  );
  const inputs = pairShards(text).map((range) => ({ corpus: text, forward, reverse, ...range }));
  return {
    corpus: { source: text.source, target: text.target, features: [source.features, target.features] },
    indexes: [source.index, target.index],
    links: await job.map(seedLinksTask, inputs),
  };
}

export function joinLinks(parts: HmmLinks[]): HmmLinks {
  const join = (kind: keyof HmmLinks): HmmLinks['posterior'] => joinAlignments(parts.map((part) => part[kind]));
  return { posterior: join('posterior'), forward: join('forward'), reverse: join('reverse') };
}

function addJumps(parts: HmmStatistics[], direction: Direction): JumpCounts {
  const total = emptyJumpCounts();
  for (const part of parts) part.jumps[direction].forEach((count, at) => (total[at] += count));
  return total;
}

function unigramLogLikelihood({ words, tokenCount }: WordIndex): number {
  return words.counts.reduce((sum, count) => (count > 0 ? sum + count * Math.log(count / tokenCount) : sum), 0);
}
