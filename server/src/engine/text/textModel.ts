import type { Escaping } from './escape';
import type { SpacingHabits } from './spacing';

export interface TextSettings {
  /** Text is split at spaces, and nothing else changes on the way in or out. */
  tokenized: boolean;
  escaping: Escaping;
  sourceLanguage?: string;
  targetLanguage?: string;
  /** The one that the target uses more, and that all its words are spelled with. */
  apostrophe: "'" | '’';
  /** Whether target sentences start with a capital. */
  capitalizeSentences: boolean;
  /** Whether the target puts a space between Chinese, Japanese or Thai and a word or number of another script. */
  spaceBetweenScripts: boolean;
}

/** All that turns raw text into a model's words and back. It is plain data, so it crosses threads. */
export interface TextModelData extends TextSettings {
  spacing: SpacingHabits;
  /** Target words whose capital is their own, such as `Paris`, one to a line. Translating never has to parse it. */
  capitalizedWords: string;
  /** Source words of Chinese characters that are not read a character at a time, one to a line. */
  wholeWords: string;
}

/** For text that is already tokenised, and for models made by other tools. */
export function tokenizedText(escaping: Escaping): TextModelData {
  return {
    tokenized: true,
    escaping,
    apostrophe: "'",
    capitalizeSentences: false,
    spaceBetweenScripts: true,
    spacing: new Map(),
    capitalizedWords: '',
    wholeWords: '',
  };
}

/** The words of a list that has one to a line. */
export function wordSet(lines: string): Set<string> {
  return new Set(lines.split('\n'));
}
