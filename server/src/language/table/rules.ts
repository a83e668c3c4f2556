import { formatNumber } from '../../formats/numbers';
import {
  fromProbability,
  parsePhraseLine,
  PhraseEntry,
  toProbability,
  type PhraseTableDialect,
} from '../../formats/phraseTable';
import type { Problem } from '../../formats/problem';
import { orientationsOf } from '../../formats/reorderingTable';
import type { Findings } from '../core/findings';
import { PairIds, PhraseIds } from '../core/ids';
import { short } from '../core/markdown';
import type { Pass, Rules } from '../core/rules';
import { LARGEST_SUM, type Columns, type Side } from './columns';
import { TablePass } from './pass';
import { ROW } from './row';

/** The rules of a phrase table or a reordering table. */
export class TableRules implements Rules {
  readonly key: string;
  readonly width = Object.keys(ROW).length;
  sources = new PhraseIds();
  targets = new PhraseIds();
  pairs = new PairIds();
  private readonly entry = new PhraseEntry();
  /** How many scores of a reordering table make one distribution; 0 for other tables. */
  private readonly orientationCount: number;

  constructor(
    readonly dialect: PhraseTableDialect,
    readonly columns: Columns,
  ) {
    this.key = JSON.stringify([dialect, columns.given, columns.smoothed]);
    this.orientationCount = dialect.format === 'reordering-table' ? orientationsOf(dialect.scoreCount).length : 0;
  }

  read(text: string, rows: Float64Array, at: number): readonly Problem[] {
    const { entry } = this;
    const { given, ranking } = this.columns;
    const usable = parsePhraseLine(text, this.dialect, entry);
    const source = entry.sourceLength > 0 ? this.sources.add(text, entry.sourceStart, entry.sourceEnd) : -1;
    const target = entry.targetLength > 0 ? this.targets.add(text, entry.targetStart, entry.targetEnd) : -1;
    rows[at + ROW.source] = source;
    rows[at + ROW.target] = target;
    rows[at + ROW.pair] = usable ? this.pairs.add(source, target) : -1;
    rows[at + ROW.givenSource] = usable ? this.probability(entry, given.source) : 0;
    rows[at + ROW.givenTarget] = usable ? this.probability(entry, given.target) : 0;
    rows[at + ROW.ranking] = usable ? this.probability(entry, ranking) : 0;
    rows[at + ROW.jointCount] = usable ? this.jointCount(entry) : 0;
    if (usable && entry.counts.length >= 3) {
      this.checkCounts(text, 'target');
      this.checkCounts(text, 'source');
    }
    if (usable && this.orientationCount > 0) this.checkOrientations();
    return entry.problems;
  }

  startPass(findings: Findings, streaming: boolean): Pass {
    return new TablePass(this, findings, streaming);
  }

  /** For features. The entry is the caller's own, unlike the one that `read` reuses. */
  parse(text: string): { entry: PhraseEntry; usable: boolean } {
    const entry = new PhraseEntry();
    return { entry, usable: parsePhraseLine(text, this.dialect, entry) };
  }

  /** 0 for the column -1. */
  probability(entry: PhraseEntry, column: number): number {
    return column < 0 ? 0 : toProbability(entry.scores.values[column], this.dialect.scale);
  }

  /** c(source, target), or 0. Old tables leave it out, but it is φ(target|source) c(source). */
  jointCount(entry: PhraseEntry): number {
    const { length, values } = entry.counts;
    const count =
      length >= 3 ? values[2] : length === 2 ? values[1] * this.probability(entry, this.columns.given.source) : 0;
    return count > 0 && count < Infinity ? count : 0;
  }

  /** A probability as this table writes it. */
  written(probability: number): string {
    const { scale, separator } = this.dialect;
    const score = fromProbability(probability, scale);
    return separator === 'tab' && scale === 'cost' && Number.isFinite(score) ? score.toFixed(4) : formatNumber(score);
  }

  forgetIds(): void {
    [this.sources, this.targets, this.pairs] = [new PhraseIds(), new PhraseIds(), new PairIds()];
  }

  private checkCounts(text: string, side: Side): void {
    const { counts, scores, problems } = this.entry;
    const joint = counts.values[2];
    const total = counts.values[side === 'target' ? 0 : 1];
    const column = this.columns.given[side];
    if (total >= 0 && joint > total * 1.001) {
      problems.push({
        code: `${this.dialect.format}/count-too-large`,
        severity: 'warning',
        start: counts.starts[2],
        end: counts.ends[2],
        message: `The pair is counted ${formatNumber(joint)} times, but its ${side} phrase only ${formatNumber(total)}.`,
        remedy: 'Write the counts in the order c(target) c(source) c(pair).',
      });
    } else if (column >= 0 && !this.columns.smoothed && joint >= 0 && total > 0) {
      const expected = joint / total;
      const difference = Math.abs(this.probability(this.entry, column) - expected);
      if (difference <= expected / 100) return;
      const decimals = /\.(\d*)$/.exec(text.slice(scores.starts[column], scores.ends[column]))?.[1].length;
      if (decimals !== undefined && difference <= 0.51 * 10 ** -Math.max(2, decimals)) return;
      problems.push({
        code: `${this.dialect.format}/count-mismatch`,
        severity: 'warning',
        start: scores.starts[column],
        end: scores.ends[column],
        message: `The counts make ${this.columns.scores[column].hint} ${formatNumber(joint)}/${formatNumber(total)} = ${short(expected)}, which this score contradicts.`,
        remedy: 'Restore the score, or change or remove the counts. Translation uses only the score.',
        replacement: this.written(expected),
      });
    }
  }

  private checkOrientations(): void {
    const { entry, orientationCount } = this;
    for (let first = 0; first < entry.scores.length; first += orientationCount) {
      let sum = 0;
      for (let i = 0; i < orientationCount; i++) sum += this.probability(entry, first + i);
      if (sum <= LARGEST_SUM) continue;
      const mended = Array.from({ length: orientationCount }, (_, i) => this.probability(entry, first + i) / sum);
      entry.problems.push({
        code: 'reordering-table/sum-above-one',
        severity: 'warning',
        start: entry.scores.starts[first],
        end: entry.scores.ends[first + orientationCount - 1],
        message: `The probabilities of these orientations sum to ${short(sum)}.`,
        remedy: 'Scale them so that they sum to 1.',
        replacement: mended.map((probability) => this.written(probability)).join(' '),
      });
    }
  }
}
