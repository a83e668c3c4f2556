import type { ParallelCorpusData } from '../../engine/text/corpus';
import { counted, LineTally, type Notify } from '../../formats/problem';

/** Warns of the pairs that will get no links, and returns how many there are. */
export function reportSkippedPairs({ source, target }: ParallelCorpusData, maxLength: number, notify: Notify): number {
  const [empty, long] = [new LineTally(), new LineTally()];
  for (let pair = 0; pair + 1 < source.starts.length; pair++) {
    const sourceLength = source.starts[pair + 1] - source.starts[pair];
    const targetLength = target.starts[pair + 1] - target.starts[pair];
    if (sourceLength === 0 || targetLength === 0) empty.add(pair + 1);
    else if (sourceLength > maxLength || targetLength > maxLength) long.add(pair + 1);
  }
  const warn = (code: string, tally: LineTally, cause: string, remedy: string): void => {
    const message = `Skipped ${counted(tally.count, 'sentence pair')} with ${cause} (${tally}).`;
    if (tally.count > 0) notify({ code, severity: 'warning', message, remedy });
  };
  warn('align/empty-side', empty, 'an empty side', 'Such a pair gets no links; fill in the missing side to use it.');
  const remedy = 'Such a pair gets no links; split it into sentences, or raise --max-sentence-length.';
  warn('align/too-long', long, `more than ${counted(maxLength, 'word')} on a side`, remedy);
  return empty.count + long.count;
}
