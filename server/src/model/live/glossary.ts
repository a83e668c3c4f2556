import { escapeToken } from '../../engine/text/escape';
import { scanTokens } from '../../engine/text/scanner';
import { isSlot, type PreparedSentence, type TextPipeline } from '../../engine/text/textPipeline';
import type { ListedTranslation } from '../../formats/translationList';

/** The words `start .. end - 1` of a prepared sentence, which must be translated as `target`. */
export interface TermMatch {
  start: number;
  end: number;
  /** In model spelling. */
  target: string[];
  /** The 1-based line of the glossary. */
  line: number;
}

/** Put before a term so that it is spelled as inside a sentence, with the capitals that it was typed with. */
const LEAD_IN = 'x ';

/** The words by which terms are matched: without case, and with each placeholder as itself and not as its slot. */
function keysOf({ line, words, tokens }: PreparedSentence): string[] {
  return tokens.map(({ start, end, isProtected }, i) =>
    isProtected ? line.slice(start, end) : words[i].toLowerCase(),
  );
}

export class Glossary {
  private readonly terms = new Map<string, ListedTranslation>();
  private longest = 0;

  /** `spellings` gives the ways in which a source text can reach the decoder. */
  constructor(
    terms: readonly ListedTranslation[],
    private readonly text: TextPipeline,
    spellings: (source: string) => PreparedSentence[],
  ) {
    for (const term of terms) {
      for (const keys of spellings(term.source).map(keysOf)) {
        this.terms.set(keys.join(' '), term);
        this.longest = Math.max(this.longest, keys.length);
      }
    }
  }

  /** Whether this word alone is a term. */
  has(word: string): boolean {
    return this.terms.has(word.toLowerCase());
  }

  /** The terms of a sentence, in order. Of two that overlap, the longer is taken, and then the earlier. */
  find(sentence: PreparedSentence): TermMatch[] {
    if (this.terms.size === 0) return [];
    const keys = keysOf(sentence);
    const matches: TermMatch[] = [];
    for (let length = Math.min(this.longest, keys.length); length > 0; length--) {
      for (let start = 0, end = length; end <= keys.length; start++, end++) {
        const term = this.terms.get(keys.slice(start, end).join(' '));
        if (!term || matches.some((match) => match.start < end && start < match.end)) continue;
        matches.push({ start, end, target: this.spell(term.target, sentence, start, end), line: term.line });
      }
    }
    return matches.sort((a, b) => a.start - b.start);
  }

  private spell(target: string, sentence: PreparedSentence, start: number, end: number): string[] {
    const words = this.text.prepareTarget(LEAD_IN + target, sentence).slice(1);
    if (this.text.data.tokenized) return words;
    // A slot is filled from the source, so a placeholder that only the translation has must be a word of its own.
    const typed = scanTokens(target).filter(({ kind }) => kind === 'placeholder');
    const own = sentence.words.slice(start, end);
    let next = 0;
    return words.map((word) => {
      if (!isSlot(word)) return word;
      const text = typed[next++]?.text ?? word;
      return own.includes(word) ? word : escapeToken(text, this.text.data.escaping);
    });
  }
}
