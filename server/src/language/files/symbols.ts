import type { Position, Range, TextEdit } from 'vscode-languageserver';
import { quoted } from '../../formats/fields';
import { parseSymbolLine, SymbolTable } from '../../formats/symbols';
import type { Analysis } from '../core/analysis';
import { hoverOf, strong } from '../core/markdown';
import { deleteLine, RESULT_LIMIT, span, touches } from '../core/ranges';
import { editAction, type FormatSupport } from '../core/support';
import { requireSymbolName, rewriteLine, usesBeside } from '../fst/rename';

function tableOf({ lines }: Analysis): SymbolTable {
  const table = new SymbolTable();
  lines.forEach((text, line) => table.addLine(text, line));
  return table;
}

function symbolAt(
  file: Analysis,
  { line, character }: Position,
): { symbol: string; id: number; range: Range } | undefined {
  const { symbol, symbolStart, id, idEnd } = parseSymbolLine(file.lines[line]);
  if (id < 0 || !touches(character, symbolStart, idEnd)) return undefined;
  return { symbol, id, range: span(line, symbolStart, symbolStart + symbol.length) };
}

export const symbolsSupport: FormatSupport = {
  sampleLines: 0,
  rules: () => ({
    key: '',
    width: 0,
    startPass(findings) {
      const table = new SymbolTable();
      return { add: (text, line) => findings.addAll(line, table.addLine(text, line)) };
    },
  }),

  hover(file, position) {
    const found = symbolAt(file, position);
    if (!found) return undefined;
    const epsilon = found.id === 0 ? ', which OpenFst takes for epsilon: an arc with it reads or writes nothing' : '';
    return hoverOf(found.range, `${strong(found.symbol)} has the id ${found.id}${epsilon}.`);
  },

  async references(file, position) {
    const found = symbolAt(file, position);
    const machines = found ? await usesBeside(file.context, found.symbol) : [];
    return machines.flatMap(({ uri, uses }) => uses.map((range) => ({ uri, range }))).slice(0, RESULT_LIMIT);
  },

  prepareRename: (file, position) => symbolAt(file, position)?.range,

  async rename(file, position, newName) {
    const found = symbolAt(file, position);
    if (!found) return undefined;
    requireSymbolName(newName, newName !== found.symbol && file.memo(tableOf).find(newName) !== undefined);
    const changes: Record<string, TextEdit[]> = { [file.document.uri]: [{ range: found.range, newText: newName }] };
    for (const { uri, lines, uses } of await usesBeside(file.context, found.symbol.normalize('NFC'))) {
      const byLine = new Map<number, Range[]>();
      for (const use of uses) byLine.set(use.start.line, [...(byLine.get(use.start.line) ?? []), use]);
      changes[uri] = [...byLine.values()].map((ranges) => rewriteLine(lines, ranges, newName));
    }
    return { changes };
  },

  fixes(file, { code, line }) {
    const { document } = file;
    const { symbol, idStart, idEnd } = parseSymbolLine(file.lines[line]);
    const { nextId } = file.memo(tableOf);
    const title = `Give ${quoted(symbol)} the id ${nextId}`;
    const renumber = { range: span(line, idStart, idEnd), newText: `${nextId}` };
    if (code === 'symbols/duplicate-symbol')
      return [editAction('Delete this line', document.uri, deleteLine(document, line))];
    if (code === 'symbols/duplicate-id' || code === 'symbols/bad-id')
      return [editAction(title, document.uri, renumber)];
    if (code === 'symbols/zero-not-epsilon') {
      if (file.memo(tableOf).find('<eps>')) return [editAction(title, document.uri, renumber)];
      const epsilon = { range: span(line, 0, 0), newText: `<eps>${file.lines[line][idStart - 1]}0${document.lineEnd}` };
      return [editAction(`${title}, and 0 to <eps>`, document.uri, epsilon, renumber)];
    }
    return idStart === idEnd ? [editAction(title, document.uri, { ...renumber, newText: ` ${nextId}` })] : [];
  },
};
