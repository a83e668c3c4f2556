/** What word counts alone can tell about the parts of words. Nothing here knows which language it is given. */
import { Corpus, CorpusBuilder, type CorpusData } from './corpus';
import type { WordList } from './wordList';

const SHORTEST_PART = 4;
const MOST_PARTS = 4;
const LONGEST_WORD = 60;
/** A word seen more often than this is learnt better whole. */
const MOST_OCCURRENCES = 5;
/** What may join the parts of a compound, in the Germanic and Slavic languages and in Greek. */
const LINKS = ['', '-', 's', 'e', 'n', 'es', 'en', 'o', 'о', 'ο'];

/**
 * The parts of a rare word whose counts have the highest geometric mean (Koehn and Knight 2003), if that is higher than
 * the word's own count; otherwise the word alone.
 */
export function splitCompound(word: string, list: WordList): string[] {
  if (word.length < 2 * SHORTEST_PART || word.length > LONGEST_WORD || !/^[\p{L}\p{M}-]+$/u.test(word)) return [word];
  const count = list.countOf(word);
  if (count > MOST_OCCURRENCES) return [word];
  let best = { parts: [word], score: Math.log(Math.max(1, count)) };
  const extend = (start: number, parts: string[], logSum: number): void => {
    for (let end = start + SHORTEST_PART; end <= word.length; end++) {
      const partCount = list.countOf(word, start, end);
      if (partCount === 0 || (start === 0 && end === word.length)) continue;
      const longer = [...parts, word.slice(start, end)];
      const sum = logSum + Math.log(partCount);
      if (end === word.length) {
        if (sum / longer.length > best.score) best = { parts: longer, score: sum / longer.length };
      } else if (longer.length < MOST_PARTS) {
        for (const link of LINKS) if (word.startsWith(link, end)) extend(end + link.length, longer, sum);
      }
    }
  };
  extend(0, [], 0);
  return best.parts;
}

/** The corpus with each compound replaced by its parts. */
export function splitCompounds(data: CorpusData, list: WordList): CorpusData {
  const { vocabulary, words, starts, size } = new Corpus(data);
  const builder = new CorpusBuilder();
  const parts = Array.from({ length: vocabulary.size }, (_, id) =>
    splitCompound(vocabulary.word(id), list).map((part) => builder.vocabulary.add(part)),
  );
  for (let sentence = 0; sentence < size; sentence++) {
    const ids: number[] = [];
    for (let i = starts[sentence]; i < starts[sentence + 1]; i++) for (const id of parts[words[i]]) ids.push(id);
    builder.addIds(ids);
  }
  return builder.finish();
}

const ENDINGS = 12;
const LONGEST_ENDING = 3;
const SHORTEST_STEM = 4;

/** The endings that most often turn one word of the list into another, such as `s` and `ing`. */
export function commonEndings(list: WordList): string[] {
  const counts = new Map<string, number>();
  for (let id = 0; id < list.vocabulary.size; id++) {
    const word = list.vocabulary.word(id);
    for (let cut = Math.max(SHORTEST_STEM, word.length - LONGEST_ENDING); cut < word.length; cut++) {
      const ending = word.slice(cut);
      if (list.countOf(word, 0, cut) > 0 && /^[\p{L}\p{M}]+$/u.test(ending))
        counts.set(ending, (counts.get(ending) ?? 0) + 1);
    }
  }
  const ranked = [...counts].filter(([, count]) => count > 2).sort((a, b) => b[1] - a[1]);
  return ranked.slice(0, ENDINGS).map(([ending]) => ending);
}
