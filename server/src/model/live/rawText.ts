/**
 * Lets a model of tokenised text take text as people type it. Words that the model knows as typed are left alone,
 * so tokenised text translates just as it would without this.
 */
import { attachmentsOf, JOINER } from '../../engine/text/attachment';
import { detokenize } from '../../engine/text/detokenize';
import { escapeToken } from '../../engine/text/escape';
import { scanTokens, type Token } from '../../engine/text/scanner';
import {
  isSlot,
  type FinishedText,
  type OutputWord,
  type PreparedSentence,
  type TextPipeline,
} from '../../engine/text/textPipeline';

export interface LoosenedSentence extends PreparedSentence {
  /** Whether marks were split off, so that those of the translation must be joined again. */
  wasSplit?: boolean;
  /** Whether the first word lost its capital. */
  wasLowered?: boolean;
}

const MOSES_ENTITIES = Object.entries({
  '&': '&amp;',
  "'": '&apos;',
  '"': '&quot;',
  '<': '&lt;',
  '>': '&gt;',
  '[': '&#91;',
  ']': '&#93;',
  '|': '&#124;',
});

/** A full stop or comma between spaces shows a tokenised line. French has a space before `?` and `!`, but not `,`. */
const TOKENISED = /[ \t][.,](?:[ \t]|$)|^[^,\p{Lu}]*[ \t][?!][ \t]*$/u;
const CLITIC = /^(?:n?['’]\p{L}{1,2})$/u;

/** `prepared` with each word that `knows` denies respelled, and split, as the model would have it. */
export function loosen(
  prepared: PreparedSentence,
  text: TextPipeline,
  knows: (word: string) => boolean,
): LoosenedSentence {
  const { line } = prepared;
  const maySplit = !TOKENISED.test(line);
  const spell = (typed: string): string => escapeToken(typed, text.data.escaping);
  const known = (typed: string): string | undefined =>
    [typed, typed.toLowerCase()]
      .flatMap((form) => [form, form.replace(/[‘’]/g, "'").replace(/[“”„«»]/g, '"')])
      .flatMap((form) => [spell(form), MOSES_ENTITIES.reduce((all, [sign, name]) => all.replaceAll(sign, name), form)])
      .find(knows);

  const loosened: LoosenedSentence = { line, words: [], tokens: [] };
  prepared.tokens.forEach((token, i) => {
    const typed = line.slice(token.start, token.end);
    const whole = knows(prepared.words[i]) ? prepared.words[i] : known(typed);
    const pieces = whole === undefined && maySplit ? piecesOf(typed, (piece) => known(piece) !== undefined) : [];
    if (pieces.length < 2) {
      loosened.words.push(whole ?? prepared.words[i]);
      loosened.tokens.push(token);
      return;
    }
    loosened.wasSplit = true;
    attachmentsOf(pieces).forEach((attachment, k) => {
      const { start, end, text: piece } = pieces[k];
      loosened.words.push(known(piece) ?? spell(piece));
      loosened.tokens.push({ ...token, start: token.start + start, end: token.start + end, attachment });
    });
  });
  const first = loosened.tokens.findIndex(({ start, end }) => /\p{L}/u.test(line.slice(start, end)));
  loosened.wasLowered = first >= 0 && /^\p{Lu}/u.test(line.slice(loosened.tokens[first].start));
  loosened.wasLowered &&= /^\p{Ll}/u.test(loosened.words[first]);
  return loosened;
}

/** The marks at both ends, and what is between them: whole, unless it is unknown and all of its parts are known. */
function piecesOf(typed: string, knows: (piece: string) => boolean): Token[] {
  const tokens = scanTokens(typed);
  const from = tokens.findIndex(({ kind }) => kind !== 'mark');
  if (from < 0) return tokens;
  let to = tokens.length;
  while (tokens[to - 1].kind === 'mark') to--;
  const [{ start }, { end }] = [tokens[from], tokens[to - 1]];
  const core: Token = { kind: 'word', text: typed.slice(start, end), start, end };
  const parts = tokens.slice(from, to);
  const staysWhole = knows(core.text) || !parts.every(({ kind, text }) => kind === 'clitic' || knows(text));
  return [...tokens.slice(0, from), ...(staysWhole ? [core] : parts), ...tokens.slice(to)];
}

/** The text of a translation, with the spacing and the capital that `loosen` took from its source. */
export function finishLoosened(
  output: readonly OutputWord[],
  source: LoosenedSentence,
  text: TextPipeline,
): FinishedText {
  if (!source.wasSplit && !source.wasLowered) return text.finishWithRanges(output, source);
  let quotes = 0;
  const asTyped = (escaped: string): string => {
    const word = MOSES_ENTITIES.reduceRight((all, [sign, name]) => all.replaceAll(name, sign), escaped);
    if (word === '"') return quotes++ % 2 === 0 ? word + JOINER : JOINER + word;
    return CLITIC.test(word) ? JOINER + word : word;
  };
  // Such a model has no slots, and `detokenize` would leave out a word that looks like one.
  const words = output.map((word) => ({ ...word, word: isSlot(word.word) ? `${word.word}\0` : asTyped(word.word) }));
  const finished = TOKENISED.test(source.line)
    ? text.finishWithRanges(output, source)
    : withoutMarkers(detokenize(words, source, text.data));
  const at = finished.text.search(/[\p{L}\p{N}]/u);
  const capital = finished.text.charAt(at).toUpperCase();
  const startsCapital = /^[^\p{L}\p{N}]*\p{Lu}/u.test(source.line);
  const isCopy = output[finished.ranges.findIndex(({ end }) => end > at)]?.copiedFrom !== undefined;
  if (!startsCapital || isCopy || capital.length !== 1) return finished;
  return { ...finished, text: finished.text.slice(0, at) + capital + finished.text.slice(at + 1) };
}

function withoutMarkers({ text, ranges }: FinishedText): FinishedText {
  if (!text.includes('\0')) return { text, ranges };
  const moved = (position: number): number => text.slice(0, position).replaceAll('\0', '').length;
  return {
    text: text.replaceAll('\0', ''),
    ranges: ranges.map(({ start, end }) => ({ start: moved(start), end: moved(end) })),
  };
}
