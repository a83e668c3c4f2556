/** Where each number is in the row of a table's line. */
export const ROW = {
  /** Ids of the phrases, or -1. */
  source: 0,
  target: 1,
  /** -1 unless the line is a usable entry. */
  pair: 2,
  /** Probabilities, whatever the table's scale; 0 where the table has no such score. */
  givenSource: 3,
  givenTarget: 4,
  ranking: 5,
  jointCount: 6,
} as const;
