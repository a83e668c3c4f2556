import { BOUNDARY, type Range, type SuffixArray } from './suffixArray';

/**
 * A stretch of a table. Its suffixes share `depth` words. It is either the phrase of those words `alone`,
 * or all the longer phrases that they begin.
 */
export interface TablePart extends Range {
  depth: number;
  alone: boolean;
}

/** Gets a phrase as its length and the range of its occurrences in the suffix array. */
export type PhraseVisitor = (from: number, to: number, length: number) => void;

/** The end of the run of suffixes from `from` that have the same word at `depth`. */
export function runEnd({ text, suffixes }: SuffixArray, from: number, to: number, depth: number): number {
  const symbol = text[suffixes[from] + depth];
  while (++from < to && text[suffixes[from] + depth] === symbol);
  return from;
}

/** Visits each distinct phrase of a part in table order, where `a b |||` precedes `a |||`, which precedes `a é |||`. */
export function walkPhrases(array: SuffixArray, part: TablePart, maxLength: number, visit: PhraseVisitor): void {
  const { text, suffixes } = array;
  const phraseEnd = array.data.phraseEnd;
  const walk = (from: number, to: number, depth: number, itself: boolean): void => {
    for (let start = from, end; start < to && depth < maxLength; start = end) {
      const symbol = text[suffixes[start] + depth];
      end = runEnd(array, start, to, depth);
      if (itself && symbol > phraseEnd) {
        visit(from, to, depth);
        itself = false;
      }
      if (symbol !== BOUNDARY) walk(start, end, depth + 1, true);
    }
    if (itself) visit(from, to, depth);
  };
  if (part.alone) visit(part.from, part.to, part.depth);
  else walk(part.from, part.to, part.depth, false);
}

/** Cuts the table into batches of parts, in order, of about `size` suffixes. Only a single phrase can be larger. */
export function* tableBatches(array: SuffixArray, maxLength: number, size: number): Generator<TablePart[]> {
  let batch: TablePart[] = [];
  let filled = 0;
  for (const part of tableParts(array, { from: 0, to: array.suffixes.length }, 0, maxLength, size)) {
    const work = (part.to - part.from) / (part.alone ? maxLength : 1);
    if (batch.length > 0 && filled + work > size) {
      yield batch;
      batch = [];
      filled = 0;
    }
    batch.push(part);
    filled += work;
  }
  if (batch.length > 0) yield batch;
}

function* tableParts(
  array: SuffixArray,
  { from, to }: Range,
  depth: number,
  maxLength: number,
  size: number,
): Generator<TablePart> {
  function* longer(start: number, end: number): Generator<TablePart> {
    while (start < end && depth < maxLength) {
      let cut = end;
      if (end - start > size) {
        const symbol = array.symbolAt(array.suffixes[start + size], depth);
        cut = array.lowerBound(start, end, depth, symbol);
        if (cut === start) {
          cut = array.lowerBound(start, end, depth, symbol + 1);
          yield* tableParts(array, { from: start, to: cut }, depth + 1, maxLength, size);
          start = cut;
          continue;
        }
      }
      yield { from: start, to: cut, depth, alone: false };
      start = cut;
    }
  }
  const middle = array.lowerBound(from, to, depth, array.data.phraseEnd);
  yield* longer(array.lowerBound(from, to, depth, BOUNDARY + 1), middle);
  if (depth > 0) yield { from, to, depth, alone: true };
  yield* longer(middle, to);
}
