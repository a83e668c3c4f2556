import type { PreparedSentence } from './prepared';
import type { Spacing } from './spacing';

interface SpacedWord extends Spacing {
  text: string;
  copiedFrom?: number;
}

const DOUBLE_QUOTE = /^["“”„«»「」]$/;
const SINGLE_QUOTE = /^['‘’‚]$/;

/**
 * The two quotes of a pair come from different phrases, so one may be missing or of another style.
 * Unless the source has a lone quote too, a lone one is left out; and a straight quote gets a straight partner.
 */
export function pairQuotes<Word extends SpacedWord>(words: Word[], source: PreparedSentence): Word[] {
  const inSource = (quote: string): number => source.words.filter((word) => word === quote).length;
  if (inSource('"￭') !== inSource('￭"')) return words;

  const open: Word[] = [];
  const lone = new Set<Word>();
  for (const word of words) {
    if (!DOUBLE_QUOTE.test(word.text) || word.copiedFrom !== undefined) continue;
    const leansOneWay = (word.before === '') !== (word.after === '');
    if (leansOneWay ? word.after === '' : open.length === 0 && !/[”」]/.test(word.text)) {
      open.push(word);
      continue;
    }
    const partner = open.pop();
    if (!partner) lone.add(word);
    else if ((partner.text === '"') !== (word.text === '"')) {
      Object.assign(partner, { text: '"', after: '' });
      Object.assign(word, { text: '"', before: '' });
    }
  }
  for (const word of open) lone.add(word);
  // A single quote may be an apostrophe, so it goes only if it opens a quotation of the source and is the only one.
  const singles = words.filter(({ text }) => SINGLE_QUOTE.test(text));
  const [single] = singles;
  if (
    singles.length === 1 &&
    inSource('"￭') + inSource("'￭") > 0 &&
    single.after === '' &&
    single.before !== '' &&
    single.copiedFrom === undefined
  )
    lone.add(single);
  // A copied quote may be the partner of a translated one.
  const hasCopy = words.some(({ text, copiedFrom }) => copiedFrom !== undefined && DOUBLE_QUOTE.test(text));
  return hasCopy ? words : words.filter((word) => !lone.has(word));
}
