import { counted, InputError } from '../../formats/problem';

/**
 * The 0-based line at which two files of unequal length most likely stop being parallel, from their line lengths.
 * Before that line the files match as they stand; after it they match counting from their ends.
 */
export function findDrift(first: ArrayLike<number>, second: ArrayLike<number>): number {
  const [shorter, longer] = first.length <= second.length ? [first, second] : [second, first];
  const extra = longer.length - shorter.length;
  const ratio = meanLength(longer) / meanLength(shorter);
  // Gale and Church (1993): the difference in length is roughly normal, with a variance that grows with length.
  const mismatch = (a: number, b: number): number =>
    (a === 0) !== (b === 0) ? 4 : Math.min(4, (a * ratio - b) ** 2 / (a * ratio + b + 1));

  let best = 0;
  let bestCost = 0;
  let cost = 0;
  for (let line = 0; line < shorter.length; line++) {
    cost += mismatch(shorter[line], longer[line]) - mismatch(shorter[line], longer[line + extra]);
    if (cost <= bestCost) [best, bestCost] = [line + 1, cost];
  }
  return best;
}

function meanLength(lengths: ArrayLike<number>): number {
  let total = 0;
  let filled = 0;
  for (let i = 0; i < lengths.length; i++) {
    total += lengths[i];
    if (lengths[i] > 0) filled++;
  }
  return filled === 0 ? 1 : total / filled;
}

export interface LineLengths {
  file: string;
  /** In any unit, as long as both files use the same. */
  lengths: ArrayLike<number>;
}

/** Refuses two files that should be parallel but differ in their number of lines. */
export function requireSameLineCount(first: LineLengths, second: LineLengths): void {
  if (first.lengths.length === second.lengths.length) return;
  const line = findDrift(first.lengths, second.lengths) + 1;
  throw new InputError({
    code: 'corpus/unequal-line-counts',
    file: (first.lengths.length > second.lengths.length ? first : second).file,
    line,
    message:
      `${first.file} has ${counted(first.lengths.length, 'line')} but ${second.file} has ` +
      `${counted(second.lengths.length, 'line')}; they probably drift apart at line ${line}.`,
    remedy: 'Add or remove lines there, so that each line of one file matches the same line of the other.',
  });
}
