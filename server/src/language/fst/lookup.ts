import type { Position, Range } from 'vscode-languageserver';
import { FstLine, isEpsilon, parseFstLine, type FstLayout } from '../../formats/fst';
import type { Analysis } from '../core/analysis';
import { span, touches } from '../core/ranges';
import { Graph } from './graph';
import { labelRange, type FstRules } from './rules';
import { entryOf, type Tape } from './symbolFiles';

export type Machine = Analysis<FstRules>;

/** What the cursor is on. */
export type Target = { range: Range } & (
  { kind: 'state'; state: number } | { kind: 'label'; label: string; tape: Tape } | { kind: 'weight'; cost: number }
);

function buildGraph(machine: Machine): Graph {
  const graph = new Graph();
  const { values, stride } = machine.table();
  for (let line = 0; line < machine.lines.length; line++) graph.addRow(line, values, line * stride + 1);
  return graph;
}

export function graphOf(machine: Machine): Graph {
  return machine.memo(buildGraph);
}

export function targetAt(machine: Machine, { line, character }: Position): Target | undefined {
  const text = machine.lines[line];
  const parsed = machine.rules.parse(text);
  const { starts, ends, columnCount } = parsed;
  const column = starts.findIndex((start, i) => i < columnCount && touches(character, start, ends[i]));
  if (column < 0) return undefined;
  const range = span(line, starts[column], ends[column]);
  if (column === parsed.weightColumn) {
    return Number.isNaN(parsed.weight) ? undefined : { kind: 'weight', cost: parsed.weight, range };
  }
  if (column < 2) {
    const state = graphOf(machine).stateAt(line, column === 0 ? parsed.from : parsed.to);
    return state < 0 ? undefined : { kind: 'state', state, range };
  }
  if (column > (machine.rules.layout.kind === 'acceptor' ? 2 : 3)) return undefined;
  return {
    kind: 'label',
    label: text.slice(starts[column], ends[column]),
    tape: column === 2 ? 'input' : 'output',
    range,
  };
}

/** An arc's label as a word: an id is looked up in the symbol table. Undefined for epsilon. */
export function wordOf(machine: Machine, arc: number, tape: Tape): string | undefined {
  const { layout, symbols } = machine.rules;
  const text = machine.lines[graphOf(machine).arcLines[arc]];
  const label = text.slice(...labelRange(machine.rules.parse(text), tape));
  const entry = symbols[tape] && entryOf(symbols[tape], label, layout.integerLabels);
  return isEpsilon(label, layout) ? undefined : (entry?.symbol ?? label);
}

export function wordsOf(machine: Machine, arcs: readonly number[], tape: Tape): string {
  return arcs.flatMap((arc) => wordOf(machine, arc, tape) ?? []).join(' ');
}

export function labelUses(lines: readonly string[], layout: FstLayout, tapes: Tape[], label: string): Range[] {
  const uses: Range[] = [];
  const arc = new FstLine();
  lines.forEach((text, line) => {
    if (!text.includes(label)) return;
    parseFstLine(text, layout, arc);
    // In an acceptor both tapes are the same column.
    const ranges = new Map(tapes.map((tape) => labelRange(arc, tape)));
    for (const [start, end] of ranges) if (text.slice(start, end) === label) uses.push(span(line, start, end));
  });
  return uses;
}
