import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Layer } from '../../../../server/src/model/alignmentView/pairReader';
import { classOf, Glyph, isRightToLeft, UNIT, type Focus } from './glyphs';
import type { PictureProps } from './matrix';

/** In pixels: the height of the space between the sentences, and the room on each side of a word. */
const HEIGHT = 88;
const PADDING = 6;

/** The layers whose lines would lie on top of each other are set apart sideways, by this many pixels. */
const SHIFTS: Record<Layer, number> = { alignment: 0, gold: 0, symmetrized: 0, forward: -4, reverse: 4 };

const ruler = document.createElement('canvas').getContext('2d');

interface Row {
  widths: number[];
  /** The middle of each word, from the left of the row. */
  middles: number[];
  width: number;
  dir: 'ltr' | 'rtl';
}

function layOut(words: string[]): Row {
  const { fontSize, fontFamily } = getComputedStyle(document.body);
  if (ruler) ruler.font = `${fontSize} ${fontFamily}`;
  const widths = words.map((word) => Math.ceil(ruler?.measureText(word).width ?? 0) + 2 * PADDING);
  let width = 0;
  const middles = widths.map((each) => (width += each) - each / 2);
  if (!isRightToLeft(words)) return { widths, middles, width, dir: 'ltr' };
  return { widths, middles: middles.map((middle) => width - middle), width, dir: 'rtl' };
}

/** The two sentences, with a line for each link. Choosing a word in each toggles the link between them. */
export function Diagram({ pair, links, focus, onFocus, onToggle }: PictureProps): JSX.Element {
  const rows = useMemo(() => ({ source: layOut(pair.source), target: layOut(pair.target) }), [pair]);
  const [picked, setPicked] = useState<Focus>({});
  useEffect(() => setPicked({}), [pair.pair]);
  const width = Math.max(rows.source.width, rows.target.width);
  // The shorter sentence is spread over the same width, which keeps the lines of a long pair steep.
  const stretch = (side: 'source' | 'target'): number => width / rows[side].width;
  const xOf = (side: 'source' | 'target', index: number): number => rows[side].middles[index] * stretch(side);

  const pick = (side: 'source' | 'target', index: number, possible: boolean): void => {
    const next = { ...picked, [side]: picked[side] === index ? undefined : index };
    const { source, target } = next;
    const isLink = source !== undefined && target !== undefined;
    setPicked(isLink ? {} : next);
    if (isLink) onToggle({ source, target, possible });
  };
  const sentence = (side: 'source' | 'target'): JSX.Element => (
    <div class={`${side} sentence`} dir={rows[side].dir} style={{ width: `${width}px` }}>
      {pair[side].map((word, i) => (
        <span
          key={i}
          class={picked[side] === i ? 'picked' : focus[side] === i ? 'current' : undefined}
          style={{ width: `${rows[side].widths[i] * stretch(side)}px` }}
          onMouseEnter={() => onFocus({ [side]: i })}
          onMouseLeave={() => onFocus({})}
          onClick={(event) => pick(side, i, event.shiftKey)}
        >
          {/* A bracket has no direction of its own, and must face the way of its sentence. */}
          <bdi dir={/[\p{L}\p{N}]/u.test(word) ? 'auto' : rows[side].dir}>{word}</bdi>
        </span>
      ))}
    </div>
  );
  const hasFocus = focus.source !== undefined || focus.target !== undefined;
  return (
    <div class="diagram" tabIndex={0} role="group" aria-label="Link diagram">
      {sentence('source')}
      <svg width={width} height={HEIGHT} aria-hidden>
        {links.map((link, i) => {
          const { layer, source, target } = link;
          const [x1, x2] = [xOf('source', source) + SHIFTS[layer], xOf('target', target) + SHIFTS[layer]];
          // Neighbours carry their marks at different heights, or those of crossing lines would pile up.
          const along = 0.3 + 0.2 * (source % 3);
          const isFaint = hasFocus && source !== focus.source && target !== focus.target;
          return (
            <g key={i} class={isFaint ? 'faint' : undefined}>
              <line class={classOf(link)} x1={x1} y1={2} x2={x2} y2={HEIGHT - 2} />
              {layer === 'forward' && <path class="glyph forward" d={`M${x2 - 4} ${HEIGHT - 8}h8l-4 8z`} />}
              {layer === 'reverse' && <path class="glyph reverse" d={`M${x1 - 4} 8h8l-4 -8z`} />}
              {(layer === 'symmetrized' || layer === 'gold') && (
                <g transform={`translate(${x1 + along * (x2 - x1)} ${along * HEIGHT}) scale(0.65)`}>
                  <Glyph {...link} x={-UNIT / 2} y={-UNIT / 2} />
                </g>
              )}
            </g>
          );
        })}
      </svg>
      {sentence('target')}
    </div>
  );
}
