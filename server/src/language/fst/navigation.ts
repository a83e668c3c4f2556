import { SymbolKind, type CompletionList, type Location, type Position, type Range } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { splitTokens } from '../../engine/text/tokens';
import { FstLine, parseFstLine } from '../../formats/fst';
import { counted } from '../../formats/problem';
import { COMPLETION_LIMIT, completionsOf, typedPrefix } from '../core/completion';
import { RESULT_LIMIT, runsOf, span, type Section } from '../core/ranges';
import { arcsOf, KIND, ROW } from './graph';
import { graphOf, labelUses, targetAt, type Machine } from './lookup';
import { labelRange } from './rules';
import { entryOf, symbolRange } from './symbolFiles';

/** Where a state is written: as `from`, on its arcs and its final line; as `to`, on the arcs that enter it. */
export function stateUses(machine: Machine, state: number, as: 'from' | 'to'): Range[] {
  const graph = graphOf(machine);
  const { values, stride } = machine.table();
  const uses: Range[] = [];
  const add = (line: number): void => {
    const at = line * stride + 1 + (as === 'from' ? ROW.fromStart : ROW.toStart);
    uses.push(span(line, values[at], values[at + 1]));
  };
  if (as === 'to') {
    for (const arc of arcsOf(graph.backward, state)) add(graph.arcLines[arc]);
    return uses;
  }
  // A state can be made final more than once, so the rows are searched rather than the graph.
  for (let line = 0, at = 1; line < machine.lines.length; line++, at += stride) {
    const number = values[at + ROW.from];
    if (number !== graph.numbers[state] || values[at + ROW.kind] === KIND.nothing) continue;
    if (graph.stateAt(line, number) === state) add(line);
  }
  return uses;
}

function located({ document }: Machine, ranges: Range[]): Location[] {
  return ranges.slice(0, RESULT_LIMIT).map((range) => ({ uri: document.uri, range }));
}

/** A state's first arc, or a label's entry in the symbol table. */
export function fstDefinition(machine: Machine, position: Position): Location[] | undefined {
  const target = targetAt(machine, position);
  if (target?.kind === 'state') {
    const uses = stateUses(machine, target.state, 'from');
    // One place for each run of adjacent lines, so that the usual sorted file needs no list to choose from.
    return located(
      machine,
      uses.filter(({ start }, i) => uses[i - 1]?.start.line !== start.line - 1),
    );
  }
  if (target?.kind !== 'label') return undefined;
  const file = machine.rules.symbols[target.tape];
  const entry = file && entryOf(file, target.label, machine.rules.layout.integerLabels);
  return entry && [{ uri: URI.file(file.path).toString(), range: symbolRange(file, entry.line) }];
}

export function fstReferences(machine: Machine, position: Position): Location[] | undefined {
  const { lines, rules } = machine;
  const target = targetAt(machine, position);
  if (target?.kind === 'label') {
    return located(machine, labelUses(lines, rules.layout, rules.tapesSharing(target.tape), target.label));
  }
  if (target?.kind !== 'state') return undefined;
  const uses = stateUses(machine, target.state, 'from').concat(stateUses(machine, target.state, 'to'));
  return located(
    machine,
    uses.sort((a, b) => a.start.line - b.start.line),
  );
}

/** One for each run of lines that leave the same state. */
export function fstSections(machine: Machine): Section[] {
  const { values, stride } = machine.table();
  const stateOf = (line: number): number => values[line * stride + 1 + ROW.from];
  return runsOf(machine.lines.length, stateOf).map(({ first, last }) => ({
    name: `State ${stateOf(first)}`,
    detail: counted(last - first + 1, 'line'),
    kind: SymbolKind.Number,
    first,
    last,
  }));
}

/** The symbols of the table beside the machine, or else the labels of its other arcs. */
export function completeLabel({ lines, rules }: Machine, position: Position): CompletionList | undefined {
  const prefix = typedPrefix(lines[position.line], position.character);
  const column = splitTokens(lines[position.line], 0, position.character - prefix.length).length;
  if (column < 2 || column > (rules.layout.kind === 'acceptor' ? 2 : 3) || rules.layout.integerLabels) return undefined;
  const tape = column === 2 ? 'input' : 'output';

  function* usedLabels(): Generator<string> {
    const arc = new FstLine();
    for (let line = 0; line < lines.length; line++) {
      const text = lines[line];
      if (line === position.line || !text.includes(prefix) || parseFstLine(text, rules.layout, arc) !== 'arc') continue;
      for (const shared of rules.tapesSharing(tape)) yield text.slice(...labelRange(arc, shared));
    }
  }
  const labels = new Set<string>();
  for (const label of rules.symbols[tape]?.value.table.symbols() ?? usedLabels()) {
    if (label.startsWith(prefix) && labels.add(label).size === COMPLETION_LIMIT) break;
  }
  return completionsOf([...labels], prefix, position);
}
