import type { Attachment } from './attachment';

/** A source word, and where it came from. */
export interface SourceToken {
  /** The range within the line, in UTF-16 code units. */
  start: number;
  end: number;
  /** A placeholder, tag, URL or e-mail address. It belongs in the translation exactly once. */
  isProtected: boolean;
  /** A name, number or identifier by its looks. If the model does not know it, it is better copied than split. */
  isNameOrNumber: boolean;
  /** How it touched its neighbours, which a copy of it does again. */
  attachment: Attachment;
}

export interface PreparedSentence {
  line: string;
  /** In model spelling. */
  words: string[];
  /** One for each word. */
  tokens: SourceToken[];
}

/** A word of a translation, as the decoder gives it. */
export interface OutputWord {
  /** In model spelling. */
  word: string;
  /** The position of the source word, if this is a copy of the whole of it. */
  copiedFrom?: number;
  /** The position of a source word that this translates; any word of its source phrase will do. */
  alignedTo?: number;
}

export interface FinishedText {
  text: string;
  /** Where each output word stands in `text`. A word that was left out has an empty range. */
  ranges: { start: number; end: number }[];
}
