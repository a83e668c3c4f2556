import type { Tokenization } from '../../engine/metrics/tokenizers';
import { defineTask } from '../workers/task';
import { bleuOfLines } from './bleuOfLines';

/** `bleuOfLines`, off the calling thread. */
export const bleuTask = defineTask(
  'score.bleu',
  (input: { hypotheses: string[]; references: string[][]; options?: Partial<Tokenization> }) =>
    bleuOfLines(input.hypotheses, input.references, input.options),
);
