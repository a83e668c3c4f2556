import { counted, type Problem, type Severity } from '../../formats/problem';

/** A problem in its place in a file. */
export interface Finding extends Problem {
  /** 0-based. */
  line: number;
}

const BY_GRAVITY: Severity[] = ['error', 'warning', 'information'];

/** Collects the first `limit` problems of a file, the gravest first, and counts the rest. */
export class Findings {
  readonly counts: Record<Severity, number> = { error: 0, warning: 0, information: 0 };
  private readonly kept: Record<Severity, Finding[]> = { error: [], warning: [], information: [] };

  constructor(private readonly limit: number) {}

  /** Whether one more problem of this severity would be kept. If not, `skip` saves the work of describing it. */
  wants(severity: Severity): boolean {
    return this.kept[severity].length < this.limit;
  }

  skip(severity: Severity, count = 1): void {
    this.counts[severity] += count;
  }

  /** Returns the finding if it is kept, so that a later stage can complete its message. */
  add(line: number, problem: Problem): Finding | undefined {
    this.counts[problem.severity]++;
    if (!this.wants(problem.severity)) return undefined;
    const finding = { ...problem, line };
    this.kept[problem.severity].push(finding);
    return finding;
  }

  addAll(line: number, problems: readonly Problem[]): void {
    for (let i = 0; i < problems.length; i++) this.add(line, problems[i]);
  }

  /** In the order of the file, and then a note that counts what the limit left out. */
  list(): Finding[] {
    const listed = BY_GRAVITY.flatMap((severity) => this.kept[severity]).slice(0, this.limit);
    listed.sort((a, b) => a.line - b.line || a.start - b.start);
    const rest = BY_GRAVITY.flatMap((severity) => {
      const count = this.counts[severity] - listed.filter((finding) => finding.severity === severity).length;
      return count > 0 ? [counted(count, `more ${severity === 'information' ? 'note' : severity}`)] : [];
    });
    if (rest.length === 0) return listed;
    const { line, start, end } = listed[listed.length - 1];
    const message = `Not listed: ${rest.join(', ')}.`;
    const remedy = 'Mend these first, or raise the limit (phrasebench.diagnostics.limit, or --max-problems).';
    return [...listed, { code: 'check/more-problems', severity: 'information', line, start, end, message, remedy }];
  }
}
