import { BARS, commonest } from '../fields';
import { PhraseEntry } from './entry';
import { parsePhraseLine } from './parseLine';
import { isPhrasePenalty, toProbability, type Scale } from './scale';

export interface PhraseTableDialect {
  /** The prefix of problem codes. */
  format: 'phrase-table' | 'reordering-table';
  /** `tab` is the cost format, `source<TAB>target<TAB>cost`. */
  separator: 'bars' | 'tab';
  /** Scores on each line, the old constant included. */
  scoreCount: number;
  scale: Scale;
  /** The last score is the constant 2.718 (or its log) of old Moses tables. */
  hasConstant: boolean;
  /** Lines have no target field: a reordering model that is conditioned on the source alone. */
  sourceOnly?: boolean;
}

/** The number of lines, from the top of a file, that the editor and the loaders give to `detectDialect`. */
export const DIALECT_SAMPLE_LINES = 1000;

interface SampledEntry {
  source: string;
  scores: number[];
}

/** Infers how a table is written from its first lines. The majority decides, so a few bad lines change nothing. */
export function detectDialect(
  lines: readonly string[],
  known: Partial<Pick<PhraseTableDialect, 'format' | 'scale' | 'sourceOnly'>> = {},
): PhraseTableDialect {
  const sample = lines.slice(0, DIALECT_SAMPLE_LINES);
  const withBars = sample.filter((line) => line.includes(BARS)).length;
  const withTabs = sample.filter((line) => line.includes('\t')).length;
  const dialect: PhraseTableDialect = {
    format: known.format ?? 'phrase-table',
    separator: withTabs > withBars ? 'tab' : 'bars',
    scoreCount: 0,
    scale: 'probability',
    hasConstant: false,
    ...(known.sourceOnly && { sourceOnly: true }),
  };

  const entry = new PhraseEntry();
  const scored: SampledEntry[] = [];
  for (const line of sample) {
    parsePhraseLine(line, dialect, entry);
    if (entry.scores.length === 0) continue;
    scored.push({ source: line.slice(entry.sourceStart, entry.sourceEnd), scores: entry.scores.toArray() });
  }
  dialect.scoreCount = commonest(scored.map(({ scores }) => scores.length)) ?? (dialect.separator === 'tab' ? 1 : 4);
  const regular = scored.filter(({ scores }) => scores.length === dialect.scoreCount);
  const scale = (dialect.scale = known.scale ?? inferScale(regular, dialect));
  const constants = regular.filter(({ scores }) => isPhrasePenalty(scores[scores.length - 1], scale));
  dialect.hasConstant = dialect.scoreCount > 1 && constants.length * 2 > regular.length;
  return dialect;
}

function inferScale(entries: SampledEntry[], dialect: PhraseTableDialect): Scale {
  const values: number[] = [];
  let [negative, positive, zeros, ones, aboveOne] = [0, 0, 0, 0, 0];
  for (const { scores } of entries) {
    // The fifth of five scores is the old constant, in whatever scale.
    for (let i = 0; i < (scores.length === 5 ? 4 : scores.length); i++) {
      const score = scores[i];
      if (Number.isNaN(score) || isPhrasePenalty(score, 'probability')) continue;
      values.push(score);
      if (score < 0) negative++;
      else if (score > 0) positive++;
      else zeros++;
      if (score === 1) ones++;
      else if (score > 1.001) aboveOne++;
    }
  }
  if (negative > positive) return inferLogBase(entries, values);
  if (dialect.separator === 'tab') {
    return aboveOne === 0 && zeros === 0 && (ones > 0 || values.length >= 50) ? 'probability' : 'cost';
  }
  // A certain translation has probability 1 and cost 0.
  return aboveOne >= 2 && aboveOne > ones && aboveOne + zeros > 0.4 * values.length ? 'cost' : 'probability';
}

/** Natural logs unless the numbers say otherwise. */
function inferLogBase(entries: SampledEntry[], values: number[]): Scale {
  // Relative frequencies are often 1/2, 1/3, 1/4 ..., which shows only in the right base.
  const unitFractions = (scale: Scale): number =>
    values.filter((score) => {
      const inverse = 1 / toProbability(score, scale);
      return inverse > 1.5 && inverse < 9.5 && Math.abs(inverse - Math.round(inverse)) < 2e-3;
    }).length;
  const [natural, decimal] = [unitFractions('ln'), unitFractions('log10')];
  const chance = values.length / 100;
  if (decimal > 2 * natural + chance) return 'log10';
  if (natural > 2 * decimal + chance) return 'ln';

  // Otherwise the translations of a phrase decide: read in too small a base, they sum above 1.
  const overfull = (scale: Scale): number => {
    const sums = new Map<string, number>();
    for (const { source, scores } of entries) {
      const direct = scores[scores.length >= 4 ? 2 : scores.length - 1];
      sums.set(source, (sums.get(source) ?? 0) + toProbability(direct, scale));
    }
    return [...sums.values()].filter((sum) => sum > 1.01).length;
  };
  return overfull('ln') >= 3 && overfull('log10') * 4 < overfull('ln') ? 'log10' : 'ln';
}
