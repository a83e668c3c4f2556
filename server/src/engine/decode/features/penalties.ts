import type { Feature } from '../feature';

/** -1 for each target word, so a negative weight favours longer output. */
export function wordPenalty(name: string): Feature {
  return { name, size: 1, scorePair: (pair, tally) => tally.add(0, -pair.target.length) };
}

/** +1 for each phrase. */
export function phrasePenalty(name: string): Feature {
  return { name, size: 1, scorePair: (_, tally) => tally.add(0, 1) };
}

const UNKNOWN_WORD = -100;
/** A new word in a prefix is more often another translation of a source word than an addition. */
const ADDED_WORD = -5;

/** -100 for each word, of the source or of a given prefix, that no table accounts for. */
export function unknownWordPenalty(name: string): Feature {
  return {
    name,
    size: 1,
    scorePair(pair, tally) {
      if (pair.kind === 'unknown' || pair.kind === 'prefix') tally.add(0, UNKNOWN_WORD);
      if (pair.source === '') tally.add(0, ADDED_WORD);
    },
  };
}
