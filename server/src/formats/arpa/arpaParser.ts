import { skipBlanks } from '../../engine/text/tokens';
import { counted, type Problem } from '../problem';
import { NgramLine } from './ngramLine';

/** `ngram` is a usable n-gram, `broken` a line with an error, and `other` a blank line or text outside the model. */
export type ArpaLineKind = 'data' | 'count' | 'section' | 'ngram' | 'end' | 'broken' | 'other';

/** Takes a problem and the 1-based line that it is on, which may be an earlier one than the line being read. */
export type ReportProblem = (problem: Problem, line: number) => void;

const DATA = /^[ \t]*\\data\\[ \t]*$/;
const END = /^[ \t]*\\end\\[ \t]*$/;
const COUNT = /^([ \t]*ngram[ \t]+(\d+)[ \t]*=[ \t]*)(\d+)[ \t]*$/;
const SECTION = /^[ \t]*\\(\d+)-grams:[ \t]*$/;
const IRSTLM = /^[iq]ARPA\b/;

/** The order that a line such as `\3-grams:` opens, or undefined. */
export function sectionOrder(line: string): number | undefined {
  const match = SECTION.exec(line);
  return match ? Number(match[1]) : undefined;
}

/** A line `ngram N=COUNT` of the header, with the range of the count. */
export interface DeclaredCount {
  count: number;
  line: number;
  start: number;
  end: number;
}

/** Reads an ARPA file a line at a time: call `read` with each line, then `finish`. */
export class ArpaParser {
  /** The latest line of kind `ngram`. */
  readonly ngram = new NgramLine();
  /** The header, from unigrams up. */
  readonly declared: DeclaredCount[] = [];
  /** The order of the section being read; 0 before the first. */
  order = 0;
  lineNumber = 0;
  private part: 'preamble' | 'header' | 'sections' | 'epilogue' = 'preamble';
  private readonly found: number[] = [];
  private readonly problems: Problem[] = [];
  private lineLength = 0;

  constructor(private readonly report: ReportProblem) {}

  read(line: string): ArpaLineKind {
    this.lineNumber++;
    this.lineLength = line.length;
    const first = skipBlanks(line, 0, line.length);
    if (first === line.length || this.part === 'epilogue') return 'other';
    if (this.part === 'preamble') return this.readPreamble(line);
    if (line.charCodeAt(first) === 0x5c) return this.readMarker(line);
    if (this.part === 'header') return line[first] === '#' ? 'other' : this.readCount(line);

    this.found[this.order - 1]++;
    const usable = this.ngram.parse(line, this.order, this.problems);
    if (this.problems.length > 0) for (const problem of this.problems.splice(0)) this.report(problem, this.lineNumber);
    return usable ? 'ngram' : 'broken';
  }

  /** Reports what only the end of the file can show. */
  finish(): void {
    if (this.part === 'preamble') {
      const message = 'This is not an ARPA language model: it has no \\data\\ line.';
      const remedy = 'To make a model from text, run `phrasebench lm`.';
      this.report({ code: 'arpa/no-data', severity: 'error', start: 0, end: 0, message, remedy }, 1);
    } else if (this.part !== 'epilogue') {
      const expected = this.declared[this.order - 1]?.count;
      const place = expected
        ? `, after ${this.found[this.order - 1]} of ${counted(expected, `${this.order}-gram`)}`
        : '';
      this.error('truncated', `The file ends without \\end\\${place}.`, 'It is truncated: copy or make it again.');
    }
  }

  private readPreamble(line: string): ArpaLineKind {
    if (IRSTLM.test(line)) {
      const message = "This is IRSTLM's intermediate format, whose numbers are not those of ARPA.";
      return this.error('irstlm', message, 'Convert it with `compile-lm --text=yes`.');
    }
    if (!DATA.test(line)) return 'other';
    this.part = 'header';
    return 'data';
  }

  private readCount(line: string): ArpaLineKind {
    const match = COUNT.exec(line);
    const order = this.declared.length + 1;
    if (!match || Number(match[2]) !== order) {
      const remedy = `Write "ngram ${order}=COUNT", or begin the unigrams with \\1-grams:.`;
      return this.error('bad-header', `This line should give the number of ${order}-grams.`, remedy);
    }
    const start = match[1].length;
    this.declared.push({ count: Number(match[3]), line: this.lineNumber, start, end: start + match[3].length });
    return 'count';
  }

  private readMarker(line: string): ArpaLineKind {
    if (END.test(line)) {
      this.part = 'epilogue';
      if (this.order === 0) return this.error('bad-section', 'The model has no n-grams.', 'Add a \\1-grams: section.');
      this.checkCounts();
      return 'end';
    }
    const order = sectionOrder(line);
    if (!order) {
      return this.error(
        'bad-section',
        'This is not a section heading.',
        `Write \\${this.order + 1}-grams: or \\end\\.`,
      );
    }
    const previous = this.order;
    this.part = 'sections';
    this.order = order;
    this.found[order - 1] ??= 0;
    if (order > this.declared.length) {
      const message = `The header does not say how many ${order}-grams there are.`;
      return this.error('bad-section', message, `Add "ngram ${order}=COUNT" under \\data\\.`);
    }
    if (order > previous) return 'section';
    return this.error(
      'bad-section',
      `${order}-grams cannot follow ${previous}-grams.`,
      'Put the sections in rising order.',
    );
  }

  private checkCounts(): void {
    this.declared.forEach(({ count, line, start, end }, n) => {
      const found = this.found[n] ?? 0;
      if (found === count) return;
      const message = `The header promises ${counted(count, `${n + 1}-gram`)}, but the file has ${found.toLocaleString('en-US')}.`;
      const remedy = `If no lines were lost, change the count to ${found}.`;
      this.report(
        { code: 'arpa/wrong-count', severity: 'error', start, end, message, remedy, replacement: `${found}` },
        line,
      );
    });
  }

  private error(kind: string, message: string, remedy: string): 'broken' {
    this.report(
      { code: `arpa/${kind}`, severity: 'error', start: 0, end: this.lineLength, message, remedy },
      this.lineNumber,
    );
    return 'broken';
  }
}
