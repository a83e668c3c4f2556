/**
 * Where a pair comes from.
 * - `table`: an entry of a phrase table.
 * - `unknown`: a source word that no table has, copied or dropped.
 * - `forced`: a glossary term, or a placeholder that must be copied.
 * - `prefix`: a word of a given target prefix that no table accounts for.
 */
export type PairKind = 'table' | 'unknown' | 'forced' | 'prefix';

/** A way to translate a source phrase, wherever in a sentence it stands. Words are in model spelling. */
export interface PhrasePair {
  kind: PairKind;
  /** Words joined by single spaces. */
  source: string;
  target: string[];
  /** The table's scores as natural logs; empty for other kinds. */
  scores: number[];
  /** The inner alignment, each made by `packLink`; empty when the table has none. */
  links: number[];
  /** How often the pair was seen in training; 0 when the table does not say. */
  count: number;
  /** The number of the table among the model's tables, or -1. */
  table: number;
  /** Its 1-based line in that table, or 0. */
  line: number;
}

/** Returns those of some pairs that could be among the best of their source phrase, in their order. */
export type Shortlist = (pairs: PhrasePair[]) => PhrasePair[];

/** What the decoder asks of a phrase table, whether it is a file, a suffix array or an editor's unsaved text. */
export interface PhraseLookup {
  /** No source phrase has more words than this. */
  readonly maxSourceLength: number;
  /**
   * The entries for a source phrase, with `table` left for the caller to set.
   * With `shortlist`, a table may thin out a long list as it goes.
   */
  pairsOf(source: string, shortlist?: Shortlist): PhrasePair[];
}

/** A pair that no table holds. Each target word is linked to the first source word, if there is one. */
export function madePair(kind: PairKind, source: string, target: string[]): PhrasePair {
  const links = source === '' ? [] : target.map((_, position) => position);
  return { kind, source, target, scores: [], links, count: 0, table: -1, line: 0 };
}
