/** Telling a file's format from its first lines and its name. */
import { splitTokens } from '../../engine/text/tokens';
import { BARS } from '../../formats/fields';
import { parseNumber, parseWholeNumber } from '../../formats/numbers';
import { formatOfLanguage, type FormatName } from './formatNames';

/** Long enough for any format to show, and for the comments at the top of a configuration to end. */
export const DETECTION_LINES = 300;

/** The customary names. `client/contributes/languages.json` has the same ones. */
const NAMES: [RegExp, FormatName][] = [
  [/\.(?:syms|[io]syms?)$/, 'symbols'],
  [/\.att$|[.-]fst\.txt$/, 'fst'],
  [/\.arpa$/, 'arpa'],
  [/\.(?:align|wa|A3|A3\.final)$/, 'alignment'],
  [/\.nbest$/, 'nbest'],
  [/\.bitext$/, 'bitext'],
  [/^moses.*\.ini$|\.moses\.ini$/, 'moses-ini'],
  [/^reordering-table/, 'reordering-table'],
  [/^phrase-table|\.phrases$/, 'phrase-table'],
];

export function formatOfName(name: string): FormatName | undefined {
  return NAMES.find(([pattern]) => pattern.test(name.replace(/\.gz$/, '')))?.[1];
}

/** Content decides where it is clear. Otherwise the editor's language or the name does, so a broken file is checked. */
export function detectFormat(
  sample: readonly string[],
  { name = '', languageId = '' }: { name?: string; languageId?: string },
): FormatName | undefined {
  const claimed = formatOfLanguage(languageId) ?? formatOfName(name);
  const lines = sample.slice(0, DETECTION_LINES).filter((line) => /[^ \t]/.test(line));
  // Other tools have a model.json too.
  if (name === 'model.json') return lines.some((line) => line.includes('"formatVersion"')) ? 'model-json' : undefined;
  const found = formatOfContent(lines, claimed);
  // An entry or two that lack their scores are a table in the making, not a bitext.
  if (claimed !== undefined && found === 'bitext' && lines.length < 3) return claimed;
  return found ?? claimed;
}

const isNumber = (text: string): boolean => !Number.isNaN(parseNumber(text.replace(',', '.')));
const isWhole = (text = ''): boolean => parseWholeNumber(text) >= 0;

function share<T>(items: T[], test: (item: T, index: number) => boolean): number {
  return items.filter(test).length / items.length;
}

function formatOfContent(lines: string[], claimed: FormatName | undefined): FormatName | undefined {
  if (lines.length === 0) return undefined;
  if (lines.some((line, i) => line.trim() === '\\data\\' && /^\s*(?:ngram\s|#)/.test(lines[i + 1] ?? '')))
    return 'arpa';
  if (/^\s*# Sentence pair \(\d+\)/.test(lines[0])) return 'alignment';
  const hasSection = (names: RegExp): boolean => lines.some((line) => names.test(line.trim()));
  if (hasSection(/^\[(?:feature|ttable-file)\]$/) && hasSection(/^\[(?:weight(?:-\w)?|mapping|input-factors)\]$/)) {
    return 'moses-ini';
  }
  if (share(lines, (line) => line.includes(BARS)) > 0.5) return formatWithBars(lines, claimed);

  const rows = lines.map((line) => splitTokens(line));
  if (share(rows, (row) => row.every((token) => /^\d{1,3}[-?p]\d{1,3}$/.test(token))) > 0.8) return 'alignment';
  const isFinal = (row: string[]): boolean =>
    isWhole(row[0]) && (row.length === 1 || (row.length === 2 && isNumber(row[1])));
  const isArc = (row: string[]): boolean => row.length >= 3 && row.length <= 5 && isWhole(row[0]) && isWhole(row[1]);
  if (share(rows, (row) => isArc(row) || isFinal(row) || row[0] === '--') > 0.8 && rows.some(isArc)) {
    const hasFinal = rows.some(isFinal);
    if (!hasFinal && share(rows, (row) => isWhole(row[2]) && /^[SP]$/i.test(row[3] ?? '')) > 0.8) return 'alignment';
    // Columns of numbers alone could be anything, unless they begin as a machine does.
    const fromStateZero = rows[0][0] === '0' && rows[0][1] === '1' && rows[0].length > 3;
    return hasFinal || fromStateZero || rows.some((row) => !isNumber(row[2] ?? '0')) ? 'fst' : undefined;
  }
  if (share(lines, isCostEntry) > 0.8) return 'phrase-table';
  // Ids count up, unlike the numbers in a list of word frequencies.
  const countsUp = (row: string[], i: number): boolean =>
    row.length === 2 &&
    isWhole(row[1]) &&
    Number(row[1]) === (i === 0 ? Math.min(1, Number(row[1])) : Number(rows[i - 1][1]) + 1);
  const hasEpsilon = rows[0].join(' ') === '<eps> 0' && share(rows, (row) => row.length === 2) > 0.8;
  return hasEpsilon || (rows.length > 1 && share(rows, countsUp) > 0.8 && !isWhole(rows[0][0])) ? 'symbols' : undefined;
}

/** Phrases are short, unlike sentences with a score beside them, and a cost is not an id of several digits. */
function isCostEntry(line: string): boolean {
  const fields = line.replace(/[ \t]+$/, '').split('\t');
  if (fields.length !== 3 || !isNumber(fields[2]) || /^\d\d+$/.test(fields[2])) return false;
  return fields.every((field) => splitTokens(field).length <= 7);
}

function formatWithBars(lines: string[], claimed: FormatName | undefined): FormatName | undefined {
  const rows = lines.map((line) => line.split(BARS).map((field) => splitTokens(field)));
  const numeric = (tokens: string[] = []): boolean => tokens.length > 0 && share(tokens, isNumber) >= 0.5;
  const isCandidate = (row: string[][]): boolean =>
    row.length >= 4 && row[0].length === 1 && isWhole(row[0][0]) && row[3].length === 1 && isNumber(row[3][0]);
  if (share(rows, isCandidate) > 0.5) return 'nbest';

  /** Orientations come in threes or fours, each group summing to 1. */
  const isReordering = (row: string[][]): boolean => {
    const scores = row[row.length - 1].map(Number);
    if (row.length > 3 || ![3, 6, 8].includes(scores.length)) return false;
    const sum = (group: number[]): number => group.reduce((total, score) => total + score, 0);
    const groups =
      scores.length === 3 ? [scores] : [scores.slice(0, scores.length / 2), scores.slice(scores.length / 2)];
    return groups.every((group) => Math.abs(sum(group) - 1) < 0.02);
  };
  if (share(rows, isReordering) > 0.8) return 'reordering-table';
  const hasScores = (row: string[][]): boolean =>
    numeric(row[2]) || (row[2]?.[0]?.startsWith('(') === true && numeric(row[4]));
  if (share(rows, hasScores) > 0.5) {
    const mayReorder =
      claimed === 'reordering-table' && share(rows, (row) => row.length === 3 && ![1, 5].includes(row[2].length)) > 0.5;
    return mayReorder ? claimed : 'phrase-table';
  }
  if (claimed === 'reordering-table' && share(rows, (row) => numeric(row[1])) > 0.5) return claimed;
  return share(rows, (row) => row.length === 2) >= 0.5 ? 'bitext' : undefined;
}
