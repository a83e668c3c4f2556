/** What each stage of training is made from. It mirrors the inputs that the stages in model/train name. */
import { MODEL_FILES } from '../folder/layout';

export interface StageKind {
  title: string;
  /** Roles of input files, beyond the parallel text, on which every stage depends. */
  inputs?: string[];
  /** Stages whose changes it follows. */
  after?: string[];
  /** Files of the model that it reads as they stand, edits included. */
  reads?: string[];
}

const { alignment, phraseTable, reorderingTable, languageModel, classModel, targetWords, operationModel } = MODEL_FILES;

/** In the order in which they run. */
export const STAGE_KINDS = new Map<string, StageKind>([
  ['source-words', { title: 'Source words' }],
  ['corpus', { title: 'Tokenised corpus' }],
  ['align', { title: 'Word alignment', inputs: ['alignment'] }],
  ['held-out', { title: 'Held-out pairs' }],
  ['lm', { title: 'Language model', inputs: ['monolingual'] }],
  ['phrases', { title: 'Phrase tables', after: ['align'], reads: [alignment] }],
  ['held-out-lines', { title: 'Held-out lines' }],
  ['word-classes', { title: 'Word classes' }],
  ['operations', { title: 'Operation sequences', after: ['align'], reads: [alignment] }],
  [
    'weights',
    {
      title: 'Weights',
      inputs: ['devSource', 'devReferences', 'devBitext'],
      // A model with no phrase table draws its pairs from the alignment itself.
      after: ['align', 'lm', 'phrases', 'word-classes', 'operations'],
      reads: [alignment, phraseTable, reorderingTable, languageModel, classModel, targetWords, operationModel],
    },
  ],
  ['configuration', { title: 'Moses configuration', after: ['weights'] }],
]);

const OWN_INPUTS = new Set([...STAGE_KINDS.values()].flatMap(({ inputs }) => inputs ?? []));

export function kindOfStage(name: string): StageKind {
  return STAGE_KINDS.get(name) ?? { title: name };
}

export function readsInput({ inputs }: StageKind, role: string): boolean {
  return !OWN_INPUTS.has(role) || (inputs?.includes(role) ?? false);
}
