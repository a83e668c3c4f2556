import type { VNode } from 'preact';
import type { TableDescription } from '../../../../server/src/language/browser/browsedTable';
import type { TableRow } from '../../../../server/src/language/browser/rows';
import type { RowAction } from '../../tableBrowser/pageMessages';

export type Action = RowAction | 'edit';

/** An icon is a stroked path in a square of 16 units. */
const ACTIONS: Record<Action, { label: string; key: string; icon: string }> = {
  edit: { label: 'Edit', key: 'Enter', icon: 'M2.5 13.5l1-3.5 7.5-7.5 2.5 2.5-7.5 7.5zM9.5 4l2.5 2.5' },
  delete: { label: 'Delete', key: 'Delete', icon: 'M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.5 9h7l.5-9M6.75 7v4M9.25 7v4' },
  restore: { label: 'Restore', key: 'R', icon: 'M5.5 2.5l-3 3 3 3M2.5 5.5h7a4 4 0 010 8h-4' },
  concordance: {
    label: 'Concordance',
    key: 'C',
    icon: 'M2 3.5h12M2 7.5h4M2 11.5h4M10.5 7a2.5 2.5 0 100 5 2.5 2.5 0 000-5M12.3 11.3l2.2 2.2',
  },
};

export function changeOf({ edit }: TableRow): 'added' | 'deleted' | 'edited' | undefined {
  return edit && (edit.before === undefined ? 'added' : edit.after === undefined ? 'deleted' : 'edited');
}

export function actionsOf(row: TableRow): Action[] {
  const change = changeOf(row);
  const own: Action[] =
    change === 'deleted' ? ['restore'] : change === 'edited' ? ['edit', 'restore'] : ['edit', 'delete'];
  return row.fields ? [...own, 'concordance'] : own;
}

/** The action that a key asks for. */
export function actionOfKey(key: string, row: TableRow): Action | undefined {
  if (key === 'Delete' || key === 'Backspace') return changeOf(row) === 'deleted' ? undefined : 'delete';
  return actionsOf(row).find((action) => ACTIONS[action].key.toLowerCase() === key.toLowerCase());
}

interface Props {
  row: TableRow | undefined;
  index: number;
  description: TableDescription;
  selected: boolean;
  dimBelow: number;
  onSelect(): void;
  onAction(action: Action, row: TableRow): void;
}

export function Row({ row, index, description, selected, dimBelow, onSelect, onAction }: Props): VNode {
  const place = { role: 'row', id: `row${index}`, 'aria-rowindex': index + 2, 'aria-selected': selected } as const;
  if (!row) return <div class="row" {...place} />;
  const { fields, problems, probability = 1 } = row;
  const change = changeOf(row);
  const severity = problems.some((problem) => problem.severity === 'error')
    ? 'error'
    : problems.length > 0 && 'warning';
  const classes = ['row', change, probability < dimBelow && 'unlikely'].filter(Boolean).join(' ');
  const phrase = (text: string): VNode => (
    <div role="gridcell" class="text phrase" title={text}>
      <bdi>{text}</bdi>
    </div>
  );

  return (
    <div class={classes} {...place} onClick={onSelect} onDblClick={() => change !== 'deleted' && onAction('edit', row)}>
      <div role="gridcell" class="number line" title={change && `Not saved: ${change}`}>
        {severity && (
          <span class={`mark ${severity}`} role="img" aria-label={severity} title={problems[0].message}>
            !
          </span>
        )}
        {row.line?.toLocaleString('en-US') ?? 'new'}
      </div>
      {fields ? (
        <>
          {phrase(fields.source)}
          {description.hasTarget && phrase(fields.target)}
          {fields.scores.map((score, i) => (
            <div role="gridcell" class="text number score" title={score}>
              {score}
              {i === description.ranking && <span class="bar" style={{ width: `${100 * probability}%` }} />}
            </div>
          ))}
        </>
      ) : (
        <div role="gridcell" class="text raw">
          {row.text}
        </div>
      )}
      <div role="gridcell" class="actions" onDblClick={(event) => event.stopPropagation()}>
        {actionsOf(row).map((action) => (
          <button
            tabIndex={-1}
            aria-label={ACTIONS[action].label}
            title={`${ACTIONS[action].label} (${ACTIONS[action].key})`}
            onClick={() => onAction(action, row)}
          >
            <svg viewBox="0 0 16 16" aria-hidden="true">
              <path d={ACTIONS[action].icon} />
            </svg>
          </button>
        ))}
      </div>
    </div>
  );
}
