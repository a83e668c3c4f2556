import { shared } from '../base/sharedArrays';
import type { CorpusData } from '../text/corpus';
import { escapeToken } from '../text/escape';
import { NO_WORD, Vocabulary, type VocabularyData } from '../text/vocabulary';
import { SENTENCE_BEGIN, SENTENCE_END, UNKNOWN } from './specialWords';

export const UNKNOWN_ID = 0;
export const BEGIN_ID = 1;
export const END_ID = 2;

/** All sentences end to end, each between `<s>` and `</s>`. */
export interface TrainingText {
  words: Int32Array;
  /** The three special words, then the words that occur, in order of first appearance. */
  vocabulary: VocabularyData;
  wordCounts: Int32Array;
}

/** Joins corpora, each with a vocabulary of its own, into one text. */
export function trainingText(corpora: readonly CorpusData[], skipEmpty: boolean): TrainingText {
  const vocabulary = new Vocabulary();
  const special = [UNKNOWN, SENTENCE_BEGIN, SENTENCE_END];
  for (const word of special) vocabulary.add(word);
  const words = shared(
    Int32Array,
    corpora.reduce((sum, corpus) => sum + corpus.words.length + 2 * corpus.starts.length, 0),
  );
  let length = 0;
  for (const corpus of corpora) {
    const { starts } = corpus;
    const spellings = new Vocabulary(corpus.vocabulary);
    const ids = new Int32Array(spellings.size).fill(NO_WORD);
    for (let sentence = 0; sentence + 1 < starts.length; sentence++) {
      if (skipEmpty && starts[sentence] === starts[sentence + 1]) continue;
      words[length++] = BEGIN_ID;
      for (let i = starts[sentence]; i < starts[sentence + 1]; i++) {
        const word = corpus.words[i];
        if (ids[word] === NO_WORD) {
          const spelling = spellings.word(word);
          ids[word] = vocabulary.add(special.includes(spelling) ? escapeToken(spelling, 'minimal') : spelling);
        }
        words[length++] = ids[word];
      }
      words[length++] = END_ID;
    }
  }
  const wordCounts = shared(Int32Array, vocabulary.size);
  for (let i = 0; i < length; i++) wordCounts[words[i]]++;
  return { words: words.subarray(0, length), vocabulary: vocabulary.share(), wordCounts };
}
