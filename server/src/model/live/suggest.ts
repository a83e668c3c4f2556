/** Continues a translator's own beginning of a line. */
import { scanTokens } from '../../engine/text/scanner';
import type { DecodeSettings, TranslationSession } from '../translate/session';
import type { SourceWords } from '../translate/sourceWords';

/** How many of the best continuations are searched for one that goes on with an unfinished word. */
const CONTINUATIONS = 30;

/** The text to put after `typed`; empty if there is none. */
export function suggest(session: TranslationSession, line: string, typed: string, settings: DecodeSettings): string {
  if (line.trim() === '') return '';
  const correction = session.correctionOf(line)?.target;
  if (correction?.startsWith(typed.trimStart())) return correction.slice(typed.trimStart().length);
  if (typed.trim() === '') return session.translate({ line }, settings).text.trim();

  const source = session.source(line, settings, false);
  const last = scanTokens(typed).at(-1);
  const isUnfinished = last?.end === typed.length && last.kind !== 'mark';
  const completed = isUnfinished
    ? completeWord(session, source, typed.slice(0, last.start), last.text, settings)
    : null;
  if (completed !== null) return completed;

  const prefix = session.targetWords(typed, source, settings);
  const [best] = session.decoder(settings).continueFrom(source, prefix).best(1);
  if (!best) return '';
  const { text, ranges } = session.finish(best, source);
  const rest = text.slice(ranges[prefix.length - 1]?.end ?? 0).trimEnd();
  if (/\s$/.test(typed)) return rest.trimStart();
  // The search takes a sentence to be over only when its source is used up, and a final stop may be left.
  return /^[.!?。]$/.test(rest) && /[.!?。]$/.test(typed) ? '' : rest;
}

/** The rest of the line if the model has a word that begins with `begun` and can follow `before`, or else null. */
function completeWord(
  session: TranslationSession,
  source: SourceWords,
  before: string,
  begun: string,
  settings: DecodeSettings,
): string | null {
  const decoder = session.decoder(settings);
  const prefix = session.targetWords(before, source, settings);
  const wanted = begun.normalize('NFC');
  const begins = (text: string): boolean => text.slice(0, wanted.length).toLowerCase() === wanted.toLowerCase();
  const continuation = (words: string[], count: number): string | null => {
    for (const derivation of decoder.continueFrom(source, words).best(count)) {
      const { text, ranges } = session.finish(derivation, source);
      const rest = text.slice(ranges[prefix.length]?.start ?? text.length);
      if (begins(rest)) return rest.slice(wanted.length).trimEnd();
    }
    return null;
  };

  const found = continuation(prefix, CONTINUATIONS);
  if (found !== null) return found;
  // The likeliest word with this beginning that any option writes, and that has not been typed yet.
  let best: { word: string; score: number } | undefined;
  decoder.finder.grid(source).forEach((start, end, options) => {
    for (const { pair, estimate } of options) {
      const score = estimate / (end - start);
      const word = pair.target.find((each) => begins(each) && !prefix.includes(each));
      if (word !== undefined && score > (best?.score ?? -Infinity)) best = { word, score };
    }
  });
  return best ? continuation([...prefix, best.word], 1) : null;
}
