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
  if (missing.size === 0 && slots.length === 0) return words;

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
  for (let neighbour = from; neighbour >= 0; neighbour--) {
    const at = origins.lastIndexOf(neighbour);
    if (at >= 0 && (neighbour >= from - 1 || !origins.includes(undefined))) return at + 1;
  }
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

/** A pair of tags that holds no translation of what it held, as in `hier klicken <b></b>`, is put around the words that do. */
function encloseTranslations(words: PlacedWord[], source: PreparedSentence): PlacedWord[] {
  const originOf = (word: PlacedWord): number => word.copiedFrom ?? word.alignedTo ?? -1;
  const isTag = (from: number): boolean => source.tokens[from]?.isProtected && source.words[from].startsWith('<');
  let placed = words;
  for (let opening = 0; opening < source.words.length; opening++) {
    if (!isTag(opening) || source.words[opening].startsWith('</')) continue;
    let closing = opening + 1;
    while (closing < source.words.length && !isTag(closing)) closing++;
    if (!source.words[closing]?.startsWith('</')) continue;

    const isInner = (word: PlacedWord): boolean => originOf(word) > opening && originOf(word) < closing;
    const [start, end] = [opening, closing].map((from) => placed.findIndex(({ copiedFrom }) => copiedFrom === from));
    if (start > end || placed.slice(start, end).some(isInner)) continue;
    const rest = placed.filter((_, i) => i !== start && i !== end);
    const [first, last] = [rest.findIndex(isInner), rest.findLastIndex(isInner)];
    // Crossing another tag could spoil the nesting.
    const crossed = placed.slice(Math.min(first, start), Math.max(last + 3, end + 1));
    if (first < 0 || crossed.filter(({ copiedFrom }) => isTag(copiedFrom ?? -1)).length > 2) continue;
    placed = [
      ...rest.slice(0, first),
      placed[start],
      ...rest.slice(first, last + 1),
      placed[end],
      ...rest.slice(last + 1),
    ];
  }
  return placed;
}
