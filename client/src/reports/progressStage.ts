import type { Progress } from '../../../server/src/model/job';

const STAGES: [RegExp, string][] = [
  [/^(Tuning|Translating|Reading the|Indexing the)/, 'weights'],
  [/align/i, 'align'],
  [/n-grams|language model/, 'lm'],
  [/phrases/, 'phrases'],
  [/Clustering|classes/, 'word-classes'],
  [/operations/, 'operations'],
];

/** The stage in `model.json` that a training is at, by what its progress says. */
export function stageAt(progress: Progress | undefined): string {
  return STAGES.find(([pattern]) => pattern.test(progress?.stage ?? ''))?.[1] ?? 'corpus';
}
