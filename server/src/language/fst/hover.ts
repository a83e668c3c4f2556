import { basename } from 'node:path';
import type { Hover, Position } from 'vscode-languageserver';
import { isEpsilon, SPECIAL_LABELS } from '../../formats/fst';
import { counted } from '../../formats/problem';
import { hoverOf, literal, markdownTable, scalesTable, short, strong } from '../core/markdown';
import { arcsOf } from './graph';
import { graphOf, targetAt, wordOf, wordsOf, type Machine } from './lookup';
import { bestPaths, type BestPaths } from './paths';
import { entryOf, type Tape } from './symbolFiles';

const LISTED_ARCS = 8;
const LISTED_PAIRS = 5;
/** Bounds on the walk along a phrase, which keep it short in machines that are not phrase transducers. */
const MAX_PHRASE_ARCS = 64;
const MAX_PATHS_TRIED = 5000;

export function fstHover(machine: Machine, position: Position): Hover | undefined {
  const target = targetAt(machine, position);
  if (target === undefined) return undefined;
  const arc = graphOf(machine).arcLines.indexOf(position.line);
  if (target.kind === 'state') return hoverOf(target.range, ...describeState(machine, target.state));
  const about =
    target.kind === 'weight'
      ? [arc < 0 ? '**Final weight**' : '**Arc weight**', scalesTable(0 - target.cost)]
      : [describeLabel(machine, target.label, target.tape)];
  return hoverOf(target.range, ...about, arc >= 0 && phrasePairs(machine, arc));
}

function describeLabel({ rules: { layout, symbols } }: Machine, label: string, tape: Tape): string {
  const role = layout.kind === 'acceptor' ? 'Label' : tape === 'input' ? 'Input label' : 'Output label';
  const file = symbols[tape];
  const entry = file && entryOf(file, label, layout.integerLabels);
  const epsilon = `epsilon, so the arc ${tape === 'input' ? 'reads' : 'writes'} nothing`;
  const facts = [
    isEpsilon(label, layout) || entry?.id === 0 ? epsilon : SPECIAL_LABELS.get(label),
    entry && `${entry.symbol === label ? `id ${entry.id}` : strong(entry.symbol)} in ${literal(basename(file.path))}`,
  ].filter(Boolean);
  return `${role} ${strong(label)}${facts.length > 0 ? `: ${facts.join('; ')}` : ''}`;
}

function pathsFromStart(machine: Machine): BestPaths {
  const graph = graphOf(machine);
  const initial = new Float64Array(graph.stateCount).fill(Infinity);
  for (const start of graph.starts) initial[start] = 0;
  return bestPaths(graph, 'forward', initial);
}

function pathsToEnd(machine: Machine): BestPaths {
  const graph = graphOf(machine);
  return bestPaths(graph, 'backward', Float64Array.from(graph.finalCosts));
}

function describeState(machine: Machine, state: number): (string | false)[] {
  const graph = graphOf(machine);
  const [leaving, entering] = [arcsOf(graph.forward, state), arcsOf(graph.backward, state)];
  const [fromStart, toEnd] = [machine.memo(pathsFromStart), machine.memo(pathsToEnd)];
  const finalCost = graph.finalCosts[state];
  const roles = `${graph.isStart(state) ? ', the start' : ''}${finalCost < Infinity ? `, final at cost ${short(finalCost)}` : ''}`;
  const best = ({ costs, cycle }: BestPaths): string => {
    if (cycle) return 'unknown, because of a negative cycle';
    return costs[state] < Infinity
      ? `${short(costs[state])} (probability ${short(Math.exp(-costs[state]))})`
      : 'no path';
  };

  const path: number[] = [];
  for (
    let at = state;
    !fromStart.cycle && fromStart.via[at] >= 0 && path.length < 1000;
    at = graph.arcFrom[fromStart.via[at]]
  ) {
    path.unshift(fromStart.via[at]);
  }
  const tapes: Tape[] = machine.rules.layout.kind === 'acceptor' ? ['input'] : ['input', 'output'];
  const said = tapes.map((tape) => {
    const words = wordsOf(machine, path, tape);
    return `${tape === 'input' ? 'reads' : 'writes'} ${words === '' ? 'nothing' : strong(words)}`;
  });

  const cheapest = [...leaving].sort((a, b) => graph.arcCosts[a] - graph.arcCosts[b]).slice(0, LISTED_ARCS);
  const rows = cheapest.map((arc) => [
    `${graph.numbers[graph.arcTo[arc]]}`,
    ...tapes.map((tape) => literal(wordOf(machine, arc, tape) ?? 'ε')),
    short(graph.arcCosts[arc]),
  ]);
  return [
    `**State ${graph.numbers[state]}**${roles}: ${counted(entering.length, 'arc')} in, ${leaving.length.toLocaleString('en-US')} out`,
    `Best cost from the start: ${best(fromStart)}  \nBest cost to the end: ${best(toEnd)}`,
    path.length > 0 && `The best path to it ${said.join(' and ')}.`,
    rows.length > 0 && markdownTable(['to', ...tapes, 'cost'], rows),
    leaving.length > rows.length && `${counted(leaving.length - rows.length, 'more arc')}.`,
  ];
}

/** A phrase transducer is a tree that leaves its start state and returns to it: each round trip is a phrase pair. */
function phrasePairs(machine: Machine, arc: number): string | undefined {
  const graph = graphOf(machine);
  const start = graph.starts[graph.machineOf[graph.arcFrom[arc]]];
  if (machine.rules.layout.kind === 'acceptor' || graph.finalCosts[start] === Infinity) return undefined;
  const stem = [arc];
  while (graph.arcFrom[stem[0]] !== start) {
    const entering = arcsOf(graph.backward, graph.arcFrom[stem[0]]);
    if (entering.length !== 1 || stem.length > MAX_PHRASE_ARCS) return undefined;
    stem.unshift(entering[0]);
  }

  const trips: { arcs: number[]; cost: number }[] = [];
  const open = [stem];
  for (let arcs = open.pop(), tried = 0; arcs && tried < MAX_PATHS_TRIED; arcs = open.pop(), tried++) {
    const state = graph.arcTo[arcs[arcs.length - 1]];
    if (state === start) trips.push({ arcs, cost: arcs.reduce((sum, step) => sum + graph.arcCosts[step], 0) });
    else if (arcsOf(graph.backward, state).length > 1 || arcs.length > MAX_PHRASE_ARCS) return undefined;
    else for (const next of arcsOf(graph.forward, state).toReversed()) open.push([...arcs, next]);
  }
  if (trips.length === 0) return undefined;
  const rows = trips
    .sort((a, b) => a.cost - b.cost)
    .slice(0, LISTED_PAIRS)
    .map(({ arcs, cost }) => [
      literal(wordsOf(machine, arcs, 'input')),
      literal(wordsOf(machine, arcs, 'output')),
      short(cost),
      short(Math.exp(-cost)),
    ]);
  const count = `${open.length > 0 ? 'more than ' : ''}${counted(trips.length, 'phrase pair')}`;
  return `This arc belongs to ${count}:\n\n${markdownTable(['source', 'target', 'cost', 'probability'], rows)}`;
}
