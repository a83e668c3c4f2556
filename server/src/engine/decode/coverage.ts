import { TupleTable } from '../base/tupleTable';

/**
 * The sets of translated source words met in one sentence, each known by a number; 0 is the empty set.
 * A set is stored as its first gap and a bit set of the words from there on. The distortion limit keeps all covered
 * words within a window after the first gap, so the size of a set does not grow with the sentence.
 */
export class Coverages {
  private table = new TupleTable(2);
  private key = new Int32Array(2);
  private window = 0;

  /** Forgets all sets. No word will be covered at `window` or more positions after the first gap. */
  reset(window: number): void {
    const width = 1 + Math.max(1, Math.ceil(window / 32));
    if (width !== this.table.width) {
      this.table = new TupleTable(width);
      this.key = new Int32Array(width);
    }
    this.window = window;
    this.table.clear();
    this.table.intern(this.key.fill(0), 0);
  }

  /** The first untranslated position; the length of the sentence when there is none. */
  firstGap(coverage: number): number {
    return this.table.values[coverage * this.table.width];
  }

  isCovered(coverage: number, position: number): boolean {
    const { values, width } = this.table;
    const bit = position - values[coverage * width];
    if (bit < 0) return true;
    return bit < this.window && (values[coverage * width + 1 + (bit >> 5)] & (1 << bit)) !== 0;
  }

  /** The first covered position after the uncovered `position`, or `length`. */
  gapEnd(coverage: number, position: number, length: number): number {
    const limit = Math.min(length, this.firstGap(coverage) + this.window);
    while (position < limit && !this.isCovered(coverage, position)) position++;
    return position < limit ? position : length;
  }

  /** The set that also covers `start .. end - 1`. */
  extend(coverage: number, start: number, end: number): number {
    const { key } = this;
    const oldGap = this.firstGap(coverage);
    let gap = start === oldGap ? end : oldGap;
    while (this.isCovered(coverage, gap)) gap++;
    key[0] = gap;
    for (let i = 1; i < key.length; i++) key[i] = 0;
    for (let position = gap + 1; position < oldGap + this.window; position++) {
      if ((position >= start && position < end) || this.isCovered(coverage, position)) {
        key[1 + ((position - gap) >> 5)] |= 1 << (position - gap);
      }
    }
    return this.table.intern(key, 0);
  }
}
