import type { VNode } from 'preact';
import type { TableDescription } from '../../../../server/src/language/browser/browsedTable';
import type { TableQuery } from '../../../../server/src/model/browse/selectLines';

type Sort = TableQuery['sort'];

/** A click on a score puts the likeliest entries first, a second the least likely, and a third restores the order. */
export function Header(props: { description: TableDescription; sort: Sort; onSort(sort: Sort): void }): VNode {
  const { description, sort, onSort } = props;
  const likeliestFirst = !description.lowIsLikely;
  const next = (score: number): Sort => {
    if (sort?.score !== score) return { score, descending: likeliestFirst };
    return sort.descending === likeliestFirst ? { score, descending: !likeliestFirst } : undefined;
  };
  return (
    <div class="row header" role="row" aria-rowindex={1}>
      <div role="columnheader" class="number line">
        Line
      </div>
      <div role="columnheader">Source</div>
      {description.hasTarget && <div role="columnheader">Target</div>}
      {description.scores.map(({ hint, name, meaning }, score) => {
        const order = sort?.score !== score ? undefined : sort.descending ? 'descending' : 'ascending';
        return (
          <div role="columnheader" class="number" aria-sort={order}>
            <button class="link" title={`${name}\n${meaning}\nClick to sort.`} onClick={() => onSort(next(score))}>
              {order && <span aria-hidden="true">{order === 'descending' ? '↓ ' : '↑ '}</span>}
              {hint}
            </button>
          </div>
        );
      })}
      <div role="columnheader" aria-label="Actions" />
    </div>
  );
}
