import type { PhraseEntry } from '../../formats/phraseTable';
import type { Analysis } from '../core/analysis';
import { touches } from '../core/ranges';
import { phraseRange, type Side } from './columns';
import { ROW } from './row';
import type { TableRules } from './rules';

export type Table = Analysis<TableRules>;

/** Reads one number of any line's row. */
export function columnOf(table: Table, name: keyof typeof ROW): (line: number) => number {
  const { values, stride } = table.table();
  const offset = 1 + ROW[name];
  return (line) => values[line * stride + offset];
}

/** The lines that have the same phrase or pair as `line`, itself included. */
export function linesSharing(table: Table, what: Side | 'pair', line: number): number[] {
  const { values, stride } = table.table();
  const offset = 1 + ROW[what];
  const id = values[line * stride + offset];
  const found: number[] = [];
  const count = id >= 0 ? table.lines.length : 0;
  for (let other = 0; other < count; other++) if (values[other * stride + offset] === id) found.push(other);
  return found;
}

/** The usable entries, grouped by phrase or pair; with `line`, only its group. */
export function groupsOf(table: Table, what: Side | 'pair', line?: number): number[][] {
  const [idOf, pairOf] = [columnOf(table, what), columnOf(table, 'pair')];
  const groups = new Map<number, number[]>();
  for (const member of line === undefined ? table.lines.keys() : linesSharing(table, what, line)) {
    if (pairOf(member) < 0) continue;
    const group = groups.get(idOf(member));
    if (group) group.push(member);
    else groups.set(idOf(member), [member]);
  }
  return [...groups.values()];
}

export function sideAt(entry: PhraseEntry, character: number): Side | undefined {
  return (['source', 'target'] as const).find((side) => touches(character, ...phraseRange(entry, side)));
}
