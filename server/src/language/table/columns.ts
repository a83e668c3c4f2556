import {
  DIALECT_SAMPLE_LINES,
  parsePhraseLine,
  PhraseEntry,
  toProbability,
  type PhraseTableDialect,
} from '../../formats/phraseTable';
import { orientationsOf } from '../../formats/reorderingTable';

/** Probabilities that were rounded for writing may sum to this much. */
export const LARGEST_SUM = 1.005;

export type Side = 'source' | 'target';

export interface ScoreColumn {
  /** For inlay hints. */
  hint: string;
  name: string;
  meaning: string;
}

/** What the scores of a table mean. */
export interface Columns {
  scores: ScoreColumn[];
  /** The score that is a distribution for each source phrase, φ(target|source), and that for each target; or -1. */
  given: Record<Side, number>;
  /** The score by which the translations of a phrase are compared. */
  ranking: number;
  /** The φ scores are not the ratios of the counts. */
  smoothed: boolean;
}

const INVERSE: ScoreColumn = {
  hint: 'φ(s|t)',
  name: 'Inverse phrase probability, φ(source|target)',
  meaning: 'How often this target phrase comes from this source phrase.',
};
const DIRECT: ScoreColumn = {
  hint: 'φ(t|s)',
  name: 'Direct phrase probability, φ(target|source)',
  meaning: 'How often this source phrase becomes this target phrase.',
};
const INVERSE_LEXICAL: ScoreColumn = {
  hint: 'lex(s|t)',
  name: 'Inverse lexical weight, lex(source|target)',
  meaning: 'How well the target words explain the source words, one by one.',
};
const DIRECT_LEXICAL: ScoreColumn = {
  hint: 'lex(t|s)',
  name: 'Direct lexical weight, lex(target|source)',
  meaning: 'How well the source words explain the target words, one by one.',
};
const CONSTANT: ScoreColumn = {
  hint: 'penalty',
  name: 'Phrase penalty',
  meaning: 'The constant e of old Moses tables. Its log is 1, so it counts the phrases of a translation.',
};

function unnamed(index: number): ScoreColumn {
  return { hint: `#${index + 1}`, name: `Score ${index + 1}`, meaning: 'A feature with no customary meaning.' };
}

/** Names the scores by their number, as Moses orders them, unless the sample contradicts that. */
export function describeColumns(sample: readonly string[], dialect: PhraseTableDialect): Columns {
  if (dialect.format === 'reordering-table') return reorderingColumns(dialect.scoreCount);
  const count = dialect.scoreCount - (dialect.hasConstant ? 1 : 0);
  const entries = sampleEntries(sample, dialect);
  const fits = (side: Side, column: number): boolean => isDistribution(entries, side, column);

  const given = { source: -1, target: -1 };
  if (count === 4) {
    [given.target, given.source] = [0, 2];
  } else if (count === 1) {
    const sides: Side[] = dialect.separator === 'tab' ? ['target', 'source'] : ['source', 'target'];
    const side = sides.find((side) => fits(side, 0));
    given[side ?? sides[0]] = 0;
  } else if (count === 2 || count > 4) {
    const direct = count === 2 ? 1 : 2;
    if (fits('target', 0)) given.target = 0;
    if (fits('source', direct)) given.source = direct;
  }

  const scores = Array.from({ length: dialect.scoreCount }, (_, index) => unnamed(index));
  if (given.target >= 0) scores[given.target] = INVERSE;
  if (given.source >= 0) scores[given.source] = DIRECT;
  if (given.target === 0 && given.source === 2) [scores[1], scores[3]] = [INVERSE_LEXICAL, DIRECT_LEXICAL];
  if (dialect.hasConstant) scores[count] = CONSTANT;
  return { scores, given, ranking: Math.max(0, given.source), smoothed: isSmoothed(entries, given) };
}

function reorderingColumns(scoreCount: number): Columns {
  const orientations = orientationsOf(scoreCount);
  const scores = Array.from({ length: scoreCount }, (_, index): ScoreColumn => {
    if (orientations.length === 0) return unnamed(index);
    const orientation = orientations[index % orientations.length];
    const neighbour = index < orientations.length ? 'previous' : 'next';
    const initials = orientation.replace(/(\w)\w*\W?/g, '$1');
    return {
      hint: `${neighbour === 'next' ? 'next' : 'prev'} ${initials}`,
      name: `P(${orientation}) with the ${neighbour} phrase`,
      meaning:
        `How often this pair and the ${neighbour} one in the translation are, in the source, ` +
        `${{ monotone: 'adjacent and in order', swap: 'adjacent and swapped', 'non-monotone': 'swapped or apart' }[orientation] ?? 'apart'}.`,
    };
  });
  return { scores, given: { source: -1, target: -1 }, ranking: -1, smoothed: false };
}

interface SampledEntry extends Record<Side, string> {
  probabilities: number[];
  counts: number[];
}

function sampleEntries(sample: readonly string[], dialect: PhraseTableDialect): SampledEntry[] {
  const entry = new PhraseEntry();
  const entries: SampledEntry[] = [];
  for (const line of sample.slice(0, DIALECT_SAMPLE_LINES)) {
    if (!parsePhraseLine(line, dialect, entry)) continue;
    const probabilities = entry.scores.toArray().map((score) => toProbability(score, dialect.scale));
    const [source, target] = [phraseOf(line, entry, 'source'), phraseOf(line, entry, 'target')];
    entries.push({ source, target, probabilities, counts: entry.counts.toArray() });
  }
  return entries;
}

/** One or two sums above 1 are mistakes to report. Many mean that the score is something else. */
function isDistribution(entries: SampledEntry[], side: Side, column: number): boolean {
  const sums = new Map<string, number>();
  const shared = new Set<string>();
  for (const entry of entries) {
    if (sums.has(entry[side])) shared.add(entry[side]);
    sums.set(entry[side], (sums.get(entry[side]) ?? 0) + entry.probabilities[column]);
  }
  const overfull = [...shared].filter((phrase) => (sums.get(phrase) ?? 0) > LARGEST_SUM).length;
  return overfull < 3 || overfull < shared.size / 10;
}

/** Smoothing takes probability from most rare pairs, where an edit changes a few. */
function isSmoothed(entries: SampledEntry[], given: Record<Side, number>): boolean {
  const counted = entries.filter(({ counts }) => counts.length >= 3);
  const lowered = counted.filter(
    ({ counts, probabilities }) =>
      probabilities[given.target] < (0.99 * counts[2]) / counts[0] &&
      probabilities[given.source] < (0.99 * counts[2]) / counts[1],
  ).length;
  return lowered >= 2 && lowered >= counted.length / 10;
}

export function phraseRange(entry: PhraseEntry, side: Side): [start: number, end: number] {
  return side === 'source' ? [entry.sourceStart, entry.sourceEnd] : [entry.targetStart, entry.targetEnd];
}

export function phraseOf(line: string, entry: PhraseEntry, side: Side): string {
  return side === 'source'
    ? line.slice(entry.sourceStart, entry.sourceEnd)
    : line.slice(entry.targetStart, entry.targetEnd);
}
