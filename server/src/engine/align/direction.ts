import { shared } from '../base/sharedArrays';
import type { CorpusData } from '../text/corpus';
import { AlignmentsBuilder, type AlignmentsData } from './alignments';

/** Forward generates the target from the source; reverse does the opposite. */
export type Direction = 'forward' | 'reverse';
export const DIRECTIONS: readonly Direction[] = ['forward', 'reverse'];

/** A corpus as one direction sees it: each generated word comes from one given word, or from the null word. */
export interface DirectedCorpus {
  given: CorpusData;
  generated: CorpusData;
}

export function directed<T>(
  { source, target }: { source: T; target: T },
  direction: Direction,
): { given: T; generated: T } {
  return direction === 'forward' ? { given: source, generated: target } : { given: target, generated: source };
}

export function vocabularySize({ vocabulary }: CorpusData): number {
  return vocabulary.offsets.length - 1;
}

export function isAlignable(oneLength: number, otherLength: number, maxLength: number): boolean {
  return oneLength > 0 && otherLength > 0 && oneLength <= maxLength && otherLength <= maxLength;
}

/** For each generated token of a corpus, 1 + the position of the given word that it comes from, or 0 for none. */
export type Origins = Uint16Array;

export function emptyOrigins(generated: CorpusData): Origins {
  return shared(Uint16Array, generated.words.length);
}

/** `starts` are those of the generated side. */
export function originsToAlignments(origins: Origins, starts: Int32Array, direction: Direction): AlignmentsData {
  const builder = new AlignmentsBuilder();
  const forward = direction === 'forward';
  for (let pair = 0; pair + 1 < starts.length; pair++) {
    for (let token = starts[pair]; token < starts[pair + 1]; token++) {
      if (origins[token] === 0) continue;
      if (forward) builder.add(origins[token] - 1, token - starts[pair]);
      else builder.add(token - starts[pair], origins[token] - 1);
    }
    builder.endPair();
  }
  return builder.finish();
}
