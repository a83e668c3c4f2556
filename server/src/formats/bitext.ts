/** Parallel text in one file, as fast_align reads it: `source ||| target` on each line. */
import { isBlank, skipBlanks } from '../engine/text/tokens';
import { BARS, trimmedEnd } from './fields';
import type { Problem } from './problem';

export interface BitextLine {
  /** Ranges in UTF-16 code units, without the blanks around each side. Without a separator the target is empty. */
  sourceStart: number;
  sourceEnd: number;
  targetStart: number;
  targetEnd: number;
  problems: Problem[];
}

/** A blank line has two empty sides and no problem. */
export function parseBitextLine(line: string): BitextLine {
  const problems: Problem[] = [];
  const all: number[] = [];
  for (let at = line.indexOf(BARS); at >= 0; at = line.indexOf(BARS, at + BARS.length)) all.push(at);
  const spaceBefore = (at: number): boolean => at === 0 || isBlank(line.charCodeAt(at - 1));
  const spaceAfter = (at: number): boolean => at + 3 === line.length || isBlank(line.charCodeAt(at + 3));
  const standsAlone = (at: number): boolean => spaceBefore(at) && spaceAfter(at);
  const split = all.find(standsAlone) ?? all.at(0) ?? line.length;

  const sourceStart = skipBlanks(line, 0, split);
  const sourceEnd = trimmedEnd(line, sourceStart, split);
  const targetStart = skipBlanks(line, Math.min(split + BARS.length, line.length), line.length);
  const targetEnd = trimmedEnd(line, targetStart, line.length);

  if (all.length === 0 && sourceStart < sourceEnd) {
    problems.push({
      code: 'bitext/missing-separator',
      severity: 'error',
      start: sourceStart,
      end: sourceEnd,
      message: 'This line has no ||| between its source and its target.',
      remedy: 'Write it as: source ||| target',
    });
  } else if (all.length > 0 && (sourceStart === sourceEnd || targetStart === targetEnd)) {
    problems.push({
      code: 'bitext/empty-side',
      severity: 'warning',
      start: split,
      end: split + BARS.length,
      message: `The ${sourceStart === sourceEnd ? 'source' : 'target'} is empty, so training skips this pair.`,
      remedy: 'Fill it in, or delete the line.',
    });
  }
  for (const start of all) {
    const range = { severity: 'error', start, end: start + BARS.length } as const;
    if (start === split && !standsAlone(start)) {
      problems.push({
        code: 'bitext/separator-spacing',
        ...range,
        message: 'This ||| touches a word, so aligners take it for part of that word.',
        remedy: 'Put a space on each side of it.',
        replacement: `${spaceBefore(start) ? '' : ' '}${BARS}${spaceAfter(start) ? '' : ' '}`,
      });
    } else if (start !== split) {
      problems.push({
        code: 'bitext/extra-separator',
        ...range,
        message: 'This line has more than one |||, so it is unclear where the target begins.',
        remedy: 'Remove it, or escape it if it is part of the text.',
        replacement: '&#x7C;'.repeat(3),
      });
    }
  }
  return { sourceStart, sourceEnd, targetStart, targetEnd, problems };
}
