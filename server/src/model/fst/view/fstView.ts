import { EPSILON, EPSILON_NAME, NONE } from '../../../engine/fst/arcTable';
import { Excerpt } from '../../../engine/fst/excerpt';
import { Fst, type FstData } from '../../../engine/fst/fst';
import { cheapestArcs, type Neighbourhood } from '../../../engine/fst/neighbourhood';
import type { FstFile } from '../../../formats/fst/readFst';
import { formatDot } from '../../../formats/fst/writeDot';
import type { Job } from '../../job';
import { explainStuck } from '../formatPaths';
import { summarizeFst, summaryRows } from '../inspect';
import { machineOf, type LoadedFst } from '../loadFst';
import { describeArc } from '../paths';
import { areSmall, jobFor } from '../smallWork';
import { applyTask, shortestPathsTask } from '../tasks';
import type {
  ArcChoice,
  ArcList,
  Found,
  FoundPaths,
  MachineDescription,
  PathsRequest,
  Place,
  Scene,
  SceneRequest,
  ViewAnswer,
  ViewArc,
  ViewQuery,
  ViewState,
} from './types';

/** These are numbers of arcs. Graphviz's time grows faster than the picture, and a small one is easier to read. */
const WHOLE_MACHINE = 80;
const NEIGHBOURHOOD = 16;
const FAN_OUT = 4;
const EXPANSION = 6;
const MOST_PINNED = 400;
const LISTED = 50;

/** One machine of a file, as the viewer explores it. */
export class FstView {
  readonly loaded: LoadedFst;
  readonly description: MachineDescription;
  private readonly fst: Fst;
  private lowerCaseLabels: string[] | undefined;

  /** It shows the machine that `line` is in. */
  constructor(file: FstFile, name: string, line = 1) {
    const { machines, layout, epsilon = EPSILON_NAME, skippedLines, firstError } = file;
    const laterMachineLines = machines.slice(1).map(firstLineOf);
    const machine = laterMachineLines.findLastIndex((first) => first > 0 && first <= line) + 2;
    this.loaded = machineOf(file, name, machine);
    const { stateCount: states, arcCount: arcs } = (this.fst = new Fst(this.loaded.data));
    const inFile = { machine, machines: machines.length, laterMachineLines };
    this.description = { states, arcs, ...inFile, layout, epsilon, skippedLines, firstError };
  }

  async answer({ name, params }: ViewQuery, job: Job): Promise<ViewAnswer> {
    switch (name) {
      case 'scene':
        return this.scene(params);
      case 'arcs':
        return this.list(this.chosenArcs(params));
      case 'search':
        return this.search(params.text);
      case 'paths':
        return this.paths(params, job);
      case 'summary':
        return summaryRows(await summarizeFst(this.loaded, job));
      case 'dot':
        return formatDot(this.fst, this.part(params.scene), params.weights, this.description.epsilon);
    }
  }

  scene(request: SceneRequest): Scene {
    const { fst } = this;
    const { from, to, line, stateNames, finalWeight, finalLine } = fst.data;
    const { states, arcs } = this.part(request);
    const describeState = (state: number): ViewState => {
      const [leaving, entering] = [fst.arcsFrom(state), fst.arcsInto(state)];
      const own = leaving.length > 0 ? leaving : entering;
      return {
        state: stateNames[state],
        isStart: state === fst.start,
        finalCost: finalWeight[state] < Infinity ? finalWeight[state] : undefined,
        line: finalLine[state] || own.reduce((first, arc) => Math.min(first, line[arc]), Infinity),
        hidden: {
          out: leaving.length - arcs.filter((arc) => from[arc] === state).length,
          in: entering.length - arcs.filter((arc) => to[arc] === state).length,
        },
      };
    };
    return { states: states.map(describeState), arcs: arcs.map((arc) => this.describe(arc)) };
  }

  async paths({ input, count, split }: PathsRequest, job: Job): Promise<FoundPaths> {
    const fst = this.loaded;
    const search = jobFor(areSmall(fst.data), job);
    if (input === undefined) return { paths: await search.run(shortestPathsTask, { fst, count }) };
    const request = { fst, inputs: [input.normalize('NFC')], settings: { count, split } };
    const [result] = await search.run(applyTask, request);
    const { paths, tokens, stuck } = result;
    if (!stuck) return { paths };
    const { message, remedy = '' } = explainStuck(result);
    return { paths, stuck: { tokens, read: stuck.read, path: stuck.path, explanation: `${message} ${remedy}`.trim() } };
  }

  private part({ centre, reach = 0, lines = [], expansions = [] }: SceneRequest): Neighbourhood {
    const { fst } = this;
    const excerpt = new Excerpt(fst);
    const budget = NEIGHBOURHOOD * 2 ** reach;
    if (Math.max(fst.arcCount, fst.stateCount - 1) <= Math.max(WHOLE_MACHINE, budget)) {
      excerpt.addAll();
      return excerpt.part();
    }
    const add = ({ state, arc }: { state: number; arc: number }): number[] => {
      excerpt.states.add(state);
      if (arc !== NONE) excerpt.addArc(arc);
      return arc === NONE ? [state] : [fst.data.to[arc], state];
    };
    const pinned = [...new Set(lines)]
      .slice(0, MOST_PINNED)
      .flatMap((line) => fst.atLine(line) ?? [])
      .flatMap(add);
    if (centre || pinned.length === 0) excerpt.addAround(add(this.locate(centre)), budget, FAN_OUT << reach);
    else if (reach > 0) excerpt.addAround(pinned, budget, FAN_OUT << reach);
    for (const choice of expansions) excerpt.addCheapest(this.chosenArcs(choice), EXPANSION);
    return excerpt.part();
  }

  /** What is at a place, or else near it, or else the start. */
  private locate(place: Place | undefined): { state: number; arc: number } {
    const { fst } = this;
    if (!place || 'state' in place)
      return { state: Math.max(place ? fst.stateNamed(place.state) : NONE, fst.start), arc: NONE };
    const nearer = (best: number, line: number): number =>
      line > 0 && Math.abs(line - place.line) < Math.abs(best - place.line) ? line : best;
    const nearest = (): number => fst.data.finalLine.reduce(nearer, fst.data.line.reduce(nearer, Infinity));
    return fst.atLine(place.line) ?? fst.atLine(nearest()) ?? this.locate(undefined);
  }

  private chosenArcs({ state: name, side, filter = '' }: ArcChoice): Int32Array {
    const state = this.fst.stateNamed(name);
    if (state === NONE) return new Int32Array();
    const arcs = side === 'out' ? this.fst.arcsFrom(state) : this.fst.arcsInto(state);
    return filter === '' ? arcs : arcs.filter(this.labelled((label, text) => label.includes(text), filter));
  }

  /** A number is a state and `:12` a line; either may be a label too. Whole labels come before parts of labels. */
  private search(text: string): Found {
    const all = new Int32Array(this.fst.arcCount).map((_, arc) => arc);
    const whole = this.list(all.filter(this.labelled((label, wanted) => label === wanted, text)));
    const partly = this.list(all.filter(this.labelled((label, wanted) => label.includes(wanted), text)));
    const others = partly.arcs.filter(({ line }) => !whole.arcs.some((arc) => arc.line === line));
    const found = { arcs: [...whole.arcs, ...others].slice(0, LISTED), total: partly.total };
    const [, colon, digits] = /^(:?)(\d+)$/.exec(text) ?? [];
    const number = Number(digits);
    if (colon) return { ...found, place: this.fst.atLine(number) && { line: number } };
    return digits && this.fst.stateNamed(number) !== NONE ? { ...found, place: { state: number } } : found;
  }

  /** A test of whether either label of an arc matches `text`, in any case. */
  private labelled(matches: (label: string, text: string) => boolean, text: string): (arc: number) => boolean {
    const { symbols, data } = this.fst;
    this.lowerCaseLabels ??= Array.from({ length: symbols.size }, (_, label) =>
      (label === EPSILON ? this.description.epsilon : symbols.word(label)).toLowerCase(),
    );
    const wanted = text.normalize('NFC').toLowerCase();
    const hits = this.lowerCaseLabels.map((label) => matches(label, wanted));
    return (arc) => hits[data.input[arc]] || hits[data.output[arc]];
  }

  private list(arcs: Int32Array): ArcList {
    return { arcs: cheapestArcs(this.fst, arcs, LISTED).map((arc) => this.describe(arc)), total: arcs.length };
  }

  private describe(arc: number): ViewArc {
    const described = describeArc(this.fst, arc);
    return { ...described, cost: described.cost < Infinity ? described.cost : null };
  }
}

/** It is a line of the start state; 0 if the machine is empty. */
function firstLineOf({ line, finalLine, firstArc }: FstData): number {
  const first = line
    .subarray(0, firstArc[1] ?? 0)
    .reduce((least, each) => Math.min(least, each), finalLine[0] || Infinity);
  return first === Infinity ? 0 : first;
}
