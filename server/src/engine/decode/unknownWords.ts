import type { OptionFinder } from './optionFinder';

/** Scripts in which one character can be a word. */
const IDEOGRAPHIC = /[\p{sc=Han}\p{sc=Hangul}]/u;
/** A shorter piece of an alphabetic word is more likely chance than a part of it. */
const SHORTEST_PIECE = 3;
/** Linking elements and inflections, as the `s` of `Arbeitsmarkt`, are skipped at this cost for each letter. */
const LONGEST_SKIP = 2;
const LONGEST_WORD = 60;

/**
 * The best way to read an unknown word as a sequence of known ones, or undefined if there is none.
 * Each piece is scored by its best translation under the current weights (Zhang and Sumita 2008).
 */
export function segmentWord(word: string, finder: OptionFinder, weightScale: number): string[] | undefined {
  const letters = [...word];
  if (letters.length > LONGEST_WORD) return undefined;
  const isIdeographic = IDEOGRAPHIC.test(word);
  const shortest = isIdeographic ? 1 : Number(process.env.SHORT ?? SHORTEST_PIECE);
  const skipCost = Number(process.env.SKIP ?? 1) * weightScale;
  const pieceCost = Number(process.env.PIECE ?? 1) * weightScale;

  /** The best reading of the first `i` letters. */
  const best: ({ score: number; pieces: string[] } | undefined)[] = [{ score: 0, pieces: [] }];
  const offer = (end: number, score: number, pieces: string[]): void => {
    if (score > (best[end]?.score ?? -Infinity)) best[end] = { score, pieces };
  };
  for (let start = 0; start < letters.length; start++) {
    const before = best[start];
    if (!before) continue;
    if (start > 0 && letters[start] === '-') offer(start + 1, before.score, before.pieces);
    for (let end = start + shortest; end <= letters.length; end++) {
      const piece = letters.slice(start, end).join('');
      const [option] = finder.optionsOf(piece);
      if (!option) continue;
      const score = before.score + option.estimate - pieceCost;
      const skippable = isIdeographic || end - start <= shortest ? 0 : LONGEST_SKIP;
      for (let skip = 0; skip <= skippable && end + skip <= letters.length; skip++) {
        offer(end + skip, score - skip * skipCost, [...before.pieces, piece]);
      }
    }
  }
  return best[letters.length]?.pieces;
}
