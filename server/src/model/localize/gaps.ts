import type { Languages } from '../../formats/pairs/pair';
import type { Part } from './message';

/** Offsets are in UTF-16 code units of the file's text. */
export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

/** An entry that lacks its translation. */
export interface Gap extends Languages {
  /** 1-based. */
  line: number;
  /** What is to be translated: one message, or one for each empty plural form. */
  messages: Part[][];
  isPrintf: boolean;
  /** The edits that put the translations in and mark them for review, in the order of the file. */
  fill(translations: Part[][]): TextEdit[];
}

/** `edits` are in order and do not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const pieces = edits.map((edit, i) => text.slice(edits[i - 1]?.end ?? 0, edit.start) + edit.text);
  return pieces.join('') + text.slice(edits.at(-1)?.end ?? 0);
}
