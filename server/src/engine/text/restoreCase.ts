import { Casing, forEachSentenceStart, isAllCapitals, isCapitalised, roleOf } from './casing';
import { baseLanguage } from './scripts';
import { isAbbreviation } from './sentences';
import type { PreparedSentence } from './prepared';
import type { TextModelData } from './textModel';

interface CasedWord {
  text: string;
  copiedFrom?: number;
  /** The gap that the word wants after it. */
  after: string;
}

const ENDS_AS_A_SENTENCE = /[.!?。！？؟।](?:(?![.!?。！？؟।])[\p{P}\s])*$/u;
const SMALL_WORD = /^[\p{Ll}\p{M}'’]+$/u;
const MINOR_WORD = /^(?:an?|and|as|at|but|by|for|from|in|nor|of|on|or|the|to|with|['’].*)$/;
const QUOTE = /^["'\p{Pi}\p{Pf}„‚「『]$/u;

/** Gives truecased words the capitals that their place calls for. */
export function restoreCase(words: CasedWord[], source: PreparedSentence, model: TextModelData): void {
  const casing = new Casing(model.targetLanguage);
  const typed = source.tokens.map(({ start, end, isProtected }) => (isProtected ? '' : source.line.slice(start, end)));
  if (isAllCapitals(typed.join(' '))) {
    for (const word of words) if (word.copiedFrom === undefined) word.text = casing.upper(word.text);
    return;
  }

  // The model reads `NoEmit` and `noEmit` alike, so only the source can say which is meant.
  const identifiers = new Map(
    typed.filter((text) => /\p{Ll}\p{Lu}/u.test(text)).map((text) => [text.toLowerCase(), text]),
  );
  if (identifiers.size > 0) {
    for (const word of words) {
      if (word.copiedFrom === undefined) word.text = identifiers.get(word.text.toLowerCase()) ?? word.text;
    }
  }
  if (!model.capitalizeSentences) return;

  const firstWord = typed.find((text, i) => /[\p{L}\p{N}]/u.test(text) || source.words[i].startsWith('{'));
  capitaliseSpeech(words, source, casing);
  if (wantsTitleCase(typed, model)) {
    for (const word of words) {
      const isMinor = word.copiedFrom !== undefined || MINOR_WORD.test(word.text);
      if (!isMinor && SMALL_WORD.test(word.text)) word.text = casing.capitalise(word.text);
    }
  }
  // A fragment that starts small stays so, since it may be the middle of a sentence.
  const startsSmall = /^\p{Ll}/u.test(firstWord ?? '');
  if (startsSmall && !ENDS_AS_A_SENTENCE.test(source.line)) return;

  const roles = words.map(({ text, copiedFrom }) =>
    roleOf(copiedFrom !== undefined && source.tokens[copiedFrom].isProtected ? source.words[copiedFrom] : text),
  );
  let sentence = 0;
  forEachSentenceStart(
    words.length,
    (i) => roles[i],
    (i) => {
      if (sentence++ > 0 && sentenceGoesOn(words, i)) return;
      const word = words[i];
      if (!SMALL_WORD.test(word.text)) return;
      // A copy that the source itself left small in this place, such as `npm`, is meant to be so.
      const from = word.copiedFrom;
      if (from !== undefined && (startsSmall || from === 0 || words[i - 1]?.copiedFrom === from - 1)) return;
      const isQuoted = i > 0 && QUOTE.test(words[i - 1].text);
      // A word that is only mentioned, as in `'import' is not allowed here`, keeps its spelling.
      if (isQuoted && typed.includes(word.text)) return;

      word.text = casing.capitalise(word.text);
    },
  );
}

/** Title Case is a habit of English, so only English gets it. German has as many capitals in any phrase of nouns. */
function wantsTitleCase(typed: string[], { sourceLanguage, targetLanguage }: TextModelData): boolean {
  if (baseLanguage(targetLanguage) !== 'en' || ['', 'de', 'lb'].includes(baseLanguage(sourceLanguage))) return false;
  if (typed.some((text) => /[\p{Lo}.!?,]/u.test(text))) return false;
  const small = typed.filter((text) => /^\p{Ll}/u.test(text));
  return typed.filter(isCapitalised).length > Math.max(1, small.length) && small.every((text) => text.length <= 3);
}

/** Speech that the source introduces with a comma or colon, and does not start small, gets a capital too. */
function capitaliseSpeech(words: CasedWord[], source: PreparedSentence, casing: Casing): void {
  const opensSpeech = (word: string, i: number): boolean =>
    word === '"￭' &&
    /^[,:]$/.test(source.words[i - 1] ?? '') &&
    /[\p{Lu}\p{Lo}]/u.test(source.line.charAt(source.tokens[i + 1]?.start ?? -1));
  if (!source.words.some(opensSpeech)) return;
  for (let i = 2; i < words.length; i++) {
    const isSpeech = /^[,:]$/.test(words[i - 2].text) && QUOTE.test(words[i - 1].text) && words[i - 1].after !== ' ';
    if (isSpeech && words[i].copiedFrom === undefined && SMALL_WORD.test(words[i].text))
      words[i].text = casing.capitalise(words[i].text);
  }
}

/** Whether the stop before word `i` is one like those in `"Why?" he asked` and `apples etc. are`. */
function sentenceGoesOn(words: readonly CasedWord[], i: number): boolean {
  const [first, second] = [words[i - 2]?.text ?? '', words[i - 1].text];
  if (second === '.') return isAbbreviation(first) || /^(?:etc|usw)$/.test(first);
  return second === ',' || (first !== '.' && QUOTE.test(second) && words[i - 1].after !== '');
}
