import { trimmedEnd } from '../../formats/fields';
import { skipBlanks } from '../../engine/text/tokens';
import type { LinkOrder } from '../align/readAlignments';
import type { LinkLines, LinkOnLine } from './linkLines';

/** Word positions from 0. */
export interface WordLink {
  source: number;
  target: number;
  /** Only allowed by a gold standard, not required. */
  possible?: boolean;
}

/** A line and a column, from 0. A place past the last line means the end of the file. */
export type Place = [line: number, column: number];

export interface LinkEdit {
  from: Place;
  to: Place;
  text: string;
}

/** Whole lines, inserted before `line`. The file may end before it. */
export interface LineInsertion {
  line: number;
  lines: string[];
}

/**
 * Removes the link if the pair has it, and otherwise adds it in the file's own manner. Asking for a possible link
 * where there is a sure one changes its kind. All else in the file stays as it was typed. A3 files cannot be edited.
 */
export function toggleLink(
  file: LinkLines,
  pair: number,
  link: WordLink,
  order: LinkOrder,
): (LinkEdit | LineInsertion)[] {
  const { links } = file.read(pair, order);
  const same = links.filter(({ source, target }) => source === link.source && target === link.target);
  const written = spell(file, pair, link, order);
  if (link.possible && same.some(({ sure }) => sure)) {
    return same.map(({ line, start, end }) => ({ from: [line, start], to: [line, end], text: written }));
  }
  if (file.format === 'naacl') {
    if (same.length > 0) return same.map(({ line }) => ({ from: [line, 0], to: [line + 1, 0], text: '' }));
    let earlier = Math.min(pair, file.size);
    while (earlier >= 0 && file.linesOf(earlier).length === 0) earlier--;
    return [{ line: (file.linesOf(earlier).at(-1) ?? -1) + 1, lines: [written] }];
  }

  const text = file.lines.at(pair);
  if (text === undefined) {
    return [{ line: file.lines.size, lines: [...Array<string>(pair - file.lines.size).fill(''), written] }];
  }
  if (same.length > 0) return [{ from: [pair, 0], to: [pair, text.length], text: same.reduceRight(without, text) }];
  const next = links.find(({ source, target }) => (source - link.source || target - link.target) > 0);
  const at = next?.start ?? trimmedEnd(text, 0, text.length);
  return [{ from: [pair, at], to: [pair, at], text: next ? `${written} ` : at > 0 ? ` ${written}` : written }];
}

function without(text: string, { start, end }: LinkOnLine): string {
  const after = skipBlanks(text, end, text.length);
  return after < text.length
    ? text.slice(0, start) + text.slice(after)
    : text.slice(0, trimmedEnd(text, 0, start)) + text.slice(end);
}

function spell(file: LinkLines, pair: number, { source, target, possible }: WordLink, order: LinkOrder): string {
  const base = order.oneBased || file.format === 'naacl' ? 1 : 0;
  const [first, second] = order.swapLinks ? [target + base, source + base] : [source + base, target + base];
  if (file.format === 'naacl') return `${pair + 1} ${first} ${second} ${possible ? 'P' : 'S'}`;
  return `${first}${possible ? '?' : '-'}${second}`;
}
