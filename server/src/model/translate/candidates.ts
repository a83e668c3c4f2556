import { linkSource, linkTarget } from '../../engine/align/alignments';
import type { Derivation } from '../../engine/decode/decoder';
import type { OutputWord } from '../../engine/text/textPipeline';
import type { SourceWords } from './sourceWords';

/** One translation of one sentence. Positions count the words of the tokenised source and of `words`, from 0. */
export interface Candidate {
  text: string;
  score: number;
  /** In model spelling. */
  words: string[];
  /** The phrases in target order. Ends are exclusive. */
  phrases: { sourceStart: number; sourceEnd: number; targetStart: number; targetEnd: number }[];
  links: [source: number, target: number][];
  /** The source words that no table has. */
  unknown: string[];
  /** The unweighted values of all features, when asked for. */
  values?: number[];
}

/** The words of a derivation, with the source words that they come from. */
export function outputWords({ segments }: Derivation, { origins, prepared }: SourceWords): OutputWord[] {
  const output: OutputWord[] = [];
  for (const { start, end, option } of segments) {
    const { kind, target, links } = option.pair;
    target.forEach((word, position) => {
      if (start === end) return void output.push({ word });
      const link = links.find((candidate) => linkTarget(candidate) === position);
      const origin = origins[start + (link === undefined ? 0 : linkSource(link))];
      const isCopy = kind !== 'table' && kind !== 'prefix' && word === prepared.words[origin];
      output.push(isCopy ? { word, copiedFrom: origin } : { word, alignedTo: origin });
    });
  }
  return output;
}

/** All of a candidate but its text. */
export function describeDerivation({ segments, score }: Derivation, { origins }: SourceWords): Omit<Candidate, 'text'> {
  const candidate: Omit<Candidate, 'text'> = { score, words: [], phrases: [], links: [], unknown: [] };
  const links = new Map<string, [number, number]>();
  for (const { start, end, option } of segments) {
    const { pair } = option;
    const targetStart = candidate.words.length;
    const targetEnd = candidate.words.push(...pair.target);
    if (pair.kind === 'unknown') candidate.unknown.push(pair.source);
    if (end > start) {
      candidate.phrases.push({ sourceStart: origins[start], sourceEnd: origins[end - 1] + 1, targetStart, targetEnd });
    }
    for (const inner of pair.links) {
      const link: [number, number] = [origins[start + linkSource(inner)], targetStart + linkTarget(inner)];
      links.set(link.join(), link);
    }
  }
  candidate.links = [...links.values()].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return candidate;
}
