/**
 * The weights that best explain the totals of n-best lists, by least squares. Each candidate is compared with the first
 * of its list, so that what all of them share, such as the cost of unknown words, drops out.
 */
export function impliedWeights(lists: { values: number[]; total: number }[][], dimension: number): Float64Array {
  // The normal equations, with the right-hand side as the last column, and a small ridge for features that never vary.
  const rows = Array.from({ length: dimension }, (_, i) => new Float64Array(dimension + 1).fill(1e-6, i, i + 1));
  for (const [first, ...others] of lists) {
    for (const { values, total } of others) {
      const difference = [...values.map((value, i) => value - first.values[i]), total - first.total];
      // A gap this wide is an unknown word, which lists count in the total but not among the features.
      if (!(Math.abs(total - first.total) < 50)) continue;
      rows.forEach((row, i) => difference.forEach((part, j) => (row[j] += difference[i] * part)));
    }
  }
  rows.forEach((pivot, i) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[i] / pivot[i];
      for (let j = i; j <= dimension; j++) row[j] -= factor * pivot[j];
    }
  });
  return Float64Array.from(rows, (row, i) => Number((row[dimension] / row[i]).toFixed(6)));
}
