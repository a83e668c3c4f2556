/** What changes how a loaded model translates without loading it again. It is plain data, so it crosses threads. */
import type { PhrasePair } from '../../engine/decode/phrasePair';
import type { ListedTranslation } from '../../formats/translationList';

/** An editor's unsaved changes to a phrase table: whole lines, relative to the file. */
export interface TableEdits {
  removed: string[];
  added: string[];
}

/** A corrected sentence, with the words that the decoder would see and their links, made by `packLink`. */
export interface Correction extends ListedTranslation {
  sourceWords: string[];
  targetWords: string[];
  links: number[];
}

export interface MemoryData {
  /** Different for each reading, so that a thread can tell whether it has met this one. */
  id: string;
  corrections: Correction[];
  terms: ListedTranslation[];
}

export interface LiveState {
  /** Different after each change. */
  id: string;
  /** For each feature of the model, in order. */
  edits: (TableEdits | undefined)[];
  memory: MemoryData;
  /** Whether a model of tokenised text also takes text as people type it. */
  takesRawText: boolean;
}

/** A pair with what only live editing knows about it. */
export interface LivePair extends PhrasePair {
  /** It is on a line that has not been saved. Its `line` is that of the entry that it replaces, or of a neighbour. */
  isUnsaved?: boolean;
  /** It was learned from this correction. Its `line` is in the corrections file. */
  correction?: Correction;
  /** It is the copy of a learned pair that serves only sentences like the corrected one. */
  isFavoured?: boolean;
  /** The pair that n-gram models score in its place. */
  standIn?: PhrasePair;
}
