import { MaxHeap } from '../base/maxHeap';
import { IntList, withRoom } from '../base/sharedArrays';
import { TupleTable } from '../base/tupleTable';
import { NONE, type Hypotheses } from './hypotheses';
import type { Moves, MoveVisitor } from './moves';
import { Stack } from './stack';

export interface Pruning {
  /** The most hypotheses that a stack keeps. */
  stackSize: number;
  /** The most extensions that are scored to fill one stack. */
  popLimit: number;
  /** In model score. A stack drops hypotheses that are this much worse than its best, and scores none that look so. */
  beam: number;
}

/** Sees each stack once it is pruned: the best hypothesis for each key, and those of them that live on. */
export type StackObserver = (covered: number, winners: Int32Array, survivors: Int32Array) => void;

/** The columns of an edge: a group of hypotheses, which share coverage and last position, and a span to do next. */
const GROUP_HEAD = 0;
const START = 1;
const END = 2;
const NEW_COVERAGE = 3;
const NEXT_EDGE = 4;
const EDGE_WIDTH = 5;

/** The scores of an edge. The future cost after it. */
const FUTURE = 0;
/** That, less the cost of returning to the first gap. */
const OUTLOOK = 1;
/** What a hypothesis is expected to gain in promise over its score: the outlook, the jump and the best option. */
const BEST_GAIN = 2;
const SCORES_WIDTH = 3;

/** Enough for most sentences. V8 compiles the search anew when an array first grows. */
const EDGES_AT_FIRST = 1 << 13;

/** A cell's neighbours keep either its hypothesis or its option, so about half of its estimate's error is theirs too. */
const SHARED_SURPRISE = 0.5;

/**
 * The stack decoder (Koehn 2010, chapter 6), with one stack for each number of covered words.
 *
 * A stack is filled by cube pruning (Chiang 2007). Each edge into it is a grid of hypotheses by options, both sorted
 * best first, and one queue explores all the grids from their best corners. Cells wait in the queue under an estimate,
 * and only those that reach the front are scored. With no pruning every cell is, and the search is exact.
 */
export class StackSearch implements MoveVisitor {
  private readonly stack: Stack;
  private readonly survivors = new IntList();
  private readonly groups = new TupleTable(2);
  private readonly groupHeads = new IntList();
  private nextInGroup: Int32Array = new Int32Array(1024);

  private edges: Int32Array = new Int32Array(EDGES_AT_FIRST * EDGE_WIDTH);
  private edgeScores: Float64Array = new Float64Array(EDGES_AT_FIRST * SCORES_WIDTH);
  private edgeCount = 0;
  /** For each stack, the head of the list of edges into it. */
  private firstEdge = new Int32Array(0);

  private readonly queue = new MaxHeap();
  /** The cells in the queue, three integers each: edge, hypothesis, rank of the option. */
  private readonly cells = new IntList();

  private moves!: Moves;
  private head = NONE;
  private covered = 0;

  constructor(
    private readonly hypotheses: Hypotheses,
    private readonly jumpCost: number,
  ) {
    this.stack = new Stack(hypotheses);
  }

  /** Completes the hypotheses `seeds[n]`, which cover n words. Returns the complete ones, best first. */
  run(moves: Moves, seeds: readonly (readonly number[])[], pruning: Pruning, observe?: StackObserver): number[] {
    const { length } = moves.grid;
    const { stack, survivors } = this;
    this.moves = moves;
    this.edgeCount = 0;
    this.firstEdge = new Int32Array(length + 1).fill(NONE);
    for (let covered = 0; covered <= length; covered++) {
      stack.clear();
      if (covered < seeds.length) for (const seed of seeds[covered]) stack.add(seed);
      this.fill(covered, pruning);
      survivors.length = 0;
      if (covered < length) stack.prune(pruning.stackSize, pruning.beam, survivors);
      else stack.prune(Infinity, Infinity, survivors);
      observe?.(covered, stack.winners.view(), survivors.view());
      if (covered < length) this.addEdges(covered);
    }
    // Future costs are sums that cancel only roughly, so the final order is by score alone.
    const { score } = this.hypotheses;
    return Array.from(survivors.view()).sort((first, second) => score[second] - score[first]);
  }

  private fill(covered: number, { popLimit, beam }: Pruning): void {
    const { hypotheses, queue, cells, edges, edgeScores } = this;
    queue.clear();
    cells.length = 0;
    for (let edge = this.firstEdge[covered]; edge !== NONE; edge = edges[edge * EDGE_WIDTH + NEXT_EDGE]) {
      const head = edges[edge * EDGE_WIDTH + GROUP_HEAD];
      queue.push(this.newCell(edge, head, 0), hypotheses.score[head] + edgeScores[edge * SCORES_WIDTH + BEST_GAIN]);
    }
    let best = -Infinity;
    for (let pops = 0; pops < popLimit && queue.size > 0 && queue.topPriority >= best - beam; pops++) {
      const cell = queue.pop();
      const edge = cells.values[cell];
      const previous = cells.values[cell + 1];
      const rank = cells.values[cell + 2];
      const at = edge * EDGE_WIDTH;
      const start = edges[at + START];
      const end = edges[at + END];
      if (edges[at + NEW_COVERAGE] === NONE) {
        edges[at + NEW_COVERAGE] = hypotheses.coverages.extend(hypotheses.coverage(previous), start, end);
      }
      const options = this.moves.grid.at(start, end);
      const hypothesis = hypotheses.extend(previous, start, end, options[rank], edges[at + NEW_COVERAGE]);
      const score = hypotheses.score[hypothesis];
      hypotheses.future[hypothesis] = edgeScores[edge * SCORES_WIDTH + FUTURE];
      const promise = (hypotheses.promise[hypothesis] = score + edgeScores[edge * SCORES_WIDTH + OUTLOOK]);
      if (promise > best) best = promise;
      this.stack.add(hypothesis);

      const gain = edgeScores[edge * SCORES_WIDTH + BEST_GAIN] - options[0].estimate;
      const { estimate } = options[rank];
      const expected = hypotheses.score[previous] + estimate + gain;
      const corrected = gain + SHARED_SURPRISE * (promise - expected);
      // Each cell has one neighbour that enqueues it, so none comes twice.
      if (rank + 1 < options.length) {
        const priority = hypotheses.score[previous] + options[rank + 1].estimate + corrected;
        queue.push(this.newCell(edge, previous, rank + 1), priority);
      }
      const next = rank === 0 ? this.nextInGroup[previous] : NONE;
      if (next !== NONE) queue.push(this.newCell(edge, next, 0), hypotheses.score[next] + estimate + corrected);
    }
  }

  private newCell(edge: number, previous: number, rank: number): number {
    const { cells } = this;
    cells.push(edge);
    cells.push(previous);
    cells.push(rank);
    return cells.length - 3;
  }

  /** Groups the survivors of a stack, and adds an edge for each move of each group. */
  private addEdges(covered: number): void {
    const { hypotheses, groups, groupHeads, survivors } = this;
    this.nextInGroup = withRoom(this.nextInGroup, hypotheses.size);
    groups.clear();
    groupHeads.length = 0;
    for (let i = survivors.length - 1; i >= 0; i--) {
      const hypothesis = survivors.values[i];
      const group = groups.internValues(hypotheses.coverage(hypothesis), hypotheses.end(hypothesis));
      if (group === groupHeads.length) groupHeads.push(NONE);
      this.nextInGroup[hypothesis] = groupHeads.values[group];
      groupHeads.values[group] = hypothesis;
    }
    this.covered = covered;
    for (let group = 0; group < groupHeads.length; group++) {
      this.head = groupHeads.values[group];
      this.moves.forEach(hypotheses.coverage(this.head), hypotheses.end(this.head), this);
    }
  }

  visitMove(start: number, end: number, futureChange: number): void {
    const { hypotheses, head } = this;
    const edge = this.edgeCount++;
    if (this.edgeCount * SCORES_WIDTH > this.edgeScores.length) {
      this.edges = withRoom(this.edges, this.edgeCount * EDGE_WIDTH);
      this.edgeScores = withRoom(this.edgeScores, this.edgeCount * SCORES_WIDTH);
    }
    const { edges, edgeScores } = this;
    const covered = this.covered + end - start;
    const at = edge * EDGE_WIDTH;
    edges[at + GROUP_HEAD] = head;
    edges[at + START] = start;
    edges[at + END] = end;
    edges[at + NEW_COVERAGE] = NONE;
    edges[at + NEXT_EDGE] = this.firstEdge[covered];
    this.firstEdge[covered] = edge;
    const future = hypotheses.future[head] + futureChange;
    const outlook = future - this.moves.costOfReturning(hypotheses.coverage(head), start, end, covered);
    const jump = this.jumpCost * Math.abs(start - hypotheses.end(head));
    edgeScores[edge * SCORES_WIDTH + FUTURE] = future;
    edgeScores[edge * SCORES_WIDTH + OUTLOOK] = outlook;
    edgeScores[edge * SCORES_WIDTH + BEST_GAIN] = outlook - jump + this.moves.grid.at(start, end)[0].estimate;
  }
}
