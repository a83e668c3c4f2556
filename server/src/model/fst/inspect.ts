import { NONE } from '../../engine/fst/arcTable';
import { Fst, type FstData } from '../../engine/fst/fst';
import { neighbourhood, type NeighbourhoodLimits } from '../../engine/fst/neighbourhood';
import type { FstSummary } from '../../engine/fst/summary';
import { formatDot, type WeightDisplay } from '../../formats/fst/writeDot';
import { counted, InputError } from '../../formats/problem';
import type { Job } from '../job';
import type { LoadedFst } from './loadFst';
import { areSmall, jobFor } from './smallWork';
import { summaryTask } from './tasks';

export function summarizeFst({ name, data }: { name: string; data: FstData }, job: Job): Promise<FstSummary> {
  return jobFor(areSmall(data), job).run(summaryTask, { name, data }, 'Examining the FST');
}

const SUMMARY_NAMES: Record<keyof FstSummary, string> = {
  states: 'States',
  arcs: 'Arcs',
  finalStates: 'Final states',
  startState: 'Start state',
  inputLabels: 'Input labels',
  outputLabels: 'Output labels',
  inputEpsilons: 'Arcs with input epsilon',
  outputEpsilons: 'Arcs with output epsilon',
  epsilons: 'Arcs with both epsilon',
  negativeArcs: 'Arcs of negative cost',
  uselessStates: 'States on no complete path',
  mostArcsFromAState: 'Most arcs from a state',
  acceptor: 'Acceptor',
  weighted: 'Weighted',
  cyclic: 'Cyclic',
  deterministic: 'Deterministic',
};

/** Each property's name and value, for people. */
export function summaryRows(summary: FstSummary): [name: string, value: string][] {
  return Object.entries(SUMMARY_NAMES).map(([key, name]) => {
    const value = summary[key as keyof FstSummary];
    return [name, typeof value === 'boolean' ? (value ? 'yes' : 'no') : String(value ?? 'none')];
  });
}

export const DRAWING_LIMITS: NeighbourhoodLimits = { maxStates: 200, maxArcs: 50 };

export interface DrawSettings extends Partial<NeighbourhoodLimits> {
  /** The state, as numbered in the file, whose neighbourhood is drawn. */
  around?: number;
  weights?: WeightDisplay;
}

/** A machine as DOT. Of one that is over the limits it draws the neighbourhood of a state, and says so. */
export function drawFst({ name, data }: LoadedFst, settings: DrawSettings, job: Job): string {
  const { around, maxStates = DRAWING_LIMITS.maxStates, maxArcs = DRAWING_LIMITS.maxArcs } = settings;
  const fst = new Fst(data);
  const centre = around === undefined ? fst.start : fst.stateNamed(around);
  if (centre === NONE && around !== undefined) {
    const remedy = 'Give --around a number from the first two columns.';
    throw new InputError({ code: 'fst/no-such-state', file: name, message: `There is no state ${around}.`, remedy });
  }
  const showsAll = around === undefined && fst.stateCount <= maxStates;
  const centres = showsAll ? Array.from({ length: fst.stateCount }, (_, state) => state) : [centre];
  const part = neighbourhood(fst, centres, { maxStates, maxArcs });
  if (part.states.length < fst.stateCount || part.arcs.length < fst.arcCount) {
    job.notify({
      code: 'fst/partly-drawn',
      severity: 'warning',
      file: name,
      message: `The picture has ${part.states.length} of ${counted(fst.stateCount, 'state')} and ${part.arcs.length} of ${counted(fst.arcCount, 'arc')}.`,
      remedy: 'Move it with --around, or raise --max-states and --max-arcs.',
    });
  }
  return formatDot(fst, part, settings.weights);
}
