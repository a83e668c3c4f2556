import { shared } from '../../base/sharedArrays';
import { isAlignable, vocabularySize, type DirectedCorpus } from '../direction';

/** Where each generated word occurs, in the pairs that can be aligned. */
export interface Occurrences {
  /** Word `w` has the occurrences `starts[w] .. starts[w + 1]`. */
  starts: Int32Array;
  pairs: Int32Array;
  positions: Uint16Array;
  /** The longest sentence of either side. */
  longest: number;
  /** Runs of words that cost about the same to train on. They depend on the corpus alone. */
  shards: { from: number; to: number }[];
}

/** In (given token, generated token) cells. A smaller shard would not repay its trip to a thread. */
const LEAST_SHARD_WORK = 1 << 20;
const MOST_SHARDS = 32;

export function indexOccurrences(corpus: DirectedCorpus, maxLength: number): Occurrences {
  const { given, generated } = corpus;
  const size = vocabularySize(generated);
  const starts = shared(Int32Array, size + 1);
  const work = new Float64Array(size);
  const alignable = new Uint8Array(given.starts.length - 1);
  let longest = 0;
  for (let pair = 0; pair < alignable.length; pair++) {
    const givenLength = given.starts[pair + 1] - given.starts[pair];
    const generatedLength = generated.starts[pair + 1] - generated.starts[pair];
    if (!isAlignable(givenLength, generatedLength, maxLength)) continue;
    alignable[pair] = 1;
    longest = Math.max(longest, givenLength, generatedLength);
    for (let token = generated.starts[pair]; token < generated.starts[pair + 1]; token++) {
      starts[generated.words[token] + 1]++;
      work[generated.words[token]] += givenLength;
    }
  }
  for (let word = 0; word < size; word++) starts[word + 1] += starts[word];
  const occurrences = { starts, pairs: shared(Int32Array, starts[size]), positions: shared(Uint16Array, starts[size]) };
  place(corpus, alignable, occurrences);
  return { ...occurrences, longest, shards: cutShards(work) };
}

function place(
  { generated: { words, starts } }: DirectedCorpus,
  alignable: Uint8Array,
  occurrences: Pick<Occurrences, 'starts' | 'pairs' | 'positions'>,
): void {
  const { pairs, positions } = occurrences;
  const next = occurrences.starts.slice();
  for (let pair = 0; pair < alignable.length; pair++) {
    if (!alignable[pair]) continue;
    for (let token = starts[pair]; token < starts[pair + 1]; token++) {
      const at = next[words[token]]++;
      pairs[at] = pair;
      positions[at] = token - starts[pair];
    }
  }
}

function cutShards(work: Float64Array): Occurrences['shards'] {
  const quota = Math.max(LEAST_SHARD_WORK, work.reduce((sum, cells) => sum + cells, 0) / MOST_SHARDS);
  const shards: Occurrences['shards'] = [];
  for (let from = 0, to = 0; from < work.length; from = to) {
    for (let cells = 0; to < work.length && cells < quota; to++) cells += work[to];
    shards.push({ from, to });
  }
  return shards;
}
