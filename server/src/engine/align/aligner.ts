import type { VocabularyData } from '../text/vocabulary';
import type { Direction } from './direction';
import type { HmmModel } from './hmm/agreement';
import type { IbmModel } from './ibm/translationTable';

export interface HmmAligner {
  kind: 'hmm';
  model: HmmModel;
}

export interface IbmAligner {
  kind: 'ibm';
  vocabularies: { source: VocabularyData; target: VocabularyData };
  /** Those that were trained. */
  directions: Partial<Record<Direction, IbmModel>>;
}

/** The parameters that training has learned. They are plain data in shared memory. */
export type AlignerParameters = HmmAligner | IbmAligner;

export function hasDirection(parameters: AlignerParameters, direction: Direction): boolean {
  return parameters.kind === 'hmm' || parameters.directions[direction] !== undefined;
}
