import type { PhrasePair } from './phrasePair';

export const SCORE = 0;
export const ESTIMATE = 1;
/** Then, for each feature that scores steps: how many numbers it has prepared, and those numbers. */
export const FEATURE_NOTES = 2;

/**
 * A phrase pair with all that can be worked out before the search, under one set of weights. That is a row of numbers
 * at `notes[at..]`, beside those of the phrase's other options, so the search seldom waits for memory.
 */
export class TranslationOption {
  constructor(
    readonly pair: PhrasePair,
    readonly notes: Float64Array,
    readonly at: number,
  ) {}

  /** The weighted values that depend on the pair alone. */
  get score(): number {
    return this.notes[this.at + SCORE];
  }

  /** `score` plus the features' guesses at the rest. */
  get estimate(): number {
    return this.notes[this.at + ESTIMATE];
  }
}
