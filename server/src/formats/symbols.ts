/** OpenFst's symbol tables in text: a symbol and its id on each line. */
import { skipBlanks, tokenEnd } from '../engine/text/tokens';
import { quoted, trimmedEnd } from './fields';
import { isEpsilon } from './fst';
import { parseWholeNumber } from './numbers';
import type { Problem } from './problem';

export interface SymbolLine {
  /** Empty on a blank line. */
  symbol: string;
  symbolStart: number;
  /** -1 when the line defines nothing. */
  id: number;
  idStart: number;
  idEnd: number;
  problems: Problem[];
}

export function parseSymbolLine(line: string): SymbolLine {
  const end = trimmedEnd(line, 0, line.length);
  const symbolStart = skipBlanks(line, 0, end);
  const symbolEnd = tokenEnd(line, symbolStart, end);
  const idStart = skipBlanks(line, symbolEnd, end);
  const symbol = line.slice(symbolStart, symbolEnd);
  const id = parseWholeNumber(line, idStart, end);
  const problems: Problem[] = [];
  const parsed = { symbol, symbolStart, id: Number.isSafeInteger(id) ? id : -1, idStart, idEnd: end, problems };
  if (symbol === '') return parsed;

  if (idStart === end || tokenEnd(line, idStart, end) < end) {
    problems.push({
      code: 'symbols/column-count',
      severity: 'error',
      start: symbolStart,
      end,
      message: idStart === end ? 'This symbol has no id.' : 'This line has more than two columns.',
      remedy: 'Write a symbol without spaces, then its id.',
    });
  } else if (parsed.id < 0) {
    problems.push({
      code: 'symbols/bad-id',
      severity: 'error',
      start: idStart,
      end,
      message: `${quoted(line.slice(idStart, end))} is not an id.`,
      remedy: 'Write a whole number of 0 or more.',
    });
  } else if (id === 0 && !isEpsilon(symbol) && !/^(?:[-_0]|\W*eps(?:ilon)?\W*)$/i.test(symbol)) {
    problems.push({
      code: 'symbols/zero-not-epsilon',
      severity: 'warning',
      start: symbolStart,
      end,
      message: `OpenFst takes id 0 for epsilon, so arcs labelled ${quoted(symbol)} will read and write nothing.`,
      remedy: 'Give the symbol another id, and keep 0 for <eps>.',
    });
  }
  return parsed;
}

/** A whole table, built line by line. Where a symbol or an id is repeated, the first line counts. */
export class SymbolTable {
  private readonly bySymbol = new Map<string, { id: number; line: number }>();
  private readonly byId = new Map<number, { symbol: string; line: number }>();
  /** One more than the largest id. */
  nextId = 1;

  /** Takes in the line with the given 0-based index, and returns its problems. */
  addLine(text: string, line: number): Problem[] {
    const { symbol, symbolStart, id, idStart, idEnd, problems } = parseSymbolLine(text);
    if (id < 0) return problems;
    const [sameSymbol, sameId] = [this.bySymbol.get(symbol), this.byId.get(id)];
    if (sameSymbol) {
      problems.push({
        code: 'symbols/duplicate-symbol',
        severity: sameSymbol.id === id ? 'warning' : 'error',
        start: symbolStart,
        end: symbolStart + symbol.length,
        message: `${quoted(symbol)} already has the id ${sameSymbol.id}, on line ${sameSymbol.line + 1}.`,
        remedy: 'Delete one of the two lines.',
      });
    } else if (sameId) {
      problems.push({
        code: 'symbols/duplicate-id',
        severity: 'error',
        start: idStart,
        end: idEnd,
        message: `The id ${id} already belongs to ${quoted(sameId.symbol)}, on line ${sameId.line + 1}.`,
        remedy: 'Give each symbol its own id.',
      });
    }
    if (!sameSymbol) this.bySymbol.set(symbol, { id, line });
    if (!sameId) this.byId.set(id, { symbol, line });
    this.nextId = Math.max(this.nextId, id + 1);
    return problems;
  }

  /** The id of a symbol and the 0-based line that defines it. */
  find(symbol: string): { id: number; line: number } | undefined {
    return this.bySymbol.get(symbol);
  }

  findId(id: number): { symbol: string; line: number } | undefined {
    return this.byId.get(id);
  }

  symbols(): IterableIterator<string> {
    return this.bySymbol.keys();
  }
}
