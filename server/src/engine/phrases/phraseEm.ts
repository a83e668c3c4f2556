/**
 * Phrase EM, after Marcu and Wong (2002), within the word alignment. A segmentation cuts both sentences of a pair into
 * consistent phrase pairs, each word in exactly one; its probability is the product of their joint probabilities.
 */
import { shared } from '../base/sharedArrays';
import type { InstancesData } from './instances';
import type { PhraseIndex } from './phraseIndex';
import { walkPhrases } from './phraseWalk';
import { BOUNDARY, SuffixArray, type Range } from './suffixArray';
import { NO_INSTANCE, Translations } from './translations';

export interface PhraseEmState {
  index: PhraseIndex & { instances: InstancesData };
  /** By instance: the number of its phrase pair. */
  pairs: Int32Array;
  /** One element: how many pairs have a number. Threads race for the numbers, and no result depends on them. */
  pairCount: Int32Array;
}

/** Added to the expected count of each instance, so that no pair drops out of the table or scores 0. */
export const LEAST_WEIGHT = 0.001;
/** The unlinked target words of a sentence must fit in the bits of a small integer. */
const MOST_UNLINKED = 30;
const MOST_ARCS = 100_000;

/** Numbers the pairs whose source phrase begins with one of `symbols`. */
export function numberPairs({ index, pairs, pairCount }: PhraseEmState, symbols: Range): void {
  const array = new SuffixArray(index.source.words);
  const translations = new Translations(index, 'source');
  const { buckets } = array.data;
  const part = { from: buckets[symbols.from], to: buckets[symbols.to], depth: 0, alone: false };
  walkPhrases(array, part, index.maxLength, (from, to, length) => {
    if (translations.extract(array.suffixes, from, to, length) === 0) return;
    const size = translations.group();
    const first = Atomics.add(pairCount, 0, size);
    for (let i = 0; i < size; i++) {
      for (let instance = translations.list[i]; instance !== NO_INSTANCE; instance = translations.next(instance)) {
        pairs[translations.numberIn(index.instances, instance)] = first + i;
      }
    }
  });
}

/** The M step: ln of each pair's joint probability under the present weights. `reused` is the last step's result. */
export function maximize({ index, pairs, pairCount }: PhraseEmState, reused?: Float64Array): Float64Array {
  const weights = index.instances.weights;
  const result = reused?.fill(0) ?? shared(Float64Array, pairCount[0]);
  let total = 0;
  for (let instance = 0; instance < pairs.length; instance++) {
    result[pairs[instance]] += weights[instance];
    total += weights[instance];
  }
  for (let pair = 0; pair < result.length; pair++) result[pair] = Math.log(result[pair] / total);
  return result;
}

/** The E step: sets the weights in a range of sentence pairs, and returns those that could not be segmented. */
export function expect(state: PhraseEmState, logProbabilities: Float64Array, sentences: Range): number[] {
  const { starts, sourceLengths, weights } = state.index.instances;
  const boundaries = state.index.source.words.boundaries;
  const unsegmented: number[] = [];
  for (let sentence = sentences.from; sentence < sentences.to; sentence++) {
    const from = starts[boundaries[sentence]];
    const to = starts[boundaries[sentence + 1]];
    if (from === to) continue;
    const lattice = segmentations(state.index, sentence);
    if (lattice) {
      weights.fill(LEAST_WEIGHT, from, to);
      addPosteriors(lattice, (instance) => logProbabilities[state.pairs[instance]], weights);
    } else {
      // Its instances share alike, so that on average they cover each source word once, as a segmentation does.
      const covered = sourceLengths.subarray(from, to).reduce((sum, length) => sum + length, 0);
      weights.fill(
        LEAST_WEIGHT + Math.min(1, (boundaries[sentence + 1] - boundaries[sentence] - 1) / covered),
        from,
        to,
      );
      unsegmented.push(sentence);
    }
  }
  return unsegmented;
}

/** Its paths from node 0 to `final` are the segmentations. */
interface Lattice {
  /** Triples of from, to and instance, in topological order. */
  arcs: number[];
  nodes: number;
  final: number;
}

/**
 * Goes through the source from left to right. The words covered there decide which linked target words are covered,
 * so a node is a source position and the set of unlinked target words that are taken.
 */
function segmentations(index: PhraseEmState['index'], sentence: number): Lattice | undefined {
  const { starts, sourceLengths, targetStarts, targetLengths } = index.instances;
  const { starts: linkStarts, partners } = index.target.links;
  const first = index.source.words.boundaries[sentence] + 1;
  const length = index.source.words.boundaries[sentence + 1] - first;
  const targetFirst = index.target.words.boundaries[sentence] + 1;
  const isUnlinked = (position: number): boolean => linkStarts[position] === linkStarts[position + 1];

  const unlinkedBefore = [0];
  let unlinked = 0;
  for (let position = targetFirst; position < index.target.words.boundaries[sentence + 1]; position++) {
    unlinkedBefore.push(isUnlinked(position) ? ++unlinked : unlinked);
  }
  if (unlinked > MOST_UNLINKED) return undefined;
  const unlinkedIn = (from: number, to: number): number =>
    (1 << unlinkedBefore[to - targetFirst]) - (1 << unlinkedBefore[from - targetFirst]);
  /** The far end of the unlinked words from `edge`, if no later phrase can take them; otherwise `edge`. */
  const mustReach = (edge: number, step: number, covered: number): number => {
    let position = edge;
    while (isUnlinked(position)) position += step;
    return index.target.words.text[position] === BOUNDARY || partners[linkStarts[position]] < covered ? position : edge;
  };

  const nodesAt = Array.from({ length: length + 1 }, () => new Map<number, number>());
  nodesAt[0].set(0, 0);
  let nodes = 1;
  const arcs: number[] = [];
  for (let offset = 0, position = first; offset < length; offset++, position++) {
    for (let instance = starts[position]; instance < starts[position + 1]; instance++) {
      const from = targetStarts[instance];
      const to = from + targetLengths[instance];
      const takes = unlinkedIn(from, to);
      const needed = unlinkedIn(mustReach(from - 1, -1, position) + 1, mustReach(to, 1, position));
      const next = nodesAt[offset + sourceLengths[instance]];
      for (const [taken, node] of nodesAt[offset]) {
        if ((taken & takes) !== 0 || ((taken | takes) & needed) !== needed) continue;
        if (!next.has(taken | takes)) next.set(taken | takes, nodes++);
        arcs.push(node, next.get(taken | takes) as number, instance);
      }
      if (arcs.length > 3 * MOST_ARCS) return undefined;
    }
  }
  const final = nodesAt[length].get((1 << unlinked) - 1);
  return final === undefined ? undefined : { arcs, nodes, final };
}

/** Forward-backward, in logarithms because a long sentence's probability is below the smallest double. */
function addPosteriors({ arcs, nodes, final }: Lattice, scoreOf: (instance: number) => number, to: Float32Array): void {
  const forward = new Array<number>(nodes).fill(-Infinity);
  const backward = new Array<number>(nodes).fill(-Infinity);
  forward[0] = backward[final] = 0;
  for (let at = 0; at < arcs.length; at += 3) {
    forward[arcs[at + 1]] = logAdd(forward[arcs[at + 1]], forward[arcs[at]] + scoreOf(arcs[at + 2]));
  }
  for (let at = arcs.length - 3; at >= 0; at -= 3) {
    const onwards = scoreOf(arcs[at + 2]) + backward[arcs[at + 1]];
    backward[arcs[at]] = logAdd(backward[arcs[at]], onwards);
    to[arcs[at + 2]] += Math.exp(forward[arcs[at]] + onwards - forward[final]);
  }
}

function logAdd(a: number, b: number): number {
  const high = Math.max(a, b);
  const low = Math.min(a, b);
  return low === -Infinity ? high : high + Math.log1p(Math.exp(low - high));
}
