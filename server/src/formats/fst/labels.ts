import { unescapeText } from '../../engine/text/escape';
import { isEpsilon } from './layout';

/** A word of a model file as a label. One that would be read as epsilon has its first character escaped. */
export function labelOfWord(word: string): string {
  return isEpsilon(word) ? `&#x${word.charCodeAt(0).toString(16).toUpperCase()};${word.slice(1)}` : word;
}

/** The word, as it was typed, that a label stands for. */
export function wordOfLabel(label: string): string {
  if (!label.includes('&#x')) return label;
  const plain = label.replace(/^&#x([0-9A-F]{2,3});/, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return isEpsilon(plain) ? plain : unescapeText(label);
}

/** The labels by which foma and HFST match any symbol that the machine does not name. */
export const IDENTITY_LABEL = '@_IDENTITY_SYMBOL_@';
export const OTHER_LABEL = '@_UNKNOWN_SYMBOL_@';

/** HFST's spellings of characters that cannot stand in a column. */
export const CHARACTER_LABELS: ReadonlyMap<string, string> = new Map([
  ['@_SPACE_@', ' '],
  ['@_TAB_@', '\t'],
  ['@_COLON_@', ':'],
]);

export function isFlagDiacritic(label: string): boolean {
  return /^@[PNRDCU]\..+@$/.test(label);
}
