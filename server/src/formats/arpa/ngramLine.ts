import { skipBlanks, tokenEnd } from '../../engine/text/tokens';
import { parseNumber } from '../numbers';
import { counted, type Problem } from '../problem';

/** Some toolkits round the logarithm of 1 to slightly more than 0. */
const ROUNDING_ERROR = 1e-5;
/** Weights are kept as 32-bit floats. */
const MAX_BACKOFF = 1e38;

/** A line of an n-gram section: `log10 probability`, the words, and perhaps a `log10 back-off weight`. */
export class NgramLine {
  order = 0;
  logProbability = 0;
  /** 0 when the line has none. */
  backoff = 0;
  /** Field 0 is the probability, fields 1 to `order` are the words, and the back-off follows. */
  fieldCount = 0;
  /** Field `i` is `line[starts[i] .. ends[i])`. Entries from `fieldCount` on are stale. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];

  get hasBackoff(): boolean {
    return this.fieldCount > this.order + 1;
  }

  /** The words, given the line that was parsed. */
  words(line: string): string[] {
    const length = Math.min(this.order, this.fieldCount - 1);
    return Array.from({ length }, (_, i) => line.slice(this.starts[i + 1], this.ends[i + 1]));
  }

  /** Reads a line of the section of this order, and returns whether its values can be used. It allocates nothing. */
  parse(line: string, order: number, problems: Problem[]): boolean {
    const { starts, ends } = this;
    let fields = 0;
    for (let at = skipBlanks(line, 0, line.length); at < line.length; fields++) {
      starts[fields] = at;
      ends[fields] = at = tokenEnd(line, at, line.length);
      at = skipBlanks(line, at, line.length);
    }
    this.order = order;
    this.fieldCount = fields;
    if (fields <= order || fields > order + 2 || this.endsInStrayBackoff(line)) {
      problems.push(wrongLength(line, order));
      return false;
    }
    this.logProbability = parseNumber(line, starts[0], ends[0]);
    this.backoff = this.hasBackoff ? parseNumber(line, starts[order + 1], ends[order + 1]) : 0;
    return (this.logProbability <= 0 && this.backoff < MAX_BACKOFF) || this.checkNumbers(line, problems);
  }

  /** Whether the last word is really the back-off of a shorter n-gram: a negative number after a tab. */
  private endsInStrayBackoff(line: string): boolean {
    const start = this.starts[this.order];
    if (this.order === 1 || this.hasBackoff || line.charCodeAt(start - 1) !== 0x09) return false;
    return /^-\d+\.\d{3,}$/.test(line.slice(start, this.ends[this.order]));
  }

  private checkNumbers(line: string, problems: Problem[]): boolean {
    const before = problems.length;
    if (Number.isNaN(this.logProbability)) problems.push(this.badNumber(line, 0, 'log probability'));
    if (!(this.backoff < MAX_BACKOFF)) problems.push(this.badNumber(line, this.order + 1, 'back-off weight'));
    const usable = problems.length === before && this.logProbability <= ROUNDING_ERROR;
    if (this.logProbability > 0) {
      problems.push({
        code: 'arpa/positive-probability',
        severity: this.logProbability > ROUNDING_ERROR ? 'error' : 'warning',
        start: this.starts[0],
        end: this.ends[0],
        message: 'This log probability is positive, which makes a probability above 1.',
        remedy: 'Write the base-10 logarithm of the probability, which is 0 or less.',
        replacement: this.logProbability > ROUNDING_ERROR ? undefined : '0',
      });
    }
    return usable;
  }

  private badNumber(line: string, field: number, what: string): Problem {
    const start = this.starts[field];
    const end = this.ends[field];
    const text = line.slice(start, end);
    const mended = text.replace(',', '.').replace('\u2212', '-');
    const replacement = mended !== text && Number.isFinite(parseNumber(mended)) ? mended : undefined;
    const otherwise =
      field === 0 ? 'Begin the line with a number.' : `Write ${counted(this.order, 'word')}, then a number.`;
    return {
      code: 'arpa/bad-number',
      severity: 'error',
      start,
      end,
      message: `"${text}" stands where the ${what} belongs, and is not a usable number.`,
      remedy: replacement === undefined ? otherwise : `Write it as ${replacement}.`,
      replacement,
    };
  }
}

function wrongLength(line: string, order: number): Problem {
  return {
    code: 'arpa/wrong-length',
    severity: 'error',
    start: 0,
    end: line.length,
    message: `This line is not a ${order}-gram, though it is in their section.`,
    remedy: `Write a log probability, ${counted(order, 'word')} and an optional back-off weight.`,
  };
}

/** Parses one line on its own, for hovers and for checking an edited line. */
export function parseNgramLine(
  line: string,
  order: number,
): { ngram: NgramLine; usable: boolean; problems: Problem[] } {
  const ngram = new NgramLine();
  const problems: Problem[] = [];
  return { ngram, usable: ngram.parse(line, order, problems), problems };
}
