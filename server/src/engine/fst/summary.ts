import { alphabetOf, EPSILON } from './arcTable';
import { Components, usefulStates } from './components';
import { Fst, type FstData } from './fst';
import { Expansion } from './machine';

/** `fst info --json` prints this, so its names are kept for good. */
export interface FstSummary {
  states: number;
  arcs: number;
  finalStates: number;
  /** As numbered in the file; absent when there are no states. */
  startState?: number;
  /** Different labels, epsilon apart. */
  inputLabels: number;
  outputLabels: number;
  /** Arcs that read nothing, that write nothing, and that do neither. */
  inputEpsilons: number;
  outputEpsilons: number;
  epsilons: number;
  negativeArcs: number;
  /** States that are on no path from the start to a final state. */
  uselessStates: number;
  mostArcsFromAState: number;
  acceptor: boolean;
  weighted: boolean;
  cyclic: boolean;
  /** No arc reads epsilon, and no two arcs of a state read the same label. */
  deterministic: boolean;
}

export function summarize(data: FstData): FstSummary {
  const fst = new Fst(data);
  const { from, to, input, output, weight, finalWeight, firstArc } = data;
  const count = (length: number, test: (index: number) => boolean): number => {
    let found = 0;
    for (let index = 0; index < length; index++) if (test(index)) found++;
    return found;
  };
  const arcs = (test: (arc: number) => boolean): number => count(fst.arcCount, test);
  const states = (test: (state: number) => boolean): number => count(fst.stateCount, test);
  const labels = (tape: Int32Array): number =>
    alphabetOf(tape, fst.symbols.size).reduce((sum, used, label) => (label === EPSILON ? sum : sum + used), 0);

  const graph = new Expansion();
  const useful = usefulStates(graph.reset(fst));
  let cyclic = arcs((arc) => from[arc] === to[arc]) > 0;
  const components = new Components();
  graph.reset(fst);
  for (let root = 0; root < fst.stateCount && !cyclic; root++) {
    components.explore(graph, root, (_, first, end) => (cyclic ||= end - first > 1));
  }
  const inputEpsilons = arcs((arc) => input[arc] === EPSILON);
  const rivals = arcs((arc) => arc > 0 && from[arc] === from[arc - 1] && input[arc] === input[arc - 1]);
  return {
    states: fst.stateCount,
    arcs: fst.arcCount,
    finalStates: states((state) => finalWeight[state] < Infinity),
    startState: data.stateNames.at(0),
    inputLabels: labels(input),
    outputLabels: labels(output),
    inputEpsilons,
    outputEpsilons: arcs((arc) => output[arc] === EPSILON),
    epsilons: arcs((arc) => input[arc] === EPSILON && output[arc] === EPSILON),
    negativeArcs: arcs((arc) => weight[arc] < 0),
    uselessStates: states((state) => useful[state] !== 1),
    mostArcsFromAState: finalWeight.reduce(
      (most, _, state) => Math.max(most, firstArc[state + 1] - firstArc[state]),
      0,
    ),
    acceptor: arcs((arc) => input[arc] !== output[arc]) === 0,
    weighted: weight.some((cost) => cost !== 0) || finalWeight.some((cost) => cost !== 0 && cost < Infinity),
    cyclic,
    deterministic: inputEpsilons === 0 && rivals === 0,
  };
}
