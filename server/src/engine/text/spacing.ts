import { BOTH, FREE, LEFT, RIGHT, withJoiners, withoutJoiners, type Attachment } from './attachment';

/** What stands on each side of a mark: nothing, a space, or a no-break space. */
export interface Spacing {
  before: string;
  after: string;
}

/** How the target language spaces each mark and clitic. A word of the model with no joiner is spaced like this. */
export type SpacingHabits = Map<string, Spacing>;

/** Between these and the word before, a space is a matter of style and never of meaning. */
const STOP = /^[.,;:!?…،؛؟।]$/;
const CLOSING = /^(?:[\p{Pe}%]|\.\.\.|['’]\p{L}+)$/u;
const OPENING = /^(?:[\p{Ps}¿¡]|\p{L}+['’])$/u;

export function spacingFor(attachment: Attachment): Spacing {
  return { before: attachment & LEFT ? '' : ' ', after: attachment & RIGHT ? '' : ' ' };
}

function attachmentFor({ before, after }: Spacing): Attachment {
  return (before === '' ? LEFT : 0) | (after === '' ? RIGHT : 0);
}

/** How `text` is spaced when it has no joiner. Marks that the training text lacks follow most languages. */
export function habitOf(text: string, habits: SpacingHabits): Spacing {
  return (
    habits.get(text) ?? spacingFor(STOP.test(text) || CLOSING.test(text) ? LEFT : OPENING.test(text) ? RIGHT : FREE)
  );
}

/** Drops the joiners that say no more than the habit does, so that tables read `,` and not `￭,`. */
export function dropUsualJoiners(word: string, habits: SpacingHabits): string {
  const { text, attachment } = withoutJoiners(word);
  if (attachment === FREE) return word;
  const usual = attachment === attachmentFor(habitOf(text, habits)) || (attachment === LEFT && STOP.test(text));
  return usual ? text : withJoiners(text, attachment);
}

/** The habit of a mark, from how often it had each attachment. */
export function learnAttachment(text: string, counts: readonly number[]): Attachment {
  if (STOP.test(text)) return counts[FREE] > counts[LEFT] ? FREE : LEFT;
  const total = counts[FREE] + counts[LEFT] + counts[RIGHT] + counts[BOTH];
  const commonest = counts.indexOf(Math.max(...counts));
  // There is no sign for "stands free", so a habit overrides the free uses. A dash must not become a hyphen that way.
  const freeUsesAreSlips = commonest === BOTH ? counts[FREE] === 0 : counts[FREE] <= 0.05 * total;
  return freeUsesAreSlips && counts[commonest] >= 0.7 * total ? commonest : FREE;
}
