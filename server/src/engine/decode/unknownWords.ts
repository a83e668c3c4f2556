import type { OptionFinder } from './optionFinder';

/** Scripts in which one character can be a word. */
const IDEOGRAPHIC = /[\p{sc=Han}\p{sc=Hangul}]/u;
/** A shorter piece of an alphabetic word is more likely chance than a part of it. */
const SHORTEST_PIECE = 3;
/** Letters after a piece, as the `s` of `Arbeitsmarkt` or an inflection, may be skipped. */
const LONGEST_SKIP = 2;
const LONGEST_WORD = 60;
/** In units of the weight scale. */
const PIECE_COST = 1;
const LETTER_COST = 3;

export interface Segmentation {
  finder: OptionFinder;
  /** The size of a typical weight, which makes the costs above comparable with model scores. */
  weightScale: number;
  /** The known words that a stem becomes with one of the language's endings. */
  inflections(stem: string): string[];
}

/**
 * The best way to read an unknown word as a sequence of known ones, or undefined if there is none.
 * Each piece is scored by its best translation under the current weights (Zhang and Sumita 2008).
 */
export function segmentWord(word: string, { finder, weightScale, inflections }: Segmentation): string[] | undefined {
  const letters = [...word];
  if (letters.length > LONGEST_WORD) return undefined;
  const isIdeographic = IDEOGRAPHIC.test(word);
  const shortest = isIdeographic ? 1 : SHORTEST_PIECE;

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
      const stem = letters.slice(start, end).join('');
      const mayVary = !isIdeographic && end - start > shortest;
      for (const piece of mayVary ? [stem, ...inflections(stem)] : [stem]) {
        const [option] = finder.optionsOf(piece);
        if (!option) continue;
        for (let skip = 0; skip <= (mayVary ? LONGEST_SKIP : 0) && end + skip <= letters.length; skip++) {
          const cost = PIECE_COST + LETTER_COST * (skip + piece.length - stem.length);
          offer(end + skip, before.score + option.estimate - cost * weightScale, [...before.pieces, piece]);
        }
      }
    }
  }
  return best[letters.length]?.pieces;
}
