import { basename } from 'node:path';
import { quoted } from '../../formats/fields';
import { detectFstLayout, FstLine, isEpsilon, parseFstLine, type FstLayout } from '../../formats/fst';
import type { Problem } from '../../formats/problem';
import type { Findings } from '../core/findings';
import type { Context, Pass, Rules } from '../core/rules';
import { Graph, KIND, ROW, type Place } from './graph';
import { checkGraph } from './graphChecks';
import { entryOf, loadSymbolFile, type SymbolFile, type Tape } from './symbolFiles';

export class FstRules implements Rules {
  readonly key: string;
  readonly width = Object.keys(ROW).length;
  private readonly parsed = new FstLine();

  private constructor(
    readonly layout: FstLayout,
    readonly symbols: Record<Tape, SymbolFile | undefined>,
  ) {
    this.key = JSON.stringify([layout, ...Object.values(symbols).map((file) => [file?.path, file?.stamp])]);
  }

  static async create(sample: readonly string[], context: Context): Promise<FstRules> {
    const layout = detectFstLayout(sample, context.settings.fstKind);
    const input = await loadSymbolFile('input', context);
    const output = await loadSymbolFile('output', context);
    // An acceptor that is written with each label twice needs only one table.
    const shared = layout.kind === 'acceptor' || (output === undefined && copiesItsInput(sample, layout));
    return new FstRules(layout, { input, output: shared ? input : output });
  }

  /** The tapes whose labels come from the same alphabet as those of `tape`. */
  tapesSharing(tape: Tape): Tape[] {
    if (this.layout.kind === 'acceptor') return ['input'];
    return this.symbols.input?.path === this.symbols.output?.path ? ['input', 'output'] : [tape];
  }

  read(text: string, rows: Float64Array, at: number): readonly Problem[] {
    const { parsed, layout } = this;
    const kind = parseFstLine(text, layout, parsed);
    // A line with an error still joins its states if it can, so that the one mistake makes one finding.
    const isArc = parsed.from >= 0 && parsed.to >= 0;
    const isFinal = parsed.from >= 0 && parsed.columnCount <= 2;
    rows[at + ROW.kind] = isArc
      ? KIND.arc
      : isFinal
        ? KIND.final
        : kind === 'separator'
          ? KIND.separator
          : KIND.nothing;
    rows[at + ROW.from] = parsed.from;
    rows[at + ROW.to] = parsed.to;
    rows[at + ROW.weight] = kind === 'invalid' ? 0 : parsed.weight;
    rows[at + ROW.fromStart] = parsed.starts[0];
    rows[at + ROW.fromEnd] = parsed.ends[0];
    rows[at + ROW.toStart] = parsed.starts[1];
    rows[at + ROW.toEnd] = parsed.ends[1];
    if (kind === 'arc') {
      this.checkLabel(text, 'input', parsed.inputStart, parsed.inputEnd);
      if (layout.kind === 'transducer') this.checkLabel(text, 'output', parsed.outputStart, parsed.outputEnd);
    }
    return parsed.problems;
  }

  startPass(findings: Findings): Pass {
    const graph = new Graph();
    /** Line, start and end of each negative weight, in the order of their arcs. */
    const negatives: number[] = [];
    const weightOf = (arc: number): Place => {
      let at = 0;
      while (negatives[at] !== graph.arcLines[arc]) at += 3;
      return { line: negatives[at], start: negatives[at + 1], end: negatives[at + 2] };
    };
    const parsed = new FstLine();
    return {
      add: (text, line, rows, at) => {
        graph.addRow(line, rows, at);
        if (rows[at + ROW.kind] !== KIND.arc || rows[at + ROW.weight] >= 0) return;
        parseFstLine(text, this.layout, parsed);
        negatives.push(line, parsed.starts[parsed.weightColumn], parsed.ends[parsed.weightColumn]);
      },
      finish: () => checkGraph(graph, findings, weightOf),
    };
  }

  /** For features. The result is the caller's own, unlike the one that `read` reuses. */
  parse(text: string): FstLine {
    const parsed = new FstLine();
    parseFstLine(text, this.layout, parsed);
    return parsed;
  }

  private checkLabel(text: string, tape: Tape, start: number, end: number): void {
    const file = this.symbols[tape];
    if (file === undefined) return;
    const label = text.slice(start, end);
    if (entryOf(file, label, this.layout.integerLabels) || (label === '0' && isEpsilon(label, this.layout))) return;
    this.parsed.problems.push({
      code: 'fst/unknown-label',
      severity: 'error',
      start,
      end,
      message: `The ${tape} label ${quoted(label)} is not in ${basename(file.path)}.`,
      remedy: 'Add it to that symbol table, or correct it.',
    });
  }
}

function copiesItsInput(sample: readonly string[], layout: FstLayout): boolean {
  const arc = new FstLine();
  let balance = 0;
  for (const text of sample) {
    if (parseFstLine(text, layout, arc) !== 'arc') continue;
    balance += text.slice(arc.inputStart, arc.inputEnd) === text.slice(arc.outputStart, arc.outputEnd) ? 1 : -4;
  }
  return balance > 0;
}

export function labelRange(arc: FstLine, tape: Tape): [start: number, end: number] {
  return tape === 'input' ? [arc.inputStart, arc.inputEnd] : [arc.outputStart, arc.outputEnd];
}
