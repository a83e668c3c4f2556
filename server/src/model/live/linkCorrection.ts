import { linkSource, linkTarget, packLink } from '../../engine/align/alignments';
import type { PhrasePair } from '../../engine/decode/phrasePair';

/** A translation that is less likely than this is no evidence for a link. */
const LEAST_LOG = Math.log(0.01);
/** What a link loses, as a natural log, for joining the two ends of a sentence. */
const OFF_DIAGONAL = 4;

/** Links by the table's one-word entries, the surest first (Melamed 2000), for a model that has no aligner. */
export function linkByTable(
  source: readonly string[],
  target: readonly string[],
  pairsOf: (word: string) => PhrasePair[],
): number[] {
  const candidates = source.flatMap((word, i) => {
    const logs = new Map([[word.toLowerCase(), 0]]);
    for (const { target: words, scores } of pairsOf(word)) {
      if (words.length === 1) logs.set(words[0].toLowerCase(), scores.reduce((a, b) => a + b, 0) / scores.length);
    }
    return target.flatMap((other, j) => {
      const log = logs.get(other.toLowerCase()) ?? -Infinity;
      const distance = Math.abs((i + 0.5) / source.length - (j + 0.5) / target.length);
      return log < LEAST_LOG ? [] : [{ i, j, score: log - OFF_DIAGONAL * distance }];
    });
  });
  const links: number[] = [];
  for (const { i, j } of candidates.sort((a, b) => b.score - a.score)) {
    if (!links.some((link) => linkSource(link) === i || linkTarget(link) === j)) links.push(packLink(i, j));
  }
  return links;
}

/** The most words on either side of a gap that are taken for one phrase. */
const LONGEST_GAP = 3;

/**
 * Links each run of unlinked target words to the unlinked source words that stand in the same place.
 * The words that a user has put right are just those that the model does not know to belong together.
 */
export function linkGaps(sourceLength: number, targetLength: number, given: Iterable<number>): number[] {
  const links = [...given];
  const isFree = (i: number): boolean => i >= 0 && i < sourceLength && !links.some((link) => linkSource(link) === i);
  const sourcesOf = (j: number): number[] =>
    j < 0 ? [-1] : j >= targetLength ? [sourceLength] : links.filter((l) => linkTarget(l) === j).map(linkSource);
  const freeRun = (from: number, step: number): number[] => (isFree(from) ? [from, ...freeRun(from + step, step)] : []);

  for (let start = 0, end = 0; start < targetLength; start = ++end) {
    while (sourcesOf(end).length === 0) end++;
    if (end === start || end - start > LONGEST_GAP) continue;
    const afterLeft = freeRun(Math.max(...sourcesOf(start - 1)) + 1, 1);
    const run = afterLeft.length > 0 ? afterLeft : freeRun(Math.min(...sourcesOf(end)) - 1, -1).reverse();
    if (run.length > LONGEST_GAP) continue;
    run.forEach((i, k) => {
      for (let j = start; j < end; j++) if (run.length !== end - start || j === start + k) links.push(packLink(i, j));
    });
  }
  return links.sort((a, b) => a - b);
}
