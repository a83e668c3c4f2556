import type { VNode } from 'preact';
import type { TableRow } from '../../../../server/src/language/browser/rows';
import type { Progress } from '../../../../server/src/model/job';
import type { TableState } from '../../tableBrowser/pageMessages';
import { counted } from '../../workbench/wording';

/** What the grid has no room for, of the selected row. */
export function Details({ row }: { row: TableRow | undefined }): VNode {
  const fact = (name: string, value: string | undefined): VNode | undefined =>
    value ? (
      <span>
        <span class="muted">{name}</span> <bdi dir="ltr">{value}</bdi>
      </span>
    ) : undefined;
  return (
    <div class="details" aria-live="polite">
      {row?.problems.map(({ severity, message }) => (
        <span class={severity}>{message}</span>
      ))}
      {fact('Links', row?.fields?.links)}
      {fact('Counts', row?.fields?.counts)}
      {row?.edit?.after !== undefined && fact('Was', row.edit.before)}
    </div>
  );
}

interface Props {
  state: TableState;
  /** The length of the list, if a search has shortened it. */
  found?: number;
  /** What is being waited for. */
  activity?: Progress;
  onlyFaulty: boolean;
  onOnlyFaulty(only: boolean): void;
}

export function Status({ state: { description, size }, found, activity, onlyFaulty, onOnlyFaulty }: Props): VNode {
  const percent = activity?.fraction === undefined ? '…' : ` ${Math.floor(100 * activity.fraction)}%`;
  const lines =
    size && `${found === undefined ? '' : `${found.toLocaleString('en-US')} of `}${counted(size.lineCount, 'line')}`;
  return (
    <div class="status muted">
      <span role="status">{activity ? activity.stage + percent : lines}</span>
      {(onlyFaulty || !!size?.faultyCount) && (
        <button class="link" onClick={() => onOnlyFaulty(!onlyFaulty)}>
          {onlyFaulty ? 'Show all lines' : `${counted(size?.faultyCount ?? 0, 'line')} with problems`}
        </button>
      )}
      <span class="reading">{description?.reading}</span>
    </div>
  );
}
