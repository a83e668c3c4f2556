import type { ForcedSpan, OptionFinder, SourceSentence } from '../../engine/decode/optionFinder';
import type { PhrasePair } from '../../engine/decode/phrasePair';
import { segmentWord } from '../../engine/decode/unknownWords';
import { splitCompound } from '../../engine/text/morphology';
import { isSlot, keepsSlots } from '../../engine/text/textPipeline';
import type { WordList } from '../../engine/text/wordList';
import type { MorphologyConfig, SearchOptions } from '../../formats/decoderConfig';
import type { TermMatch } from '../live/glossary';
import type { Correction } from '../live/liveState';
import type { LoosenedSentence } from '../live/rawText';

/** The words that the decoder sees, which may be pieces of the sentence's own. */
export interface SourceWords extends SourceSentence {
  prepared: LoosenedSentence;
  /** For each word, the position in `prepared` of the word that it is, or is a piece of. */
  origins: number[];
  /** The glossary's terms, by their positions in `prepared`. */
  terms: TermMatch[];
  /** The correction of this very sentence, which is then its only translation. */
  correction?: Correction;
}

export interface SourceRules {
  finder: OptionFinder;
  unknownWords: SearchOptions['unknownWords'];
  /** The size of a typical weight, which makes costs that are set by hand comparable with model scores. */
  weightScale: number;
  /** Whether the model has slots for placeholders. */
  hasSlots: boolean;
  morphology?: Omit<MorphologyConfig, 'words'> & { list: WordList };
}

export function sourceWords(prepared: LoosenedSentence, rules: SourceRules, terms: TermMatch[] = []): SourceWords {
  const { finder, unknownWords, weightScale, morphology } = rules;
  const inflections = (stem: string): string[] =>
    morphology?.endings.map((ending) => stem + ending).filter((word) => morphology.list.countOf(word) > 0) ?? [];
  const words: string[] = [];
  const origins: number[] = [];
  const keptWhole = (origin: number): boolean =>
    prepared.tokens[origin].isProtected || prepared.tokens[origin].isNameOrNumber;
  const forced: ForcedSpan[] = [];
  prepared.words.forEach((word, origin) => {
    const term = terms.find(({ start, end }) => start <= origin && origin < end);
    if (term || prepared.tokens[origin].isProtected) {
      const { start, end, target } = term ?? { start: origin, end: origin + 1, target: [word] };
      if (origin === start) forced.push({ start: words.length, end: words.length + end - start, target });
      words.push(word);
      origins.push(origin);
      return;
    }
    const isKnown = (piece: string): boolean => finder.optionsOf(piece).length > 0;
    let pieces = [word];
    // A name that training split must be split again, or it would be unknown.
    if (morphology?.splitCompounds && !isKnown(word) && (!keptWhole(origin) || morphology.list.countOf(word) > 0)) {
      pieces = splitCompound(word, morphology.list);
    }
    if (unknownWords === 'segment' && !keptWhole(origin) && !pieces.every(isKnown)) {
      pieces = segmentWord(word, { finder, weightScale, inflections }) ?? pieces;
    }
    for (const piece of pieces) {
      words.push(piece);
      origins.push(origin);
    }
  });
  return {
    prepared,
    words,
    origins,
    drops: unknownWords === 'drop' ? (position) => !keptWhole(origins[position]) : undefined,
    forced,
    terms,
    admits: rules.hasSlots ? fitsSlots : undefined,
  };
}

function fitsSlots({ source, target }: PhrasePair): boolean {
  return !(target.some(isSlot) || /[{<]/.test(source)) || keepsSlots(source.split(' '), target);
}
