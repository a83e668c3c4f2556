import type { TranslationOption } from './translationOption';

interface Entry {
  options: readonly TranslationOption[];
  /** Whether it was asked for since the last sweep passed it. */
  isUsed: boolean;
}

/** How full a sweep leaves the cache. */
const AFTER_SWEEP = 0.9;

/** The ranked options of source phrases. When it is full, the oldest that are not in use go (the clock algorithm). */
export class OptionCache {
  private readonly entries = new Map<string, Entry>();
  private size = 0;

  /** `capacity` counts options. */
  constructor(private readonly capacity: number) {}

  get(source: string): readonly TranslationOption[] | undefined {
    const entry = this.entries.get(source);
    if (entry !== undefined) entry.isUsed = true;
    return entry?.options;
  }

  /** The phrase must not be in the cache. */
  add(source: string, options: readonly TranslationOption[]): void {
    if (this.size + options.length > this.capacity) this.sweep();
    this.entries.set(source, { options, isUsed: false });
    this.size += options.length;
  }

  private sweep(): void {
    for (const [source, entry] of this.entries) {
      if (this.size <= this.capacity * AFTER_SWEEP) return;
      this.entries.delete(source);
      if (entry.isUsed) this.entries.set(source, entry);
      else this.size -= entry.options.length;
      entry.isUsed = false;
    }
  }
}
