import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Drawing, type DrawingProps } from './drawing';
import { textOf } from './labels';
import type { Layout, Point } from './layout';
import { isState, itemAt, neighbour, type Item } from './selection';

/** A point of the layout is on the screen at `point * scale + (x, y)`. */
interface Camera extends Point {
  scale: number;
}

const ZOOM_STEP = 1.25;
/** A new picture is not shrunk below this to fit, since its labels could not be read. */
const READABLE = 0.75;
/** In pixels. */
const [PAN_STEP, EDGE, DRAG] = [60, 50, 4];
const PAN: Record<string, Point> = {
  ArrowLeft: { x: 1, y: 0 },
  ArrowRight: { x: -1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};
const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

interface Props extends DrawingProps {
  /** The picture is framed afresh when this has changed by the next layout; otherwise it stays where it is. */
  subject: string;
  onOpen(item: Item): void;
}

export function Canvas({ subject, onOpen, ...drawing }: Props): JSX.Element {
  const { layout, marks, selected, onChoose, onExpand } = drawing;
  const element = useRef<SVGSVGElement>(null);
  const [camera, setCamera] = useState<Camera>({ x: 0, y: 0, scale: 1 });
  const shown = useRef<{ layout: Layout; subject: string } | undefined>(undefined);
  /** The state that the user last expanded, and whether they have moved the picture since it was framed. */
  const user = useRef<{ anchor?: number; hasMoved?: boolean }>({});
  const drag = useRef<{ from: Point; isDragging: boolean } | undefined>(undefined);
  const box = (): DOMRect => element.current?.getBoundingClientRect() ?? new DOMRect();

  const framed = (least: number): Camera => {
    const { width, height } = box();
    const scale = clamp(Math.min(width / layout.width, height / layout.height), least, 1.25);
    const stuck = layout.states.find(({ state }) => state === marks.stuckAt);
    const focus = selected ?? stuck ?? layout.states[0] ?? { x: 0, y: 0 };
    const offset = (room: number, size: number, at: number): number =>
      size * scale <= room ? (room - size * scale) / 2 : clamp(room / 2 - at * scale, room - size * scale, 0);
    return { x: offset(width, layout.width, focus.x), y: offset(height, layout.height, focus.y), scale };
  };
  const move = (change: (camera: Camera) => Camera): void => {
    user.current.hasMoved = true;
    setCamera(change);
  };
  const pan = (dx: number, dy: number): void => move(({ x, y, scale }) => ({ x: x + dx, y: y + dy, scale }));
  const zoom = (factor: number, at: Point = { x: box().width / 2, y: box().height / 2 }): void =>
    move(({ x, y, scale: old }) => {
      const scale = clamp(old * factor, 0.02, 5);
      return { x: at.x - ((at.x - x) * scale) / old, y: at.y - ((at.y - y) * scale) / old, scale };
    });
  const fit = (): void => move(() => framed(0.02));

  useLayoutEffect(() => {
    const before = shown.current;
    shown.current = { layout, subject };
    // For the benchmark.
    if (!before) requestAnimationFrame(() => performance.mark('first-picture'));
    const isAnchor = ({ state }: { state: number }): boolean => state === user.current.anchor;
    const kept = before?.layout.states.filter(({ state }) => itemAt(layout, { state })) ?? [];
    const old = kept.find(isAnchor) ?? kept[0];
    const now = old && itemAt(layout, { state: old.state });
    if (!now || before?.subject !== subject) user.current = {};
    if (now && user.current.hasMoved) pan((old.x - now.x) * camera.scale, (old.y - now.y) * camera.scale);
    else setCamera(framed(READABLE));
  }, [layout]);

  useLayoutEffect(() => {
    if (!selected) return;
    const { width, height } = box();
    const inSight = (offset: number, at: number, room: number): number => clamp(offset + at, EDGE, room - EDGE) - at;
    setCamera(({ x, y, scale }) => ({
      x: inSight(x, selected.x * scale, width),
      y: inSight(y, selected.y * scale, height),
      scale,
    }));
  }, [selected && (isState(selected) ? `state ${selected.state}` : selected.line)]);

  const onResize = useRef<() => unknown>(() => undefined);
  onResize.current = () => user.current.hasMoved || setCamera(framed(READABLE));
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => onResize.current());
    if (element.current?.parentElement) observer.observe(element.current.parentElement);
    return () => observer.disconnect();
  }, []);

  // What is under the pointer must stay there, although a choice may open the details below.
  const choose = (item: Item): void => {
    user.current.hasMoved = true;
    onChoose(item);
  };
  const expand: DrawingProps['onExpand'] = (state, side) => {
    user.current = { anchor: state, hasMoved: true };
    onExpand(state, side);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in PAN && shiftKey) pan(PAN[key].x * PAN_STEP, PAN[key].y * PAN_STEP);
    else if (key in PAN) {
      const next = neighbour(layout, selected, key);
      if (next) choose(next);
    } else if (key === '+' || key === '=') zoom(ZOOM_STEP);
    else if (key === '-') zoom(1 / ZOOM_STEP);
    else if (key === '0') fit();
    else if (key === 'Enter' && selected) onOpen(selected);
    else if (key === ' ' && selected) expand(isState(selected) ? selected.state : selected.to, shiftKey ? 'in' : 'out');
    else return;
    event.preventDefault();
  };
  const onPointerMove = (event: PointerEvent): void => {
    if (!drag.current || event.buttons === 0) return;
    const { from, isDragging } = drag.current;
    const [dx, dy] = [event.clientX - from.x, event.clientY - from.y];
    if (!isDragging && Math.hypot(dx, dy) < DRAG) return;
    // Capturing also keeps the end of the drag from being a click on what it began on.
    element.current?.setPointerCapture(event.pointerId);
    drag.current = { from: { x: event.clientX, y: event.clientY }, isDragging: true };
    pan(dx, dy);
  };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    if (!event.ctrlKey && !event.metaKey) return pan(-event.deltaX, -event.deltaY);
    zoom(Math.exp(-clamp(event.deltaY, -25, 25) / 100), { x: event.clientX - box().x, y: event.clientY - box().y });
  };

  // Moving the camera leaves the drawing alone.
  const picture = useMemo(
    () => <Drawing {...drawing} onChoose={choose} onExpand={expand} />,
    [layout, marks, selected],
  );
  return (
    <div class="canvas">
      <svg
        ref={element}
        tabindex={0}
        role="application"
        aria-label="The machine. Arrow keys follow its arcs, Enter goes to the line, and Space draws more arcs."
        onKeyDown={onKeyDown}
        onPointerDown={({ clientX: x, clientY: y }) => (drag.current = { from: { x, y }, isDragging: false })}
        onPointerMove={onPointerMove}
        onPointerUp={() => (drag.current = undefined)}
        onWheel={onWheel}
      >
        <g class="camera" transform={`translate(${camera.x} ${camera.y}) scale(${camera.scale})`}>
          {picture}
        </g>
      </svg>
      <div class="zoom">
        <button aria-label="Zoom out" title="Zoom out (-)" onClick={() => zoom(1 / ZOOM_STEP)}>
          −
        </button>
        <button aria-label="Zoom in" title="Zoom in (+)" onClick={() => zoom(ZOOM_STEP)}>
          +
        </button>
        <button title="Fit the whole picture (0)" onClick={fit}>
          Fit
        </button>
      </div>
      <div class="spoken" aria-live="polite">
        {selected && describe(selected)}
      </div>
    </div>
  );
}

function describe(item: Item): string {
  if (!isState(item)) return `Arc from ${item.from} to ${item.to}, ${textOf(item.runs)}, line ${item.line}`;
  return `State ${item.state}${item.isStart ? ', start' : ''}${item.finalCost === undefined ? '' : ', final'}`;
}
