import type { JSX } from 'preact';
import type { Comparison, ScoreResult, SystemScores } from '../../../../server/src/model/score/result';
import { METRICS, signed } from './metrics';

const SIGNIFICANT = 0.05;

type Column = (typeof METRICS)[number];

/** A row for each system. The bars of one metric share a scale, so that overlapping intervals can be seen. */
export function Scoreboard({ result, short }: { result: ScoreResult; short: (name: string) => string }): JSX.Element {
  const systems = [result, ...result.comparisons];
  return (
    <table class="scoreboard">
      <thead>
        <tr>
          <th>{result.bootstrap ? 'With 95% intervals' : ''}</th>
          {METRICS.map(({ metric, name, better }) => (
            <th title={result.signatures[metric]}>
              {name} {better < 0 && <small>lower is better</small>}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {systems.map((system, index) => (
          <tr>
            <th scope="row">
              <bdi>{short(system.hypothesis)}</bdi>
            </th>
            {METRICS.map((column) => (
              <td>
                <b class="score">{system[column.metric].toFixed(2)}</b>{' '}
                {index > 0 && <Difference other={result.comparisons[index - 1]} column={column} />}
                <IntervalBar system={system} systems={systems} column={column} />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Difference({ other, column: { metric, better } }: { other: Comparison; column: Column }): JSX.Element {
  const difference = other.difference[metric];
  const p = other.significance?.[metric].pValue;
  const verdict = p === undefined || p >= SIGNIFICANT ? undefined : difference * better > 0 ? 'better' : 'worse';
  return (
    <span class={`difference ${verdict ?? 'muted'}`}>
      {signed(difference, 2)}{' '}
      {p !== undefined && (
        <small>
          {verdict ?? 'not significant'}, p {p < 0.0005 ? '< 0.001' : `= ${p.toFixed(3)}`}
        </small>
      )}
    </span>
  );
}

function IntervalBar({
  system,
  systems,
  column: { metric },
}: {
  system: SystemScores;
  systems: SystemScores[];
  column: Column;
}): JSX.Element | null {
  if (!system.confidence) return null;
  const { low, high } = system.confidence[metric];
  const ends = systems.flatMap((each) => [each[metric], ...Object.values(each.confidence?.[metric] ?? {})]);
  const [least, most] = [Math.min(...ends), Math.max(...ends)];
  const share = (value: number): number => (most === least ? 50 : (100 * (value - least)) / (most - least));
  return (
    <div class="interval muted">
      <span>
        {low.toFixed(1)} to {high.toFixed(1)}
      </span>
      {systems.length > 1 && (
        <span class="track" aria-hidden="true">
          <i class="span" style={{ left: `${share(low)}%`, right: `${100 - share(high)}%` }} />
          <i class="point" style={{ left: `${share(system[metric])}%` }} />
        </span>
      )}
    </div>
  );
}
