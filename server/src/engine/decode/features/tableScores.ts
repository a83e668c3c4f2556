import type { Feature } from '../feature';

/** The log scores that the model's table number `table` gives a pair; 0 for pairs from anywhere else. */
export function tableScores(name: string, size: number, table: number): Feature {
  return {
    name,
    size,
    scorePair(pair, tally) {
      if (pair.table === table) for (let i = 0; i < size; i++) tally.add(i, pair.scores[i]);
    },
  };
}
