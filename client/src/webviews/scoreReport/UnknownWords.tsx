import type { JSX } from 'preact';
import type { UnknownWord } from '../../../../server/src/engine/metrics/unknownWords';
import { counted } from '../../workbench/wording';
import { post } from '../shared/host';
import type { FromReport, ToReport } from './messages';
import { VirtualList } from './VirtualList';

const MOST_LINES_LISTED = 8;

export function UnknownWords({
  report,
  model,
  onChoose,
}: ToReport & { onChoose(word: UnknownWord): void }): JSX.Element {
  const words = report.unknownWords;
  if (!words) {
    return (
      <div>
        <p>The words that a model cannot translate are found from the source text and the active model.</p>
        <button class="primary" onClick={() => post<FromReport>({ kind: 'findUnknownWords' })}>
          Find Unknown Words
        </button>
      </div>
    );
  }
  if (words.length === 0)
    return (
      <p>
        <bdi>{model}</bdi> knows every word of the source.
      </p>
    );
  const row = (entry: UnknownWord, isActive: boolean): JSX.Element => (
    <div class="unknown" role="gridcell">
      <span class="number">{entry.count} ×</span>
      <button class="link" tabIndex={-1} title="Show its sentences" onClick={() => onChoose(entry)}>
        <bdi>{entry.word}</bdi>
      </button>
      <span class="figures muted">
        {entry.lines.length === 1 ? 'line' : 'lines'}
        {entry.lines.slice(0, MOST_LINES_LISTED).map((line) => (
          <button
            class="link"
            tabIndex={isActive ? 0 : -1}
            title="Open the source at this line"
            onClick={() => post<FromReport>({ kind: 'open', role: 'source', index: 0, line: line - 1 })}
          >
            {line}
          </button>
        ))}
        {entry.lines.length > MOST_LINES_LISTED && '…'}
      </span>
    </div>
  );
  const times = words.reduce((sum, { count }) => sum + count, 0);
  return (
    <>
      <p class="muted">
        <bdi>{model}</bdi> does not know {counted(words.length, 'word')} of the source, met {counted(times, 'time')} in
        all.
      </p>
      <VirtualList label="Words" items={words} rowHeight={26} row={row} onOpen={onChoose} />
    </>
  );
}
