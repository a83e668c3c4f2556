import type { Problem } from '../problem';

/**
 * The numbers of one field with their ranges in the line. Only the first `length` elements count: the arrays keep
 * their size from line to line, so that refilling them allocates nothing.
 */
export class NumberField {
  length = 0;
  /** The range of the whole field, without the blanks around it. Both are -1 when the line has no such field. */
  start = -1;
  end = -1;
  /** NaN where the text is not a number. */
  values = new Float64Array(8);
  starts = new Int32Array(8);
  ends = new Int32Array(8);

  clear(): void {
    this.length = 0;
    this.start = this.end = -1;
  }

  toArray(): number[] {
    const copy: number[] = [];
    for (let i = 0; i < this.length; i++) copy.push(this.values[i]);
    return copy;
  }

  push(value: number, start: number, end: number): void {
    if (this.length === this.values.length) {
      const size = this.length * 2;
      const [values, starts, ends] = [new Float64Array(size), new Int32Array(size), new Int32Array(size)];
      values.set(this.values);
      starts.set(this.starts);
      ends.set(this.ends);
      [this.values, this.starts, this.ends] = [values, starts, ends];
    }
    this.values[this.length] = value;
    this.starts[this.length] = start;
    this.ends[this.length++] = end;
  }
}

/** One line of a phrase or reordering table. Make one and let `parsePhraseLine` refill it for each line. */
export class PhraseEntry {
  /** Ranges in the line, in UTF-16 code units, without the blanks around the phrase. */
  sourceStart = 0;
  sourceEnd = 0;
  targetStart = 0;
  targetEnd = 0;
  /** In words. */
  sourceLength = 0;
  targetLength = 0;
  /** As written, in the table's scale: see `toNaturalLog`. */
  readonly scores = new NumberField();
  /** Source and target indexes in turn, of the links that are in range. Read them with `linkSource` and `linkTarget`. */
  readonly links = new NumberField();
  /** c(target), c(source), c(source, target); old tables have only the first two. */
  readonly counts = new NumberField();
  /** Empty for a good line. */
  readonly problems: Problem[] = [];

  get linkCount(): number {
    return this.links.length >> 1;
  }

  linkSource(link: number): number {
    return this.links.values[2 * link];
  }

  linkTarget(link: number): number {
    return this.links.values[2 * link + 1];
  }

  clear(): void {
    this.sourceStart = this.sourceEnd = this.targetStart = this.targetEnd = this.sourceLength = this.targetLength = 0;
    this.scores.clear();
    this.links.clear();
    this.counts.clear();
    if (this.problems.length > 0) this.problems.length = 0;
  }
}
