import { ArcTableBuilder, EPSILON } from '../../engine/fst/arcTable';
import { sortArcs, type FstData } from '../../engine/fst/fst';
import { IntList, withRoom } from '../../engine/base/sharedArrays';
import { Vocabulary } from '../../engine/text/vocabulary';
import { quoted } from '../fields';
import { forEachLine } from '../io/lines';
import type { TextSource } from '../io/textSource';
import { parseWholeNumber } from '../numbers';
import { InputError, noticeOf, type Notice, type Notify, type Problem } from '../problem';
import { SymbolTable } from '../symbols';
import { detectFstLayout, isEpsilon, LAYOUT_SAMPLE_LINES, type FstKind, type FstLayout } from './layout';
import { FstLine, parseFstLine } from './parseLine';

/** A text FST and how to read it. */
export interface FstSource {
  source: TextSource;
  /** Overrides detection of the columns. */
  kind?: FstKind;
  /** Symbol tables, which name integer labels and say which label is epsilon. */
  inputSymbols?: TextSource;
  outputSymbols?: TextSource;
  /** Leaves out the lines that have errors, for text that is being edited. */
  skipBadLines?: boolean;
}

export interface FstFile {
  /** At least one; `--` lines separate them. */
  machines: FstData[];
  /** `integerLabels` is false if symbol tables have named them all. */
  layout: FstLayout;
  /** How the file first spells epsilon. */
  epsilon?: string;
  skippedLines: number;
  /** What is wrong with the first of those. */
  firstError?: Notice;
}

/** The labels of one tape. Each spelling is looked up once. */
class Tape {
  epsilon: string | undefined;
  private readonly spellings = new Vocabulary();
  private readonly labels = new IntList();

  constructor(
    private readonly symbols: Vocabulary,
    private readonly layout: FstLayout,
    private readonly file: SymbolFile | undefined,
  ) {}

  /** If the symbol table lacks the label, adds to `problems`. */
  labelOf(line: string, start: number, end: number, problems: Problem[]): number {
    const spelling = this.spellings.add(line, start, end);
    if (spelling === this.labels.length) this.labels.push(this.resolve(line.slice(start, end)));
    const label = this.labels.values[spelling];
    if (label < 0) {
      problems.push({
        code: 'fst/unknown-label',
        severity: 'error',
        start,
        end,
        message: `${quoted(line.slice(start, end))} is not in ${this.file?.name}.`,
        remedy: 'Add it to that table; `phrasebench check` lists every such label.',
      });
    }
    return label;
  }

  private resolve(text: string): number {
    if (!this.file) return isEpsilon(text, this.layout) ? this.epsilonSpelled(text) : this.symbols.add(text);
    const { table } = this.file;
    const id = this.layout.integerLabels ? parseWholeNumber(text) : -1;
    const symbol = table.findId(id)?.symbol ?? text;
    const entry = table.find(symbol);
    if (id === 0 || entry?.id === 0 || isEpsilon(symbol)) return this.epsilonSpelled(symbol);
    return entry ? this.symbols.add(symbol) : -1;
  }

  private epsilonSpelled(text: string): number {
    this.epsilon ??= text;
    return EPSILON;
  }
}

interface SymbolFile {
  name: string;
  table: SymbolTable;
}

async function readSymbols(source: TextSource | undefined, notify: Notify): Promise<SymbolFile | undefined> {
  if (!source) return undefined;
  const table = new SymbolTable();
  await forEachLine(source, notify, (text, line) => {
    for (const problem of table.addLine(text, line - 1)) {
      const notice = noticeOf(problem, source.name, line);
      if (problem.severity === 'error') throw new InputError(notice);
      notify(notice);
    }
  });
  return { name: source.name, table };
}

/** State numbers below this are looked up in an array, and the rare higher ones in a map. */
const DENSE_STATES = 1 << 24;

/** Collects one machine. States are renumbered in order of appearance, so that the start is 0. */
class MachineReader {
  readonly builder = new ArcTableBuilder();
  private readonly input: Tape;
  private readonly output: Tape;
  private readonly names = new IntList();
  /** State + 1 for each number in the file. */
  private dense: Int32Array = new Int32Array(64);
  private readonly sparse = new Map<number, number>();

  constructor(layout: FstLayout, inputSymbols?: SymbolFile, outputSymbols?: SymbolFile) {
    this.input = new Tape(this.builder.symbols, layout, inputSymbols);
    const isOneTape = layout.kind === 'acceptor' || inputSymbols === outputSymbols;
    this.output = isOneTape ? this.input : new Tape(this.builder.symbols, layout, outputSymbols);
  }

  addArc(text: string, parsed: FstLine, line: number): void {
    const input = this.input.labelOf(text, parsed.inputStart, parsed.inputEnd, parsed.problems);
    const output = this.output.labelOf(text, parsed.outputStart, parsed.outputEnd, parsed.problems);
    if (parsed.problems.length > 0) return;
    this.builder.addArc(this.stateOf(parsed.from), this.stateOf(parsed.to), input, output, parsed.weight, line);
  }

  stateOf(name: number): number {
    if (name < DENSE_STATES) this.dense = withRoom(this.dense, name + 1);
    const known = name < DENSE_STATES ? this.dense[name] - 1 : (this.sparse.get(name) ?? -1);
    if (known >= 0) return known;
    const state = this.builder.addStates();
    this.names.push(name);
    if (name < DENSE_STATES) this.dense[name] = state + 1;
    else this.sparse.set(name, state);
    return state;
  }

  get epsilon(): string | undefined {
    return this.input.epsilon ?? this.output.epsilon;
  }

  finish(): FstData {
    return sortArcs(this.builder.finish(), this.names.toShared()).data;
  }
}

/** Reads every machine of a text FST. The first line with an error stops it. */
export async function readFst(request: FstSource, notify: Notify): Promise<FstFile> {
  const { source, kind } = request;
  const inputSymbols = await readSymbols(request.inputSymbols, notify);
  const outputSymbols = await readSymbols(request.outputSymbols, notify);
  const machines: FstData[] = [];
  const parsed = new FstLine();
  let skippedLines = 0;
  let firstError: Notice | undefined;
  let epsilon: string | undefined;
  let reader: MachineReader | undefined;
  const endMachine = (layout: FstLayout): void => {
    machines.push((reader ?? new MachineReader(layout)).finish());
    epsilon ??= reader?.epsilon;
    reader = undefined;
  };

  const read = (text: string, line: number, layout: FstLayout): void => {
    const lineKind = parseFstLine(text, layout, parsed);
    if (lineKind === 'separator') {
      endMachine(layout);
    } else if (lineKind === 'arc' || lineKind === 'final') {
      reader ??= new MachineReader(layout, inputSymbols, outputSymbols);
      if (lineKind === 'arc') reader.addArc(text, parsed, line);
      else reader.builder.setFinal(reader.stateOf(parsed.from), parsed.weight, line);
    }
    if (parsed.problems.length === 0) return;
    if (skippedLines++ > 0) return;
    const notice = noticeOf(parsed.problems[0], source.name, line);
    firstError = { ...notice, remedy: remedyForOtherFormat(text) ?? notice.remedy };
    if (!request.skipBadLines) throw new InputError(firstError);
  };

  const sample: string[] = [];
  let known: FstLayout | undefined;
  const readSample = (): FstLayout => {
    const detected = detectFstLayout(sample, kind);
    sample.forEach((text, i) => read(text, i + 1, detected));
    return detected;
  };
  await forEachLine(source, notify, (text, line) => {
    if (known) read(text, line, known);
    else if (sample.push(text) === LAYOUT_SAMPLE_LINES) known = readSample();
  });
  const layout = known ?? readSample();
  if (reader || machines.length === 0) endMachine(layout);
  if (layout.ambiguous) {
    notify({
      code: 'fst/ambiguous-columns',
      severity: 'information',
      file: source.name,
      message: `The fourth column could be a weight or an output label; the file was read as ${layout.kind === 'acceptor' ? 'an acceptor' : 'a transducer'}.`,
      remedy: 'Choose the other reading with --kind.',
    });
  }
  const isNamed = inputSymbols !== undefined && (outputSymbols !== undefined || layout.kind === 'acceptor');
  const integerLabels = layout.integerLabels && !isNamed;
  return { machines, layout: { ...layout, integerLabels }, epsilon, skippedLines, firstError };
}

function remedyForOtherFormat(line: string): string | undefined {
  if (line.startsWith('\\data\\')) return 'This is an ARPA file: convert it with `phrasebench fst from-lm`.';
  const isPhrasePair = line.includes(' ||| ') || /^[^\t\p{L}]*\p{L}[^\t]*\t[^\t]+\t[-\d.e]+$/u.test(line);
  return isPhrasePair ? 'If this is a phrase table, convert it with `phrasebench fst from-phrases`.' : undefined;
}
