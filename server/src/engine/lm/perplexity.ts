import { Corpus, type CorpusData } from '../text/corpus';
import { escapeToken, unescapeText } from '../text/escape';
import type { NgramModel } from './ngramModel';

export interface Perplexity {
  /** Unknown words included. */
  perplexity: number;
  perplexityWithoutOov: number;
  /** How many tokens the model does not know. */
  oov: number;
  /** The words, and one `</s>` for each sentence. */
  tokens: number;
  sentences: number;
  /** log10, of the whole text. */
  logProbability: number;
}

export interface TextScores {
  summary: Perplexity;
  /** log10, one for each sentence. */
  sentenceScores: Float64Array;
}

export function measurePerplexity(model: NgramModel, data: CorpusData): TextScores {
  const { words, starts, vocabulary, size } = new Corpus(data);
  const ids = Int32Array.from({ length: vocabulary.size }, (_, word) => modelWord(model, vocabulary.word(word)));
  const sentenceScores = new Float64Array(size);
  let logProbability = 0;
  let ofUnknownWords = 0;
  let oov = 0;
  for (let sentence = 0; sentence < size; sentence++) {
    let state = model.beginState;
    let total = 0;
    for (let i = starts[sentence]; i < starts[sentence + 1]; i++) {
      const word = ids[words[i]];
      const score = model.score(state, word);
      state = model.nextState;
      total += score;
      if (word !== model.unknownWord) continue;
      oov++;
      ofUnknownWords += score;
    }
    sentenceScores[sentence] = total + model.score(state, model.endWord);
    logProbability += sentenceScores[sentence];
  }
  const tokens = words.length + size;
  const perplexity = 10 ** (-logProbability / tokens);
  const perplexityWithoutOov = 10 ** (-(logProbability - ofUnknownWords) / (tokens - oov));
  return {
    summary: { perplexity, perplexityWithoutOov, oov, tokens, sentences: size, logProbability },
    sentenceScores,
  };
}

/** A trained translator's model spells `|` and `[x]` with escapes that a model of plain text does not use. */
function modelWord(model: NgramModel, word: string): number {
  const id = model.wordId(word);
  return id === model.unknownWord ? model.wordId(escapeToken(unescapeText(word), 'moses')) : id;
}
