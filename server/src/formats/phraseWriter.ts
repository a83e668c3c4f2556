import type { Orientations } from '../engine/phrases/orientation';
import type { IndexedSide, PhraseIndex } from '../engine/phrases/phraseIndex';
import type { ScoredPair } from '../engine/phrases/phraseScorer';
import type { WordLinks } from '../engine/phrases/wordLinks';
import { NUMBER_BYTES, packed, putBytes, putInteger, putNumber, type TableText } from './phraseWriterText';

export const TABLE_FORMATS = ['moses', 'cost', 'joint'] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

const SPACE = 0x20;
const TAB = 0x09;
const NEWLINE = 0x0a;
const HYPHEN = 0x2d;
const BARS_SPACE = packed('||| ');
const SPACE_BARS = packed(' |||');
/** The fields after the phrases have no more numbers and separators than this, besides their links. */
const FIELDS = 12;

/** Pairs seen up to this often have few possible reordering scores, so their text is kept. Each count takes 2 bits. */
const LAST_REMEMBERED = 3;

/** Writes the lines of a phrase table and of its reordering table. */
export class PhraseWriter {
  private readonly source: Speller;
  private readonly target: Speller;
  private readonly links: WordLinks;
  /** Where in `reordering` the scores for some counts were first written: the start, and then the end. */
  private readonly remembered = new Map<number, [number, number]>();

  /** `total` is the sum of the counts of all pairs. */
  constructor(
    index: PhraseIndex,
    private readonly format: TableFormat,
    private readonly total: number,
    private readonly table: TableText,
    private readonly reordering: TableText,
  ) {
    this.source = new Speller(index.source);
    this.target = new Speller(index.target);
    this.links = index.target.links;
  }

  write(pair: ScoredPair): void {
    const { table, reordering } = this;
    if (this.format === 'cost') {
      this.writeCost(pair);
      if (pair.orientations) this.writePhrases(pair, reordering);
    } else {
      const start = table.length;
      this.writePhrases(pair, table);
      const end = table.length;
      const view = this.writeFields(pair);
      if (pair.orientations) {
        reordering.length = putBytes(reordering.reserve(end - start + 4), reordering.length, view, start, end);
      }
    }
    if (pair.orientations) this.writeOrientations(pair.orientations);
  }

  /** `source ||| target ||| `, which begins the line in both tables. */
  private writePhrases(pair: ScoredPair, text: TableText): void {
    this.source.write(text, pair.sourceStart, pair.sourceLength).setInt32(text.length, BARS_SPACE, true);
    text.length += 4;
    this.target.write(text, pair.targetStart, pair.targetLength).setInt32(text.length, BARS_SPACE, true);
    text.length += 4;
  }

  private writeCost(pair: ScoredPair): void {
    const { table } = this;
    this.source.write(table, pair.sourceStart, pair.sourceLength).setUint8(table.length - 1, TAB);
    this.target.write(table, pair.targetStart, pair.targetLength).setUint8(table.length - 1, TAB);
    const cost = `${Math.abs(Math.log(pair.scores[0])).toFixed(4)}\n`;
    const view = table.reserve(cost.length);
    for (let i = 0; i < cost.length; i++) view.setUint8(table.length++, cost.charCodeAt(i));
  }

  /** Returns the view that the line is in. */
  private writeFields({ scores, counts, sourceStart, targetStart, targetLength }: ScoredPair): DataView {
    const { starts, partners } = this.links;
    const view = this.table.reserve((FIELDS + starts[targetStart + targetLength] - starts[targetStart]) * NUMBER_BYTES);
    let at = this.table.length;
    if (this.format === 'joint') at = putNumber(view, at, counts[2] / this.total);
    else {
      for (let i = 0; i < scores.length; i++) {
        if (i > 0) view.setUint8(at++, SPACE);
        at = putNumber(view, at, scores[i]);
      }
    }
    at = putSeparator(view, at);
    for (let word = 0; word < targetLength; word++) {
      for (let link = starts[targetStart + word]; link < starts[targetStart + word + 1]; link++) {
        view.setUint8(at, SPACE);
        at = putInteger(view, at + 1, partners[link] - sourceStart);
        view.setUint8(at, HYPHEN);
        at = putInteger(view, at + 1, word);
      }
    }
    at = putSeparator(view, at);
    for (let i = 0; i < counts.length; i++) {
      view.setUint8(at++, SPACE);
      const count = counts[i];
      at = count === (count | 0) ? putInteger(view, at, count | 0) : putNumber(view, at, count);
    }
    at = putSeparator(view, putSeparator(view, at));
    view.setUint8(at, NEWLINE);
    this.table.length = at + 1;
    return view;
  }

  private writeOrientations(orientations: Orientations): void {
    const { reordering } = this;
    const { counts, total } = orientations;
    const view = reordering.reserve(counts.length * NUMBER_BYTES);
    const start = reordering.length;
    let key = 0;
    for (let i = 0; i < counts.length; i++) key = (key << 2) | (counts[i] & 3);
    const earlier = total <= LAST_REMEMBERED ? this.remembered.get(key) : undefined;
    if (earlier) {
      reordering.length = putBytes(view, start, view, earlier[0], earlier[1]);
      return;
    }
    let at = start;
    for (let column = 0; column < counts.length; column++) {
      at = putNumber(view, at, orientations.probability(column));
      view.setUint8(at++, column < counts.length - 1 ? SPACE : NEWLINE);
    }
    reordering.length = at;
    if (total <= LAST_REMEMBERED) this.remembered.set(key, [start, at]);
  }
}

function putSeparator(view: DataView, at: number): number {
  view.setInt32(at, SPACE_BARS, true);
  return at + 4;
}

/** Most words are shorter, and copying a fixed amount spares the processor a branch that it cannot predict. */
const COPIED_AT_ONCE = 12;

/** Writes the phrases of one side. */
class Speller {
  private readonly text: Int32Array;
  private readonly wordIds: Int32Array;
  private readonly offsets: Int32Array;
  private readonly bytes: DataView;
  /** A word that ends after this cannot be read several bytes at a time. */
  private readonly safeEnd: number;

  constructor({ words, vocabulary: { bytes, offsets } }: IndexedSide) {
    this.text = words.text;
    this.wordIds = words.wordIds;
    this.offsets = offsets;
    this.bytes = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.safeEnd = bytes.length - COPIED_AT_ONCE;
  }

  /** Puts a space after each word of a phrase. The view that it returns has room for four more bytes. */
  write(output: TableText, start: number, length: number): DataView {
    const { text, wordIds, offsets, bytes, safeEnd } = this;
    // Finding all the words first also lets their cache misses overlap.
    let size = length;
    for (let position = start; position < start + length; position++) {
      const id = wordIds[text[position]];
      size += offsets[id + 1] - offsets[id];
    }
    const view = output.reserve(size + COPIED_AT_ONCE);
    let at = output.length;
    for (let position = start; position < start + length; position++) {
      const id = wordIds[text[position]];
      const from = offsets[id];
      const to = offsets[id + 1];
      if (to > safeEnd) for (let i = from; i < to; i++) view.setUint8(at + i - from, bytes.getUint8(i));
      else {
        view.setInt32(at, bytes.getInt32(from, true), true);
        view.setInt32(at + 4, bytes.getInt32(from + 4, true), true);
        view.setInt32(at + 8, bytes.getInt32(from + 8, true), true);
        if (to - from > COPIED_AT_ONCE) putBytes(view, at, bytes, from, to);
      }
      at += to - from;
      view.setUint8(at++, SPACE);
    }
    output.length = at;
    return view;
  }
}
