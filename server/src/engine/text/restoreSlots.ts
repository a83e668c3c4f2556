import { withoutJoiners } from './attachment';
import { isSlot } from './placeholders';
import type { OutputWord, PreparedSentence } from './prepared';

export interface PlacedWord extends OutputWord {
  /** Its position in the decoder's output; absent for a word that had to be put back. */
  position?: number;
}

/** Makes each placeholder of the source appear exactly once, as a copy, whatever the decoder did with its slot. */
export function restoreSlots(output: readonly OutputWord[], source: PreparedSentence): PlacedWord[] {
  const missing = new Set<number>();
  source.tokens.forEach((token, i) => token.isProtected && missing.add(i));
  const words: PlacedWord[] = output.map((word, position) => ({ ...word, position }));
  const slots = words.filter(({ word }) => isSlot(word));
  if (missing.size === 0 && slots.length === 0) return encloseTranslations(words, source);

  const unfilled = new Set(slots);
  const fill = (choose: (slot: PlacedWord) => number | undefined): void => {
    for (const slot of unfilled) {
      const from = choose(slot);
      if (from === undefined || !missing.delete(from)) continue;
      slot.copiedFrom = from;
      unfilled.delete(slot);
    }
  };
  const origin = (word: OutputWord): number | undefined => word.copiedFrom ?? word.alignedTo;
  fill((slot) => (source.words[origin(slot) ?? -1] === slot.word ? origin(slot) : undefined));
  const waiting = new Map(slots.map(({ word }): [string, number[]] => [word, []]));
  for (const from of [...missing].reverse()) waiting.get(source.words[from])?.push(from);
  fill((slot) => waiting.get(slot.word)?.pop());
  // A slot with the wrong number still shows where the placeholder that it translates should go.
  fill(origin);

  const placed = words.filter((word) => !unfilled.has(word));
  for (const from of missing) {
    placed.splice(placeFor(from, placed.map(origin), source.words.length), 0, {
      word: source.words[from],
      copiedFrom: from,
    });
  }
  return encloseTranslations(orderTags(placed, source), source);
}

/** After the translation of the nearest source word to the left; with no alignment, as far along as in the source. */
function placeFor(from: number, origins: (number | undefined)[], sourceLength: number): number {
  if (from === sourceLength - 1) return origins.length;
  const nearest = origins.reduce((best: number, origin = -1) => (origin <= from ? Math.max(best, origin) : best), -1);
  if (nearest >= 0 && (nearest >= from - 1 || !origins.includes(undefined))) return origins.lastIndexOf(nearest) + 1;
  return origins.includes(undefined) ? Math.round((from / sourceLength) * origins.length) : 0;
}

/** Tags that reordering has left badly nested go back into the source's order, in the places that tags now hold. */
function orderTags(words: PlacedWord[], source: PreparedSentence): PlacedWord[] {
  const isTag = ({ copiedFrom }: PlacedWord): boolean =>
    copiedFrom !== undefined && source.tokens[copiedFrom].isProtected && source.words[copiedFrom].startsWith('<');
  const tags = words.filter(isTag);
  const open: string[] = [];
  const isNested = tags.every(({ copiedFrom = 0 }) => {
    const { start, end } = source.tokens[copiedFrom];
    const [, slash, name] = /^<(\/?)([^\s>]*)/.exec(source.line.slice(start, end)) ?? [];
    return slash ? open.pop() === name : open.push(name) > 0;
  });
  if (isNested) return words;
  tags.sort((a, b) => (a.copiedFrom ?? 0) - (b.copiedFrom ?? 0));
  let next = 0;
  return words.map((word) => (isTag(word) ? tags[next++] : word));
}

/** Each pair costs a pass over the sentence. */
const MOST_EDGES = 100;

const originOf = (word: PlacedWord): number => word.copiedFrom ?? word.alignedTo ?? -1;

/** Tags or brackets that hold no translation of what they held, as in `hier klicken <b></b>`, go around the words that do. */
function encloseTranslations(words: PlacedWord[], source: PreparedSentence): PlacedWord[] {
  const isEdge = (from: number): boolean => /^(?:<\/?\d+>|[()])$/.test(source.words[from] ?? '');
  const stands = (word: PlacedWord): boolean =>
    isEdge(originOf(word)) && withoutJoiners(word.word).text === source.words[originOf(word)];
  const edges = source.words.flatMap((_, from) => (isEdge(from) ? from : []));
  let placed = words;
  edges.slice(0, MOST_EDGES).forEach((opening, i) => {
    const closing = edges[i + 1];
    if (!/^(?:\(\)|<\d+><\/\d+>)$/.test(source.words[opening] + source.words[closing])) return;
    const isInner = (word: PlacedWord): boolean => originOf(word) > opening && originOf(word) < closing;
    const [start, end] = [opening, closing].map((from) =>
      placed.findIndex((word) => originOf(word) === from && stands(word)),
    );
    if (start < 0 || start > end || placed.slice(start, end).some(isInner)) return;
    const [first, last] = [placed.findIndex(isInner), placed.findLastIndex(isInner)];
    // Crossing another tag could spoil the nesting.
    if (first < 0 || placed.slice(Math.min(first, start), Math.max(last, end) + 1).filter(stands).length > 2) return;
    placed = placed.flatMap((word, at, all) =>
      at === start || at === end
        ? []
        : [...(at === first ? [all[start]] : []), word, ...(at === last ? [all[end]] : [])],
    );
  });
  return placed;
}
