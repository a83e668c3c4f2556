import { withRoom } from '../engine/base/sharedArrays';
import type { Orientations } from '../engine/phrases/orientation';
import type { IndexedSide, PhraseIndex } from '../engine/phrases/phraseIndex';
import type { ScoredPair } from '../engine/phrases/phraseScorer';
import { ByteWriter } from './io/byteWriter';

export const TABLE_FORMATS = ['moses', 'cost', 'joint'] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

const SPACE = 0x20;
const SEPARATOR = new TextEncoder().encode(' ||| ');
const TAB = Uint8Array.of(0x09);
const LINE_END = new TextEncoder().encode(' ||| |||\n');

/** Pairs seen up to this often have few possible reordering scores, so their text is kept. Each count takes 2 bits. */
const LAST_REMEMBERED = 3;

/** Writes the lines of a phrase table and of its reordering table. */
export class PhraseWriter {
  /** `source ||| target ||| `, which begins the line in both tables. */
  private phrases: Uint8Array = new Uint8Array(256);
  private readonly reorderingTexts = new Map<number, Uint8Array>();
  private readonly scratch = new ByteWriter(128);

  /** `total` is the sum of the counts of all pairs. */
  constructor(
    private readonly index: PhraseIndex,
    private readonly format: TableFormat,
    private readonly total: number,
  ) {}

  write(pair: ScoredPair, table: ByteWriter, reordering: ByteWriter): void {
    let length = this.spellPhrases(pair, this.format === 'cost' ? TAB : SEPARATOR);
    table.bytes(this.phrases, 0, length);
    if (this.format === 'cost') table.text(`${Math.abs(Math.log(pair.scores[0])).toFixed(4)}\n`);
    else this.writeFields(pair, table);
    if (!pair.orientations) return;
    if (this.format === 'cost') length = this.spellPhrases(pair, SEPARATOR);
    reordering.bytes(this.phrases, 0, length);
    this.writeOrientations(pair.orientations, reordering);
  }

  private writeFields(pair: ScoredPair, table: ByteWriter): void {
    if (this.format === 'joint') table.number(pair.counts[2] / this.total);
    else {
      for (let i = 0; i < pair.scores.length; i++) {
        if (i > 0) table.byte(SPACE);
        table.number(pair.scores[i]);
      }
    }
    table.bytes(SEPARATOR, 0, SEPARATOR.length - 1);
    const { starts, partners } = this.index.target.links;
    for (let word = 0; word < pair.targetLength; word++) {
      for (let link = starts[pair.targetStart + word]; link < starts[pair.targetStart + word + 1]; link++) {
        table.byte(SPACE);
        writeCount(partners[link] - pair.sourceStart, table);
        table.byte(0x2d);
        writeCount(word, table);
      }
    }
    table.bytes(SEPARATOR, 0, SEPARATOR.length - 1);
    for (let i = 0; i < pair.counts.length; i++) {
      table.byte(SPACE);
      const count = pair.counts[i];
      if (count === (count | 0)) writeCount(count | 0, table);
      else table.number(count);
    }
    table.bytes(LINE_END);
  }

  private writeOrientations(orientations: Orientations, reordering: ByteWriter): void {
    if (orientations.total > LAST_REMEMBERED) return writeProbabilities(orientations, reordering);
    let key = 0;
    for (let i = 0; i < orientations.counts.length; i++) key = (key << 2) | orientations.counts[i];
    let text = this.reorderingTexts.get(key);
    if (!text) {
      writeProbabilities(orientations, this.scratch);
      this.reorderingTexts.set(key, (text = this.scratch.take()));
    }
    reordering.bytes(text);
  }

  private spellPhrases(pair: ScoredPair, separator: Uint8Array): number {
    const middle = this.spell(0, this.index.source, pair.sourceStart, pair.sourceLength, separator);
    return this.spell(middle, this.index.target, pair.targetStart, pair.targetLength, separator);
  }

  /** Puts a phrase and the separator into `phrases` at `at`, and returns where they end. */
  private spell(at: number, side: IndexedSide, start: number, length: number, separator: Uint8Array): number {
    const { text, wordIds } = side.words;
    const { bytes, offsets } = side.vocabulary;
    let phrases = this.phrases;
    for (let position = start; position < start + length; position++) {
      const from = offsets[wordIds[text[position]]];
      const to = offsets[wordIds[text[position]] + 1];
      const needed = at + to - from + separator.length;
      if (needed > phrases.length) phrases = this.phrases = withRoom(phrases, needed);
      for (let i = from; i < to; i++) phrases[at++] = bytes[i];
      phrases[at++] = SPACE;
    }
    at--;
    for (let i = 0; i < separator.length; i++) phrases[at++] = separator[i];
    return at;
  }
}

function writeCount(count: number, writer: ByteWriter): void {
  if (count < 10) writer.byte(0x30 + count);
  else writer.integer(count);
}

function writeProbabilities(orientations: Orientations, writer: ByteWriter): void {
  for (let column = 0; column < orientations.counts.length; column++) {
    if (column > 0) writer.byte(SPACE);
    writer.number(orientations.probability(column));
  }
  writer.byte(0x0a);
}
