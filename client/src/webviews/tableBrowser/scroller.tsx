import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** In pixels, as in browser.css. */
const ROW_HEIGHT = 24;
/** Browsers cannot lay out much more than this, so in a longer list a pixel of the scroll bar is several rows. */
const MAX_SCROLL = 6_000_000;

interface Props {
  total: number;
  /** The row at the top, and how many fit whole under the header. */
  first: number;
  visible: number;
  onScroll(first: number): void;
  onResize(visible: number): void;
  children: ComponentChildren;
}

/** Gives a list of any length a scroll bar. Its children stay in place, and show the rows from `first` on. */
export function Scroller({ total, first, visible, onScroll, onResize, children }: Props): VNode {
  const element = useRef<HTMLDivElement>(null);
  /** The position that stands for `first`. A scroll event that leaves it there is our own. */
  const agreed = useRef({ first: 0, top: 0, range: 0 });
  const wheeled = useRef(0);
  const lastFirst = Math.max(0, total - visible);
  const range = Math.min(lastFirst * ROW_HEIGHT, MAX_SCROLL);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ target }]) => {
      if (target.clientHeight > 0) onResize(Math.max(1, Math.floor(target.clientHeight / ROW_HEIGHT) - 1));
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    if (!element.current || (agreed.current.first === first && agreed.current.range === range)) return;
    element.current.scrollTop = lastFirst && (first / lastFirst) * range;
    agreed.current = { first, top: element.current.scrollTop, range };
  });

  const scrolled = (top: number): void => {
    if (top === agreed.current.top || range === 0) return;
    agreed.current = { first: Math.min(lastFirst, Math.round((top / range) * lastFirst)), top, range };
    onScroll(agreed.current.first);
  };
  const wheel = (event: WheelEvent): void => {
    if (range < MAX_SCROLL || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    wheeled.current += event.deltaY / ROW_HEIGHT;
    const rows = Math.trunc(wheeled.current);
    wheeled.current -= rows;
    onScroll(Math.max(0, Math.min(lastFirst, first + rows)));
  };

  return (
    <div
      class="scroller"
      ref={element}
      tabIndex={-1}
      onScroll={(event) => scrolled(event.currentTarget.scrollTop)}
      onWheel={wheel}
    >
      <div class="track" style={{ height: `calc(100% + ${range}px)` }}>
        {children}
      </div>
    </div>
  );
}
