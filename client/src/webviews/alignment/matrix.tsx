import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { SpanPair } from '../../../../server/src/engine/phrases/spans';
import type { AlignedPair } from '../../../../server/src/model/alignmentView/pairReader';
import type { WordLink } from '../../../../server/src/model/alignmentView/toggleLink';
import { Glyph, LAYER_NAMES, UNIT, type DrawnLink, type Focus } from './glyphs';

const MOVES: Record<string, [down: number, right: number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  Home: [0, -Infinity],
  End: [0, Infinity],
};
/** With Shift, an arrow key moves this many words. */
const LEAP = 10;

export interface PictureProps {
  pair: AlignedPair;
  links: DrawnLink[];
  focus: Focus;
  onFocus(focus: Focus): void;
  onToggle(link: WordLink): void;
}

interface MatrixProps extends PictureProps {
  phrases: SpanPair[];
  /** The phrase pair that is pointed at in the list. */
  chosen?: SpanPair;
  /** The side of a cell, in pixels. */
  cell: number;
}

const within = (value: number, length: number): number => Math.max(0, Math.min(value, length - 1));

/** Source words are rows and target words are columns. The words stay in sight while the cells scroll. */
export function Matrix({ pair, links, phrases, chosen, cell, focus, onFocus, onToggle }: MatrixProps): JSX.Element {
  const [rows, columns] = [pair.source.length, pair.target.length];
  const [wanted, setCursor] = useState({ source: 0, target: 0 });
  const cursor = { source: within(wanted.source, rows), target: within(wanted.target, columns) };
  const scroller = useRef<HTMLDivElement>(null);

  const cellAt = (event: MouseEvent & { currentTarget: Element }): typeof cursor => {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const [source, target] = [(event.clientY - top) / cell, (event.clientX - left) / cell].map(Math.floor);
    return { source: within(source, rows), target: within(target, columns) };
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const move = MOVES[event.key]?.map((step) => (event.shiftKey ? step * LEAP : step));
    if (move) {
      const next = { source: within(cursor.source + move[0], rows), target: within(cursor.target + move[1], columns) };
      setCursor(next);
      onFocus(next);
      if (scroller.current) reveal(scroller.current, next, cell);
    } else if (event.key === ' ' || event.key === 'Enter') onToggle({ ...cursor, possible: event.shiftKey });
    else return;
    event.preventDefault();
  };

  // A move of the mouse redraws only the cross, however long the sentences are.
  const drawing = useMemo(() => {
    const across = pair.source.map((_, row) => `M0 ${(row + 1) * UNIT}H${columns * UNIT}`);
    const down = pair.target.map((_, column) => `M${(column + 1) * UNIT} 0V${rows * UNIT}`);
    return (
      <g>
        <path class="grid" d={`M0 ${rows * UNIT}V0H${columns * UNIT}${across.join('')}${down.join('')}`} />
        {phrases.map((phrase, i) => (
          <Box key={i} phrase={phrase} />
        ))}
        {links.map((link, i) => (
          <Glyph key={i} {...link} x={link.target * UNIT} y={link.source * UNIT} />
        ))}
      </g>
    );
  }, [pair, links, phrases]);

  const labels = (side: 'source' | 'target'): JSX.Element => (
    <div class={`${side} words`} aria-hidden>
      {pair[side].map((word, i) => (
        <div key={i} class={focus[side] === i ? 'current' : undefined} title={`${i}: ${word}`}>
          <bdi>{word}</bdi>
        </div>
      ))}
    </div>
  );
  const held = links.filter(({ source, target }) => source === cursor.source && target === cursor.target);
  return (
    <div
      ref={scroller}
      class="matrix"
      style={{ '--cell': `${cell}px` }}
      tabIndex={0}
      role="application"
      aria-label="Alignment matrix. Arrow keys move, and Space toggles a link."
      onKeyDown={onKeyDown}
    >
      <div class="corner" />
      {labels('target')}
      {labels('source')}
      <svg
        class={pair.editable ? 'editable' : undefined}
        width={columns * cell}
        height={rows * cell}
        viewBox={`0 0 ${columns * UNIT} ${rows * UNIT}`}
        onMouseMove={(event) => onFocus(cellAt(event))}
        onMouseLeave={() => onFocus({})}
        onClick={(event) => {
          setCursor(cellAt(event));
          onToggle({ ...cellAt(event), possible: event.shiftKey });
        }}
      >
        {focus.source !== undefined && <rect class="cross" y={focus.source * UNIT} width="100%" height={UNIT} />}
        {focus.target !== undefined && <rect class="cross" x={focus.target * UNIT} width={UNIT} height="100%" />}
        {drawing}
        {chosen && <Box phrase={chosen} chosen />}
        <rect class="cursor" x={cursor.target * UNIT} y={cursor.source * UNIT} width={UNIT} height={UNIT} />
      </svg>
      <span class="spoken" aria-live="polite">
        {pair.source[cursor.source]}, {pair.target[cursor.target]}:{' '}
        {held.map(({ layer, possible }) => `${possible ? 'possible ' : ''}${LAYER_NAMES[layer]}`).join(', ') ||
          'no link'}
      </span>
    </div>
  );
}

/** Larger boxes are drawn a little farther out, so that those that share an edge can be told apart. */
function Box({ phrase, chosen }: { phrase: SpanPair; chosen?: boolean }): JSX.Element {
  const [rows, columns] = [phrase.sourceEnd - phrase.sourceStart, phrase.targetEnd - phrase.targetStart];
  const inset = Math.max(0, 4.5 - 1.5 * Math.max(rows, columns));
  return (
    <rect
      class={chosen ? 'phrase chosen' : 'phrase'}
      x={phrase.targetStart * UNIT + inset}
      y={phrase.sourceStart * UNIT + inset}
      width={columns * UNIT - 2 * inset}
      height={rows * UNIT - 2 * inset}
      rx={6}
    />
  );
}

/** Scrolls a cell out from under the words, which cover the top and the left of the matrix. */
function reveal(scroller: HTMLElement, { source, target }: WordLink, cell: number): void {
  const corner = scroller.firstElementChild as HTMLElement;
  const nearest = (now: number, index: number, room: number): number =>
    Math.min(Math.max(now, (index + 1) * cell - room), index * cell);
  scroller.scrollTop = nearest(scroller.scrollTop, source, scroller.clientHeight - corner.offsetHeight);
  scroller.scrollLeft = nearest(scroller.scrollLeft, target, scroller.clientWidth - corner.offsetWidth);
  scroller.scrollIntoView({ block: 'nearest' });
}
