import type { Token } from './scanner';
import { isUnspaced, isWideMark } from './scripts';

/** Stands on the side of a token that has no space: `"￭ Hello ￭"`. */
export const JOINER = '￭';
/** A space that is a token of its own, as between Thai clauses. */
export const SPACE_SIGN = '▁';

/** The sides on which a token touches its neighbours, as bits. */
export type Attachment = number;
export const FREE = 0;
export const LEFT = 1;
export const RIGHT = 2;
export const BOTH = LEFT | RIGHT;

export function withJoiners(text: string, attachment: Attachment): string {
  return (attachment & LEFT ? JOINER : '') + text + (attachment & RIGHT ? JOINER : '');
}

export function withoutJoiners(word: string): { text: string; attachment: Attachment } {
  const left = word.length > 1 && word.startsWith(JOINER);
  const right = word.length > 1 && word.endsWith(JOINER);
  return {
    text: word.slice(left ? 1 : 0, right ? -1 : undefined),
    attachment: (left ? LEFT : 0) | (right ? RIGHT : 0),
  };
}

/**
 * Decides which token answers for each missing space. In a stretch without spaces, marks before the first word lean
 * right, those after the last lean left, and those between join both ways. A word is marked only where it touches
 * another word or a placeholder, and its script does not explain that.
 */
export function attachmentsOf(tokens: readonly Token[]): Attachment[] {
  const attachments = tokens.map(() => FREE);
  for (let from = 0, to = 1; from < tokens.length; from = to++) {
    while (to < tokens.length && tokens[to].start === tokens[to - 1].end) to++;
    let firstWord = from;
    while (firstWord < to && tokens[firstWord].kind === 'mark') firstWord++;
    let lastWord = to - 1;
    while (lastWord >= from && tokens[lastWord].kind === 'mark') lastWord--;

    for (let i = from; i < to; i++) {
      const { kind, text } = tokens[i];
      if (kind === 'clitic') attachments[i] = /^['’]/.test(text) ? LEFT : RIGHT;
      else if (kind === 'mark') {
        if (isWideMark(text)) continue;
        if (firstWord === to) attachments[i] = i > from ? LEFT : FREE;
        else attachments[i] = (i > firstWord ? LEFT : 0) | (i < lastWord ? RIGHT : 0);
      } else if (kind !== 'placeholder' && !isUnspaced(text)) {
        if (i > from && isVariable(tokens[i - 1])) attachments[i] |= LEFT;
        if (i + 1 < to && isVariable(tokens[i + 1])) attachments[i] |= RIGHT;
      }
    }
  }
  return attachments;
}

/** A placeholder that is not a tag. Tags take their spacing from the source. */
function isVariable({ kind, text }: Token): boolean {
  return kind === 'placeholder' && !text.startsWith('<');
}
