import { quoted } from '../../formats/fields';
import { counted, InputError } from '../../formats/problem';

/** The search keeps its hypotheses to the end, so its memory grows with the sentence. */
export const MAX_SENTENCE_WORDS = 10_000;
/** Checked first, since even cutting a huge line into words takes much memory. */
export const MAX_TRANSLATED_LINE = 1_000_000;

const CODE = 'translate/too-long';
const REMEDY = 'Put one sentence or paragraph on each line.';

/** Where the text has no file, its beginning says which it is. */
const beginningOf = (text: string): string => quoted(text.trimStart().slice(0, 30));

export function requireTranslatableLine(line: string): void {
  if (line.length <= MAX_TRANSLATED_LINE) return;
  const message = `The line that begins ${beginningOf(line)} is longer than ${counted(MAX_TRANSLATED_LINE, 'character')}.`;
  throw new InputError({ code: CODE, message, remedy: REMEDY });
}

export function requireTranslatableSentence(sentence: string, words: number): void {
  if (words <= MAX_SENTENCE_WORDS) return;
  const message = `The sentence that begins ${beginningOf(sentence)} is longer than ${counted(MAX_SENTENCE_WORDS, 'word')}.`;
  throw new InputError({ code: CODE, message, remedy: REMEDY });
}

/** Gives such a refusal its place, among `requests` whose lines follow `linesBefore` others in `file`. */
export async function* withPlacedRefusal<T>(
  batches: AsyncIterable<T>,
  file: string,
  requests: readonly { line: string }[],
  linesBefore: number,
): AsyncGenerator<T> {
  try {
    yield* batches;
  } catch (error) {
    if (!(error instanceof InputError) || error.notice.code !== CODE) throw error;
    const beginning = /"(.*)"/s.exec(error.notice.message)?.[1] ?? '';
    const at = requests.findIndex(({ line }) => line.length > MAX_SENTENCE_WORDS && line.includes(beginning));
    throw new InputError({ ...error.notice, file, line: at < 0 ? undefined : linesBefore + at + 1 });
  }
}
