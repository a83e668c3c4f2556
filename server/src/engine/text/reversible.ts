/** Tokens from which the very line can be had back, for tools that take tokenised text. */
import { attachmentsOf, JOINER, LEFT, RIGHT, SPACE_SIGN, withJoiners, withoutJoiners } from './attachment';
import { scanTokens } from './scanner';
import { splitTokens } from './tokens';

/** White space and the two signs are written as the space sign and four hexadecimal digits: a tab is `▁0009`. */
const SPECIAL = new RegExp(`[\\s${JOINER}${SPACE_SIGN}]`, 'g');
const ENCODED = new RegExp(`${SPACE_SIGN}([0-9A-F]{4})`, 'g');

function encode(text: string): string {
  return text.replace(SPECIAL, (unit) => SPACE_SIGN + unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0'));
}

/** A joiner stands for each missing space, and any gap but a single space between tokens is itself a token. */
export function tokenizeReversibly(line: string): string[] {
  const tokens = scanTokens(line);
  const attachments = attachmentsOf(tokens);
  const words: string[] = [];
  let end = 0;
  tokens.forEach((token, i) => {
    const gap = line.slice(end, token.start);
    if (gap !== '' && (gap !== ' ' || i === 0)) words.push(withJoiners(encode(gap), LEFT | RIGHT));
    else if (gap === '' && i > 0 && !(attachments[i - 1] & RIGHT)) attachments[i] |= LEFT;
    words.push(withJoiners(encode(token.text), attachments[i]));
    end = token.end;
  });
  if (end < line.length) words.push(withJoiners(encode(line.slice(end)), LEFT));
  return words;
}

/** Undoes `tokenizeReversibly`. */
export function joinTokens(line: string): string {
  let text = '';
  let gap = '';
  for (const word of splitTokens(line)) {
    const token = withoutJoiners(word);
    text += token.attachment & LEFT ? '' : gap;
    text += token.text.replace(ENCODED, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
    gap = token.attachment & RIGHT ? '' : ' ';
  }
  return text;
}

/** Tokens as typed, with nothing to say where spaces were. A space inside one, as in `{{ x }}`, becomes a sign. */
export function tokenizePlainly(line: string): string[] {
  return scanTokens(line).map(({ text }) => text.replace(/[ \t]/g, SPACE_SIGN));
}
