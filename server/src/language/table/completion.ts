import type { CompletionList, Position } from 'vscode-languageserver';
import { splitTokens } from '../../engine/text/tokens';
import { BARS } from '../../formats/fields';
import { parsePhraseLine, PhraseEntry } from '../../formats/phraseTable';
import { completionsOf, typedPrefix } from '../core/completion';
import { phraseRange } from './columns';
import type { Table } from './lookup';

/** A short prefix is on most lines of a large table. This many, around the cursor, are enough to offer words. */
const MAX_LINES_READ = 5000;

/** The words that other entries have on this side, the most used first. */
export function completeWord({ lines, rules }: Table, position: Position): CompletionList | undefined {
  const separator = rules.dialect.separator === 'tab' ? '\t' : BARS;
  const fields = lines[position.line].slice(0, position.character).split(separator);
  if (fields.length > (rules.dialect.sourceOnly ? 1 : 2)) return undefined;
  const side = fields.length === 1 ? 'source' : 'target';
  const field = fields[fields.length - 1];
  const prefix = typedPrefix(field, field.length);

  const uses = new Map<string, number>();
  const entry = new PhraseEntry();
  for (let step = 1, read = 0; step < lines.length && read < MAX_LINES_READ; step++) {
    const text = lines[(position.line + step) % lines.length];
    if (!text.includes(prefix)) continue;
    read++;
    parsePhraseLine(text, rules.dialect, entry);
    for (const word of splitTokens(text, ...phraseRange(entry, side))) {
      if (word.startsWith(prefix)) uses.set(word, (uses.get(word) ?? 0) + 1);
    }
  }
  const words = [...uses].sort((a, b) => b[1] - a[1]).map(([word]) => word);
  return completionsOf(words, prefix, position);
}
