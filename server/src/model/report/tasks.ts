import { markMatches } from '../../engine/metrics/matches';
import type { Tokenization } from '../../engine/metrics/tokenizers';
import { defineTask } from '../workers/task';
import type { Piece } from './scoreReport';

interface Batch {
  lines: string[];
  /** The same stretch of lines from each reference. */
  references: string[][];
  tokenization: Tokenization;
}

/** Cuts each line into pieces that match the references equally well. */
export const markTask = defineTask('report.mark', ({ lines, references, tokenization }: Batch): Piece[][] =>
  lines.map((line, index) => {
    const own = references.map((reference) => reference[index]);
    const pieces: Piece[] = [];
    let done = 0;
    const extendTo = (end: number, order: number): void => {
      if (end <= done) return;
      const last = pieces.at(-1);
      if (last?.[1] === order) last[0] += line.slice(done, end);
      else pieces.push([line.slice(done, end), order]);
      done = end;
    };
    for (const { start, end, order } of markMatches(line, own, tokenization)) {
      // Two matching words are not a matching pair, so the space between them stays unmarked.
      extendTo(start, order > 1 && pieces.at(-1)?.[1] === order ? order : 0);
      extendTo(end, order);
    }
    extendTo(line.length, 0);
    return pieces;
  }),
);
