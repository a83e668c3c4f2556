import type { JSX } from 'preact';
import type { ArcChoice, ArcList, Found, FoundPaths, Place } from '../../../../server/src/model/fst/view/types';
import { counted } from '../../workbench/wording';
import { ArcTable, type Listing } from './arcTable';
import { formatWeight, visible } from './labels';
import { useQuery, type Outcome } from './queries';

const Waiting = ({ error }: { error?: string }): JSX.Element => (
  <p class={error ? 'error' : 'muted'}>{error ?? 'Working…'}</p>
);

const howMany = ({ arcs, total }: ArcList): string =>
  `${arcs.length < total ? `The best ${arcs.length} of ` : ''}${counted(total, 'arc')}`;

interface PathsProps extends Listing {
  outcome: Outcome<FoundPaths>;
  chosen: number;
  onChoosePath(index: number): void;
  /** Absent when there are no more. */
  onMore?: () => void;
  onSave(): void;
}

export function PathsPanel({ outcome, chosen, onChoosePath, onMore, onSave, ...listing }: PathsProps): JSX.Element {
  if (!outcome.answer) return <Waiting {...outcome} />;
  const { paths, stuck } = outcome.answer;
  if (stuck) {
    return (
      <>
        <p class="tokens" dir="auto">
          {stuck.tokens.map((token, i) => (
            <bdi class={i < stuck.read ? 'read' : i === stuck.read ? 'refused' : 'muted'}>{visible(token)}</bdi>
          ))}
        </p>
        <p role="status">{stuck.explanation}</p>
        {stuck.path && stuck.path.arcs.length > 0 && <ArcTable {...listing} arcs={stuck.path.arcs} isPath />}
      </>
    );
  }
  if (paths.length === 0) return <p role="status">No path leads from the start state to a final state.</p>;
  const { arcs, final } = paths[chosen];
  return (
    <>
      <div class="paths" role="radiogroup" aria-label="Best paths">
        {paths.map(({ output, input, cost }, i) => (
          <label class={i === chosen ? 'selected' : ''} title={`Input: ${input}`}>
            <input type="radio" name="path" checked={i === chosen} onChange={() => onChoosePath(i)} />
            <bdi class={output === '' ? 'muted' : ''}>{output || listing.notation.epsilon}</bdi>
            <span class="number">{formatWeight(cost, listing.notation.weights)}</span>
          </label>
        ))}
      </div>
      <div class="toolbar">
        {onMore && (
          <button class="link" onClick={onMore}>
            More paths
          </button>
        )}
        <button class="link" onClick={onSave}>
          Save as FST
        </button>
      </div>
      <ArcTable {...listing} arcs={arcs} final={final} isPath />
    </>
  );
}

interface StateProps extends Listing {
  choice: ArcChoice;
  version: number;
  onChange(choice: ArcChoice): void;
}

export function StatePanel({ choice, version, onChange, ...listing }: StateProps): JSX.Element {
  const { answer, error } = useQuery('arcs', choice, version, choice.filter ? 120 : 0);
  return (
    <>
      <div class="toolbar">
        <select
          aria-label="Which arcs"
          value={choice.side}
          onChange={({ currentTarget }) => onChange({ ...choice, side: currentTarget.value === 'in' ? 'in' : 'out' })}
        >
          <option value="out">Leaving</option>
          <option value="in">Entering</option>
        </select>
        <input
          type="search"
          dir="auto"
          aria-label="Filter the arcs by label"
          placeholder="Filter by label"
          value={choice.filter ?? ''}
          onInput={({ currentTarget }) => onChange({ ...choice, filter: currentTarget.value })}
        />
        <span class="muted" role="status">
          {answer && howMany(answer)}
        </span>
      </div>
      {answer ? answer.total > 0 && <ArcTable {...listing} arcs={answer.arcs} /> : <Waiting error={error} />}
    </>
  );
}

export function SearchPanel({
  outcome,
  onGo,
  ...listing
}: Listing & { outcome: Outcome<Found>; onGo(place: Place): void }): JSX.Element {
  if (!outcome.answer) return <Waiting {...outcome} />;
  const { place, arcs, total } = outcome.answer;
  return (
    <>
      <div class="toolbar">
        {place && (
          <button class="link" onClick={() => onGo(place)}>
            {'state' in place ? `Go to state ${place.state}` : `Go to line ${place.line}`}
          </button>
        )}
        <span class="muted" role="status">
          {total > 0 ? `${howMany(outcome.answer)} with such a label` : !place && 'No state or label matches.'}
        </span>
      </div>
      {total > 0 && <ArcTable {...listing} arcs={arcs} />}
    </>
  );
}

export function SummaryPanel({ version }: { version: number }): JSX.Element {
  const { answer, error } = useQuery('summary', {}, version);
  if (!answer) return <Waiting error={error} />;
  return (
    <dl class="summary">
      {answer.map(([name, value]) => (
        <div>
          <dt class="muted">{name}</dt>
          <dd>{/^\d+$/.test(value) && name !== 'Start state' ? Number(value).toLocaleString('en-US') : value}</dd>
        </div>
      ))}
    </dl>
  );
}
