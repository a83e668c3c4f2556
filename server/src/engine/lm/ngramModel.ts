import { NO_WORD, Vocabulary, type VocabularyData } from '../text/vocabulary';
import {
  ARC_CELLS,
  ARCS,
  BACKOFF,
  BACKOFF_STATE,
  EMPTY_STATE,
  findArc,
  FREE,
  IMPLIED,
  KEY_SHIFT,
  LAST,
  LOG_PROBABILITY,
  NEXT_STATE,
} from './layout';

export interface NgramModelData {
  order: number;
  vocabulary: VocabularyData;
  unknownWord: number;
  beginWord: number;
  endWord: number;
  /** How many n-grams of each order there are, from unigrams up. */
  ngramCounts: number[];
  /** The first state whose history has each length, from 0 to `order` - 1. */
  firstStates: number[];
  /** See layout.ts. */
  cells: Int32Array;
}

/** How a score came about: `logProbability` is that of the matched n-gram plus the back-off weights. All are log10. */
export interface ScoreExplanation {
  logProbability: number;
  /** The length of the longest n-gram in the model that ends with the word. */
  ngramLength: number;
  ngramLogProbability: number;
  /** The histories that were tried in vain, longest first, each as its number of words. */
  backoffs: { historyLength: number; weight: number }[];
  nextState: number;
}

/**
 * A back-off n-gram model. A state is one integer, which stands for the longest suffix of the history that can still
 * change a score, so equal states have equal futures. Each thread makes its own `NgramModel` of the shared data.
 */
export class NgramModel {
  readonly order: number;
  readonly vocabulary: Vocabulary;
  readonly unknownWord: number;
  readonly beginWord: number;
  readonly endWord: number;
  /** No history. */
  readonly emptyState: number = EMPTY_STATE;
  /** The history `<s>`. */
  readonly beginState: number;
  /** The state after the latest `score`. */
  nextState: number = EMPTY_STATE;
  private readonly cells: Int32Array;
  private readonly weights: Float32Array;

  constructor(readonly data: NgramModelData) {
    this.order = data.order;
    this.vocabulary = new Vocabulary(data.vocabulary);
    this.unknownWord = data.unknownWord;
    this.beginWord = data.beginWord;
    this.endWord = data.endWord;
    this.cells = data.cells;
    this.weights = new Float32Array(data.cells.buffer, data.cells.byteOffset, data.cells.length);
    this.beginState = this.cells[ARCS + data.beginWord * ARC_CELLS + NEXT_STATE];
  }

  /** The id of a word as model files spell it, or `unknownWord`. */
  wordId(word: string): number {
    const id = this.vocabulary.idOf(word);
    return id === NO_WORD ? this.unknownWord : id;
  }

  /** log10 P(word | state). The state that follows is left in `nextState`. */
  score(state: number, word: number): number {
    const { cells, weights } = this;
    let backoff = 0;
    let arc = ARCS + word * ARC_CELLS;
    for (; state !== EMPTY_STATE; state = cells[state + BACKOFF_STATE]) {
      const found = findArc(cells, state, word);
      if (found >= 0) {
        arc = found;
        break;
      }
      backoff += weights[state + BACKOFF];
    }
    this.nextState = cells[arc + NEXT_STATE];
    return backoff + weights[arc + LOG_PROBABILITY];
  }

  /** The log10 probability of a whole sentence, `</s>` included. */
  scoreSentence(words: ArrayLike<number>): number {
    let total = 0;
    this.nextState = this.beginState;
    for (let i = 0; i < words.length; i++) total += this.score(this.nextState, words[i]);
    return total + this.score(this.nextState, this.endWord);
  }

  explain(state: number, word: number): ScoreExplanation {
    const logProbability = this.score(state, word);
    const backoffs: ScoreExplanation['backoffs'] = [];
    for (; ; state = this.backoffState(state)) {
      const historyLength = this.historyLength(state);
      const arc = state === EMPTY_STATE ? ARCS + word * ARC_CELLS : findArc(this.cells, state, word);
      if (arc >= 0 && !(this.cells[arc] & IMPLIED)) {
        const ngramLogProbability = this.weights[arc + LOG_PROBABILITY];
        const ngramLength = historyLength + 1;
        return { logProbability, ngramLength, ngramLogProbability, backoffs, nextState: this.nextState };
      }
      backoffs.push({ historyLength, weight: this.backoffWeight(state) });
    }
  }

  /** How many words of history a state stands for. */
  historyLength(state: number): number {
    return this.data.firstStates.findLastIndex((first) => first <= state);
  }

  /** The log10 weight of moving to `backoffState`. */
  backoffWeight(state: number): number {
    return this.weights[state + BACKOFF];
  }

  /** The state of the next shorter history. The empty state is its own. */
  backoffState(state: number): number {
    return this.cells[state + BACKOFF_STATE];
  }

  /** Visits every state in rising order, from the empty one. State numbers are not consecutive. */
  forEachState(visit: (state: number) => void): void {
    for (let state = EMPTY_STATE; state < this.cells.length; state = this.endOf(state)) visit(state);
  }

  /** Visits the words that `state` scores without backing off. The empty state has all words, `<s>` among them. */
  forEachArc(state: number, visit: (word: number, logProbability: number, nextState: number) => void): void {
    const { cells, weights } = this;
    const end = this.endOf(state);
    for (let arc = state + ARCS + (cells[state + ARCS] < 0 ? 1 : 0); arc < end; arc += ARC_CELLS) {
      if (cells[arc] !== FREE) visit(cells[arc] >> KEY_SHIFT, weights[arc + LOG_PROBABILITY], cells[arc + NEXT_STATE]);
    }
  }

  private endOf(state: number): number {
    let arc = state + ARCS;
    if (state === EMPTY_STATE) return arc + this.vocabulary.size * ARC_CELLS;
    if (this.cells[arc] < 0) return arc + 1 + ~this.cells[arc] * ARC_CELLS;
    while (!(this.cells[arc] & LAST)) arc += ARC_CELLS;
    return arc + ARC_CELLS;
  }
}
