import type { Range, TextDocument } from 'vscode';

export interface TranslatedRange {
  range: Range;
  source: string;
  /** It has the line ends and the indentation of `source`. */
  translation: string;
}

export interface TranslatedSelection {
  model: string;
  document: TextDocument;
  /** The document's version that the ranges belong to. */
  version: number;
  /** One for each selection, from top to bottom. */
  parts: TranslatedRange[];
}

/** A row under the result of Translate Selection. */
export interface TranslationAction {
  /** With an icon, as `$(copy) Copy`. */
  label: string;
  run(result: TranslatedSelection): unknown;
}
