import { SymbolKind, type Location, type Position } from 'vscode-languageserver';
import { counted } from '../../formats/problem';
import { RESULT_LIMIT, runsOf, span, type Section } from '../core/ranges';
import { PhraseEntry, parsePhraseLine } from '../../formats/phraseTable';
import { phraseOf, phraseRange } from './columns';
import { columnOf, linesSharing, sideAt, type Table } from './lookup';

/** One for each run of entries with the same source phrase. */
export function tableSections(table: Table): Section[] {
  const entry = new PhraseEntry();
  return runsOf(table.lines.length, columnOf(table, 'source')).map(({ first, last }) => {
    parsePhraseLine(table.lines[first], table.rules.dialect, entry);
    const name = phraseOf(table.lines[first], entry, 'source');
    return { name, detail: counted(last - first + 1, 'entry', 'entries'), kind: SymbolKind.Key, first, last };
  });
}

/** The entries that have the phrase under the cursor on the same side. */
export function phraseReferences(table: Table, { line, character }: Position): Location[] | undefined {
  const { entry } = table.rules.parse(table.lines[line]);
  const side = sideAt(entry, character);
  if (side === undefined) return undefined;
  return linesSharing(table, side, line)
    .slice(0, RESULT_LIMIT)
    .map((other) => {
      parsePhraseLine(table.lines[other], table.rules.dialect, entry);
      return { uri: table.document.uri, range: span(other, ...phraseRange(entry, side)) };
    });
}
