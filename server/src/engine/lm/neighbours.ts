import type { Corpus } from '../text/corpus';

/** The distinct neighbours of `word` are `words[starts[word] .. starts[word + 1])`, each with its bigram count. */
export interface Neighbours {
  starts: Int32Array;
  words: Int32Array;
  counts: Int32Array;
}

/** The words before (`step` -1) or after (1) each word. The sentence boundary is the word `vocabulary.size`. */
export function neighbourLists(corpus: Corpus, step: -1 | 1): Neighbours {
  const boundary = corpus.vocabulary.size;
  const forEachBigram = (visit: (word: number, neighbour: number) => void): void => {
    for (let sentence = 0; sentence < corpus.size; sentence++) {
      const from = corpus.starts[sentence];
      const to = corpus.starts[sentence + 1];
      if (from < to) visit(boundary, corpus.words[step > 0 ? from : to - 1]);
      for (let i = from; i < to; i++)
        visit(corpus.words[i], i + step >= from && i + step < to ? corpus.words[i + step] : boundary);
    }
  };

  // A counting sort lists every occurrence, and leaves `ends[word]` at the end of the word's list.
  const ends = new Int32Array(boundary + 2);
  forEachBigram((word) => ends[word + 1]++);
  for (let word = 0; word <= boundary; word++) ends[word + 1] += ends[word];
  const words = new Int32Array(ends[boundary + 1]);
  forEachBigram((word, neighbour) => (words[ends[word]++] = neighbour));

  const starts = new Int32Array(boundary + 2);
  const counts = new Int32Array(words.length);
  const listedAt = new Int32Array(boundary + 1).fill(-1);
  let size = 0;
  for (let word = 0, i = 0; word <= boundary; word++) {
    for (; i < ends[word]; i++) {
      const neighbour = words[i];
      if (listedAt[neighbour] < starts[word]) words[(listedAt[neighbour] = size++)] = neighbour;
      counts[listedAt[neighbour]]++;
    }
    starts[word + 1] = size;
  }
  return { starts, words: words.slice(0, size), counts: counts.slice(0, size) };
}
