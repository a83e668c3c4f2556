import { shared } from '../../base/sharedArrays';
import { isAlignable, vocabularySize, type DirectedCorpus } from '../direction';
import { placeOf, strideOf } from './positionPrior';

/** Where each generated word occurs, in the pairs that can be aligned. */
export interface Occurrences {
  /** Word `w` has the occurrences `starts[w] .. starts[w + 1]`. */
  starts: Int32Array;
  /** The index of the token in the generated side. */
  tokens: Int32Array;
  /** Where the given sentence starts in the given side. */
  sentences: Int32Array;
  /** The length of the given sentence << 16 | the place of the token in its own sentence. */
  shapes: Int32Array;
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
  return { starts, ...listOccurrences(corpus, alignable, starts), longest, shards: cutShards(work) };
}

function listOccurrences(
  { given, generated: { words, starts } }: DirectedCorpus,
  alignable: Uint8Array,
  wordStarts: Int32Array,
): Pick<Occurrences, 'tokens' | 'sentences' | 'shapes'> {
  const [tokens, sentences, shapes] = [0, 1, 2].map(() => shared(Int32Array, wordStarts[wordStarts.length - 1]));
  const next = wordStarts.slice();
  for (let pair = 0; pair < alignable.length; pair++) {
    if (!alignable[pair]) continue;
    const givenLength = given.starts[pair + 1] - given.starts[pair];
    const stride = strideOf(starts[pair + 1] - starts[pair]);
    for (let token = starts[pair]; token < starts[pair + 1]; token++) {
      const at = next[words[token]]++;
      tokens[at] = token;
      sentences[at] = given.starts[pair];
      shapes[at] = (givenLength << 16) | placeOf(token - starts[pair], stride);
    }
  }
  return { tokens, sentences, shapes };
}

const PREFETCH_BATCH = 32;

/**
 * Consecutive occurrences lie far apart in the corpus. Called before each, this now and then touches the sentences of
 * the next few, so that their cache misses overlap. The result must be stored, or the compiler drops the loads.
 */
export function prefetch({ sentences, shapes }: Occurrences, words: Int32Array, at: number): number {
  if (at % PREFETCH_BATCH !== 0) return 0;
  let sum = 0;
  for (const end = Math.min(at + PREFETCH_BATCH, sentences.length); at < end; at++) {
    sum ^= words[sentences[at]] ^ words[sentences[at] + (shapes[at] >> 16) - 1];
  }
  return sum;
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
