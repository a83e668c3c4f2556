import { emptyOrigins, vocabularySize, type DirectedCorpus, type Origins } from '../../engine/align/direction';
import { nextTension, type IbmPass, type IbmStatistics } from '../../engine/align/ibm/expectation';
import type { PositionModel } from '../../engine/align/ibm/positionPrior';
import type { IbmModel } from '../../engine/align/ibm/translationTable';
import type { Job } from '../job';
import { createColumnsTask, ibmDecodeTask, ibmExpectTask, ibmNormalizeTask, indexOccurrencesTask } from './tasks';

export interface IbmSchedule {
  positions: PositionModel;
  /** A sharper prior makes sharper posteriors, so the likelihood would push the tension past where it helps. */
  mostTension: number;
  concentration: number;
  iterations: number;
  /** Stops early once an iteration raises the log-likelihood by less than this share of it. */
  tolerance?: number;
}

export function model1Schedule(nullWord: boolean, iterations?: number): IbmSchedule {
  return {
    positions: { tension: 0, nullProbability: nullWord ? 'uniform' : 0 },
    mostTension: 0,
    concentration: 0,
    ...(iterations === undefined ? { iterations: 20, tolerance: 1e-4 } : { iterations }),
  };
}

export function diagonalSchedule(nullWord: boolean, iterations = 5): IbmSchedule {
  const positions = { tension: 4, nullProbability: nullWord ? 0.08 : 0 };
  return { positions, mostTension: 8, concentration: 0.01, iterations };
}

export interface TrainedIbm {
  model: IbmModel;
  origins: Origins;
  /** The natural log-likelihood of the generated side at the start of each iteration. */
  logLikelihoods: number[];
}

/** Trains one direction by EM and aligns the corpus with it. `onIteration` gets the number that have finished. */
export async function trainIbm(
  corpus: DirectedCorpus,
  schedule: IbmSchedule,
  maxLength: number,
  job: Job,
  onIteration: (done: number) => void,
): Promise<TrainedIbm> {
  const { concentration, tolerance = -Infinity } = schedule;
  const givenSize = vocabularySize(corpus.given) + 1;
  const occurrences = await job.run(indexOccurrencesTask, { corpus, maxLength });
  const shards = await job.map(
    createColumnsTask,
    occurrences.shards.map((range) => ({ corpus, occurrences, ...range })),
  );

  let pass: IbmPass = { corpus, occurrences, positions: schedule.positions };
  const logLikelihoods: number[] = [];
  for (;;) {
    const inputs = shards.map((columns) => ({ pass, columns }));
    const statistics = addStatistics(await job.map(ibmExpectTask, inputs));
    const normalization = await job.run(ibmNormalizeTask, { columns: shards, givenSize, concentration });
    const tension = nextTension(pass.positions.tension, statistics, schedule.mostTension);
    pass = { corpus, occurrences, normalization, positions: { ...pass.positions, tension } };

    const gain = statistics.logLikelihood - (logLikelihoods.at(-1) ?? -Infinity);
    onIteration(logLikelihoods.push(statistics.logLikelihood));
    if (logLikelihoods.length < schedule.iterations && !(gain <= -tolerance * statistics.logLikelihood)) continue;

    const origins = emptyOrigins(corpus.generated);
    await job.map(
      ibmDecodeTask,
      shards.map((columns) => ({ pass, columns, origins })),
    );
    const table = { columns: shards, ...normalization };
    return { model: { table, positions: pass.positions }, origins, logLikelihoods };
  }
}

function addStatistics(parts: IbmStatistics[]): IbmStatistics {
  const sum = (field: keyof IbmStatistics): number => parts.reduce((total, part) => total + part[field], 0);
  return {
    logLikelihood: sum('logLikelihood'),
    posteriorDistance: sum('posteriorDistance'),
    priorDistance: sum('priorDistance'),
    priorVariance: sum('priorVariance'),
  };
}
