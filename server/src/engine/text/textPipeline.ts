import { attachmentsOf, FREE } from './attachment';
import { Casing, isAllCapitals } from './casing';
import { detokenize } from './detokenize';
import { escapeToken, unescapeText } from './escape';
import { SlotNames } from './placeholders';
import type { FinishedText, OutputWord, PreparedSentence, SourceToken } from './prepared';
import { splitRareWords } from './rareWords';
import { sourceWord, TargetSpeller } from './respell';
import { scanTokens } from './scanner';
import { spellSource, spellTarget } from './spelling';
import { wordSet, type TextModelData } from './textModel';
import { skipBlanks, splitTokens, tokenEnd } from './tokens';

export { isSlot, keepsSlots } from './placeholders';
export type { FinishedText, OutputWord, PreparedSentence, SourceToken } from './prepared';
export { joinSentences, splitSentences, type SplitText } from './sentences';
export { tokenizedText, type TextModelData } from './textModel';

/** Text as people type it into the words of one model, and that model's words back into text. */
export class TextPipeline {
  private readonly sourceCasing: Casing;
  private readonly wholeWords: Set<string>;
  private targetSpeller: TargetSpeller | undefined;

  constructor(readonly data: TextModelData) {
    this.wholeWords = wordSet(data.wholeWords);
    this.sourceCasing = new Casing(data.sourceLanguage);
  }

  prepareSource(line: string): PreparedSentence {
    if (this.data.tokenized) return this.prepareTokenized(line);
    const scanned = splitRareWords(scanTokens(line), this.wholeWords);
    const slots = new SlotNames();
    const words = spellSource(scanned, this.sourceCasing).map((word) => sourceWord(word, slots, this.data));
    const attachments = attachmentsOf(scanned);
    const capitalsTell = !isAllCapitals(line);
    const firstWord = scanned.findIndex(({ kind }) => kind !== 'mark');
    // German capitalises every noun, and its long nouns are the words that most need splitting.
    const capitalMeansName = !/^(?:de|deu|ger|lb)\b/i.test(this.data.sourceLanguage ?? '');
    const tokens = scanned.map(({ kind, text, start, end }, i) => ({
      start,
      end,
      attachment: attachments[i],
      isProtected: kind === 'placeholder',
      isNameOrNumber:
        /[\p{N}_]|\w\.\w|^--\w/u.test(text) ||
        (capitalsTell && (/.\p{Lu}/u.test(text) || (capitalMeansName && i > firstWord && /^\p{Lu}/u.test(text)))),
    }));
    return { line, words, tokens };
  }

  /** The model's words for target text. With `source`, placeholders get the slots that they have there. */
  prepareTarget(line: string, source?: PreparedSentence): string[] {
    if (this.data.tokenized) return splitTokens(line).map((token) => escapeToken(token, this.data.escaping));
    const slots = new SlotNames();
    for (const { start, end, isProtected } of source?.tokens ?? []) {
      if (source && isProtected) slots.slotOf(source.line.slice(start, end));
    }
    const speller = (this.targetSpeller ??= new TargetSpeller(this.data));
    return speller.sentence(
      spellTarget(scanTokens(line)).map((word) => speller.typeOf(word)),
      slots,
    );
  }

  finish(output: readonly OutputWord[], source: PreparedSentence): string {
    return this.finishWithRanges(output, source).text;
  }

  finishWithRanges(output: readonly OutputWord[], source: PreparedSentence): FinishedText {
    if (!this.data.tokenized) return detokenize(output, source, this.data);
    let text = '';
    const ranges = output.map(({ word }, i) => {
      if (i > 0) text += ' ';
      const start = text.length;
      text += unescapeText(word);
      return { start, end: text.length };
    });
    return { text, ranges };
  }

  private prepareTokenized(line: string): PreparedSentence {
    const words: string[] = [];
    const tokens: SourceToken[] = [];
    for (let start = skipBlanks(line, 0, line.length); start < line.length;) {
      const end = tokenEnd(line, start, line.length);
      const text = line.slice(start, end);
      words.push(escapeToken(text, this.data.escaping));
      tokens.push({ start, end, attachment: FREE, isProtected: false, isNameOrNumber: /[\p{N}_@{}<>%/]/u.test(text) });
      start = skipBlanks(line, end, line.length);
    }
    return { line, words, tokens };
  }
}
