import { splitTokens } from '../../engine/text/tokens';
import { BARS } from '../../formats/fields';
import { parsePhraseLine, PhraseEntry, type PhraseTableDialect } from '../../formats/phraseTable';
import type { EntryFields } from './rows';

/** Typed text as a table holds it: on one line, composed, and with single spaces. */
const tidy = (typed: string): string =>
  splitTokens(typed.normalize('NFC').replace(/[\n\r\v\f\x85\u2028\u2029]/g, ' ')).join(' ');

/** Why fields cannot be made into a line that reads back as them. The parser finds all other mistakes. */
export function fieldMistake({ source, target, scores, links, counts }: EntryFields): string | undefined {
  if ([source, target, ...scores, links, counts].some((field) => field.includes(BARS))) {
    return `${BARS} separates the fields of an entry. Write a bar within a phrase as &#124;.`;
  }
  return scores.every((score) => splitTokens(score).length === 1) ? undefined : 'Give one number for each score.';
}

/** The line of an entry. What `original` has beyond these fields, such as its properties, is kept. */
export function writeEntry(fields: EntryFields, dialect: PhraseTableDialect, original = ''): string {
  const [source, target, links, counts] = [fields.source, fields.target, fields.links, fields.counts].map(tidy);
  const scores = fields.scores.map(tidy);
  const entry = new PhraseEntry();
  if (!parsePhraseLine(original, dialect, entry)) {
    const phrases = dialect.sourceOnly ? [source] : [source, target];
    if (dialect.separator === 'tab') return [...phrases, scores.join(' ')].join('\t');
    return [...phrases, scores.join(' '), ...[links, counts].slice(0, counts ? 2 : links ? 1 : 0)].join(` ${BARS} `);
  }

  let line = original;
  // From right to left, so that the ranges that are still to come hold.
  const put = (text: string, start: number, end: number): void => {
    if (tidy(line.slice(start, end)) === text) return;
    line = line.slice(0, start) + text + (start === end && end < line.length ? ' ' : '') + line.slice(end);
  };
  let added = '';
  if (entry.links.start < 0 && (links || counts)) added += ` ${BARS} ${links}`;
  if (entry.counts.start < 0 && counts) added += ` ${BARS} ${counts}`;
  if (entry.counts.start >= 0) put(counts, entry.counts.start, entry.counts.end);
  if (entry.links.start >= 0) put(links, entry.links.start, entry.links.end);
  for (let i = entry.scores.length - 1; i >= 0; i--) put(scores[i] ?? '', entry.scores.starts[i], entry.scores.ends[i]);
  if (!dialect.sourceOnly) put(target, entry.targetStart, entry.targetEnd);
  put(source, entry.sourceStart, entry.sourceEnd);
  return line + added;
}
