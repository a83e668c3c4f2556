import { hasDirection, type AlignerParameters, type HmmAligner, type IbmAligner } from '../../engine/align/aligner';
import type { AlignmentsData } from '../../engine/align/alignments';
import { directed, type Direction } from '../../engine/align/direction';
import type { HmmLinks } from '../../engine/align/hmm/agreement';
import type { FeaturedCorpus } from '../../engine/align/hmm/lexicon';
import { SOURCE, TARGET } from '../../engine/align/pairTable';
import type { ParallelCorpusData } from '../../engine/text/corpus';
import { InputError } from '../../formats/problem';
import type { Job } from '../job';
import {
  alignOptions,
  directionsOf,
  hasNullWord,
  linkChoiceOf,
  type AlignOptions,
  type AlignSettings,
} from './options';
import type { Aligner } from './savedAligner';
import { reportSkippedPairs } from './skippedPairs';
import { symmetrizeAlignments } from './symmetrizeAlignments';
import { applyIbmTask, hmmDecodeTask, originsToLinksTask, wordFeaturesTask } from './tasks';
import { joinLinks, pairShards, trainHmm } from './trainHmm';
import { diagonalSchedule, model1Schedule, trainIbm } from './trainIbm';

export interface AlignedCorpus {
  /** The symmetrised links, or those of the one direction asked for. Every set has the source index first. */
  alignments: AlignmentsData;
  /** Each may be absent when only the other direction was asked for. */
  forward?: AlignmentsData;
  reverse?: AlignmentsData;
  /** For each direction that was trained, the natural log-likelihood at each iteration. */
  logLikelihoods: Partial<Record<Direction, number[]>>;
  /** How many pairs got no links because a side was empty or too long. */
  skipped: number;
  aligner: Aligner;
}

/** The options that can still change once an aligner is trained. */
export type DecodingSettings = Pick<AlignSettings, 'symmetrize' | 'linkThreshold' | 'direction' | 'maxSentenceLength'>;

interface Trained extends Pick<AlignedCorpus, 'logLikelihoods'> {
  parameters: AlignerParameters;
  links: Partial<HmmLinks>;
}

const STAGE = 'Aligning words';

/** Trains an aligner on a corpus and aligns it. */
export function alignCorpus(corpus: ParallelCorpusData, settings: AlignSettings, job: Job): Promise<AlignedCorpus> {
  const options = alignOptions.parse(settings);
  return align(corpus, options, job, async () => {
    if (options.method !== 'hmm') return trainIbmAligner(corpus, options, job);
    const { model, ...rest } = await trainHmm(corpus, options, job, (done, detail) =>
      job.progress(STAGE, done, detail),
    );
    return { parameters: { kind: 'hmm', model }, ...rest };
  });
}

/** Aligns a corpus with an aligner that was trained on another. `settings` override the aligner's own. */
export function alignCorpusWith(
  { parameters, options: trainedWith }: Aligner,
  corpus: ParallelCorpusData,
  settings: DecodingSettings,
  job: Job,
): Promise<AlignedCorpus> {
  const options: AlignOptions = {
    ...trainedWith,
    symmetrize: settings.symmetrize ?? trainedWith.symmetrize,
    linkThreshold: settings.linkThreshold ?? trainedWith.linkThreshold,
    direction: settings.direction ?? trainedWith.direction,
    maxSentenceLength: settings.maxSentenceLength ?? trainedWith.maxSentenceLength,
  };
  return align(corpus, options, job, async () => {
    const links = await (parameters.kind === 'hmm'
      ? applyHmmAligner(parameters, corpus, options, job)
      : applyIbmAligner(parameters, corpus, options, job));
    return { parameters, links, logLikelihoods: {} };
  });
}

export function missingDirection(direction: Direction): InputError {
  return new InputError({
    code: 'align/missing-direction',
    message: `This needs the ${direction} model, and the aligner is trained without it.`,
    remedy: 'Train it with --direction both.',
  });
}

async function align(
  corpus: ParallelCorpusData,
  options: AlignOptions,
  job: Job,
  findLinks: () => Promise<Trained>,
): Promise<AlignedCorpus> {
  const choice = linkChoiceOf(options);
  const skipped = reportSkippedPairs(corpus, options.maxSentenceLength, job.notify);
  job.progress(STAGE, 0);
  const { parameters, links, logLikelihoods } = await findLinks();
  const { forward, reverse } = links;
  const alignments =
    choice === 'posterior' || choice === 'forward' || choice === 'reverse'
      ? links[choice]
      : forward && reverse && (await symmetrizeAlignments(forward, reverse, choice, job));
  if (!alignments) throw missingDirection(forward ? 'reverse' : 'forward');
  return { alignments, forward, reverse, logLikelihoods, skipped, aligner: { parameters, options } };
}

async function trainIbmAligner(corpus: ParallelCorpusData, options: AlignOptions, job: Job): Promise<Trained> {
  const vocabularies = { source: corpus.source.vocabulary, target: corpus.target.vocabulary };
  const parameters: IbmAligner = { kind: 'ibm', vocabularies, directions: {} };
  const trained: Trained = { parameters, links: {}, logLikelihoods: {} };
  const directions = directionsOf(options);
  const scheduleOf = options.method === 'model1' ? model1Schedule : diagonalSchedule;
  let done = 0;
  const results = await Promise.all(
    directions.map(async (direction) => {
      const schedule = scheduleOf(hasNullWord(options, direction), options.iterations);
      const sides = directed(corpus, direction);
      const result = await trainIbm(sides, schedule, options.maxSentenceLength, job, (iteration) =>
        job.progress(STAGE, ++done / (schedule.iterations * directions.length), `iteration ${iteration}`),
      );
      const input = { origins: result.origins, starts: sides.generated.starts, direction };
      return { ...result, direction, links: await job.run(originsToLinksTask, input) };
    }),
  );
  for (const { direction, model, links, logLikelihoods } of results) {
    parameters.directions[direction] = model;
    trained.links[direction] = links;
    trained.logLikelihoods[direction] = logLikelihoods;
  }
  return trained;
}

async function applyHmmAligner(
  { model }: HmmAligner,
  text: ParallelCorpusData,
  { maxSentenceLength: maxLength, linkThreshold: threshold }: AlignOptions,
  job: Job,
): Promise<HmmLinks> {
  const [sourceFeatures, targetFeatures] = await job.map(wordFeaturesTask, [
    { vocabulary: text.source.vocabulary, index: model.lexicon.indexes[SOURCE] },
    { vocabulary: text.target.vocabulary, index: model.lexicon.indexes[TARGET] },
  ]);
  const corpus: FeaturedCorpus = { ...text, features: [sourceFeatures, targetFeatures] };
  const inputs = pairShards(text).map((range) => ({ corpus, model, maxLength, threshold, ...range }));
  const parts = await job.map(hmmDecodeTask, inputs, (done) => job.progress(STAGE, done));
  return joinLinks(parts.map((part) => part.links));
}

async function applyIbmAligner(
  aligner: IbmAligner,
  corpus: ParallelCorpusData,
  options: AlignOptions,
  job: Job,
): Promise<Partial<HmmLinks>> {
  const directions = directionsOf(options).filter((direction) => hasDirection(aligner, direction));
  const inputs = directions.map((direction) => ({ aligner, corpus, direction, maxLength: options.maxSentenceLength }));
  const links = await job.map(applyIbmTask, inputs);
  return Object.fromEntries(directions.map((direction, i) => [direction, links[i]]));
}
