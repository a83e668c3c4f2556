import { EPSILON, NONE } from '../../engine/fst/arcTable';
import { Fst } from '../../engine/fst/fst';
import { ShortestPaths } from '../../engine/fst/shortestPaths';
import { CHARACTER_LABELS, wordOfLabel } from '../../formats/fst/labels';
import type { LoadedFst } from './loadFst';
import { searching } from './searchErrors';

/** An arc as its file has it. Epsilon is the empty string. */
export interface PathArc {
  from: number;
  to: number;
  input: string;
  output: string;
  cost: number;
  /** 1-based. */
  line: number;
}

/** The `--json` of `fst apply` and `fst shortest-path` prints this, so its names are kept for good. */
export interface FstPath {
  /** With the final weight. */
  cost: number;
  input: string;
  output: string;
  arcs: PathArc[];
  /** The state where the path ends. Absent for a path that got stuck. */
  final?: { state: number; cost: number; line: number };
}

export function describeArc({ data, symbols }: Fst, arc: number): PathArc {
  const text = (label: number): string => (label === EPSILON ? '' : symbols.word(label));
  return {
    from: data.stateNames[data.from[arc]],
    to: data.stateNames[data.to[arc]],
    input: text(data.input[arc]),
    output: text(data.output[arc]),
    cost: data.weight[arc],
    line: data.line[arc],
  };
}

/** The text that a label stands for. */
export function textOfLabel(label: string): string {
  return CHARACTER_LABELS.get(label) ?? wordOfLabel(label);
}

/** `separator` goes between labels; `lastState` is `NONE` for a path that is not complete. */
export function describePath({ data }: Fst, arcs: PathArc[], lastState: number, separator: string): FstPath {
  const tape = (side: 'input' | 'output'): string =>
    arcs.flatMap((arc) => (arc[side] === '' ? [] : [textOfLabel(arc[side])])).join(separator);
  const final =
    lastState === NONE
      ? undefined
      : { state: data.stateNames[lastState], cost: data.finalWeight[lastState], line: data.finalLine[lastState] };
  const cost = arcs.reduce((sum, arc) => sum + arc.cost, 0) + (final?.cost ?? 0);
  return { cost, input: tape('input'), output: tape('output'), arcs, final };
}

/** Up to `count` complete paths, cheapest first, found on the calling thread. */
export function bestPathsOf({ name, data }: LoadedFst, count: number): FstPath[] {
  const fst = new Fst(data);
  const search = new ShortestPaths();
  const arcOf = (arc: number): PathArc => describeArc(fst, search.graph.arcs.stored[arc]);
  const paths = searching(
    name,
    (arc) => ({ file: name, line: arcOf(arc).line }),
    () => search.find(fst, count),
  );
  return paths.map(({ arcs, lastState }) => describePath(fst, arcs.map(arcOf), lastState, ' '));
}
