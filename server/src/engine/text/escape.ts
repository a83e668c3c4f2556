/**
 * Some tokens cannot stand in a model file: `|||` separates fields, and `<s>` is the start of a sentence.
 * They are written with hexadecimal entities (`&#x7C;`). Moses's own escapes (`&#124;`, `&apos;`) are spelled
 * differently and pass through untouched both ways, so escaped and unescaped text each come back as typed.
 *
 * - `minimal` escapes only what would break a file, so a stage run alone writes what its peer would.
 * - `moses` also escapes every `|` and `[x]`, which Moses takes for factors and non-terminals.
 */
export type Escaping = 'minimal' | 'moses';

const RESERVED = /^<(?:\/?s|unk|eps)>$/;
const OWN_ENTITY = /&#x(26|3C|5B|7C);/g;
const SUSPECT = /[|<[]|&#x/;

/** A quick test of a whole line: when false, `escapeToken` leaves all its tokens as they are. */
export function mayNeedEscaping(text: string): boolean {
  return SUSPECT.test(text);
}

export function escapeToken(token: string, escaping: Escaping): string {
  if (!mayNeedEscaping(token)) return token;
  if (RESERVED.test(token)) return `&#x3C;${token.slice(1)}`;
  let escaped = token.replace(OWN_ENTITY, '&#x26;#x$1;');
  if (escaping === 'moses' || token.includes('|||')) escaped = escaped.replaceAll('|', '&#x7C;');
  if (escaping === 'moses' && token.startsWith('[') && token.endsWith(']')) escaped = `&#x5B;${escaped.slice(1)}`;
  return escaped;
}

/** Undoes `escapeToken` in a token or a whole line. */
export function unescapeText(text: string): string {
  return text.replace(OWN_ENTITY, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
