import { setImmediate as nextTurn } from 'node:timers/promises';
import { Findings, type Finding } from './findings';
import type { LineDocument, LineEdit } from './lineDocument';
import { NO_PROBLEMS, type Context, type Rules } from './rules';

/** A row is preceded by one number: UNREAD, or the line's errors times ERROR plus its warnings. */
const UNREAD = -1;
const ERROR = 2 ** 26;

/** A pass lets requests through this often. */
const SLICE_MILLISECONDS = 4;
const LINES_PER_CLOCK_CHECK = 1024;

/** An open document with the rows that its rules made of each line. Edits mark rows to be read again when needed. */
export class Analysis<R extends Rules = Rules> {
  private readonly stride: number;
  private rows: Float64Array;
  /** All unread lines are in this range. */
  private unreadFrom = 0;
  private unreadTo: number;
  private edits = 0;
  private readonly derived = new Map<unknown, unknown>();

  constructor(
    readonly document: LineDocument,
    readonly rules: R,
    public context: Context,
  ) {
    this.stride = rules.width + 1;
    this.unreadTo = document.lineCount;
    this.rows = new Float64Array((document.lineCount + 1024) * this.stride).fill(UNREAD);
  }

  get lines(): readonly string[] {
    return this.document.lines;
  }

  /** Follows an edit that the document has just had. */
  edited({ start, removed, inserted }: LineEdit): void {
    const { stride } = this;
    const count = this.document.lineCount;
    if (count * stride > this.rows.length) {
      const larger = new Float64Array(Math.ceil(count * 1.25) * stride);
      larger.set(this.rows);
      this.rows = larger;
    }
    const growth = inserted - removed;
    if (growth !== 0) {
      this.rows.copyWithin((start + inserted) * stride, (start + removed) * stride, (count - growth) * stride);
    }
    this.rows.fill(UNREAD, start * stride, (start + inserted) * stride);
    const allRead = this.unreadFrom >= this.unreadTo;
    this.unreadFrom = allRead ? start : Math.min(this.unreadFrom, start);
    this.unreadTo = Math.max(allRead ? 0 : this.unreadTo + growth, start + inserted);
    this.edits++;
    this.derived.clear();
  }

  /** Stops a check that is under way. An analysis that is replaced hears of no more edits, and must not read on. */
  retire(): void {
    this.edits++;
  }

  /** The row of line `i` starts at `values[1 + i * stride]`. */
  table(): { values: Float64Array; stride: number } {
    this.readUpTo(this.unreadTo);
    return { values: this.rows, stride: this.stride };
  }

  /** What `derive` makes of this document, remembered until the next edit. */
  memo<T>(derive: (analysis: this) => T): T {
    if (!this.derived.has(derive)) this.derived.set(derive, derive(this));
    return this.derived.get(derive) as T;
  }

  /** Checks the document in slices, between which other requests are served. Undefined if an edit came between. */
  async findings(): Promise<Finding[] | undefined> {
    const { edits, rules, stride } = this;
    const { lines } = this.document;
    const count = lines[lines.length - 1] === '' ? lines.length - 1 : lines.length;
    const findings = new Findings(this.context.settings.problemLimit);
    const pass = rules.startPass(findings, false);
    let sliceStart = performance.now();
    for (let from = 0; from < count; from += LINES_PER_CLOCK_CHECK) {
      const to = Math.min(count, from + LINES_PER_CLOCK_CHECK);
      this.readUpTo(to);
      for (let line = from; line < to; line++) {
        if (this.rows[line * stride] > 0) this.reportLine(line, findings);
        pass.add(lines[line], line, this.rows, line * stride + 1);
      }
      if (performance.now() - sliceStart < SLICE_MILLISECONDS) continue;
      await nextTurn();
      if (edits !== this.edits) return undefined;
      sliceStart = performance.now();
    }
    await pass.finish?.();
    return edits === this.edits ? findings.list() : undefined;
  }

  private readUpTo(end: number): void {
    const { rows, rules, stride } = this;
    const { lines } = this.document;
    for (const to = Math.min(end, this.unreadTo); this.unreadFrom < to; this.unreadFrom++) {
      const at = this.unreadFrom * stride;
      if (rows[at] !== UNREAD) continue;
      const problems = rules.read?.(lines[this.unreadFrom], rows, at + 1) ?? NO_PROBLEMS;
      rows[at] = 0;
      for (let i = 0; i < problems.length; i++) rows[at] += problems[i].severity === 'error' ? ERROR : 1;
    }
  }

  /** Only the problems that will be listed are worked out again; the others are just counted. */
  private reportLine(line: number, findings: Findings): void {
    const at = line * this.stride;
    const [errors, warnings] = [Math.floor(this.rows[at] / ERROR), this.rows[at] % ERROR];
    if ((errors > 0 && findings.wants('error')) || (warnings > 0 && findings.wants('warning'))) {
      findings.addAll(line, this.rules.read?.(this.document.lines[line], this.rows, at + 1) ?? NO_PROBLEMS);
    } else {
      findings.skip('error', errors);
      findings.skip('warning', warnings);
    }
  }
}
