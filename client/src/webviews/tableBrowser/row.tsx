import type { VNode } from 'preact';
import type { TableDescription } from '../../../../server/src/language/browser/browsedTable';
import type { TableRow } from '../../../../server/src/language/browser/rows';
import type { RowAction } from '../../tableBrowser/pageMessages';

export type Action = RowAction | 'edit';

const TITLES: Record<Action, [label: string, key: string]> = {
  edit: ['Edit', 'Enter'],
  delete: ['Delete', 'Delete'],
  restore: ['Restore', 'R'],
  concordance: ['Concordance', 'C'],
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
  return actionsOf(row).find((action) => TITLES[action][1].toLowerCase() === key.toLowerCase());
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
              {i === description.ranking && (
                <span class="bar" style={{ width: `calc((100% - 16px) * ${probability})` }} />
              )}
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
            class="link"
            tabIndex={-1}
            title={`${TITLES[action][0]} (${TITLES[action][1]})`}
            onClick={() => onAction(action, row)}
          >
            {TITLES[action][0]}
          </button>
        ))}
      </div>
    </div>
  );
}
