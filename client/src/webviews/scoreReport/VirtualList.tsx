import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';

/** How far beyond the edges rows are kept, in pixels, so that scrolling uncovers no blank. */
const MARGIN = 200;

interface Props<Item> {
  label: string;
  /** Another array starts the list afresh, at its top. */
  items: readonly Item[];
  /** A guess at the height of a row, in pixels. Rows are measured when they are first shown. */
  rowHeight: number;
  row(item: Item, isActive: boolean): ComponentChildren;
  /** Enter or a double click. */
  onOpen(item: Item): void;
}

/** The tops of rows of differing heights. */
class Layout {
  private readonly heights: Float64Array;
  readonly tops: Float64Array;

  constructor(
    readonly count: number,
    guess: number,
  ) {
    this.heights = new Float64Array(count).fill(guess);
    this.tops = Float64Array.from({ length: count + 1 }, (_, row) => row * guess);
  }

  /** Takes the heights of the rows from `first` on, and returns whether any is news. */
  measure(first: number, heights: number[]): boolean {
    if (heights.every((height, i) => Math.abs(height - this.heights[first + i]) < 0.5)) return false;
    this.heights.set(heights, first);
    for (let row = first; row < this.count; row++) this.tops[row + 1] = this.tops[row] + this.heights[row];
    return true;
  }

  rowAt(y: number): number {
    let [low, high] = [0, this.count - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.tops[middle] <= y) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

/** A list that puts only the rows in sight into the page. Arrow, page, Home and End keys move through it. */
export function VirtualList<Item>({ label, items, rowHeight, row, onOpen }: Props<Item>): JSX.Element {
  const layout = useMemo(() => new Layout(items.length, rowHeight), [items]);
  const [frame, shown] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const [[from, to], setRange] = useState([0, 0]);
  const [active, setActive] = useState(0);
  /** The row that a key has moved to, until it has been measured and brought into sight. */
  const sought = useRef<number | undefined>(undefined);

  /** Measures the rows in the page, keeps what is in sight where it is, and asks for the rows that are now needed. */
  const settle = (): void => {
    const [box, rows] = [frame.current, shown.current];
    if (!box || !rows?.parentElement || box.clientHeight === 0) return;
    const { tops, count } = layout;
    const [first, height] = [Number(rows.dataset.first), box.clientHeight];
    let top = box.scrollTop;
    const wasAtEnd = top > 0 && top + height >= tops[count] - 1;
    const anchor = layout.rowAt(top);
    const intoAnchor = top - tops[anchor];
    const heights = [...rows.children].map((child) => child.getBoundingClientRect().height);
    if (layout.measure(first, heights)) top = wasAtEnd ? tops[count] - height : tops[anchor] + intoAnchor;
    const target = sought.current;
    if (target !== undefined) top = Math.min(tops[target], Math.max(top, tops[target + 1] - height));
    if (target !== undefined && target >= first && target < first + heights.length) sought.current = undefined;

    rows.parentElement.style.height = `${tops[count]}px`;
    rows.style.transform = `translateY(${tops[Math.min(first, count)]}px)`;
    if (Math.abs(top - box.scrollTop) >= 1) box.scrollTop = top;
    const needed: [number, number] = [
      layout.rowAt(top - MARGIN),
      Math.min(count, layout.rowAt(top + height + MARGIN) + 1),
    ];
    setRange((range) => (range[0] === needed[0] && range[1] === needed[1] ? range : needed));
  };

  useLayoutEffect(() => {
    if (!frame.current) return undefined;
    frame.current.scrollTop = 0;
    sought.current = undefined;
    setActive(0);
    const sizes = new ResizeObserver(settle);
    sizes.observe(frame.current);
    return () => sizes.disconnect();
  }, [layout]);
  useLayoutEffect(settle);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (items.length === 0) return;
    if (event.key === 'Enter' && event.target === frame.current) return onOpen(items[active]);
    const paged = (pages: number): number =>
      layout.rowAt(layout.tops[active] + pages * (frame.current?.clientHeight ?? 0));
    const moves = {
      ArrowUp: active - 1,
      ArrowDown: active + 1,
      PageUp: paged(-1),
      PageDown: paged(1),
      Home: 0,
      End: Infinity,
    };
    if (!Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    frame.current?.focus();
    sought.current = Math.max(0, Math.min(items.length - 1, moves[event.key as keyof typeof moves]));
    setActive(sought.current);
    settle();
  };

  return (
    <div
      ref={frame}
      class="list"
      role="grid"
      aria-label={label}
      aria-rowcount={items.length}
      aria-activedescendant={active >= from && active < to ? `${label}-${active}` : undefined}
      tabIndex={0}
      onScroll={settle}
      onKeyDown={onKeyDown}
    >
      <div>
        <div ref={shown} data-first={from}>
          {items.slice(from, to).map((item, i) => (
            <div
              key={from + i}
              id={`${label}-${from + i}`}
              role="row"
              aria-rowindex={from + i + 1}
              aria-selected={from + i === active}
              onClick={() => setActive(from + i)}
              onDblClick={() => onOpen(item)}
            >
              {row(item, from + i === active)}
            </div>
          ))}
        </div>
      </div>
    </div>
  );
}
