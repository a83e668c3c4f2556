/** Why a sentence was translated as it was. It is plain JSON: the inspector shows it and `explain --json` prints it. */

/** Positions count the words of `Explanation.words` from 0, and each end is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface ExplainedPair {
  /** Both as the model's files spell them. */
  source: string;
  target: string;
  /** `unsaved` is a table line that is only in an editor, and `copied` a placeholder. */
  origin: 'table' | 'unsaved' | 'correction' | 'glossary' | 'copied' | 'unknown';
  /** The file that holds it, and its 1-based line there. */
  path?: string;
  line?: number;
  /** The table's scores, as probabilities. */
  probabilities: number[];
  /** The words that n-gram models scored in place of `target`, which has a word that they do not know. */
  standIn?: string;
}

export interface ExplainedPhrase extends Span, ExplainedPair {
  /** What it adds to the model score, and to each of `Explanation.features`, unweighted. */
  score: number;
  values: number[];
}

export interface ExplainedTranslation {
  text: string;
  score: number;
  /** For each of `Explanation.features`, unweighted. */
  values: number[];
  /** For each: the size of value × weight, as a fraction of the sum of those sizes. */
  shares: number[];
  /** In target order. */
  phrases: ExplainedPhrase[];
}

/** One value of a feature. */
export interface ExplainedFeature {
  /** The feature's label in n-best lists. */
  name: string;
  /** Which feature, and which of its values, in words. */
  title: string;
  part?: string;
  weight: number;
  /** The weight in the model's file; absent for a weight that follows from the others. */
  savedWeight?: number;
}

export interface SpanOptions extends Span {
  /** The options that the search could use, the most promising first. */
  options: (ExplainedPair & { estimate: number })[];
  /** How many more entries the tables have for these words. */
  leftOut: number;
}

export interface ExplainedHypothesis {
  /** The source positions that it has translated, and the last phrase among them. */
  covered: number[];
  last: Span;
  /** The output before the last phrase, and that phrase. */
  before: string;
  target: string;
  score: number;
  /** The estimate for the words that are left, with the jump back to them. Pruning compares `score + future`. */
  future: number;
  /** `chosen` is kept, and on the way to the translation. */
  fate: 'chosen' | 'kept' | 'pruned';
  /** How many hypotheses with the same future lost to it, and the best of them. */
  recombinedCount: number;
  recombined: Pick<ExplainedHypothesis, 'before' | 'target' | 'score'>[];
}

export interface ExplainedStack {
  /** The number of source words that its hypotheses have translated. */
  covered: number;
  kept: number;
  pruned: number;
  recombined: number;
  /** The best of those kept and of those pruned, and the chosen one. */
  hypotheses: ExplainedHypothesis[];
}

export interface MissingPair extends Span {
  /** As the model's files would spell them. */
  source: string;
  target: string;
  /** The line of the glossary that demands another translation of these words. */
  glossaryLine?: number;
}

/** What kept the search from a derivation. */
export type Obstacle =
  | { kind: 'optionLimit'; source: string; target: string; rank: number; limit: number }
  | { kind: 'distortionLimit'; needed: number; limit: number }
  | { kind: 'pruning'; covered?: number };

/** The answer to "Why not this?". */
export type WhyNot = { text: string; summary: string } & (
  | { verdict: 'same' }
  | { verdict: 'missingPair'; missing: MissingPair[] }
  | { verdict: 'modelScore' | 'searchError'; derivation?: ExplainedTranslation; obstacles: Obstacle[] }
);

export interface Explanation {
  source: string;
  /** The words that the decoder saw, as the model's files spell them. */
  words: string[];
  features: ExplainedFeature[];
  /** Best first. */
  translations: ExplainedTranslation[];
  /** The position in `translations` of the one that is given; not 0 only under minimum Bayes risk. */
  chosen: number;
  options: SpanOptions[];
  stacks: ExplainedStack[];
  whyNot?: WhyNot;
}
