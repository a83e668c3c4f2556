import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ExplainedPhrase } from '../../../../server/src/model/explain/explanation';
import { decimal, directionOf, moveByArrows, Words } from './parts';

interface Props {
  /** In target order. */
  phrases: ExplainedPhrase[];
  selected?: number;
  onSelect(phrase: number): void;
}

const BAND_HEIGHT = 36;
const HUES = 5;

/** The source above and the translation below, each in its own order, with a band between the two sides of a phrase. */
export function Phrases({ phrases, selected, onSelect }: Props): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const [bands, setBands] = useState<string[]>([]);
  const inTargetOrder = phrases.map((_, i) => i);
  const inSourceOrder = [...inTargetOrder].sort((a, b) => phrases[a].start - phrases[b].start);

  useLayoutEffect(() => {
    const element = frame.current;
    if (!element) return;
    const measure = (): void => {
      const { left } = element.getBoundingClientRect();
      const edges = (side: string, i: number): number[] => {
        const box = element.querySelector(`.${side} [data-phrase="${i}"]`)?.getBoundingClientRect();
        return box ? [box.left - left + 3, box.right - left - 3] : [0, 0];
      };
      setBands(phrases.map((_, i) => band(edges('source', i), edges('target', i))));
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, [phrases]);

  const look = (i: number): string => `hue${i % HUES} ${phrases[i].origin}${i === selected ? ' selected' : ''}`;
  const row = (side: 'source' | 'target', order: number[]): JSX.Element => (
    <div
      class={`side ${side}`}
      role="toolbar"
      aria-label={side === 'source' ? 'Source phrases' : 'Translated phrases'}
      dir={directionOf(order.map((i) => phrases[i][side]))}
      onKeyDown={moveByArrows}
    >
      {order.map((i) => (
        <button
          class={`phrase ${look(i)}`}
          data-phrase={i}
          aria-pressed={i === selected}
          tabIndex={i === (selected ?? order[0]) ? 0 : -1}
          onClick={() => onSelect(i)}
        >
          <Words text={phrases[i][side]} />
          {side === 'target' && <small dir="ltr">{decimal(phrases[i].score)}</small>}
        </button>
      ))}
    </div>
  );
  return (
    <div class="scroller" dir={directionOf(inSourceOrder.map((i) => phrases[i].source))}>
      <div class="phrases" ref={frame}>
        {row('source', inSourceOrder)}
        <svg height={BAND_HEIGHT} aria-hidden="true">
          {bands.slice(0, phrases.length).map((path, i) => (
            <path d={path} class={look(i)} />
          ))}
        </svg>
        {row('target', inTargetOrder)}
      </div>
    </div>
  );
}

function band([topLeft, topRight]: number[], [left, right]: number[]): string {
  const [middle, bottom] = [BAND_HEIGHT / 2, BAND_HEIGHT];
  return (
    `M${topLeft},0 C${topLeft},${middle} ${left},${middle} ${left},${bottom} H${right} ` +
    `C${right},${middle} ${topRight},${middle} ${topRight},0 Z`
  );
}
