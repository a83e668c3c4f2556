import type { JSX } from 'preact';
import type { Side } from '../../../../server/src/model/fst/view/types';
import { counted } from '../../workbench/wording';
import { ROW_HEIGHT, rowY, startMark, type Layout, type PlacedState } from './layout';
import type { Item } from './selection';

/** What stands out in the picture. */
export interface Marks {
  /** The lines of the chosen path, and of the other paths. */
  path: ReadonlySet<number>;
  otherPaths: ReadonlySet<number>;
  /** The lines that the search found. */
  found: ReadonlySet<number>;
  /** The state in which the input got stuck. */
  stuckAt?: number;
}

export interface DrawingProps {
  layout: Layout;
  marks: Marks;
  selected: Item | undefined;
  onChoose(item: Item): void;
  onExpand(state: number, side: Side): void;
}

const compact = new Intl.NumberFormat('en-US', { notation: 'compact' });
const classes = (flags: Record<string, boolean>): string =>
  Object.keys(flags)
    .filter((name) => flags[name])
    .join(' ');

export function Drawing({ layout, marks, selected, onChoose, onExpand }: DrawingProps): JSX.Element {
  const onPath = layout.edges.flatMap(({ arcs }) => arcs).filter(({ line }) => marks.path.has(line));
  const pathStates = new Set(onPath.flatMap(({ from, to }) => [from, to]));
  const marksOf = (arcs: Item[]): Record<string, boolean> => ({
    'on-path': arcs.some(({ line }) => marks.path.has(line)),
    'on-other-path': arcs.some(({ line }) => marks.otherPaths.has(line)),
    selected: arcs.some((arc) => arc === selected),
  });
  return (
    <>
      {layout.edges.map(({ curve, arcs }) => (
        <g class={classes({ edge: true, ...marksOf(arcs) })} onClick={() => onChoose(arcs[0])}>
          <path class="target" d={curve} />
          <path class="curve" d={curve} />
        </g>
      ))}
      {layout.edges.flatMap(({ arcs }) =>
        arcs.map((arc) => (
          <g
            class={classes({ arc: true, found: marks.found.has(arc.line), ...marksOf([arc]) })}
            data-line={arc.line}
            onClick={() => onChoose(arc)}
          >
            <title>{`Line ${arc.line}: from ${arc.from} to ${arc.to}`}</title>
            <rect
              x={arc.x - arc.width / 2}
              y={arc.y - ROW_HEIGHT / 2}
              width={arc.width}
              height={ROW_HEIGHT - 1}
              rx={3}
            />
            <text x={arc.x} y={arc.y}>
              {arc.runs.map(({ text, role }) => (
                <tspan class={role}>{text}</tspan>
              ))}
            </text>
          </g>
        )),
      )}
      {layout.states.map((state) => (
        <g
          class={classes({
            state: true,
            partial: state.hidden.in + state.hidden.out > 0,
            'on-path': pathStates.has(state.state),
            stuck: state.state === marks.stuckAt,
            selected: state === selected,
          })}
          data-state={state.state}
          onClick={() => onChoose(state)}
          onDblClick={() => onExpand(state.state, state.hidden.out > 0 ? 'out' : 'in')}
        >
          {state.isStart && <path class="start" d={startMark(state)} />}
          <circle cx={state.x} cy={state.y} r={state.radius} />
          {state.finalCost !== undefined && <circle class="final" cx={state.x} cy={state.y} r={state.radius - 3} />}
          {state.rows.map((row, i) => (
            <text class={i > 0 ? 'weight' : ''} x={state.x} y={rowY(state, i)}>
              {row}
            </text>
          ))}
        </g>
      ))}
      {layout.states.flatMap((state) =>
        (['in', 'out'] as const).map(
          (side) =>
            state.hidden[side] > 0 && <More state={state} side={side} onClick={() => onExpand(state.state, side)} />,
        ),
      )}
      {/* Arrowheads come last, so that nothing covers them. */}
      {layout.edges.map(({ head, arcs }) => (
        <g class={classes({ edge: true, ...marksOf(arcs) })}>
          <path class="head" d={head} />
        </g>
      ))}
    </>
  );
}

/** The count of a state's arcs that are not drawn: above it for those that enter, and below for those that leave. */
function More({ state, side, onClick }: { state: PlacedState; side: Side; onClick(): void }): JSX.Element {
  const count = state.hidden[side];
  const text = `+${compact.format(count)} ${side}`;
  const [width, y] = [text.length * 5.2 + 8, state.y + (side === 'in' ? -1 : 1) * (state.radius + 3)];
  return (
    <g class={`more ${side}`} data-of={state.state} onClick={onClick}>
      <title>{`${counted(count, 'more arc')} ${side === 'in' ? 'into' : 'from'} state ${state.state}. Click to draw the best.`}</title>
      <rect x={state.x - width / 2} y={y - 6.5} width={width} height={13} rx={6.5} />
      <text x={state.x} y={y}>
        {text}
      </text>
    </g>
  );
}
