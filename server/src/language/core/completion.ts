import { CompletionItemKind, type CompletionList, type Position } from 'vscode-languageserver';
import { isBlank } from '../../engine/text/tokens';
import { span } from './ranges';

export const COMPLETION_LIMIT = 200;

/** The part of a word that lies before the cursor, and not before `from`. */
export function typedPrefix(text: string, character: number, from = 0): string {
  let start = character;
  while (start > from && !isBlank(text.charCodeAt(start - 1))) start--;
  return text.slice(start, character);
}

/** Offers `words` in their order. The list is cut short, so the editor is told to ask again as the prefix grows. */
export function completionsOf(words: string[], prefix: string, { line, character }: Position): CompletionList {
  const range = span(line, character - prefix.length, character);
  const items = words.slice(0, COMPLETION_LIMIT).map((word, rank) => ({
    label: word,
    kind: CompletionItemKind.Value,
    sortText: String(rank).padStart(3, '0'),
    textEdit: { range, newText: word },
  }));
  return { isIncomplete: true, items };
}
