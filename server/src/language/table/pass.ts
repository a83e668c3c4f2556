import { quoted } from '../../formats/fields';
import { counted } from '../../formats/problem';
import type { Finding, Findings } from '../core/findings';
import { NumbersById } from '../core/ids';
import { short } from '../core/markdown';
import type { Pass } from '../core/rules';
import { LARGEST_SUM, phraseOf, type Side } from './columns';
import { ROW } from './row';
import type { TableRules } from './rules';

/** A streamed check compares this many entries with each other at a time, which keeps it under 700 MB. */
export const COMPARED_ENTRIES = 6_000_000;

/** Finds duplicates, and distributions that sum above 1. Each is reported on the line that makes it so. */
export class TablePass implements Pass {
  /** The 1-based line of each pair. */
  private firstLines: NumbersById;
  private sums: Record<Side, NumbersById>;
  /** Their messages wait for the whole sum. */
  private overfull: { finding: Finding; side: Side; id: number }[] = [];
  private hasForgotten = false;

  constructor(
    private readonly rules: TableRules,
    private readonly findings: Findings,
    private readonly streaming: boolean,
    private readonly comparedEntries = COMPARED_ENTRIES,
  ) {
    this.firstLines = new NumbersById(rules.pairs.size);
    this.sums = { source: new NumbersById(rules.sources.size), target: new NumbersById(rules.targets.size) };
  }

  add(text: string, line: number, rows: Float64Array, at: number): void {
    const pair = rows[at + ROW.pair];
    if (pair < 0) return;
    const firstLine = this.firstLines.get(pair);
    if (firstLine > 0) return this.reportDuplicate(text, line, firstLine);
    this.firstLines.add(pair, line + 1);
    if (overflows(this.sums.target, rows[at + ROW.target], rows[at + ROW.givenTarget])) {
      this.reportSum(text, line, 'target', rows[at + ROW.target]);
    }
    if (overflows(this.sums.source, rows[at + ROW.source], rows[at + ROW.givenSource])) {
      this.reportSum(text, line, 'source', rows[at + ROW.source]);
    }
    if (this.streaming && pair + 1 >= this.comparedEntries) this.forget(line);
  }

  finish(): void {
    for (const { finding, side, id } of this.overfull) finding.message += ` sum to ${short(this.sums[side].get(id))}.`;
    this.overfull = [];
  }

  private reportDuplicate(text: string, line: number, firstLine: number): void {
    if (!this.findings.wants('warning')) return this.findings.skip('warning');
    const { entry } = this.rules.parse(text);
    this.findings.add(line, {
      code: `${this.rules.dialect.format}/duplicate`,
      severity: 'warning',
      start: entry.sourceStart,
      end: Math.max(entry.sourceEnd, entry.targetEnd),
      message: `This phrase pair is already on line ${firstLine}.`,
      remedy: 'Merge the entries, or delete one.',
    });
  }

  private reportSum(text: string, line: number, side: Side, id: number): void {
    if (!this.findings.wants('warning')) return this.findings.skip('warning');
    const { entry } = this.rules.parse(text);
    const column = this.rules.columns.given[side];
    const finding = this.findings.add(line, {
      code: 'phrase-table/sum-above-one',
      severity: 'warning',
      start: entry.scores.starts[column],
      end: entry.scores.ends[column],
      message: `The probabilities ${this.rules.columns.scores[column].hint} of the ${side} phrase ${quoted(phraseOf(text, entry, side))}`,
      remedy: 'Lower some of them, or renormalise the phrase so that they sum to 1.',
    });
    if (finding) this.overfull.push({ finding, side, id });
  }

  private forget(line: number): void {
    this.finish();
    this.rules.forgetIds();
    this.firstLines = new NumbersById();
    this.sums = { source: new NumbersById(), target: new NumbersById() };
    if (this.hasForgotten) return;
    this.hasForgotten = true;
    this.findings.add(line, {
      code: 'check/compared-in-parts',
      severity: 'information',
      start: 0,
      end: 0,
      message: `Every line is checked, but duplicates and sums are looked for within ${counted(this.comparedEntries, 'entry', 'entries')} at a time.`,
      remedy: 'Sort the table, so that the entries of a source phrase are together.',
    });
  }
}

/** Adds a probability to its sum, and tells whether that is what takes the sum above 1. */
function overflows(sums: NumbersById, id: number, probability: number): boolean {
  // A score that is above 1 by itself has its own problem.
  if (probability === 0 || probability > LARGEST_SUM) return false;
  const before = sums.get(id);
  return sums.add(id, probability) > LARGEST_SUM && before <= LARGEST_SUM;
}
