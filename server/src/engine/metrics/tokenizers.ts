/** The tokenisers under which BLEU scores are published. Their quirks are part of the standard, and are kept. */

export const METRIC_TOKENIZERS = ['13a', 'intl', 'zh', 'char', 'none'] as const;
export type MetricTokenizer = (typeof METRIC_TOKENIZERS)[number];

export interface Tokenization {
  tokenize: MetricTokenizer;
  lowercase: boolean;
}

/** White space as Python has it: unlike `\s`, with U+001C to U+001F and U+0085, and without U+FEFF. */
const SPACES = '\\t-\\r\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000';
const SPACE = new RegExp(`[${SPACES}]`);
const WORD = new RegExp(`[^${SPACES}]+`, 'g');
const CHARACTER = new RegExp(`[^${SPACES}]`, 'gu');

/** Every ASCII symbol but the apostrophe, comma, hyphen and full stop. */
const ASCII_SYMBOL = /[!-&(-+/:-@[-`{-~]/g;

/** What sacreBLEU splits off as Chinese. It takes in the punctuation and symbols from U+2001, and no astral plane. */
const CHINESE =
  /[\u2001-\u2a6d\u2e80-\u2fdf\u2ff0-\u303f\u3100-\u312f\u31a0-\u31ef\u3200-\u4db5\u4e00-\u9fbb\uf900-\ufa2d\ufa30-\ufa6a\ufa70-\ufad9\ufe10-\ufe1f\ufe30-\ufe4f\uff00-\uffef]/g;

/** The markup that `13a` undoes, in this order. No other tokeniser changes anything but spacing. */
export const MARKUP_13A: readonly (readonly [from: string, to: string])[] = [
  ['<skipped>', ''],
  ['&quot;', '"'],
  ['&amp;', '&'],
  ['&lt;', '<'],
  ['&gt;', '>'],
];

export function splitWords(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** The code points of `text`, without white space. */
export function splitCharacters(text: string): string[] {
  return text.match(CHARACTER) ?? [];
}

function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && SPACE.test(text[end - 1])) end--;
  return text.slice(0, end);
}

function trim(text: string): string {
  return trimEnd(text.slice(Math.max(0, text.search(WORD))));
}

/** Commas and full stops stay between digits; a hyphen is split only after a digit. */
function splitAsciiPunctuation(text: string): string[] {
  return splitWords(
    text
      .replace(ASCII_SYMBOL, ' $& ')
      .replace(/([^0-9])([.,])/g, '$1 $2 ')
      .replace(/([.,])([^0-9])/g, ' $1 $2')
      .replace(/([0-9])-/g, '$1 - '),
  );
}

const TOKENIZERS: Record<MetricTokenizer, (line: string) => string[]> = {
  '13a': (line) =>
    splitAsciiPunctuation(` ${MARKUP_13A.reduce((text, [from, to]) => text.replaceAll(from, to), line)} `),
  intl: (line) =>
    splitWords(
      trimEnd(line)
        .replace(/(\P{N})(\p{P})/gu, '$1 $2 ')
        .replace(/(\p{P})(\P{N})/gu, ' $1 $2')
        .replace(/\p{S}/gu, ' $& '),
    ),
  zh: (line) => splitAsciiPunctuation(trim(line).replace(CHINESE, ' $& ')),
  char: splitCharacters,
  none: splitWords,
};

/** The tokens of one line, as BLEU counts them. */
export function metricTokens(line: string, { tokenize, lowercase }: Tokenization): string[] {
  return TOKENIZERS[tokenize](lowercase ? line.toLowerCase() : line);
}
