import { NONE } from '../../engine/fst/arcTable';
import type { Cascade } from '../../engine/fst/cascade';
import { FstDecoder } from '../../engine/fst/fstDecoder';
import { escapeToken } from '../../engine/text/escape';
import { splitTokens } from '../../engine/text/tokens';
import { labelOfWord, wordOfLabel } from '../../formats/fst/labels';
import { searching, type Locate } from './searchErrors';

/** The two machines of FST translation. It is plain data that every thread of this process can use. */
export interface FstModel {
  /** Different for each loading, so that a thread can tell whether it has met this one. */
  id: string;
  phrasesName: string;
  languageModelName: string;
  cascade: Cascade;
}

export interface FstTranslation {
  text: string;
  /** Infinity if there was no path at all; `text` is then the source. */
  cost: number;
  /** The source words that the transducer lacks. */
  unknown: string[];
  /** Those that it has, but that had to be taken as unknown for there to be a path. */
  givenUp: string[];
}

export interface DecodeBatch {
  model: FstModel;
  /** Tokenised. */
  lines: readonly string[];
  /** Writes an unknown word itself, not `<unk>`. */
  copyUnknown?: boolean;
}

let latest: { id: string; decoder: FstDecoder } | undefined;

/** Translates on the calling thread, whose decoder keeps its memory from batch to batch. */
export function decodeBatch({ model, lines, copyUnknown }: DecodeBatch): FstTranslation[] {
  if (latest?.id !== model.id) latest = { id: model.id, decoder: new FstDecoder(model.cascade) };
  const { decoder } = latest;
  const locate: Locate = (arc) => {
    const { phraseArc, modelArc } = decoder.storedArcs(arc);
    return phraseArc === NONE
      ? { file: model.languageModelName, line: model.cascade.languageModel.line[modelArc] }
      : { file: model.phrasesName, line: model.cascade.phrases.line[phraseArc] };
  };
  return lines.map((line) => {
    const words = splitTokens(line);
    const labels = words.map((word) => labelOfWord(escapeToken(word, 'minimal')));
    const best = searching(model.phrasesName, locate, () => decoder.decode(labels, copyUnknown));
    if (!best) return { text: words.join(' '), cost: Infinity, unknown: [], givenUp: [] };
    const [unknown, givenUp] = [best.unknown, best.givenUp].map((positions) => positions.map((at) => words[at]));
    return { text: best.words.map(wordOfLabel).join(' '), cost: best.cost, unknown, givenUp };
  });
}
