/** How a table writes a probability p: as p, ln p, log10 p, or the cost -ln p. */
export const SCALES = ['probability', 'ln', 'log10', 'cost'] as const;
export type Scale = (typeof SCALES)[number];

export const SCALE_NAMES: Record<Scale, string> = {
  probability: 'probabilities',
  ln: 'natural logs',
  log10: 'base-10 logs',
  cost: 'costs',
};

/** A score as a natural log. A probability of 0 gives -Infinity: any floor is the caller's. */
export function toNaturalLog(score: number, scale: Scale): number {
  if (scale === 'probability') return Math.log(score);
  return scale === 'ln' ? score : scale === 'log10' ? score * Math.LN10 : 0 - score;
}

export function fromNaturalLog(log: number, scale: Scale): number {
  if (scale === 'probability') return Math.exp(log);
  return scale === 'ln' ? log : scale === 'log10' ? log / Math.LN10 : 0 - log;
}

export function toProbability(score: number, scale: Scale): number {
  return scale === 'probability' ? score : Math.exp(toNaturalLog(score, scale));
}

export function fromProbability(probability: number, scale: Scale): number {
  return scale === 'probability' ? probability : fromNaturalLog(Math.log(probability), scale);
}

/** Whether a score is the number e, by which old Moses tables count phrases (its log is 1). */
export function isPhrasePenalty(score: number, scale: Scale): boolean {
  return Math.abs(toProbability(score, scale) - Math.E) < 1e-3;
}
