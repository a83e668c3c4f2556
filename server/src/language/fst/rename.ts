import { basename, dirname, join } from 'node:path';
import type { Position, Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { quoted } from '../../formats/fields';
import { LAYOUT_SAMPLE_LINES } from '../../formats/fst';
import { parseWholeNumber } from '../../formats/numbers';
import { companionLines } from '../core/companions';
import { detectFormat } from '../core/detect';
import { span } from '../core/ranges';
import type { Context } from '../core/rules';
import { Refusal } from '../core/support';
import { graphOf, labelUses, targetAt, type Machine } from './lookup';
import { stateUses } from './navigation';
import { FstRules } from './rules';
import { endOfLine, symbolFileName, symbolRange, type Tape } from './symbolFiles';

const TAPES: Tape[] = ['input', 'output'];

export function renameTarget(machine: Machine, position: Position): Range | undefined {
  const target = targetAt(machine, position);
  return target?.kind === 'weight' ? undefined : target?.range;
}

/** Renumbers a state, or renames a label here and in its symbol table. */
export function renameInFst(machine: Machine, position: Position, newName: string): WorkspaceEdit | undefined {
  const { document, rules, lines } = machine;
  const target = targetAt(machine, position);
  const editsAt = (ranges: Range[]): TextEdit[] => ranges.map((range) => ({ range, newText: newName }));
  if (target?.kind === 'state') {
    const number = parseWholeNumber(newName);
    if (number < 0 || number >= 2 ** 31) throw new Refusal('A state is a whole number from 0 to 2147483647.');
    if (![-1, target.state].includes(graphOf(machine).stateAt(position.line, number))) {
      throw new Refusal(`There is already a state ${number}, and the two would become one.`);
    }
    const uses = stateUses(machine, target.state, 'from').concat(stateUses(machine, target.state, 'to'));
    return { changes: { [document.uri]: editsAt(uses) } };
  }
  if (target?.kind !== 'label') return undefined;

  const tapes = rules.tapesSharing(target.tape);
  const file = rules.layout.integerLabels ? undefined : rules.symbols[target.tape];
  const entry = file?.value.table.find(target.label.normalize('NFC'));
  // A label that the table lacks may take a name that it has: that is how a misspelling is mended.
  const taken = file ? entry && file.value.table.find(newName) : labelUses(lines, rules.layout, tapes, newName)[0];
  requireSymbolName(newName, taken !== undefined && newName !== target.label);
  const changes = { [document.uri]: editsAt(labelUses(lines, rules.layout, tapes, target.label)) };
  if (file && entry) {
    const edit = rewriteLine(file.value.lines, [symbolRange(file, entry.line)], newName);
    changes[URI.file(file.path).toString()] = [edit];
  }
  return { changes };
}

export function requireSymbolName(name: string, taken: boolean): void {
  if (!/^[^ \t\r\n]+$/.test(name)) throw new Refusal('A symbol is one word, with no spaces.');
  if (taken) throw new Refusal(`There is already a symbol ${quoted(name)}, and the two would become one.`);
}

/** An edit of a file that may not be open. It replaces the whole line of `ranges`: see `endOfLine`. */
export function rewriteLine(lines: readonly string[], ranges: Range[], newText: string): TextEdit {
  const { line } = ranges[0].start;
  const rewritten = ranges.reduceRight(
    (text, { start, end }) => text.slice(0, start.character) + newText + text.slice(end.character),
    lines[line],
  );
  return { range: span(line, 0, endOfLine(lines[line])), newText: rewritten };
}

/** The uses of a symbol in the machines beside the symbol table at `context.path`. */
export async function usesBeside(
  context: Context,
  symbol: string,
): Promise<{ uri: string; lines: string[]; uses: Range[] }[]> {
  const { path, companions } = context;
  if (path === undefined) return [];
  const siblings = await companions.list(dirname(path));
  const found = [];
  for (const name of siblings) {
    if (name.endsWith('.gz') || !TAPES.some((tape) => symbolFileName(name, tape, siblings) === basename(path)))
      continue;
    const fstPath = join(dirname(path), name);
    const lines = (await companions.load(fstPath, companionLines))?.value ?? [];
    const sample = lines.slice(0, LAYOUT_SAMPLE_LINES);
    if (detectFormat(sample, { name }) !== 'fst') continue;
    const { layout, symbols } = await FstRules.create(sample, { ...context, path: fstPath });
    const tapes = TAPES.filter((tape) => symbols[tape]?.path === path && !layout.integerLabels);
    found.push({ uri: URI.file(fstPath).toString(), lines, uses: labelUses(lines, layout, tapes, symbol) });
  }
  return found;
}
