import { UNSPACED, wordLengths } from './scripts';

/**
 * - `mark`: punctuation or a symbol.
 * - `clitic`: a short word that leans on its neighbour, such as `'s` or `l'`.
 * - `placeholder`: what must survive translation unchanged, such as `{0}`, `%s`, a tag or a URL.
 */
export type TokenKind = 'word' | 'number' | 'mark' | 'clitic' | 'placeholder';

export interface Token {
  kind: TokenKind;
  /** As typed. */
  text: string;
  /** The range within the line, in UTF-16 code units. */
  start: number;
  end: number;
}

const raw = String.raw;

// Each repetition that can fail after reading on is bounded, which keeps scanning linear.
const URL_PART = raw`[^\s<>"“”„«»‘’()\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7af\uff00-\uffef]`;
const URL_GROUP = raw`\(${URL_PART}{0,200}\)`;
const PLACEHOLDERS = [
  raw`(?:[a-z]{2,10}://|www\.|mailto:)(?:${URL_PART}|${URL_GROUP}){1,4000}(?<![.,;:!?'\]])`,
  raw`\w[\w.+-]{0,63}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,8}`,
  raw`\{\{\{[^{}]{1,200}\}\}\}|\{\{[^{}]{1,200}\}\}|\{%[^{}]{1,200}%\}`,
  raw`[$%#]?\{(?:[^\s{}][^{}]{0,80}| \$[\w.-]{1,80} )?\}`,
  raw`%[A-Za-z_]\w{2,40}%(?![a-z(])`,
  // printf. After a digit, as in German `50%ig`, the sign means per cent.
  raw`(?<!\d)%(?:\d{1,2}\$|\([\w.]{1,80}\))?[-+#]?[\d*]{0,3}(?:\.[\d*]{1,3})?(?:hh?|ll?|z)?[sdifuxXoeEgGcpr@]`,
  raw`(?<!\d)%\d(?!\d)|%%|\$[A-Za-z_]\w*`,
  raw`</?(?:[A-Za-z][\w:.-]{0,80}|\d{1,3})(?:\s[^<>=]{0,200}=[^<>]{0,2000})?\s?/?>`,
  // Inline code of Markdown and reStructuredText.
  raw`(?<![A-Za-z])(?::[a-z:]{1,20}:)?(?:\x60\x60[^\x60]{1,200}\x60\x60|\x60[^\x60']{1,200}\x60_{0,2})`,
  // A mark that is mentioned and not used, as in `';' expected`.
  raw`(?<=(?<![\w\p{P}])['"‘“„]|«\s?)(?:(?!['"\p{Pi}\p{Pf}])[\p{P}\p{S}]){1,3}(?=\s?»|['"’”“](?!\w))`,
  // The signs that model spelling keeps for itself.
  '[￭▁]',
];

const LETTER = raw`(?:[^\P{L}${UNSPACED}]|[\p{Nd}_])`;
const LETTERS = raw`${LETTER}(?:${LETTER}|[\p{M}\u00ad\u200c\u200d]){0,1000}`;
const WITHIN_WORD = raw`[.·]|['’](?!\p{sc=Hangul})|(?<=\d)[,:/-](?=\d)|(?<=\d)[\u00a0\u202f\u2009](?=\d{3}(?!\d))`;
const ABBREVIATION = raw`(?:(?:[\p{Lu}\p{Ll}]\.){2,8}|(?:Mrs?|Ms|Dr|Prof|St|Mt|Jr|Sra?|Nr|vs|bzw|ca)\.)(?!${LETTER})`;
const OPTION = raw`(?<![\p{L}\p{N}-])--[A-Za-z][\w-]*`;
const WORD = raw`${ABBREVIATION}|${OPTION}|${LETTERS}(?:(?:${WITHIN_WORD})${LETTERS}){0,100}`;

const ENTITY = raw`&(?:[A-Za-z]\w{1,30}|#\d{1,7}|#x[\dA-Fa-f]{1,6});`;
const REPEATED = raw`\.+|-+|\|+|=+|\*+|…+|—+|\++`;
const SYMBOL = raw`\p{RI}\p{RI}|\S(?:[\p{M}\p{Emoji_Modifier}]|\u200d\p{Extended_Pictographic}){0,30}`;
// Segmenting takes time quadratic in the length of the run.
const RUN = raw`(?:(?![\p{P}\p{S}])[${UNSPACED}]\p{M}{0,8}){1,500}`;

const TOKEN = new RegExp(`(${PLACEHOLDERS.join('|')})|(${WORD})|(${RUN})|${ENTITY}|${REPEATED}|${SYMBOL}`, 'gu');

const NUMBER = /^\p{Nd}[^\p{L}]*$/u;
/** English `'s`, and the elided words of French, Italian and Catalan. No two clash, so the language need not be known. */
const ENCLITIC = /['’](?:s|re|ve|ll|d|m)$/i;
const PROCLITIC = /^(?:[cdjlmnst]|(?:jus|lors|puis|quoi)?qu|un|(?:a|da|de|ne|su|que)ll|quest)['’](?=[aeiouhyà-ÿœ])/i;

/** Cuts a line of raw text into tokens. Only white space lies between them. */
export function scanTokens(line: string): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  const take = (kind: TokenKind, length: number): void => {
    tokens.push({ kind, text: line.slice(at, at + length), start: at, end: at + length });
    at += length;
  };

  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(line); match; match = TOKEN.exec(line)) {
    const [text, placeholder, word, run] = match;
    at = match.index;
    if (placeholder) take('placeholder', text.length);
    else if (run) for (const length of wordLengths(run)) take('word', length);
    else if (!word) take('mark', text.length);
    else if (NUMBER.test(word)) take('number', text.length);
    else {
      const after = ENCLITIC.exec(word)?.[0].length ?? 0;
      const before = after > 0 ? 0 : (PROCLITIC.exec(word)?.[0].length ?? 0);
      if (before > 0) take('clitic', before);
      take('word', word.length - before - after);
      if (after > 0) take('clitic', after);
    }
  }
  return tokens;
}
