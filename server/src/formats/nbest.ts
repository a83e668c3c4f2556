/** Moses's n-best lists: `sentence ||| translation ||| features ||| total`, then optional alignments. */
import { skipBlanks, tokenEnd } from '../engine/text/tokens';
import { badNumber, BARS, quoted, trimmedEnd } from './fields';
import { parseNumber, parseWholeNumber } from './numbers';
import { counted, type Problem } from './problem';

export interface NbestNumber {
  /** NaN where the text is not a number. */
  value: number;
  start: number;
  end: number;
}

export interface NbestFeature {
  /** Without the `=` of `LM0=` or the `:` of the older `lm:`. Empty for values that no name precedes. */
  name: string;
  start: number;
  values: NbestNumber[];
}

export interface NbestEntry {
  /** The 0-based number of the input sentence, or -1. */
  sentence: number;
  textStart: number;
  textEnd: number;
  features: NbestFeature[];
  total?: NbestNumber;
  problems: Problem[];
}

/** A blank line gives sentence -1 and no problem. */
export function parseNbestLine(line: string): NbestEntry {
  const fields: [start: number, end: number][] = [];
  for (let from = 0; from <= line.length && fields.length < 4;) {
    const bars = line.indexOf(BARS, from);
    const to = bars < 0 ? line.length : bars;
    const start = skipBlanks(line, from, to);
    fields.push([start, trimmedEnd(line, start, to)]);
    from = to + BARS.length;
  }
  const [textStart, textEnd] = fields[1] ?? [0, 0];
  const entry: NbestEntry = { sentence: -1, textStart, textEnd, features: [], problems: [] };
  if (fields.length === 1 && fields[0][0] === line.length) return entry;
  if (fields.length < 4) {
    entry.problems.push({
      code: 'nbest/field-count',
      severity: 'error',
      start: fields[0][0],
      end: trimmedEnd(line, 0, line.length),
      message: `This line has ${counted(fields.length, 'field')}, and a candidate needs 4.`,
      remedy: 'Write it as: sentence number ||| translation ||| features ||| total',
    });
    return entry;
  }

  const readNumber = (what: string, start: number, end: number): NbestNumber => {
    const value = parseNumber(line, start, end);
    if (Number.isNaN(value)) entry.problems.push(badNumber('nbest/bad-number', what, line, start, end));
    return { value, start, end };
  };
  entry.sentence = parseWholeNumber(line, ...fields[0]);
  if (entry.sentence < 0) {
    entry.problems.push({
      code: 'nbest/bad-sentence-number',
      severity: 'error',
      start: fields[0][0],
      end: fields[0][1],
      message: `${quoted(line.slice(...fields[0]))} is not a sentence number.`,
      remedy: 'Number the input sentences from 0.',
    });
  }
  const [from, to] = fields[2];
  for (let start = from, end; start < to; start = skipBlanks(line, end, to)) {
    end = tokenEnd(line, start, to);
    // A name ends at its last = or :, and cdec and Joshua put the value straight after it.
    let valueStart = end;
    while (valueStart > start && line[valueStart - 1] !== '=' && line[valueStart - 1] !== ':') valueStart--;
    if (valueStart > start || entry.features.length === 0) {
      entry.features.push({ name: line.slice(start, Math.max(start, valueStart - 1)), start, values: [] });
    }
    if (valueStart < end) entry.features.at(-1)?.values.push(readNumber('feature value', valueStart, end));
  }
  entry.total = readNumber('total', ...fields[3]);
  return entry;
}
