import type { JSX } from 'preact';
import type { MachineDescription, Scene } from '../../../../server/src/model/fst/view/types';
import { counted } from '../../workbench/wording';
import { post } from '../shared/host';
import type { FromViewer } from './messages';

/** Each step doubles the picture, and Graphviz takes seconds beyond this one. */
const MOST_REACH = 4;

/** How the file was read, where there was a choice or a fault. */
export function ReadingNotes({
  description,
  wasAmbiguous,
}: {
  description: MachineDescription;
  wasAmbiguous: boolean;
}): JSX.Element {
  const { machine, machines, layout, skippedLines, firstError } = description;
  const other = layout.kind === 'acceptor' ? 'transducer' : 'acceptor';
  return (
    <>
      {machines > 1 && (
        <label class="note">
          Machine{' '}
          <input
            type="number"
            min={1}
            max={machines}
            value={machine}
            onChange={({ currentTarget }) =>
              post<FromViewer>({
                type: 'machine',
                machine: Math.min(machines, Math.round(currentTarget.valueAsNumber)),
              })
            }
          />{' '}
          of {machines}
        </label>
      )}
      {wasAmbiguous && (
        <p class="note">
          The fourth column is read as {layout.kind === 'acceptor' ? 'a weight' : 'an output label'}.{' '}
          <button class="link" onClick={() => post<FromViewer>({ type: 'kind', kind: other })}>
            Read as {other}
          </button>
        </p>
      )}
      {firstError && (
        <p class="note warning" role="status">
          {counted(skippedLines, 'line')} left out.{' '}
          <button
            class="link"
            onClick={() => post<FromViewer>({ type: 'reveal', line: firstError.line ?? 1, takesFocus: true })}
          >
            Line {firstError.line}
          </button>
          : {firstError.message}
        </p>
      )}
    </>
  );
}

interface ExtentProps {
  description: MachineDescription;
  scene: Scene;
  reach: number;
  onReach(reach: number): void;
}

/** How much of the machine is drawn. */
export function Extent({ description: { states, arcs }, scene, reach, onReach }: ExtentProps): JSX.Element {
  const isWhole = scene.arcs.length === arcs && scene.states.length === states;
  return (
    <span class="extent">
      <span class="muted">
        {isWhole
          ? `${counted(states, 'state')}, ${counted(arcs, 'arc')}`
          : `${scene.arcs.length} of ${counted(arcs, 'arc')}`}
      </span>
      {reach > 0 && (
        <button class="link" onClick={() => onReach(reach - 1)}>
          Fewer
        </button>
      )}
      {!isWhole && reach < MOST_REACH && (
        <button class="link" onClick={() => onReach(reach + 1)}>
          More
        </button>
      )}
    </span>
  );
}
