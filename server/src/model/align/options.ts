import { z } from 'zod';
import { DIRECTIONS, type Direction } from '../../engine/align/direction';
import { HEURISTICS, type Heuristic } from '../../engine/align/symmetrize';
import { InputError } from '../../formats/problem';

/** The settings of word alignment, for the command line, the editor and model.json. */
export const alignOptions = z.object({
  method: z
    .enum(['hmm', 'diagonal', 'model1'])
    .default('hmm')
    .describe('The alignment model: two HMMs trained to agree, the diagonal IBM Model 2, or IBM Model 1.'),
  symmetrize: z
    .enum(['auto', 'posterior', ...HEURISTICS])
    .default('auto')
    .describe('How the two directions are joined. "auto" is posterior for hmm and grow-diag for the other models.'),
  linkThreshold: z
    .number()
    .min(0.01)
    .max(1)
    .default(0.5)
    .describe('The least probability of a link under posterior symmetrisation. Lower gives more links.'),
  direction: z
    .enum(['both', 'forward', 'reverse'])
    .default('both')
    .describe('Forward alone gives each target word at most one link, and reverse alone each source word.'),
  nullWord: z
    .enum(['none', 'source', 'target', 'both'])
    .default('both')
    .describe('The sides that get a null word. One in the source lets target words go without a link.'),
  iterations: z
    .number()
    .int()
    .min(1)
    .max(1000)
    .optional()
    .describe('Rounds of EM. Unset, hmm runs 2 or 3 by corpus size, diagonal 5, and model1 up to 20 until it settles.'),
  maxSentenceLength: z
    .number()
    .int()
    .min(1)
    .max(2000)
    .default(500)
    .describe('A pair with more words than this on either side is reported and left without links.'),
});

export type AlignOptions = z.output<typeof alignOptions>;
/** Any of the options; the rest take their defaults. */
export type AlignSettings = z.input<typeof alignOptions>;

/** Whether the given side of `direction` has a null word. */
export function hasNullWord({ nullWord }: Pick<AlignOptions, 'nullWord'>, direction: Direction): boolean {
  return nullWord === 'both' || nullWord === (direction === 'forward' ? 'source' : 'target');
}

export function directionsOf({ direction }: AlignOptions): readonly Direction[] {
  return direction === 'both' ? DIRECTIONS : [direction];
}

/** Which links the options ask for: those of one direction, of the posterior, or of a heuristic. */
export function linkChoiceOf({ method, symmetrize, direction }: AlignOptions): Direction | 'posterior' | Heuristic {
  if (direction !== 'both') return direction;
  if (symmetrize === 'auto') return method === 'hmm' ? 'posterior' : 'grow-diag';
  if (symmetrize !== 'posterior' || method === 'hmm') return symmetrize;
  throw new InputError({
    code: 'align/needs-hmm',
    message: `Posterior symmetrisation needs the hmm method, and the method is ${method}.`,
    remedy: 'Choose hmm, or a heuristic such as grow-diag-final-and.',
  });
}
