import { shared } from '../base/sharedArrays';
import type { PhraseIndex } from './phraseIndex';
import { SpanFinder } from './spans';
import { BOUNDARY } from './suffixArray';

/** Every extracted span pair of a corpus with a weight. Only phrase EM lists them; otherwise each counts as 1. */
export interface InstancesData {
  /** Those that begin at source position `p` are numbered `starts[p] .. starts[p + 1] - 1`. */
  starts: Int32Array;
  targetStarts: Int32Array;
  sourceLengths: Uint16Array;
  targetLengths: Uint16Array;
  /** The expected count. */
  weights: Float32Array;
}

export function listInstances({ source, target, maxLength }: PhraseIndex): InstancesData {
  const text = source.words.text;
  const finder = new SpanFinder(source.links, target.links, maxLength);
  const forEachSpan = (visit: (position: number, length: number) => void): void => {
    for (let position = 0; position < text.length; position++) {
      for (let length = 1; length <= maxLength && text[position + length - 1] !== BOUNDARY; length++) {
        finder.clear();
        finder.add(position, length);
        visit(position, length);
      }
    }
  };
  const starts = shared(Int32Array, text.length + 1);
  forEachSpan((position) => (starts[position + 1] += finder.size));
  for (let position = 1; position < starts.length; position++) starts[position] += starts[position - 1];

  const size = starts[text.length];
  const targetStarts = shared(Int32Array, size);
  const sourceLengths = shared(Uint16Array, size);
  const targetLengths = shared(Uint16Array, size);
  let instance = 0;
  forEachSpan((_, length) => {
    for (let at = 0; at < finder.found.length; at += 3, instance++) {
      sourceLengths[instance] = length;
      targetStarts[instance] = finder.found.values[at + 1];
      targetLengths[instance] = finder.found.values[at + 2];
    }
  });
  return { starts, targetStarts, sourceLengths, targetLengths, weights: shared(Float32Array, size).fill(1) };
}

/** The number of a span pair, which must be one of the instances. */
export function findInstance(
  { starts, sourceLengths, targetStarts, targetLengths }: InstancesData,
  sourceStart: number,
  sourceLength: number,
  targetStart: number,
  targetLength: number,
): number {
  let i = starts[sourceStart];
  while (sourceLengths[i] !== sourceLength || targetStarts[i] !== targetStart || targetLengths[i] !== targetLength) i++;
  return i;
}
