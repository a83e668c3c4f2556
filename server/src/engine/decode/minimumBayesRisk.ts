import { BLEU_ORDER } from '../metrics/bleu';
import { TupleTable } from '../base/tupleTable';

export interface ScoredWords {
  words: readonly string[];
  score: number;
}

/**
 * The index of the candidate that agrees best with the others: the one with the highest BLEU against the expected
 * n-gram counts of the whole list (DeNero et al. 2009), which takes time linear in the list.
 * A candidate's probability is proportional to exp(`scale` × score).
 */
export function minimumBayesRisk(candidates: readonly ScoredWords[], scale: number): number {
  const top = candidates.reduce((best, { score }) => Math.max(best, score), -Infinity);
  const masses = candidates.map(({ score }) => Math.exp(scale * (score - top)));
  const totalMass = masses.reduce((sum, mass) => sum + mass, 0);

  const wordIds = new Map<string, number>();
  const ngramIds = new TupleTable(2);
  const expectedCounts: number[] = [];
  let expectedLength = 0;
  /** For each candidate and order, its n-grams. */
  const ngrams = candidates.map(({ words }, candidate) => {
    const probability = masses[candidate] / totalMass;
    const ids = words.map((word) => wordIds.get(word) ?? wordIds.set(word, wordIds.size).size - 1);
    const byOrder: number[][] = Array.from({ length: BLEU_ORDER }, () => []);
    for (let start = 0; start < ids.length; start++) {
      for (let n = 0, ngram = -1; n < BLEU_ORDER && start + n < ids.length; n++) {
        ngram = ngramIds.internValues(ngram, ids[start + n]);
        expectedCounts[ngram] = (expectedCounts[ngram] ?? 0) + probability;
        byOrder[n].push(ngram);
      }
    }
    expectedLength += probability * words.length;
    return byOrder;
  });

  const used = new Int32Array(expectedCounts.length);
  const logBleus = ngrams.map((byOrder) => {
    let logBleu = Math.min(0, 1 - expectedLength / Math.max(1, byOrder[0].length));
    for (const ofOrder of byOrder) {
      let matches = 0;
      for (const ngram of ofOrder) matches += Math.max(0, Math.min(1, expectedCounts[ngram] - used[ngram]++));
      for (const ngram of ofOrder) used[ngram] = 0;
      logBleu += Math.log((matches + 1) / (ofOrder.length + 1)) / BLEU_ORDER;
    }
    return logBleu;
  });
  return logBleus.reduce((best, logBleu, candidate) => (logBleu > logBleus[best] ? candidate : best), 0);
}
