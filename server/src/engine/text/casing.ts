import { baseLanguage } from './scripts';

/** Changes of case. Turkish and Azerbaijani pair `i` with `İ` and `ı` with `I`. */
export class Casing {
  private readonly dottedI: boolean;

  constructor(language?: string) {
    this.dottedI = ['tr', 'tur', 'az', 'aze'].includes(baseLanguage(language));
  }

  lower(text: string): string {
    return (this.dottedI ? text.replaceAll('I', 'ı') : text).replaceAll('İ', 'i').toLowerCase();
  }

  upper(text: string): string {
    return (this.dottedI ? text.replaceAll('i', 'İ') : text).toUpperCase();
  }

  /** Georgian has capitals in Unicode, but starts no sentence with one. */
  capitalise(word: string): string {
    return word.replace(/^(?!\p{sc=Georgian})\p{Ll}/u, (letter) => this.upper(letter));
  }
}

/** `Dog`, `I` and `L'`, but not `NATO` or `McCoy`, whose capitals owe nothing to their place. */
export function isCapitalised(word: string): boolean {
  return /^\p{Lu}\P{Lu}*$/u.test(word);
}

/** Whether a line is in capitals throughout, and is more than an acronym. */
export function isAllCapitals(text: string): boolean {
  return (
    !/[\p{Ll}\p{Lo}]/u.test(text) &&
    /\p{Lu}{2}/u.test(text) &&
    /\p{Lu}[^\p{L}\s]*\s\P{L}*\p{Lu}|\p{Lu}{6}|!/u.test(text)
  );
}

/** The part that a word plays in telling where sentences start. */
export enum Role {
  /** Quotes, brackets and tags, which a sentence's capital skips. */
  Transparent,
  Word,
  Number,
  FullStop,
  OtherEnd,
}

/** The role of a word without joiners. */
export function roleOf(text: string): Role {
  if (/^(?:&#?\w+;|<.*>)$/.test(text)) return Role.Transparent;
  if (/^\p{Nd}+$/u.test(text)) return Role.Number;
  if (/[\p{L}\p{N}]/u.test(text)) return Role.Word;
  if (text === '.') return Role.FullStop;
  return /^[!?。！？؟।]$/.test(text) ? Role.OtherEnd : Role.Transparent;
}

/** Calls `visit` with the position of each word that starts a sentence. A stop after a number may be an ordinal's. */
export function forEachSentenceStart(length: number, role: (i: number) => Role, visit: (i: number) => void): void {
  let atStart = true;
  for (let i = 0, previous = Role.Transparent; i < length; i++) {
    const current = role(i);
    if (current === Role.Word || current === Role.Number) {
      if (atStart) visit(i);
      atStart = false;
    } else if (current === Role.OtherEnd || (current === Role.FullStop && previous !== Role.Number)) {
      atStart = i > 0;
    }
    previous = current;
  }
}
