export type Severity = 'error' | 'warning' | 'information';

/** What a parser found wrong in one line. Parsers return these and never throw on bad text. */
export interface Problem {
  /** Stable, as `format/kind`, such as `phrase-table/bad-number`. */
  code: string;
  severity: Severity;
  /** The range within the line, in UTF-16 code units. */
  start: number;
  end: number;
  /** The cause, as a sentence. */
  message: string;
  /** What the user can do about it, as a sentence. */
  remedy: string;
  /** Text that mends the problem when it replaces the range. */
  replacement?: string;
}

/** Something to tell the user about their input. It is plain data, so it crosses threads and the LSP connection. */
export interface Notice {
  code: string;
  severity: Severity;
  message: string;
  remedy?: string;
  file?: string;
  /** 1-based. */
  line?: number;
  /** 1-based. */
  column?: number;
}

export type Notify = (notice: Notice) => void;

/** Places a parser's problem on a 1-based line of a file. */
export function noticeOf(problem: Problem, file: string, line: number): Notice {
  const { code, severity, message, remedy } = problem;
  return { code, severity, message, remedy, file, line, column: problem.start + 1 };
}

/** `file:line:column: severity: message remedy`, the form that editors and terminals turn into links. */
export function formatNotice(notice: Notice): string {
  const place = [notice.file, notice.line, notice.column].filter((part) => part !== undefined).join(':');
  const text = `${notice.severity}: ${notice.message}${notice.remedy ? ` ${notice.remedy}` : ''}`;
  return place === '' ? text : `${place}: ${text}`;
}

/** Input that stops a job. Any other exception is a bug of ours. */
export class InputError extends Error {
  readonly notice: Notice;

  constructor(notice: Omit<Notice, 'severity'>) {
    const error: Notice = { ...notice, severity: 'error' };
    super(formatNotice(error));
    this.name = 'InputError';
    this.notice = error;
  }
}

/** As `toLocaleString('en-US')` for whole numbers, without the 10 ms that loading its locale data adds to a run. */
function withCommas(count: number): string {
  return Number.isInteger(count) ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : count.toLocaleString('en-US');
}

/** "1 line", "1,200 lines". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${withCommas(count)} ${count === 1 ? noun : plural}`;
}

/** Counts the lines that share one trouble, so that they make a single notice. */
export class LineTally {
  count = 0;
  /** The first few, 1-based. */
  readonly lines: number[] = [];

  add(line: number): void {
    if (this.count++ < 10) this.lines.push(line);
  }

  /** "line 4", or "lines 4, 9, 12 and 30 more". */
  toString(): string {
    const rest = this.count - this.lines.length;
    const listed = `${this.count === 1 ? 'line' : 'lines'} ${this.lines.join(', ')}`;
    return rest > 0 ? `${listed} and ${withCommas(rest)} more` : listed;
  }
}
