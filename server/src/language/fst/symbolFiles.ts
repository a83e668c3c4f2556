/** Finding and editing the symbol tables that belong to an FST. */
import { basename, dirname, join } from 'node:path';
import type { Range, TextEdit } from 'vscode-languageserver';
import type { TextSource } from '../../formats/io/textSource';
import { parseWholeNumber } from '../../formats/numbers';
import { parseSymbolLine, SymbolTable } from '../../formats/symbols';
import { companionLines, type Loaded } from '../core/companions';
import { span } from '../core/ranges';
import type { Context } from '../core/rules';

export type Tape = 'input' | 'output';
export type SymbolFile = Loaded<{ table: SymbolTable; lines: string[] }>;

const ENDINGS: Record<Tape, string[]> = {
  input: ['isym', 'isyms', 'syms', 'sym'],
  output: ['osym', 'osyms', 'syms', 'sym'],
};

async function readSymbols(source: TextSource): Promise<SymbolFile['value']> {
  const table = new SymbolTable();
  const lines = await companionLines(source);
  lines.forEach((text, line) => table.addLine(text, line));
  return { table, lines };
}

/** The table that has the FST's name and a customary ending: `a.isym` or `a.fst.isym` for `a.fst.txt`. */
export function symbolFileName(fstName: string, tape: Tape, siblings: readonly string[]): string | undefined {
  const name = fstName.replace(/\.gz$/, '');
  const stems = [name, name.replace(/\.[^.]*$/, ''), name.replace(/\.fst\.[^.]*$/, '')];
  const candidates = stems.flatMap((stem) => ENDINGS[tape].map((ending) => `${stem}.${ending}`));
  return candidates.find((candidate) => candidate !== fstName && siblings.includes(candidate));
}

export async function loadSymbolFile(tape: Tape, context: Context): Promise<SymbolFile | undefined> {
  const { path, settings, companions } = context;
  const named = tape === 'input' ? settings.inputSymbols : settings.outputSymbols;
  if (named !== undefined) return companions.load(named, readSymbols);
  if (path === undefined) return undefined;
  const name = symbolFileName(basename(path), tape, await companions.list(dirname(path)));
  return name === undefined ? undefined : companions.load(join(dirname(path), name), readSymbols);
}

/** The entry for a label, which is the symbol itself or, in a machine with integer labels, its id. */
export function entryOf(
  { value: { table } }: SymbolFile,
  label: string,
  integerLabels: boolean,
): { symbol: string; id: number; line: number } | undefined {
  const named = table.find(label) ?? table.find(label.normalize('NFC'));
  const id = integerLabels ? parseWholeNumber(label) : -1;
  const numbered = table.findId(id);
  return numbered ? { ...numbered, id } : named && { ...named, symbol: label };
}

export function symbolRange(file: SymbolFile, line: number): Range {
  const { symbol, symbolStart } = parseSymbolLine(file.value.lines[line]);
  return span(line, symbolStart, symbolStart + symbol.length);
}

/** Lines that were read from disk have their accents composed, and so may be shorter than in the editor. */
export function endOfLine(text: string): number {
  // A position past the end of a line means its end.
  return /[^ -~\t]/.test(text) ? text.length * 4 : text.length;
}

export function appendSymbols({ value: { table, lines } }: SymbolFile, symbols: string[]): TextEdit {
  const blank = lines[0]?.includes('\t') ? '\t' : ' ';
  const added = symbols.map((symbol, i) => `${symbol}${blank}${table.nextId + i}`).join('\n');
  if (lines.length === 0) return { range: span(0, 0, 0), newText: `<eps> 0\n${added}\n` };
  const end = endOfLine(lines[lines.length - 1]);
  return { range: span(lines.length - 1, end, end), newText: `\n${added}` };
}
