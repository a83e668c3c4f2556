import type { TranslationOption } from './translationOption';

interface Entry {
  options: readonly TranslationOption[];
  /** The work that keeping it saves, for each option that it takes room for. */
  saving: number;
  uses: number;
  /** The cache's `floor` when it was last asked for. */
  floor: number;
}

/** How full a sweep leaves the cache. */
const AFTER_SWEEP = 0.9;

/**
 * The ranked options of source phrases. When it is full, those go that save the least work for their size
 * (Greedy-Dual-Size-Frequency). So a common word, whose few options were chosen from thousands, outlasts rare phrases.
 */
export class OptionCache {
  private readonly entries = new Map<string, Entry>();
  private size = 0;
  /** The worth of the last entry to go. It only rises, so what is no longer asked for goes in the end. */
  private floor = 0;

  /** `capacity` counts options. */
  constructor(private readonly capacity: number) {}

  get(source: string): readonly TranslationOption[] | undefined {
    const entry = this.entries.get(source);
    if (entry === undefined) return undefined;
    entry.uses++;
    entry.floor = this.floor;
    return entry.options;
  }

  /** The phrase must not be in the cache, and must have options. `work` is what it took to find them, in any one unit. */
  add(source: string, options: readonly TranslationOption[], work: number): void {
    if (this.size + options.length > this.capacity) this.sweep();
    this.entries.set(source, { options, saving: work / options.length, uses: 1, floor: this.floor });
    this.size += options.length;
  }

  private sweep(): void {
    const leastFirst = [...this.entries].sort((first, second) => worthOf(first[1]) - worthOf(second[1]));
    for (const [source, entry] of leastFirst) {
      if (this.size <= this.capacity * AFTER_SWEEP) return;
      this.entries.delete(source);
      this.size -= entry.options.length;
      this.floor = worthOf(entry);
    }
  }
}

function worthOf({ floor, uses, saving }: Entry): number {
  return floor + uses * saving;
}
