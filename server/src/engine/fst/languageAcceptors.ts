import { IntList } from '../base/sharedArrays';
import { TupleTable } from '../base/tupleTable';
import type { NgramModel } from '../lm/ngramModel';
import { SENTENCE_END, UNKNOWN } from '../lm/specialWords';
import type { Corpus } from '../text/corpus';
import { ArcTableBuilder, EPSILON, type ArcTable } from './arcTable';
import { lowerBound } from './fst';

const BIGRAM_SHARE = 0.89;
const UNIGRAM_SHARE = 0.1;
export const UNKNOWN_PROBABILITY = 1e-9;

/** How a word is spelled as a label. */
export type Spell = (word: string) => string;

/**
 * The interpolated bigram of MT courses, P = 0.89 P(w | previous) + 0.1 P(w) + 1e-9, for a corpus that is not empty.
 * State 0 is `<s>`, state 1 has no history, and each word has a state after those, `</s>` last.
 */
export function bigramAcceptor(corpus: Corpus, spell: Spell): ArcTable {
  const [BEGIN, NO_HISTORY, FIRST_WORD] = [0, 1, 2];
  const { vocabulary, words, starts } = corpus;
  const end = FIRST_WORD + vocabulary.size;
  const builder = new ArcTableBuilder();
  builder.addStates(end + 1);
  builder.setFinal(end);
  const labels = new Int32Array(end + 1);
  for (let state = FIRST_WORD; state < end; state++) {
    labels[state] = builder.symbols.add(spell(vocabulary.word(state - FIRST_WORD)));
  }
  labels[end] = builder.symbols.add(SENTENCE_END);

  const counts = new Int32Array(end + 1);
  const bigrams = new TupleTable(2);
  const bigramCounts = new IntList();
  for (let sentence = 0; sentence < corpus.size; sentence++) {
    counts[BEGIN]++;
    for (let i = starts[sentence], previous = BEGIN; previous !== end; i++) {
      const state = i < starts[sentence + 1] ? FIRST_WORD + words[i] : end;
      const bigram = bigrams.internValues(previous, state);
      if (bigram === bigramCounts.length) bigramCounts.push(0);
      bigramCounts.values[bigram]++;
      counts[(previous = state)]++;
    }
  }

  const total = words.length + corpus.size;
  const accept = (from: number, to: number, label: number, probability: number): void =>
    builder.addArc(from, to, label, label, -Math.log(probability));
  for (let state = BEGIN; state < end; state++)
    if (state !== NO_HISTORY) accept(state, NO_HISTORY, EPSILON, UNIGRAM_SHARE);
  for (let state = FIRST_WORD; state <= end; state++) accept(NO_HISTORY, state, labels[state], counts[state] / total);
  accept(NO_HISTORY, NO_HISTORY, builder.symbols.add(UNKNOWN), UNKNOWN_PROBABILITY);
  for (let bigram = 0; bigram < bigrams.size; bigram++) {
    const from = bigrams.values[2 * bigram];
    const to = bigrams.values[2 * bigram + 1];
    const seen = (BIGRAM_SHARE * bigramCounts.values[bigram]) / counts[from];
    accept(from, to, labels[to], seen + (UNIGRAM_SHARE * counts[to]) / total + UNKNOWN_PROBABILITY);
  }
  return builder.finish();
}

/** A state for each history and an epsilon arc for each back-off. State 0 is `<s>`; `</s>` leads to the final state. */
export function ngramAcceptor(model: NgramModel, spell: Spell): ArcTable {
  const builder = new ArcTableBuilder();
  const { vocabulary, beginState } = model;
  const labels = Int32Array.from({ length: vocabulary.size }, (_, id) =>
    builder.symbols.add(spell(vocabulary.word(id))),
  );
  const histories = new IntList();
  model.forEachState((state) => histories.push(state));
  builder.addStates(histories.length);
  const end = builder.addStates();
  builder.setFinal(end);
  const stateOf = (history: number): number =>
    history === beginState
      ? 0
      : lowerBound(histories.values, 0, histories.length, history) + Number(history < beginState);

  const addArcs = (history: number): void => {
    const from = stateOf(history);
    if (history !== model.emptyState) {
      const shorter = stateOf(model.backoffState(history));
      builder.addArc(from, shorter, EPSILON, EPSILON, -Math.LN10 * model.backoffWeight(history));
    }
    model.forEachArc(history, (word, logProbability, next) => {
      if (word === model.beginWord) return;
      const to = word === model.endWord ? end : stateOf(next);
      builder.addArc(from, to, labels[word], labels[word], -Math.LN10 * logProbability);
    });
  };
  addArcs(beginState);
  for (const history of histories.view()) if (history !== beginState) addArcs(history);
  return builder.finish();
}
