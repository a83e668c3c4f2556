import type { TranslationOption } from './translationOption';

export const NO_OPTIONS: readonly TranslationOption[] = [];

/** The translation options of each span of one sentence, the most promising first. */
export class OptionGrid {
  private readonly cells: (readonly TranslationOption[])[];

  constructor(
    /** The number of source words. */
    readonly length: number,
    readonly maxSpan: number,
  ) {
    this.cells = new Array<readonly TranslationOption[]>(length * maxSpan).fill(NO_OPTIONS);
  }

  /** The options for the words `start .. end - 1`, which must number from 1 to `maxSpan`. */
  at(start: number, end: number): readonly TranslationOption[] {
    return this.cells[start * this.maxSpan + end - start - 1];
  }

  set(start: number, end: number, options: readonly TranslationOption[]): void {
    this.cells[start * this.maxSpan + end - start - 1] = options;
  }

  /** Visits each span that has options. */
  forEach(visit: (start: number, end: number, options: readonly TranslationOption[]) => void): void {
    this.cells.forEach((options, cell) => {
      const start = Math.floor(cell / this.maxSpan);
      if (options.length > 0) visit(start, start + (cell % this.maxSpan) + 1, options);
    });
  }
}
