import { isBlank, skipBlanks, tokenEnd } from '../../engine/text/tokens';
import { badNumber, BARS, quoted, trimmedEnd } from '../fields';
import { NumberScanner, parseNumber, parseWholeNumber } from '../numbers';
import { counted, type Problem } from '../problem';
import type { PhraseTableDialect } from './dialect';
import type { NumberField, PhraseEntry } from './entry';
import { isPhrasePenalty, SCALE_NAMES, toNaturalLog } from './scale';

/** Rounding can leave a probability of 1 slightly above it. */
const ROUNDING = 1e-4;

const scanner = new NumberScanner();

/**
 * Fills `entry` from a line of a phrase or reordering table, and tells whether its phrases and scores can be used.
 * A blank line gives false and no problem. Bad links or counts are problems, but leave the entry usable.
 * A good line allocates nothing.
 */
export function parsePhraseLine(line: string, dialect: PhraseTableDialect, entry: PhraseEntry): boolean {
  entry.clear();
  const first = skipBlanks(line, 0, line.length);
  if (first === line.length) return false;
  const separator = dialect.separator === 'tab' ? '\t' : BARS;
  const width = separator.length;

  let to = fieldEnd(line, separator, 0);
  entry.sourceStart = Math.min(first, to);
  entry.sourceEnd = trimmedEnd(line, entry.sourceStart, to);
  entry.sourceLength = countWords(line, entry.sourceStart, entry.sourceEnd);
  if (to === line.length) return missingField(line, dialect, entry, 1);
  if (entry.sourceLength === 0) emptyPhrase(dialect, entry, 'source', 0, to + width);

  let from = to + width;
  if (!dialect.sourceOnly) {
    to = fieldEnd(line, separator, from);
    entry.targetStart = skipBlanks(line, from, to);
    entry.targetEnd = trimmedEnd(line, entry.targetStart, to);
    entry.targetLength = countWords(line, entry.targetStart, entry.targetEnd);
    if (to === line.length) return missingField(line, dialect, entry, 2);
    if (entry.targetLength === 0) emptyPhrase(dialect, entry, 'target', from - width, to + width);
    from = to + width;
  }

  // Tables from before 2010 have two fields of links, such as "(0) (1,2)", ahead of the scores.
  for (let skipped = 0; skipped < 2 && line.charCodeAt(skipBlanks(line, from, line.length)) === 0x28; skipped++) {
    to = fieldEnd(line, separator, from);
    if (to < line.length) from = to + width;
  }
  to = dialect.separator === 'tab' ? line.length : fieldEnd(line, separator, from);
  readNumbers(line, from, to, entry.scores);
  const usable = checkScores(line, dialect, entry) && entry.sourceLength > 0;
  if (to < line.length) {
    from = to + width;
    to = fieldEnd(line, separator, from);
    readLinks(line, from, to, dialect, entry);
  }
  // The fields after the counts hold sparse features and properties, which are free text.
  if (to < line.length) readCounts(line, to + width, fieldEnd(line, separator, to + width), dialect, entry);
  return usable && (entry.targetLength > 0 || dialect.sourceOnly === true);
}

function fieldEnd(line: string, separator: string, from: number): number {
  const at = line.indexOf(separator, from);
  return at < 0 ? line.length : at;
}

function countWords(line: string, start: number, end: number): number {
  let words = start < end ? 1 : 0;
  for (let at = start + 1; at < end; at++) {
    if (isBlank(line.charCodeAt(at)) && !isBlank(line.charCodeAt(at + 1))) words++;
  }
  return words;
}

function readNumbers(line: string, from: number, to: number, field: NumberField): void {
  field.start = field.end = to;
  for (let at = from; at < to; at++) {
    if (isBlank(line.charCodeAt(at))) continue;
    let end = scanner.scan(line, at, to);
    if (end < to && !isBlank(line.charCodeAt(end))) {
      end = tokenEnd(line, end, to);
      scanner.value = parseNumber(line, at, end);
    }
    if (field.length === 0) field.start = at;
    field.push(scanner.value, at, end);
    field.end = at = end;
  }
}

function checkScores(line: string, dialect: PhraseTableDialect, entry: PhraseEntry): boolean {
  const { scores } = entry;
  const { scale, scoreCount } = dialect;
  const lowest = scale === 'probability' ? 0 : scale === 'cost' ? -ROUNDING : -Infinity;
  const highest = scale === 'probability' ? 1 + ROUNDING : scale === 'cost' ? Infinity : ROUNDING;
  let usable = true;
  for (let i = 0; i < scores.length; i++) {
    const score = scores.values[i];
    if (score >= lowest && score <= highest) continue;
    if (Number.isNaN(score)) {
      entry.problems.push(badNumber(`${dialect.format}/bad-number`, 'score', line, scores.starts[i], scores.ends[i]));
      usable = false;
    } else if (!isPhrasePenalty(score, scale)) {
      // A score above 1 still works as a feature; one with no finite log does not.
      const hasLog = toNaturalLog(score, scale) < Infinity;
      const bounds = scale === 'probability' ? 'from 0 to 1' : scale === 'cost' ? '0 or more' : '0 or less';
      report(dialect, entry, 'out-of-scale', {
        severity: hasLog ? 'warning' : 'error',
        start: scores.starts[i],
        end: scores.ends[i],
        message: `The scores of this table are read as ${SCALE_NAMES[scale]}, which are ${bounds}.`,
        remedy: 'Correct the score, or set the scale if the table has another.',
      });
      usable &&= hasLog;
    }
  }
  if (scores.length === scoreCount && scoreCount > 0) return usable;
  const surplus = scores.length > scoreCount;
  report(dialect, entry, 'score-count', {
    severity: 'error',
    start: surplus ? scores.starts[scoreCount] : scores.length > 0 ? scores.start : Math.max(0, scores.start - 1),
    end: scores.end,
    message: `This entry has ${counted(scores.length, 'score')}, and the entries of this table have ${scoreCount}.`,
    remedy: surplus ? 'Remove the extra scores.' : 'Add the missing scores.',
  });
  return false;
}

function readLinks(line: string, from: number, to: number, dialect: PhraseTableDialect, entry: PhraseEntry): void {
  const { links } = entry;
  links.start = links.end = skipBlanks(line, from, to);
  for (let start = links.start; start < to; start = skipBlanks(line, links.end, to)) {
    const end = (links.end = tokenEnd(line, start, to));
    let dash = start;
    while (dash < end && line.charCodeAt(dash) !== 0x2d) dash++;
    const source = parseWholeNumber(line, start, dash);
    const target = parseWholeNumber(line, dash + 1, end);
    if (source < 0 || target < 0) {
      report(dialect, entry, 'bad-link', {
        severity: 'error',
        start,
        end,
        message: `${quoted(line.slice(start, end))} is not a link.`,
        remedy: 'Write the fourth field as source-target word indexes, such as 0-0 1-2, or leave it empty.',
      });
    } else if (source >= entry.sourceLength || target >= entry.targetLength) {
      const lengths = `${counted(entry.sourceLength, 'source word')} and ${counted(entry.targetLength, 'target word')}`;
      report(dialect, entry, 'link-out-of-range', {
        severity: 'error',
        start,
        end,
        message: `The link ${line.slice(start, end)} is outside this pair, which has ${lengths}.`,
        remedy: 'Count words from 0, with the source index first, or remove the link.',
        replacement: '',
      });
    } else {
      links.push(source, start, dash);
      links.push(target, dash + 1, end);
    }
  }
}

function readCounts(line: string, from: number, to: number, dialect: PhraseTableDialect, entry: PhraseEntry): void {
  const { counts } = entry;
  readNumbers(line, from, to, counts);
  for (let i = 0; i < counts.length; i++) {
    const count = counts.values[i];
    if (count >= 0 && count < Infinity) continue;
    const problem = badNumber(`${dialect.format}/bad-count`, 'count', line, counts.starts[i], counts.ends[i]);
    if (!Number.isNaN(count)) {
      problem.message = 'A count must be finite and not negative.';
      problem.remedy = 'Write how often the phrase or pair was seen.';
      delete problem.replacement;
    }
    entry.problems.push(problem);
  }
}

function missingField(line: string, dialect: PhraseTableDialect, entry: PhraseEntry, fields: number): false {
  const names = dialect.sourceOnly ? ['source', 'scores'] : ['source', 'target', 'scores'];
  report(dialect, entry, 'field-count', {
    severity: 'error',
    start: entry.sourceStart,
    end: trimmedEnd(line, entry.sourceStart, line.length),
    message: `This line has ${counted(fields, 'field')}, and an entry needs ${names.length}.`,
    remedy: `Write it as: ${names.join(dialect.separator === 'tab' ? '<TAB>' : ' ||| ')}`,
  });
  return false;
}

function emptyPhrase(dialect: PhraseTableDialect, entry: PhraseEntry, side: string, start: number, end: number): void {
  report(dialect, entry, 'empty-phrase', {
    severity: 'error',
    start,
    end,
    message: `The ${side} phrase is empty.`,
    remedy: 'Write at least one word, or delete the entry.',
  });
}

function report(dialect: PhraseTableDialect, entry: PhraseEntry, kind: string, problem: Omit<Problem, 'code'>): void {
  entry.problems.push({ code: `${dialect.format}/${kind}`, ...problem });
}
