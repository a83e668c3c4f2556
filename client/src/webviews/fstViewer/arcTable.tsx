import type { JSX } from 'preact';
import type { FstPath } from '../../../../server/src/model/fst/paths';
import type { ViewArc } from '../../../../server/src/model/fst/view/types';
import { formatWeight, visible, type Notation } from './labels';

/** What every list of arcs needs. */
export interface Listing {
  notation: Notation;
  selectedLine?: number;
  onChoose(line: number): void;
}

interface Props extends Listing {
  arcs: ViewArc[];
  /** The arcs are a path: their weights add up, and this may end it. */
  isPath?: boolean;
  final?: FstPath['final'];
}

export function ArcTable({ arcs, isPath, final, notation, selectedLine, onChoose }: Props): JSX.Element {
  const { weights, epsilon } = notation;
  const label = (text: string): JSX.Element => (
    <td>{text === '' ? <span class="muted">{epsilon}</span> : <bdi>{visible(text)}</bdi>}</td>
  );
  let total = 0;
  const row = (line: number, cost: number | null, cells: JSX.Element): JSX.Element => (
    <tr class={line === selectedLine ? 'selected' : ''} onClick={() => onChoose(line)}>
      {cells}
      <td class="number">{formatWeight(cost, weights)}</td>
      {isPath && <td class="number">{formatWeight((total += cost ?? 0), weights)}</td>}
      <td class="number">
        <button class="link" aria-label={`Line ${line}`}>
          {line}
        </button>
      </td>
    </tr>
  );
  return (
    <table class="arcs">
      <thead>
        <tr>
          <th>Arc</th>
          <th>Input</th>
          <th>Output</th>
          <th class="number">{weights === 'cost' ? 'Cost' : 'Probability'}</th>
          {isPath && <th class="number">So far</th>}
          <th class="number">Line</th>
        </tr>
      </thead>
      <tbody>
        {arcs.map(({ from, to, input, output, cost, line }) =>
          row(
            line,
            cost,
            <>
              <td class="muted ends">{`${from} → ${to}`}</td>
              {label(input)}
              {label(output)}
            </>,
          ),
        )}
        {final && row(final.line, final.cost, <td class="muted" colSpan={3}>{`${final.state} is final`}</td>)}
      </tbody>
    </table>
  );
}
