/** How tokens are spelled in a model, before placeholders are numbered and words are escaped. */
import { attachmentsOf, BOTH, LEFT, RIGHT, SPACE_SIGN, withJoiners, type Attachment } from './attachment';
import type { Casing } from './casing';
import type { Token } from './scanner';
import { isClauseSpaced } from './scripts';

/** Comes before the text of a placeholder until it is given its slot. No token holds a line end. */
export const UNNUMBERED = '\n';

const DOUBLE_QUOTE = /^["“”„‟«»「」＂]$/;
const SINGLE_QUOTE = /^['‘’‚‹›『』]$/;
const WIDE_ASCII = /[\uff01-\uff5e]/g;

/**
 * One word for each token. The source side forgets whatever only makes it sparser: case, width, the style of quotes and
 * apostrophes, and spacing, except that an opening quote is not a closing one and a hyphen is not a dash.
 */
export function spellSource(tokens: readonly Token[], casing: Casing): string[] {
  const attachments = attachmentsOf(tokens);
  const open = new Set<string>();
  return tokens.map(({ kind, text }, i) => {
    if (kind === 'placeholder') return UNNUMBERED + text;
    if (kind !== 'mark') return casing.lower(text).replaceAll('’', "'").replace(WIDE_ASCII, narrow);
    if (text === '-') return attachments[i] === BOTH ? withJoiners(text, BOTH) : text;
    if (/^…+$/.test(text)) return '...';
    if (text === '。') return '.';
    const quote = DOUBLE_QUOTE.test(text) ? '"' : SINGLE_QUOTE.test(text) ? "'" : undefined;
    if (quote === undefined) return text.replace(WIDE_ASCII, narrow);
    const side = quoteSide(text, attachments[i], open.has(quote));
    if (side === RIGHT) open.add(quote);
    else open.delete(quote);
    return withJoiners(quote, side);
  });
}

function narrow(character: string): string {
  return String.fromCharCode(character.charCodeAt(0) - 0xfee0);
}

/** Spacing is the best witness, since `“` opens a quotation in English and closes one in German. */
function quoteSide(quote: string, attachment: Attachment, isOpen: boolean): Attachment {
  if (attachment === LEFT || attachment === RIGHT) return attachment;
  return isOpen || /[\p{Pe}\p{Pf}]/u.test(quote) ? LEFT : RIGHT;
}

/** The target side keeps all that is needed to write it out again: case, every joiner, and spaces between clauses. */
export function spellTarget(tokens: readonly Token[]): string[] {
  const attachments = attachmentsOf(tokens);
  const words: string[] = [];
  tokens.forEach(({ kind, text, start }, i) => {
    const previous = tokens[i - 1];
    if (previous && previous.end < start && isClauseSpaced(text) && isClauseSpaced(previous.text))
      words.push(SPACE_SIGN);
    words.push(kind === 'placeholder' ? UNNUMBERED + text : withJoiners(text, attachments[i]));
  });
  return words;
}
