import { basename } from 'node:path';
import type { CodeAction, Command } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { quoted } from '../../formats/fields';
import { FstLine, LAYOUT_SAMPLE_LINES, parseFstLine } from '../../formats/fst';
import { command, commandAction, label } from '../core/commands';
import type { Finding } from '../core/findings';
import { span } from '../core/ranges';
import { editAction, type FormatSupport, type LineSpan, type Token } from '../core/support';
import { arcsOf } from './graph';
import { fstHover } from './hover';
import { graphOf, targetAt, type Machine } from './lookup';
import { completeLabel, fstDefinition, fstReferences, fstSections } from './navigation';
import { renameInFst, renameTarget } from './rename';
import { FstRules, labelRange } from './rules';
import { appendSymbols, entryOf } from './symbolFiles';

export const fstSupport: FormatSupport<FstRules> = {
  sampleLines: LAYOUT_SAMPLE_LINES,
  rules: FstRules.create,
  hover: fstHover,
  complete: completeLabel,
  definition: fstDefinition,
  references: fstReferences,
  prepareRename: renameTarget,
  rename: renameInFst,
  sections: fstSections,
  tokens: acceptorWeights,
  lenses,
  fixes,
};

/** A grammar must take a fourth column for an output label. */
function acceptorWeights({ lines, rules }: Machine, { from, to }: LineSpan): Token[] {
  const tokens: Token[] = [];
  const arc = new FstLine();
  for (let line = from; line < to; line++) {
    if (parseFstLine(lines[line], rules.layout, arc) !== 'arc' || arc.weightColumn !== 3) continue;
    tokens.push({ line, start: arc.starts[3], end: arc.ends[3], type: 'number' });
  }
  return tokens;
}

function lenses({ rules: { layout, symbols }, document: { uri }, context }: Machine): Command[] {
  const tables = new Set(Object.values(symbols).flatMap((file) => (file ? basename(file.path) : [])));
  const reading =
    layout.kind === 'acceptor' ? 'Acceptor: from to label [weight]' : 'Transducer: from to input output [weight]';
  const all = [label(tables.size > 0 ? `${reading}; symbols in ${[...tables].join(' and ')}` : reading)];
  if (context.settings.fstKind !== undefined) {
    all.push(command('Infer the columns', 'phrasebench.read.fstKind', { uri, kind: 'auto' }));
  } else if (layout.ambiguous) {
    const [title, kind] = otherReading(layout.kind);
    all.push(command(title, 'phrasebench.read.fstKind', { uri, kind }));
  }
  return all;
}

function otherReading(kind: 'acceptor' | 'transducer'): [title: string, kind: 'acceptor' | 'transducer'] {
  return kind === 'acceptor' ? ['Read as a transducer', 'transducer'] : ['Read as an acceptor', 'acceptor'];
}

function fixes(machine: Machine, { code, line, start }: Finding): CodeAction[] {
  const { document, rules, lines } = machine;
  const target = targetAt(machine, { line, character: start });
  if (code === 'fst/column-count') {
    const [title, kind] = otherReading(rules.layout.kind);
    return [commandAction(title, 'phrasebench.read.fstKind', { uri: document.uri, kind })];
  }
  if (code === 'fst/unknown-label' && target?.kind === 'label' && !rules.layout.integerLabels) {
    const file = rules.symbols[target.tape];
    if (file === undefined) return [];
    const missing = new Set<string>();
    const arc = new FstLine();
    for (const text of lines) {
      if (parseFstLine(text, rules.layout, arc) !== 'arc') continue;
      for (const tape of rules.tapesSharing(target.tape)) {
        const label = text.slice(...labelRange(arc, tape));
        if (!entryOf(file, label, false)) missing.add(label);
      }
    }
    const add = (what: string, labels: string[]): CodeAction =>
      editAction(`Add ${what} to ${basename(file.path)}`, URI.file(file.path).toString(), appendSymbols(file, labels));
    const one = add(quoted(target.label), [target.label]);
    return missing.size > 1 ? [one, add(`all ${missing.size} missing labels`, [...missing])] : [one];
  }
  if (target?.kind !== 'state' || (code !== 'fst/no-final-state' && code !== 'fst/dead-end-state')) return [];

  const graph = graphOf(machine);
  const inMachine = (state: number): boolean => graph.machineOf[state] === graph.machineOf[target.state];
  const sink = graph.numbers.findLastIndex((_, state) => inMachine(state) && arcsOf(graph.forward, state).length === 0);
  const state = code === 'fst/no-final-state' && sink >= 0 ? sink : target.state;
  const last = graph.arcLines[graph.arcFrom.findLastIndex(inMachine)] ?? line;
  const edit = {
    range: span(last, lines[last].length, lines[last].length),
    newText: `${document.lineEnd}${graph.numbers[state]}`,
  };
  return [editAction(`Make state ${graph.numbers[state]} final`, document.uri, edit)];
}
