import type { AlignmentsData } from '../../engine/align/alignments';
import { directed, DIRECTIONS, type Direction } from '../../engine/align/direction';
import type { ParallelCorpusData } from '../../engine/text/corpus';
import type { Job } from '../job';
import { alignOptions, type AlignSettings } from './options';
import { reportSkippedPairs } from './skippedPairs';
import { symmetrizeAlignments } from './symmetrizeAlignments';
import { originsToLinksTask } from './tasks';
import { diagonalSchedule, model1Schedule, trainIbm } from './trainIbm';

export interface AlignedCorpus {
  /** The symmetrised links, or those of the one direction asked for. Every set has the source index first. */
  alignments: AlignmentsData;
  /** Each is absent when only the other direction was asked for. */
  forward?: AlignmentsData;
  reverse?: AlignmentsData;
  /** For each direction that was trained, the natural log-likelihood at each iteration. */
  logLikelihoods: Partial<Record<Direction, number[]>>;
  /** How many pairs got no links because a side was empty or too long. */
  skipped: number;
}

/** Trains an aligner on a corpus and aligns it. */
export async function alignCorpus(
  corpus: ParallelCorpusData,
  settings: AlignSettings,
  job: Job,
): Promise<AlignedCorpus> {
  const options = alignOptions.parse(settings);
  const skipped = reportSkippedPairs(corpus, options.maxSentenceLength, job.notify);
  const directions = options.direction === 'both' ? DIRECTIONS : [options.direction];
  const logLikelihoods: AlignedCorpus['logLikelihoods'] = {};
  const links: Partial<Record<Direction, AlignmentsData>> = {};
  let done = 0;
  job.progress('Aligning words', 0);
  const [first, second] = await Promise.all(
    directions.map(async (direction) => {
      const nullWord =
        options.nullWord === 'both' || options.nullWord === (direction === 'forward' ? 'source' : 'target');
      const schedule = (options.method === 'model1' ? model1Schedule : diagonalSchedule)(nullWord, options.iterations);
      const sides = directed(corpus, direction);
      const trained = await trainIbm(sides, schedule, options.maxSentenceLength, job, (iteration) =>
        job.progress('Aligning words', ++done / (schedule.iterations * directions.length), `iteration ${iteration}`),
      );
      logLikelihoods[direction] = trained.logLikelihoods;
      const input = { origins: trained.origins, starts: sides.generated.starts, direction };
      return (links[direction] = await job.run(originsToLinksTask, input));
    }),
  );
  const heuristic =
    options.symmetrize === 'auto' || options.symmetrize === 'posterior' ? 'grow-diag' : options.symmetrize;
  const alignments = second ? await symmetrizeAlignments(first, second, heuristic, job) : first;
  return { alignments, ...links, logLikelihoods, skipped };
}
