import { textOf } from './labels';
import { FONT_SIZE, rowY, startMark, type Layout } from './layout';

const [INK, HIGHLIGHT] = ['#222222', '#0b62c4'];

/** XML has no way to write most control characters. */
const escape = (text: string): string =>
  text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');

/** The picture as a file of its own: dark on white in any theme, with attributes only, which every program reads. */
export function exportSvg({ width, height, states, edges }: Layout, highlighted: ReadonlySet<number>): string {
  const text = (x: number, y: number, content: string, colour = INK): string =>
    `<text x="${x}" y="${y + FONT_SIZE / 3}" fill="${colour}">${escape(content)}</text>`;
  const arcs = edges.flatMap(({ curve, head, arcs }) => {
    const [colour, weight] = arcs.some(({ line }) => highlighted.has(line)) ? [HIGHLIGHT, 2] : [INK, 1];
    return [
      `<path d="${curve}" fill="none" stroke="${colour}" stroke-width="${weight}"/><path d="${head}" fill="${colour}"/>`,
      ...arcs.map(({ x, y, runs, line }) => text(x, y, textOf(runs), highlighted.has(line) ? HIGHLIGHT : INK)),
    ];
  });
  const circles = states.flatMap((state) => {
    const { x, y, radius, hidden, finalCost } = state;
    const dashes = hidden.in + hidden.out > 0 ? ' stroke-dasharray="4 2"' : '';
    const radii = finalCost === undefined ? [radius] : [radius, radius - 3];
    return [
      ...radii.map((r) => `<circle cx="${x}" cy="${y}" r="${r}" fill="#ffffff" stroke="${INK}"${dashes}/>`),
      ...state.rows.map((row, i) => text(x, rowY(state, i), row)),
      ...(state.isStart ? [`<path d="${startMark(state)}" fill="${INK}"/>`] : []),
    ];
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"` +
      ` font-family="Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}" text-anchor="middle">`,
    `<rect width="${width}" height="${height}" fill="#ffffff"/>`,
    ...arcs,
    ...circles,
    '</svg>\n',
  ].join('\n');
}
