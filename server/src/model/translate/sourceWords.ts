import type { OptionFinder, SourceSentence } from '../../engine/decode/optionFinder';
import { segmentWord } from '../../engine/decode/unknownWords';
import { isSlot, keepsSlots, type PreparedSentence } from '../../engine/text/textPipeline';
import type { SearchOptions } from '../../formats/decoderConfig';

/** The words that the decoder sees, which may be pieces of the sentence's own. */
export interface SourceWords extends SourceSentence {
  prepared: PreparedSentence;
  /** For each word, the position in `prepared` of the word that it is, or is a piece of. */
  origins: number[];
}

export interface SourceRules {
  finder: OptionFinder;
  unknownWords: SearchOptions['unknownWords'];
  /** The size of a typical weight, which makes costs that are set by hand comparable with model scores. */
  weightScale: number;
  /** Whether the model has slots for placeholders. */
  hasSlots: boolean;
}

export function sourceWords(prepared: PreparedSentence, rules: SourceRules): SourceWords {
  const { finder, unknownWords } = rules;
  const words: string[] = [];
  const origins: number[] = [];
  const keptWhole = (origin: number): boolean =>
    prepared.tokens[origin].isProtected || prepared.tokens[origin].isNameOrNumber;
  prepared.words.forEach((word, origin) => {
    const splits = unknownWords === 'segment' && !keptWhole(origin) && finder.optionsOf(word).length === 0;
    for (const piece of (splits && segmentWord(word, finder, rules.weightScale)) || [word]) {
      words.push(piece);
      origins.push(origin);
    }
  });
  return {
    prepared,
    words,
    origins,
    drops: unknownWords === 'drop' ? (position) => !keptWhole(origins[position]) : undefined,
    forced: words.flatMap((word, start) =>
      prepared.tokens[origins[start]].isProtected ? [{ start, end: start + 1, target: [word] }] : [],
    ),
    allows: rules.hasSlots
      ? ({ source, target }) => !(target.some(isSlot) || /[{<]/.test(source)) || keepsSlots(source.split(' '), target)
      : undefined,
  };
}
