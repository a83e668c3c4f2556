/**
 * Each Chinese character has a meaning of its own, so a word too rare to be learnt is better read as its characters.
 * That also teaches the model the characters, for the words that it will never have seen.
 */
import { Corpus, type CorpusData } from './corpus';
import type { Token } from './scanner';

const USES_OF_A_WHOLE_WORD = 4;
const HAN_WORD = /^\p{sc=Han}{2,}$/u;

/** The words of several Chinese characters that are common enough to stay whole, one to a line. */
export function learnWholeWords(scanned: CorpusData): string {
  const corpus = new Corpus(scanned);
  const words: string[] = [];
  corpus.wordCounts().forEach((count, id) => {
    if (count >= USES_OF_A_WHOLE_WORD) words.push(corpus.vocabulary.word(id));
  });
  return words
    .filter((word) => HAN_WORD.test(word))
    .sort()
    .join('\n');
}

export function piecesOf(word: string, wholeWords: ReadonlySet<string>): string[] {
  return HAN_WORD.test(word) && !wholeWords.has(word) ? [...word] : [word];
}

export function splitRareWords(tokens: readonly Token[], wholeWords: ReadonlySet<string>): Token[] {
  return tokens.flatMap((token) => {
    let end = token.start;
    return piecesOf(token.text, wholeWords).map((text) => ({ ...token, text, start: end, end: (end += text.length) }));
  });
}
