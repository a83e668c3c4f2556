/** What a score report shows, as plain data for the editor's page and for the exports. */
import type { UnknownWord } from '../../engine/metrics/unknownWords';
import type { ScoreResult, Scores } from '../score/result';
import type { Text } from '../score/texts';

/** A stretch of a line, and the order of the longest matching n-grams that cover it; 0 for none. */
export type Piece = [text: string, order: number];

export interface ReportSentence extends Scores {
  /** End to end, they are the line. */
  pieces: Piece[];
}

export interface ReportSystem {
  name: string;
  sentences: ReportSentence[];
}

/** Figures that are ready to print. The first cell of a row names it. */
export interface ReportTable {
  caption: string;
  note?: string;
  header: string[];
  rows: string[][];
}

export interface ScoreReport {
  result: ScoreResult;
  /** The main hypothesis, and then those that are compared with it. */
  systems: ReportSystem[];
  references: Text[];
  source?: Text;
  /** All figures beyond the scores, their intervals and their differences. */
  details: ReportTable[];
  /** The source words that the model lacks, when both were given. */
  unknownWords?: UnknownWord[];
  /** Why the scores may mislead. */
  warnings: string[];
}
