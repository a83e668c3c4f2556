/** What the line formats with `|||` fields and columns of numbers have in common. */
import { isBlank } from '../engine/text/tokens';
import { parseNumber } from './numbers';
import type { Problem } from './problem';

export const BARS = '|||';

/** The end of `text[start..end)` without its trailing blanks. */
export function trimmedEnd(text: string, start: number, end: number): number {
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return end;
}

/** Text from a file, quoted for a message and cut if it is long. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 59).replace(/[\ud800-\udbff]$/, '')}…` : text}"`;
}

/** The problem of a token that should be a number, with a fix for a decimal comma or a typographic minus. */
export function badNumber(code: string, what: string, line: string, start: number, end: number): Problem {
  const text = line.slice(start, end);
  const mended = text.replace(',', '.').replace(/[\u2212\u2013]/g, '-');
  const canMend = !Number.isNaN(parseNumber(mended));
  return {
    code,
    severity: 'error',
    start,
    end,
    message: `The ${what} ${quoted(text)} is not a number.`,
    remedy: canMend ? `Write it as ${mended}.` : 'Write a number such as 0.25 or 2.5e-05.',
    ...(canMend && { replacement: mended }),
  };
}

/** The value that occurs most often; the earliest of them wins a tie. */
export function commonest<T>(values: Iterable<T>): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  let best: [T, number] | undefined;
  for (const pair of counts) if (best === undefined || pair[1] > best[1]) best = pair;
  return best?.[0];
}
