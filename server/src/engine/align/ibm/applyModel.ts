import { NO_WORD, Vocabulary, type VocabularyData } from '../../text/vocabulary';
import type { ParallelCorpusData } from '../../text/corpus';
import type { IbmAligner } from '../aligner';
import type { AlignmentsData } from '../alignments';
import { directed, emptyOrigins, originsToAlignments, vocabularySize, type Direction } from '../direction';
import { createColumns, IbmEstimator } from './expectation';
import { indexOccurrences } from './occurrences';
import { weightOf, type Columns, type TranslationTable } from './translationTable';

/** For pairs that the table lacks. Null gets a little more, so that Model 1 leaves an unknown word unlinked. */
const [UNSEEN_PAIR, UNSEEN_FROM_NULL] = [1e-9, 2e-9];

/** Aligns a new corpus, whose word ids are its own, in a direction that the aligner has. */
export function applyIbm(
  aligner: IbmAligner,
  text: ParallelCorpusData,
  direction: Direction,
  maxLength: number,
): AlignmentsData {
  const model = aligner.directions[direction];
  if (!model) throw new Error(`This aligner has no ${direction} model.`);
  const corpus = directed(text, direction);
  const known = directed(aligner.vocabularies, direction);
  const occurrences = indexOccurrences(corpus, maxLength);
  const columns = createColumns(corpus, occurrences, 0, vocabularySize(corpus.generated));
  const givenIds = [...translateIds(corpus.given.vocabulary, known.given), model.table.scales.length - 1];
  copyProbabilities(model.table, columns, givenIds, translateIds(corpus.generated.vocabulary, known.generated));

  const normalization = { concentration: 0, scales: new Float64Array(givenIds.length).fill(1) };
  const origins = emptyOrigins(corpus.generated);
  new IbmEstimator({ corpus, occurrences, positions: model.positions, normalization }).decode(columns, origins);
  return originsToAlignments(origins, corpus.generated.starts, direction);
}

function translateIds(from: VocabularyData, to: VocabularyData): number[] {
  const [own, known] = [new Vocabulary(from), new Vocabulary(to)];
  return Array.from({ length: own.size }, (_, id) => known.idOf(own.word(id)));
}

function copyProbabilities(table: TranslationTable, into: Columns, givenIds: number[], generatedIds: number[]): void {
  const dense = new Float32Array(table.scales.length);
  const spread = (word: number, on: boolean): void => {
    const shard = table.columns.findLast(({ from }) => from <= word);
    if (!shard) return;
    const { from, starts, given, counts } = shard;
    for (let entry = starts[word - from]; entry < starts[word - from + 1]; entry++) {
      dense[given[entry]] = on ? weightOf(counts[entry], table.concentration) * table.scales[given[entry]] : 0;
    }
  };
  generatedIds.forEach((word, column) => {
    spread(word, true);
    for (let entry = into.starts[column]; entry < into.starts[column + 1]; entry++) {
      const given = givenIds[into.given[entry]];
      const unseen = given === dense.length - 1 ? UNSEEN_FROM_NULL : UNSEEN_PAIR;
      into.counts[entry] = given === NO_WORD || dense[given] === 0 ? unseen : dense[given];
    }
    spread(word, false);
  });
}
