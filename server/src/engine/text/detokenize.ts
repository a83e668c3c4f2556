/** From the decoder's words to text as the target language writes it. */
import { FREE, LEFT, RIGHT, SPACE_SIGN, withoutJoiners, type Attachment } from './attachment';
import { unescapeText } from './escape';
import { pairQuotes } from './pairQuotes';
import type { FinishedText, OutputWord, PreparedSentence } from './prepared';
import { restoreCase } from './restoreCase';
import { restoreSlots, type PlacedWord } from './restoreSlots';
import { isUnspaced, isWideMark } from './scripts';
import { isAbbreviation } from './sentences';
import { habitOf, spacingFor, type Spacing } from './spacing';
import type { TextModelData } from './textModel';

/** An output word on its way to being text. */
export interface Piece extends PlacedWord, Spacing {
  text: string;
}

export function detokenize(
  output: readonly OutputWord[],
  source: PreparedSentence,
  model: TextModelData,
): FinishedText {
  const spacingOf = (text: string, attachment: Attachment): Spacing =>
    attachment === FREE ? habitOf(text, model.spacing) : spacingFor(attachment);

  const spaced = restoreSlots(output, source).map((word): Piece => {
    if (word.copiedFrom === undefined) {
      if (word.word === SPACE_SIGN) return { ...word, text: ' ', before: '', after: '' };
      const { text, attachment } = withoutJoiners(unescapeText(word.word));
      return { ...word, text, ...spacingOf(text, attachment) };
    }
    const { start, end, isProtected, attachment } = source.tokens[word.copiedFrom];
    const text = source.line.slice(start, end);
    if (isProtected) return { ...word, text, ...spacingFor(tagAttachment(source.line, start, end)) };

    return { ...word, text, ...spacingOf(text, attachment) };
  });
  const pieces = pairQuotes(spaced, source);
  const stop = missingStop(pieces, source, model);
  if (stop !== undefined) pieces.push({ word: stop, text: stop, ...habitOf(stop, model.spacing) });
  else if (hasStrayStop(pieces, source)) pieces.pop();
  restoreCase(pieces, source, model);

  // The indent and trailing space of a message are part of it.
  let text = source.line.slice(0, source.tokens[0]?.start);
  const ranges = new Array<{ start: number; end: number } | undefined>(output.length).fill(undefined);
  pieces.forEach((piece, i) => {
    if (i > 0) text += gapBetween(pieces[i - 1], piece, source, model);
    if (piece.position !== undefined)
      ranges[piece.position] = { start: text.length, end: text.length + piece.text.length };
    text += piece.text;
  });
  text += source.line.slice(source.tokens.at(-1)?.end ?? source.line.length);

  let end = 0;
  return { text, ranges: ranges.map((range) => ({ start: range?.start ?? end, end: (end = range?.end ?? end) })) };
}

const WIDE_STOPS = new Map([
  ['.', '。'],
  ['?', '？'],
  ['!', '！'],
]);
const WIDE_STOP_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]$/u;
const PLAIN_STOP_SCRIPT = /[\d\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Hangul}]$/u;

/** The source's final stop, if a phrase has swallowed it. A stop that the training text lacks is never added. */
function missingStop(pieces: readonly Piece[], source: PreparedSentence, model: TextModelData): string | undefined {
  const plain = source.words.at(-1) ?? '';
  const wide = WIDE_STOPS.get(plain);
  const last = pieces.at(-1)?.text ?? '';
  if (wide === undefined || pieces.some(({ text }) => text === plain || text === wide)) return undefined;
  if (model.spacing.has(wide)) return WIDE_STOP_SCRIPT.test(last) ? wide : undefined;
  return model.spacing.has(plain) && PLAIN_STOP_SCRIPT.test(last) ? plain : undefined;
}

/** Whether a heading or label has been given a full stop, because the model has seen only whole sentences. */
function hasStrayStop(pieces: readonly Piece[], source: PreparedSentence): boolean {
  const isLabel = /[\p{Lu}\p{Ll}]\s*$/u.test(source.line.slice(-20)) && !/[.!?]/.test(source.line);
  return isLabel && pieces.length > 1 && pieces.at(-1)?.text === '.' && !isAbbreviation(pieces[pieces.length - 2].text);
}

/** A tag hugs what it encloses, if it did so in the source. */
function tagAttachment(line: string, start: number, end: number): Attachment {
  if (line[start] !== '<') return FREE;
  const left = /\S/.test(line.charAt(start - 1)) ? LEFT : FREE;
  const right = /\S/.test(line.charAt(end)) ? RIGHT : FREE;
  if (line[end - 2] === '/' || /^<br>/i.test(line.slice(start, end))) return left | right;
  if (line[start + 1] === '/') return left;
  // With no closing tag it is a type argument, as in `Array<T>`, or stands for a word, as in `<file>`.
  return line.includes('</', end) ? right : /\w/.test(line.charAt(start - 1)) ? LEFT : FREE;
}

function gapBetween(left: Piece, right: Piece, source: PreparedSentence, model: TextModelData): string {
  const changesScript = isUnspaced(left.text) !== isUnspaced(right.text);
  if (left.copiedFrom !== undefined && right.copiedFrom === left.copiedFrom + 1 && !changesScript) {
    return source.line.slice(source.tokens[left.copiedFrom].end, source.tokens[right.copiedFrom].start);
  }
  if (left.after === '' || right.before === '' || isWideMark(left.text) || isWideMark(right.text)) return '';
  if (changesScript ? !model.spaceBetweenScripts : isUnspaced(left.text)) return '';
  return right.before === ' ' ? left.after : right.before;
}
