/** Finds the phrase pairs that a model would need in order to write a given translation. */
import type { OptionGrid } from '../../engine/decode/optionGrid';
import type { SpanPair } from '../../engine/phrases/spans';

interface Piece extends SpanPair {
  isMissing?: boolean;
}

/** Pairs for the first words of the target, with no source word used twice. */
interface Tiling {
  pieces: Piece[];
  coverage: bigint;
  score: number;
}

const BEAM = 100;
/** A tiling gains 1 for each word that it explains, on either side. Against that stand these, so that it is plausible. */
const JUMP_COST = 0.05;
const LOG_PROBABILITY_WEIGHT = 0.15;
/** It gains this for each pair, since a missing pair may have to take in its neighbour, which had better be short. */
const PAIR_GAIN = 0.4;
/** Words left over on the two sides are taken for each other's translation if they are at most this far apart. */
const NEAR = 4;

/** With these pairs added, the options of `grid` tile both the sentence and `target`. */
export function missingPairs(grid: OptionGrid, target: readonly string[]): SpanPair[] {
  const pieces = bestTiling(grid, target);
  const sourceGaps = gapsOf(
    grid.length,
    pieces.map(({ sourceStart, sourceEnd }) => [sourceStart, sourceEnd]),
  );
  const targetGaps = gapsOf(
    target.length,
    pieces.map(({ targetStart, targetEnd }) => [targetStart, targetEnd]),
  );

  for (const [targetStart, targetEnd] of targetGaps) {
    const left = pieces.find((piece) => piece.targetEnd === targetStart);
    const right = pieces.find((piece) => piece.targetStart === targetEnd);
    const distance = ([start, end]: number[]): number =>
      Math.min(Math.abs(start - (left?.sourceEnd ?? 0)), Math.abs(end - (right?.sourceStart ?? grid.length)));
    const [nearest] = sourceGaps.sort((a, b) => distance(a) - distance(b));
    if (nearest && distance(nearest) <= NEAR) {
      sourceGaps.shift();
      pieces.push({ sourceStart: nearest[0], sourceEnd: nearest[1], targetStart, targetEnd, isMissing: true });
    } else if (right) Object.assign(right, { targetStart, isMissing: true });
    else if (left) Object.assign(left, { targetEnd, isMissing: true });
  }
  // A phrase pair has words on both sides, so words with no counterpart join a neighbour.
  for (const [sourceStart, sourceEnd] of sourceGaps) {
    const left = pieces.find((piece) => piece.sourceEnd === sourceStart);
    const right = pieces.find((piece) => piece.sourceStart === sourceEnd);
    if (right && !left?.isMissing) Object.assign(right, { sourceStart, isMissing: true });
    else if (left) Object.assign(left, { sourceEnd, isMissing: true });
  }
  return pieces.filter(({ isMissing }) => isMissing).sort((a, b) => a.targetStart - b.targetStart);
}

/** A beam search over the target, in which a word may also be passed over. */
function bestTiling(grid: OptionGrid, target: readonly string[]): Piece[] {
  const matches = target.map((): { piece: Piece; bits: bigint; gain: number }[] => []);
  grid.forEach((sourceStart, sourceEnd, options) => {
    const bits = (1n << BigInt(sourceEnd)) - (1n << BigInt(sourceStart));
    for (const { target: words, scores } of options.map(({ pair }) => pair)) {
      const log = scores.reduce((sum, score) => sum + score / scores.length, 0);
      const gain = Math.max(0.1, sourceEnd - sourceStart + words.length + PAIR_GAIN + LOG_PROBABILITY_WEIGHT * log);
      target.forEach((_, targetStart) => {
        if (words.length === 0 || words.some((word, i) => word !== target[targetStart + i])) return;
        const piece = { sourceStart, sourceEnd, targetStart, targetEnd: targetStart + words.length };
        matches[targetStart].push({ piece, bits, gain });
      });
    }
  });

  const stacks = Array.from({ length: target.length + 1 }, () => new Map<bigint, Tiling>());
  const offer = (written: number, tiling: Tiling): void => {
    const rival = stacks[written].get(tiling.coverage);
    if (!rival || tiling.score > rival.score) stacks[written].set(tiling.coverage, tiling);
  };
  const bestOf = (written: number): Tiling[] => [...stacks[written].values()].sort((a, b) => b.score - a.score);
  offer(0, { pieces: [], coverage: 0n, score: 0 });
  target.forEach((_, position) => {
    for (const tiling of bestOf(position).slice(0, BEAM)) {
      const { pieces, coverage, score } = tiling;
      offer(position + 1, tiling);
      for (const { piece, bits, gain } of matches[position]) {
        if ((coverage & bits) !== 0n) continue;
        const jump = JUMP_COST * Math.abs(piece.sourceStart - (pieces.at(-1)?.sourceEnd ?? 0));
        offer(piece.targetEnd, { pieces: [...pieces, piece], coverage: coverage | bits, score: score + gain - jump });
      }
    }
  });
  return bestOf(target.length)[0].pieces.map((piece) => ({ ...piece }));
}

/** The longest stretches of `0 .. length - 1` that none of the disjoint `spans` touches. */
function gapsOf(length: number, spans: number[][]): number[][] {
  const bounds = [[0, 0], ...spans.sort((a, b) => a[0] - b[0]), [length, length]];
  return bounds.slice(1).flatMap(([start], i) => (start > bounds[i][1] ? [[bounds[i][1], start]] : []));
}
