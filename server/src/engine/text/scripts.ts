/** Scripts that leave no space between words. These are the insides of regular-expression character classes. */
const CLAUSE_SPACED = String.raw`\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
export const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー〆ｰﾞﾟ${CLAUSE_SPACED}`;

const STARTS_UNSPACED = new RegExp(`^[${UNSPACED}]`, 'u');
const STARTS_CLAUSE_SPACED = new RegExp(`^[${CLAUSE_SPACED}\\p{sc=Katakana}]`, 'u');
const WIDE_MARK = /^[\u3001-\u3004\u3008-\u301f\u30fb\uff01-\uff0f\uff1a-\uff20\uff3b-\uff40\uff5b-\uff65]/;

export function isUnspaced(word: string): boolean {
  return word.charCodeAt(0) >= 0xe00 && STARTS_UNSPACED.test(word);
}

/** Thai and its neighbours put a space where other scripts put a comma or a full stop; katakana, between loan words. */
export function isClauseSpaced(word: string): boolean {
  return word.charCodeAt(0) >= 0xe00 && STARTS_CLAUSE_SPACED.test(word);
}

/** Punctuation such as `。` and `（`, whose glyph holds its own space. */
export function isWideMark(word: string): boolean {
  return WIDE_MARK.test(word);
}

let segmenter: Intl.Segmenter | undefined;

/** The lengths of the words in a run of an unspaced script. ICU picks its dictionary by script, not by locale. */
export function wordLengths(run: string): number[] {
  segmenter ??= new Intl.Segmenter('en', { granularity: 'word' });
  const lengths: number[] = [];
  for (const { segment } of segmenter.segment(run)) lengths.push(segment.length);
  return lengths;
}

/** `pt` for `pt-BR` or `PT_br`. */
export function baseLanguage(language: string | undefined): string {
  return language?.toLowerCase().split(/[-_]/)[0] ?? '';
}
