/** An aligner's word pairs, row by row, for writing. */
import { shared } from '../base/sharedArrays';
import type { VocabularyData } from '../text/vocabulary';
import type { AlignerParameters, HmmAligner } from './aligner';
import { directed, type Direction } from './direction';
import { idsByRank } from './hmm/wordIndex';
import { forEachTranslation } from './ibm/translationTable';
import { forEachPair, keyOf, rankOf } from './pairTable';

export interface WordTable {
  given: VocabularyData;
  generated: VocabularyData;
  /** Given word `w` has the entries `starts[w] .. starts[w + 1]`, largest first. The last row is the null word's. */
  starts: Int32Array;
  words: Int32Array;
  values: Float32Array;
}

type Visitor = (given: number, generated: number, value: number) => void;

/** Leaving out smaller probabilities changes no row's sum in the digits that are written. */
const LEAST_LISTED = 1e-10;
/** A saved aligner drops the pairs that were expected fewer times than this in all its training. */
const LEAST_SAVED_COUNT = 0.1;

/** t(generated | given) as the relative frequency of the expected counts, so that each row sums to 1. */
export function lexicalTable(parameters: AlignerParameters, direction: Direction): WordTable {
  const list = (visit: Visitor): void => {
    if (parameters.kind === 'ibm') {
      const table = parameters.directions[direction]?.table;
      if (table) forEachTranslation(table, (given, generated, _, count) => visit(given, generated, count));
      return;
    }
    listLinkCounts(parameters, direction, visit);
    if (parameters.model.nullProbabilities[direction] > 0) listNullCounts(parameters, direction, visit);
  };
  const vocabularies = vocabulariesOf(parameters, direction);
  const totals = new Float64Array(vocabularies.given.offsets.length);
  list((given, _, count) => void (totals[given] += count));
  return tabulate(vocabularies, (visit) =>
    list((given, generated, count) => {
      if (count > LEAST_LISTED * totals[given]) visit(given, generated, count / totals[given]);
    }),
  );
}

/** What a saved aligner keeps: an IBM model's probabilities, or the link counts that the two HMMs share. */
export function prunedParameters(parameters: AlignerParameters, direction: Direction): WordTable {
  return tabulate(vocabulariesOf(parameters, direction), (visit) => {
    if (parameters.kind === 'hmm') {
      return listLinkCounts(parameters, direction, (given, generated, count) => {
        if (count >= LEAST_SAVED_COUNT) visit(given, generated, count);
      });
    }
    const table = parameters.directions[direction]?.table;
    if (!table) return;
    forEachTranslation(table, (given, generated, probability, count) => {
      if (count >= LEAST_SAVED_COUNT || probability >= 0.01) visit(given, generated, probability);
    });
  });
}

function vocabulariesOf(parameters: AlignerParameters, direction: Direction): Pick<WordTable, 'given' | 'generated'> {
  if (parameters.kind === 'ibm') return directed(parameters.vocabularies, direction);
  const [source, target] = parameters.model.lexicon.indexes.map((index) => index.words.vocabulary);
  return directed({ source, target }, direction);
}

function listLinkCounts({ model: { lexicon } }: HmmAligner, direction: Direction, visit: Visitor): void {
  const [sourceIds, targetIds] = lexicon.indexes.map((index) => idsByRank(index.words));
  forEachPair(lexicon.words.pairs, (source, target, count) => {
    if (direction === 'forward') visit(sourceIds[rankOf(source)], targetIds[rankOf(target)], count);
    else visit(targetIds[rankOf(target)], sourceIds[rankOf(source)], count);
  });
}

function listNullCounts({ model: { lexicon } }: HmmAligner, direction: Direction, visit: Visitor): void {
  const { given, generated } = directed({ source: lexicon.indexes[0], target: lexicon.indexes[1] }, direction);
  generated.words.ranks.forEach((rank, id) => {
    const unlinked = generated.words.counts[rank] - lexicon.words.totals[keyOf(rank, generated.side)];
    if (unlinked > 0) visit(given.words.ranks.length, id, unlinked);
  });
}

function tabulate(vocabularies: Pick<WordTable, 'given' | 'generated'>, list: (visit: Visitor) => void): WordTable {
  const rowCount = vocabularies.given.offsets.length;
  const starts = shared(Int32Array, rowCount + 1);
  list((given) => void starts[given + 1]++);
  for (let row = 0; row < rowCount; row++) starts[row + 1] += starts[row];
  const [words, values] = [shared(Int32Array, starts[rowCount]), shared(Float32Array, starts[rowCount])];
  const next = starts.slice();
  list((given, generated, value) => {
    words[next[given]] = generated;
    values[next[given]++] = value;
  });

  const byWord = new Float32Array(vocabularies.generated.offsets.length);
  for (let row = 0; row < rowCount; row++) {
    const [first, end] = [starts[row], starts[row + 1]];
    if (end - first < 2) continue;
    for (let entry = first; entry < end; entry++) byWord[words[entry]] = values[entry];
    words.subarray(first, end).sort((a, b) => byWord[b] - byWord[a] || a - b);
    for (let entry = first; entry < end; entry++) values[entry] = byWord[words[entry]];
  }
  return { ...vocabularies, starts, words, values };
}
