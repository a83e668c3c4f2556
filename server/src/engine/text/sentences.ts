import { baseLanguage } from './scripts';

/** The text is `separators[0] + sentences[0] + separators[1] + ... + separators[sentences.length]`. */
export interface SplitText {
  sentences: string[];
  separators: string[];
}

/** Abbreviations that often stand before a capital or a number. Before a small letter no stop ends a sentence. */
const ABBREVIATIONS = new Set(
  `Mr Mrs Ms Dr Prof St Mt Jr Sr Gen Col Capt Lt Sgt Rev Hon Gov Sen Rep Fig fig Vol vol pp vs cf approx
   Hr Fr Nr Abs Abb Bd Str bzw ca vgl ggf inkl evtl sog Mio Mrd MM Mme Mlle Sra Srta Dra Ud Uds Av Sig Dott
   dhr mevr blz ul im np tzv např ул им стр рис см тов`.split(/\s+/),
);
/** Languages that write `3.` for "third". */
const DOTTED_ORDINALS = new Set('cs da de et fi hr hu is lv nb nn no pl sk sl sr tr'.split(' '));

/** A line end; wide stops with their closing marks; or other stops with theirs, before a space. */
const BOUNDARY =
  /[\n\r\u2028\u2029]|[。！？]{1,9}[\p{Pe}\p{Pf}]{0,9}|[.!?…؟।։።](?:["'\p{Pe}\p{Pf}\p{Pi}]|<\/\w{1,40}>|\s»(?=\s|$)){0,9}(?=\s)/gu;
/** Placeholders and tags that may hold a stop and a space. */
const UNBREAKABLE = /\{[^{}\n]{0,200}\}|<[^<>\n]{0,2000}>|`[^`\n]{0,200}`/g;

/** Cuts text into sentences, and keeps the white space around them. A line end always ends a sentence. */
export function splitSentences(text: string, language?: string): SplitText {
  const masked = text.replace(UNBREAKABLE, (span) => span.replace(/[.!?。！？]/g, '_'));
  const split: SplitText = { sentences: [], separators: [''] };
  let start = 0;
  const cutAt = (end: number): void => {
    const piece = text.slice(start, end);
    const sentence = piece.trim();
    const indent = piece.length - piece.trimStart().length;
    split.separators[split.sentences.length] += piece.slice(0, indent);
    if (sentence !== '') {
      split.sentences.push(sentence);
      split.separators.push(piece.slice(indent + sentence.length));
    }
    start = end;
  };
  for (const { 0: boundary, index } of masked.matchAll(BOUNDARY)) {
    const end = index + boundary.length;
    const before = masked.slice(Math.max(start, index - 40), index);
    if (endsSentence(before, boundary, masked.slice(end, end + 40), language)) cutAt(end);
  }
  cutAt(text.length);
  return split;
}

function endsSentence(before: string, boundary: string, after: string, language?: string): boolean {
  if (/^\s/.test(boundary)) return true;
  // A Japanese quotation is followed by the particle that ties it into its sentence.
  if (/^[。！？]/.test(boundary)) return !(/[」』）]$/.test(boundary) && /^\p{sc=Hiragana}/u.test(after));
  if (/^\s*(?:["'\p{Ps}\p{Pi}]*(?!\p{sc=Georgian})\p{Ll}|[,;:.!?])/u.test(after)) return false;
  if (boundary !== '.') return true;
  const word = /[\p{L}\p{N}.]*$/u.exec(before)?.[0] ?? '';
  if (/^\d{1,3}$/.test(word)) return before.trim() !== word && !DOTTED_ORDINALS.has(baseLanguage(language));
  if (word === 'No') return !/^\s*\d/.test(after);
  return /['’]\p{L}$/u.test(before) || !isAbbreviation(word);
}

/** Whether a full stop after this word is more likely its own than the sentence's. */
export function isAbbreviation(word: string): boolean {
  return ABBREVIATIONS.has(word) || (/^(?:\p{L}\.)*[\p{Lu}\p{Ll}]$/u.test(word) && word !== 'I');
}

/** Puts translated sentences back between the separators of their source. */
export function joinSentences(sentences: readonly string[], separators: readonly string[]): string {
  let text = separators[0];
  sentences.forEach((sentence, i) => {
    let separator = separators[i + 1];
    // Chinese and Japanese have no space between sentences, and the languages that they are paired with do.
    if (i + 1 < sentences.length && separator.length <= 1) {
      const isWide = /[。！？][\p{Pe}\p{Pf}]*$/u.test(sentence);
      if (separator === (isWide ? ' ' : '')) separator = isWide ? '' : ' ';
    }
    text += sentence + separator;
  });
  return text;
}
