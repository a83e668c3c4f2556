/**
 * A model never sees a placeholder's own text. It sees `{0}`, `{1}`, ... in the order of the source sentence, and
 * `<0>` and `</0>` for tags, so that what it learns from `%s` also holds for a URL or `{{ name }}`.
 */
const SLOT = /^(?:\{\d+\}|<\/?\d+>)$/;

/** Whether a word of a model trained on raw text stands for a placeholder. */
export function isSlot(word: string): boolean {
  return SLOT.test(word);
}

/** Numbers the placeholders of one sentence pair. The same text always gets the same slot. */
export class SlotNames {
  private readonly slots = new Map<string, string>();
  private readonly used = { variable: 0, opening: 0, closing: 0 };

  slotOf(placeholder: string): string {
    let slot = this.slots.get(placeholder);
    if (slot === undefined) {
      if (!placeholder.startsWith('<') || placeholder.endsWith('/>')) slot = `{${this.used.variable++}}`;
      else slot = placeholder.startsWith('</') ? `</${this.used.closing++}>` : `<${this.used.opening++}>`;
      this.slots.set(placeholder, slot);
    }
    return slot;
  }
}

/** Whether a phrase pair has the same slots on both sides. A decoder should use no pair that does not. */
export function keepsSlots(sourceWords: readonly string[], targetWords: readonly string[]): boolean {
  const slots = (words: readonly string[]): string => words.filter(isSlot).sort().join(' ');
  return slots(sourceWords) === slots(targetWords);
}
