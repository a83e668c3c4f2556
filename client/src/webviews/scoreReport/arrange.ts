import type { ReportSentence, ScoreReport } from '../../../../server/src/model/report/scoreReport';
import { METRICS } from './metrics';

export interface Arrangement {
  /** `gain` and `loss` are of `system` against the first. */
  order: 'best' | 'worst' | 'gain' | 'loss' | 'line';
  /** An index into `METRICS`. */
  metric: number;
  system: number;
  /** Text that a sentence must hold on some side, in any case. */
  filter: string;
  /** Only the sentences with this unknown word, by their 1-based lines. */
  only?: { word: string; lines: number[] };
}

export const textOf = ({ pieces }: ReportSentence): string => pieces.map(([text]) => text).join('');

/** The 0-based lines to show, in their order. Equal ones keep the order of the file. */
export function arrange({ systems, references, source }: ScoreReport, arrangement: Arrangement): number[] {
  const { order, system, filter, only } = arrangement;
  const { metric, better } = METRICS[arrangement.metric];
  const wanted = filter.trim().toLowerCase();
  const holds = (text: string | undefined): boolean => text?.toLowerCase().includes(wanted) ?? false;
  const lines = (only?.lines.map((line) => line - 1) ?? [...references[0].lines.keys()]).filter(
    (line) =>
      wanted === '' ||
      [source, ...references].some((text) => holds(text?.lines[line])) ||
      systems.some(({ sentences }) => holds(textOf(sentences[line]))),
  );
  if (order === 'line') return lines;
  const merit = (line: number): number =>
    systems[system].sentences[line][metric] -
    (order === 'gain' || order === 'loss' ? systems[0].sentences[line][metric] : 0);
  const direction = order === 'best' || order === 'gain' ? better : -better;
  return lines.sort((a, b) => direction * (merit(b) - merit(a)));
}
