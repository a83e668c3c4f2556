import { Alignments, type AlignmentsData } from './alignments';

/** `possible` includes the sure links. Both cover the same pairs, the first of the corpus. */
export interface GoldAlignments {
  sure: AlignmentsData;
  possible: AlignmentsData;
}

/** Percentages, from 0 to 100. */
export interface AlignmentScore {
  aer: number;
  precision: number;
  recall: number;
  /** How many sentence pairs were scored. */
  pairs: number;
}

/** Och and Ney's measures over the pairs `from .. to`: AER = 1 - (|A∩S| + |A∩P|) / (|A| + |S|). */
export function scoreAlignments(
  found: AlignmentsData,
  gold: GoldAlignments,
  from = 0,
  to = gold.sure.starts.length - 1,
): AlignmentScore {
  const [alignments, sure, possible] = [found, gold.sure, gold.possible].map((data) => new Alignments(data));
  let [linkCount, sureCount, inSure, inPossible] = [0, 0, 0, 0];
  for (let pair = from; pair < to; pair++) {
    sureCount += sure.of(pair).length;
    for (const link of alignments.of(pair)) {
      linkCount++;
      if (sure.of(pair).includes(link)) inSure++;
      if (possible.of(pair).includes(link)) inPossible++;
    }
  }
  const percent = (part: number, whole: number): number => (whole === 0 ? 100 : (100 * part) / whole);
  return {
    aer: 100 - percent(inSure + inPossible, linkCount + sureCount),
    precision: percent(inPossible, linkCount),
    recall: percent(inSure, sureCount),
    pairs: to - from,
  };
}
