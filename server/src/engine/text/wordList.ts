import { NO_WORD, Vocabulary, type VocabularyData } from './vocabulary';

export interface WordListData {
  vocabulary: VocabularyData;
  /** By word id. */
  counts: Int32Array;
  /** By word id; empty when the words have no classes. */
  classes: Int32Array;
}

/** The words of a corpus, with how often each occurs. */
export class WordList {
  readonly vocabulary: Vocabulary;
  readonly counts: Int32Array;
  readonly classes: Int32Array;

  constructor(readonly data: WordListData) {
    this.vocabulary = new Vocabulary(data.vocabulary);
    this.counts = data.counts;
    this.classes = data.classes;
  }

  countOf(text: string, start = 0, end = text.length): number {
    const id = this.vocabulary.idOf(text, start, end);
    return id === NO_WORD ? 0 : this.counts[id];
  }
}
